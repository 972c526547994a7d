// Hashes, extendable-output functions and HMAC.
import { readBytes, readData, readDataToVerify, readMacKey } from './internal/base/arguments.js';
import { type Bytes, type Data, equalBytes, wipe } from './internal/base/bytes.js';
import { BLAKE2B, BLAKE2S } from './internal/hash/blake2.js';
import { blake2Function, blake2xFunction, cshakeFunction, shakeFunction } from './internal/hash/families.js';
import { hashSource } from './internal/hash/hash-async.js';
import { hashFunction, readAlgorithm } from './internal/hash/hasher.js';
import { computeHmac } from './internal/hash/hmac.js';
import { KECCAK256, KECCAK512, SHA3_224, SHA3_256, SHA3_384, SHA3_512 } from './internal/hash/keccak.js';
import { MD5, RIPEMD160, SHA1 } from './internal/hash/legacy.js';
import { MD4 } from './internal/hash/md4.js';
import { SHA256, SHA384, SHA512 } from './internal/hash/sha2.js';
import { SM3 } from './internal/hash/sm3.js';
import { refuseEncoding, refuseInputEncoding } from './internal/hash/stray-encoding.js';
import type {
  Blake2Function,
  Blake2xFunction,
  CshakeFunction,
  HashAsyncOptions,
  Hasher,
  HashFunction,
  HashSource,
  ShakeFunction,
} from './internal/hash/types.js';

export type * from './internal/hash/types.js';

/** SHA-1. Collisions are practical: use it only for existing data or inside HMAC. */
export const sha1: HashFunction = /* @__PURE__ */ hashFunction(SHA1);
/** SHA-256. */
export const sha256: HashFunction = /* @__PURE__ */ hashFunction(SHA256);
/** SHA-384. */
export const sha384: HashFunction = /* @__PURE__ */ hashFunction(SHA384);
/** SHA-512. */
export const sha512: HashFunction = /* @__PURE__ */ hashFunction(SHA512);
/** SHA3-224. */
export const sha3_224: HashFunction = /* @__PURE__ */ hashFunction(SHA3_224);
/** SHA3-256. */
export const sha3_256: HashFunction = /* @__PURE__ */ hashFunction(SHA3_256);
/** SHA3-384. */
export const sha3_384: HashFunction = /* @__PURE__ */ hashFunction(SHA3_384);
/** SHA3-512. */
export const sha3_512: HashFunction = /* @__PURE__ */ hashFunction(SHA3_512);
/** Keccak-256 with its original padding, as in Ethereum. It differs from SHA3-256. */
export const keccak256: HashFunction = /* @__PURE__ */ hashFunction(KECCAK256);
/** Keccak-512 with its original padding. It differs from SHA3-512. */
export const keccak512: HashFunction = /* @__PURE__ */ hashFunction(KECCAK512);
/** MD4. Broken: use it only for existing data. */
export const md4: HashFunction = /* @__PURE__ */ hashFunction(MD4);
/** MD5. Broken: use it only for existing data. */
export const md5: HashFunction = /* @__PURE__ */ hashFunction(MD5);
/** RIPEMD-160. Use it only for existing data. */
export const ripemd160: HashFunction = /* @__PURE__ */ hashFunction(RIPEMD160);
/** SM3 (GB/T 32905). */
export const sm3: HashFunction = /* @__PURE__ */ hashFunction(SM3);

/** BLAKE2b (RFC 7693): up to 64 bytes, with an optional key of up to 64. */
export const blake2b: Blake2Function = /* @__PURE__ */ blake2Function(BLAKE2B);
/** BLAKE2s (RFC 7693): up to 32 bytes, with an optional key of up to 32. */
export const blake2s: Blake2Function = /* @__PURE__ */ blake2Function(BLAKE2S);
/** BLAKE2Xb. The length is part of the hash: a shorter output is not the start of a longer one. */
export const blake2xb: Blake2xFunction = /* @__PURE__ */ blake2xFunction(BLAKE2B);
/** BLAKE2Xs, for lengths up to 65534. The length is part of the hash. */
export const blake2xs: Blake2xFunction = /* @__PURE__ */ blake2xFunction(BLAKE2S);

/** SHAKE128 (FIPS 202), with output of any length. */
export const shake128: ShakeFunction = /* @__PURE__ */ shakeFunction(128);
/** SHAKE256 (FIPS 202), with output of any length. */
export const shake256: ShakeFunction = /* @__PURE__ */ shakeFunction(256);
/** cSHAKE128 (SP 800-185): SHAKE128 kept apart from other uses by a customization string. */
export const cshake128: CshakeFunction = /* @__PURE__ */ cshakeFunction(128);
/** cSHAKE256 (SP 800-185): SHAKE256 kept apart from other uses by a customization string. */
export const cshake256: CshakeFunction = /* @__PURE__ */ cshakeFunction(256);

/**
 * The digest of bytes, text, a Blob or File, a stream or an async iterable, in constant memory and without blocking
 * the event loop. For a hash with options pass a hasher, such as `blake2b.create({ length: 32 })`, which is left as it
 * is. An abort or a failure cancels the source. Bytes over 4 MiB are read in place: do not change them meanwhile.
 */
export function hashAsync(hash: HashFunction | Hasher, source: HashSource, options?: HashAsyncOptions): Promise<Bytes> {
  return hashSource(hash, source, options);
}

/** HMAC (RFC 2104), as in `hmac(sha256, key, message)`. */
export function hmac(hash: HashFunction, key: Uint8Array, message: Data): Bytes;
export function hmac(hash: HashFunction, key: Uint8Array, message: Data, ...extra: unknown[]): Bytes {
  refuseEncoding(extra, 'hmac(hash, key, message)');
  return computeHmac(readAlgorithm(hash), readMacKey(key), [readData(message, 'message')]);
}

/** Whether `tag` is the whole HMAC of the message, compared in constant time. */
export function verifyHmac(hash: HashFunction, key: Uint8Array, message: Data, tag: Uint8Array): boolean {
  const [algorithm, secret, claimed] = [readAlgorithm(hash), readMacKey(key), readBytes(tag, 'tag')];
  const bytes = readDataToVerify(message, 'message');
  if (!bytes) return false;
  const expected = computeHmac(algorithm, secret, [bytes]);
  const matches = equalBytes(claimed, expected);
  wipe(expected);
  return matches;
}

/** 32-bit FNV-1a, as Go's `fnv.New32a().Sum32()`. For buckets and checksums, never for security. */
export function fnv1a32(data: Data): number;
export function fnv1a32(data: Data, ...extra: unknown[]): number {
  refuseInputEncoding('fnv1a32', data, extra);
  const bytes = readData(data, 'data');
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash >>> 0;
}
