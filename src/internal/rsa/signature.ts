// RSASSA-PKCS1-v1_5 (RFC 8017 section 8.2).

import { type Bytes, equalBytes } from '../base/bytes.js';
import { withFallback } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import { type HashAlgorithm, hashOnce } from '../hash/algorithm.js';
import { modulusLength, type PrivateNumbers, type PublicNumbers } from './numbers.js';
import { padDigest } from './pkcs1.js';
import { isBlock, privateOperation, publicOperation } from './primitive.js';
import { WEB_PKCS1, webSign, webVerify } from './web.js';

function encode(key: PublicNumbers, message: Uint8Array, hash: HashAlgorithm, prehashed: boolean): Bytes {
  return padDigest(prehashed ? message : hashOnce(hash, message), modulusLength(key), hash);
}

export function signWork(
  key: PrivateNumbers,
  message: Uint8Array,
  hash: HashAlgorithm,
  prehashed = false,
): Work<Bytes> {
  return withFallback(
    [message],
    (data) => privateOperation(key, encode(key, data, hash, prehashed)),
    // WebCrypto always hashes.
    (data) => (prehashed ? undefined : webSign({ name: WEB_PKCS1 }, key, hash, data)),
  );
}

/** Builds the one valid encoding and compares, so that no parser can be fooled by a forged one. */
export function verify(
  key: PublicNumbers,
  message: Uint8Array,
  signature: Uint8Array,
  hash: HashAlgorithm,
  prehashed = false,
): boolean {
  const expected = encode(key, message, hash, prehashed);
  return isBlock(key, signature) && equalBytes(publicOperation(key, signature), expected);
}

export function verifyWork(
  key: PublicNumbers,
  message: Uint8Array,
  signature: Uint8Array,
  hash: HashAlgorithm,
  prehashed = false,
): Work<boolean> {
  return withFallback(
    [message, signature],
    (data, claimed) => verify(key, data, claimed, hash, prehashed),
    (data, claimed) => (prehashed ? undefined : webVerify({ name: WEB_PKCS1 }, key, hash, data, claimed)),
  );
}
