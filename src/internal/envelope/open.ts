// Opens an envelope: unwraps the key, checks the V2 tag, decrypts, and verifies the signature, in that order.

import { type Bytes, EMPTY, equalBytes, wipe } from '../base/bytes.js';
import { attempt, fail } from '../base/errors.js';
import { decodeHex, hexBytes } from '../base/hex.js';
import { failDecryption } from '../cipher/failure.js';
import { gcmOpen, NONCE_LENGTH } from '../cipher/gcm.js';
import type { Work } from '../engine/work.js';
import { computeHmac } from '../hash/hmac.js';
import { SHA256 } from '../hash/sha2.js';
import { oaepDecryptWork } from '../rsa/encryption.js';
import { readPrivateKey, readPublicKey } from '../rsa/import.js';
import { type PublicNumbers, samePublicKey } from '../rsa/numbers.js';
import { verify } from '../rsa/signature.js';
import { type Frame, isBlank, RSA_HEX_LENGTH, SESSION_KEY_BYTES, splitFields } from './format.js';
import { readSender } from './sender.js';

export interface Contents {
  plaintext: Bytes;
  sender: PublicNumbers;
  senderText: Bytes;
}

/** What errors call the arguments. */
const ROOT_NAMES = { envelope: 'envelope', recipientPrivateKey: 'recipientPrivateKey' };

function decryptBody(
  { version, wrapped, body, trailer }: Frame,
  sessionKey: Uint8Array,
  name: string,
): Bytes | undefined {
  if (version === 2 && !equalBytes(trailer, hexBytes(computeHmac(SHA256, sessionKey, [wrapped, body]))))
    return undefined;
  if (sessionKey.length < SESSION_KEY_BYTES) return undefined;
  const sealed = decodeHex(body, `the body of ${name}`);
  const key = sessionKey.subarray(0, SESSION_KEY_BYTES);
  return attempt(() => gcmOpen(key, sealed.subarray(0, NONCE_LENGTH), sealed.subarray(NONCE_LENGTH), EMPTY));
}

function verifyContents(fields: Uint8Array[] | undefined, expected: PublicNumbers | undefined, name: string): Contents {
  const sender = fields && readSender(fields[1]);
  // Go cannot open what it seals with shorter key text, such as the PEM of a 2048-bit key, but nothing is amiss there.
  const isShort = (field: Uint8Array): boolean => field.length < RSA_HEX_LENGTH;
  if (!fields || isBlank(fields[0]) || (!sender && isShort(fields[1])) || isShort(fields[2])) {
    fail('INVALID_ENCODING', `${name} must hold a plaintext, a key, and a signature of 512 characters or more`);
  }
  if (!sender) fail('VERIFICATION_FAILED', `${name} does not carry exactly one public key; do not trust it`);
  const [plaintext, senderText, signatureHex] = fields;
  const signature = attempt(() => decodeHex(signatureHex, 'signature'));
  if (expected && !samePublicKey(sender, expected)) {
    fail('VERIFICATION_FAILED', `${name} carries a key other than expectedSender; do not trust it`);
  }
  if (!signature || !verify(sender, plaintext, signature, SHA256)) {
    fail('VERIFICATION_FAILED', `${name} is not signed by the key that it carries; do not trust it`);
  }
  return { plaintext: plaintext.slice(), sender, senderText: senderText.slice() };
}

export function* openWork(
  frame: Frame,
  recipientPrivateKey: unknown,
  expectedSender?: unknown,
  names = ROOT_NAMES,
): Work<Contents> {
  const name = names.envelope;
  const recipient = readPrivateKey(recipientPrivateKey, names.recipientPrivateKey);
  const expected = expectedSender === undefined ? undefined : readPublicKey(expectedSender, 'expectedSender');
  const wrappedKey = decodeHex(frame.wrapped, `the wrapped key of ${name}`);
  const sessionKey = yield* oaepDecryptWork(recipient, wrappedKey, SHA256, { name });
  let inner: Bytes | undefined;
  try {
    inner = decryptBody(frame, sessionKey, name);
    if (!inner) failDecryption(`${name} did not authenticate; it was altered after it was sealed`);
    return verifyContents(splitFields(frame.version, inner), expected, name);
  } finally {
    wipe(sessionKey, inner ?? EMPTY);
  }
}
