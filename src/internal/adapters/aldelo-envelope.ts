// aldelo's envelope functions: one version each, text in and text out.
import { asBytes, readData, wrongType } from '../base/arguments.js';
import type { Bytes, Data } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { hexBytes } from '../base/hex.js';
import { latin1Bytes } from '../base/text.js';
import { runSync } from '../engine/work.js';
import { type EnvelopeVersion, readFrame } from '../envelope/format.js';
import { embeddedKeyText } from '../envelope/key-text.js';
import { openWork } from '../envelope/open.js';
import { sealWork } from '../envelope/seal.js';
import { hashParts } from '../hash/algorithm.js';
import { SHA256 } from '../hash/sha2.js';
import { readPublicKey } from '../rsa/import.js';
import { type PublicNumbers, type RsaPrivateKeyInput, type RsaPublicKeyInput, wrapPublicKey } from '../rsa/numbers.js';
import { goString } from './values.js';

const NAMES = {
  plaintext: 'plainText',
  envelope: 'encryptedData',
  recipientPublicKey: 'recipientPublicKeyHexOrPem',
  recipientPrivateKey: 'recipientPrivateKeyHexOrPem',
  senderPublicKey: 'senderPublicKeyHexOrPem',
  senderPrivateKey: 'senderPrivateKeyHexOrPem',
};

/** V1 ends in a hash of the recipient's key text as it was given. A key object has no text, so it gets Go's usual. */
function recipientHash(key: RsaPublicKeyInput, numbers: PublicNumbers): Bytes {
  const text = typeof key === 'string' ? key : (asBytes(key) ?? embeddedKeyText(numbers));
  return hexBytes(hashParts(SHA256, [readData(text, NAMES.recipientPublicKey), latin1Bytes('TPK@2019')]), true);
}

export function sealAsGo(
  version: EnvelopeVersion,
  plainText: Data,
  recipientPublicKey: RsaPublicKeyInput,
  senderPublicKey: RsaPublicKeyInput,
  senderPrivateKey: RsaPrivateKeyInput,
): string {
  if (senderPublicKey === undefined) wrongType(senderPublicKey, NAMES.senderPublicKey, 'a key', 'INVALID_KEY');
  const recipient = readPublicKey(recipientPublicKey, NAMES.recipientPublicKey);
  const trailer = version === 1 ? recipientHash(recipientPublicKey, recipient) : undefined;
  const parties = { recipientPublicKey: wrapPublicKey(recipient), senderPublicKey, senderPrivateKey };
  return runSync(sealWork(plainText, parties, trailer, NAMES));
}

export function openAsGo(
  version: EnvelopeVersion,
  encryptedData: Data,
  recipientPrivateKey: RsaPrivateKeyInput,
): [plainText: string, senderText: string] {
  const frame = readFrame(encryptedData, NAMES.envelope);
  if (frame.version !== version) {
    const reader = `RsaAesPrivateKeyDecryptAndVerify${frame.version === 2 ? 'Hmac' : ''}`;
    fail('INVALID_ENCODING', `encryptedData is a V${frame.version} envelope; open it with ${reader}`);
  }
  const { plaintext, senderText } = runSync(openWork(frame, recipientPrivateKey, undefined, NAMES));
  return [goString(plaintext, 'openEnvelope'), goString(senderText, 'openEnvelope')];
}
