// Writes an envelope, and refuses whatever Go could not open.

import { readData } from '../base/arguments.js';
import { EMPTY, join, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { hexBytes } from '../base/hex.js';
import { checkLimit, MIB } from '../base/limits.js';
import { type Random, readRandom } from '../base/random.js';
import { asciiText, latin1Bytes } from '../base/text.js';
import { gcmSeal, NONCE_LENGTH } from '../cipher/gcm.js';
import type { Work } from '../engine/work.js';
import { computeHmac } from '../hash/hmac.js';
import { SHA256 } from '../hash/sha2.js';
import { oaepEncrypt } from '../rsa/encryption.js';
import { readPrivateKey, readPublicKey } from '../rsa/import.js';
import { modulusLength, samePublicKey } from '../rsa/numbers.js';
import { signWork } from '../rsa/signature.js';
import { checkPlaintext, joinFields, RSA_HEX_LENGTH, SESSION_KEY_BYTES, writeFrame } from './format.js';
import { embeddedKeyText } from './key-text.js';

/** Its hex must fit in a string. */
const MAX_PLAINTEXT_BYTES = 250 * MIB;

interface Parties {
  recipientPublicKey?: unknown;
  senderPrivateKey?: unknown;
  senderPublicKey?: unknown;
  random?: Random;
}

/** What errors call the arguments. */
const ROOT_NAMES = {
  plaintext: 'plaintext',
  recipientPublicKey: 'recipientPublicKey',
  senderPrivateKey: 'senderPrivateKey',
  senderPublicKey: 'senderPublicKey',
};

/** Writes V1 if it is given V1's trailer, and V2 otherwise. */
export function* sealWork(data: unknown, parties: Parties, v1Trailer?: Uint8Array, names = ROOT_NAMES): Work<string> {
  const version = v1Trailer ? 1 : 2;
  const given = readData(data, names.plaintext);
  checkLimit(given.length, MAX_PLAINTEXT_BYTES, `the length of ${names.plaintext}`);
  checkPlaintext(version, given, names.plaintext);
  const draw = readRandom(parties.random);
  const recipient = readPublicKey(parties.recipientPublicKey, names.recipientPublicKey);
  const sender = readPrivateKey(parties.senderPrivateKey, names.senderPrivateKey);
  if (2 * modulusLength(recipient) !== RSA_HEX_LENGTH) {
    fail('INVALID_KEY', `${names.recipientPublicKey} must have 2048 bits; Go opens envelopes for no other size`);
  }
  if (2 * modulusLength(sender) < RSA_HEX_LENGTH) {
    fail('INVALID_KEY', `${names.senderPrivateKey} must have at least 2048 bits; Go refuses shorter signatures`);
  }
  const { senderPublicKey } = parties;
  if (senderPublicKey !== undefined && !samePublicKey(readPublicKey(senderPublicKey, names.senderPublicKey), sender)) {
    fail(
      'INVALID_KEY',
      `${names.senderPublicKey} and ${names.senderPrivateKey} are not a pair; pass both halves of one key`,
    );
  }
  const senderText = latin1Bytes(embeddedKeyText(sender, senderPublicKey));
  const plaintext = typeof data === 'string' ? given : given.slice();

  try {
    const signature = yield* signWork(sender, plaintext, SHA256);
    // The session key is hex text. AES takes its first 32 characters, and the HMAC all 64.
    const sessionKey = hexBytes(draw(SESSION_KEY_BYTES), true);
    const inner = joinFields(version, [plaintext, senderText, hexBytes(signature, true)]);
    const nonce = draw(NONCE_LENGTH);
    const body = hexBytes(
      join([nonce, ...gcmSeal(sessionKey.subarray(0, SESSION_KEY_BYTES), nonce, inner, EMPTY)]),
      true,
    );
    const wrapped = hexBytes(oaepEncrypt(recipient, sessionKey, SHA256, draw), true);
    const trailer = v1Trailer ?? hexBytes(computeHmac(SHA256, sessionKey, [wrapped, body]));
    wipe(sessionKey, inner);
    return asciiText(writeFrame({ version, wrapped, body, trailer }));
  } finally {
    wipe(plaintext);
  }
}
