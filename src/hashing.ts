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

/** SHA-1, for existing data or HMAC only. Collisions are practical. */
export const sha1: HashFunction = /* @__PURE__ */ hashFunction(SHA1);
/**
 * SHA-256. It gives 32 bytes. `sha256.create()` takes the input in pieces.
 *
 * @example
 * ```ts
 * import { sha256, toBase64, toHex } from 'cryptoparity';
 *
 * console.log(toBase64(sha256('hello'))); // LPJNul+wow4m6DsqxbninhsWHlwfp0JecwQzYpOLmCQ=
 * console.log(toHex(sha256.create().update('hel').update('lo').digest()).slice(0, 8)); // 2cf24dba
 * ```
 */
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
/** Ethereum's Keccak-256, which differs from SHA3-256. It has Keccak's original padding. */
export const keccak256: HashFunction = /* @__PURE__ */ hashFunction(KECCAK256);
/** The original Keccak-512, which differs from SHA3-512. */
export const keccak512: HashFunction = /* @__PURE__ */ hashFunction(KECCAK512);
/** MD4, which is broken. Use it only for existing data. */
export const md4: HashFunction = /* @__PURE__ */ hashFunction(MD4);
/** MD5, which is broken. Use it only for existing data. */
export const md5: HashFunction = /* @__PURE__ */ hashFunction(MD5);
/** RIPEMD-160. Use it only for existing data. */
export const ripemd160: HashFunction = /* @__PURE__ */ hashFunction(RIPEMD160);
/** SM3 (GB/T 32905). */
export const sm3: HashFunction = /* @__PURE__ */ hashFunction(SM3);

/** BLAKE2b (RFC 7693). It gives up to 64 bytes, the default, and takes an optional key of up to 64. */
export const blake2b: Blake2Function = /* @__PURE__ */ blake2Function(BLAKE2B);
/** BLAKE2s (RFC 7693). It gives up to 32 bytes, the default, and takes an optional key of up to 32. */
export const blake2s: Blake2Function = /* @__PURE__ */ blake2Function(BLAKE2S);
/** BLAKE2Xb. The length is part of the hash: a shorter output is not the start of a longer one. */
export const blake2xb: Blake2xFunction = /* @__PURE__ */ blake2xFunction(BLAKE2B);
/** BLAKE2Xs. It gives up to 65534 bytes. The length is part of the hash. */
export const blake2xs: Blake2xFunction = /* @__PURE__ */ blake2xFunction(BLAKE2S);

/** SHAKE128, with output of any length. */
export const shake128: ShakeFunction = /* @__PURE__ */ shakeFunction(128);
/** SHAKE256, with output of any length. */
export const shake256: ShakeFunction = /* @__PURE__ */ shakeFunction(256);
/** SHAKE128 with a customization string. This is cSHAKE128 of SP 800-185. */
export const cshake128: CshakeFunction = /* @__PURE__ */ cshakeFunction(128);
/** SHAKE256 with a customization string. This is cSHAKE256 of SP 800-185. */
export const cshake256: CshakeFunction = /* @__PURE__ */ cshakeFunction(256);

/**
 * Hashes a file or a stream without blocking the event loop. It takes bytes, text, a Blob or File, a stream or an async
 * iterable, in constant memory. For a hash with options pass a hasher, such as `blake2b.create({ length: 32 })`, which
 * is left as it is. An abort or a failure cancels the source. Bytes over 4 MiB are read in place: do not change them
 * meanwhile.
 */
export function hashAsync(hash: HashFunction | Hasher, source: HashSource, options?: HashAsyncOptions): Promise<Bytes> {
  return hashSource(hash, source, options);
}

/**
 * The HMAC of a message, as Go's `hmac.New`. `hash` is a function such as `sha256`. The key is bytes, so decode text
 * first. To check a tag, use `verifyHmac`.
 *
 * @example
 * ```ts
 * import { fromUtf8, hmac, sha256, toBase64 } from 'cryptoparity';
 *
 * const tag = hmac(sha256, fromUtf8('secret'), 'hello');
 * console.log(toBase64(tag)); // iKqz7ejTrflNJquQ07r9SiCDBww7zOnAFO4EpEOEfAs=
 * ```
 */
export function hmac(hash: HashFunction, key: Uint8Array, message: Data): Bytes;
export function hmac(hash: HashFunction, key: Uint8Array, message: Data, ...extra: unknown[]): Bytes {
  refuseEncoding(extra, 'hmac(hash, key, message)');
  return computeHmac(readAlgorithm(hash), readMacKey(key), [readData(message, 'message')]);
}

/**
 * Whether `tag` is the message's HMAC, compared in constant time. A shortened tag is false.
 *
 * @example
 * ```ts
 * import { fromBase64, fromUtf8, sha256, verifyHmac } from 'cryptoparity';
 *
 * const key = fromUtf8('secret');
 * const tag = fromBase64('iKqz7ejTrflNJquQ07r9SiCDBww7zOnAFO4EpEOEfAs=');
 * console.log(verifyHmac(sha256, key, 'hello', tag)); // true
 * console.log(verifyHmac(sha256, key, 'hullo', tag)); // false
 * ```
 */
export function verifyHmac(hash: HashFunction, key: Uint8Array, message: Data, tag: Uint8Array): boolean {
  const [algorithm, secret, claimed] = [readAlgorithm(hash), readMacKey(key), readBytes(tag, 'tag')];
  const bytes = readDataToVerify(message, 'message');
  if (!bytes) return false;
  const expected = computeHmac(algorithm, secret, [bytes]);
  const matches = equalBytes(claimed, expected);
  wipe(expected);
  return matches;
}

/** The 32-bit FNV-1a checksum, never for security. It is the number that Go's `fnv.New32a().Sum32()` gives. */
export function fnv1a32(data: Data): number;
export function fnv1a32(data: Data, ...extra: unknown[]): number {
  refuseInputEncoding('fnv1a32', data, extra);
  const bytes = readData(data, 'data');
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash >>> 0;
}
