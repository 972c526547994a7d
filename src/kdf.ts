// Key derivation: Argon2 (RFC 9106), scrypt (RFC 7914), PBKDF2 (RFC 8018) and HKDF (RFC 5869).
import { readData, readInteger, readKeyBytes, readOptions, readOutputLength } from './internal/base/arguments.js';
import { type Bytes, type Data, EMPTY, wipe } from './internal/base/bytes.js';
import { PROGRESS_OPTIONS, type ProgressOptions, runAsync, runSync, type Work } from './internal/engine/work.js';
import { chosenHash } from './internal/hash/hasher.js';
import { computeHmac } from './internal/hash/hmac.js';
import type { HashFunction } from './internal/hash/types.js';
import { type Argon2Variant, argon2Work } from './internal/kdf/argon2.js';
import { createExpander } from './internal/kdf/hkdf.js';
import { MAX_ITERATIONS, pbkdf2Work } from './internal/kdf/pbkdf2.js';
import { scryptWork } from './internal/kdf/scrypt.js';

export type { AbortOptions, ProgressOptions } from './internal/engine/work.js';

/** Options of Argon2, named after the arguments of Go's `argon2.IDKey`. */
export interface Argon2Options {
  /** Passes over the memory. */
  time: number;
  /** Memory in KiB, up to 2 GiB: `64 * 1024` is 64 MiB. */
  memoryKiB: number;
  /** Lanes, from 1 to 255. They change the result. In Node, the Async twins fill them side by side on idle cores. */
  threads: number;
  /** Bytes of output. The default is 32. */
  length?: number;
  /** RFC 9106's optional key. Go's package has no way to pass one. */
  secret?: Uint8Array;
  /** RFC 9106's optional associated data. Go's package has no way to pass any. */
  associatedData?: Data;
}

/** Options of scrypt, which uses 128 × N × r bytes of memory, up to 2 GiB. */
export interface ScryptOptions {
  /** The cost: a power of 2, such as 32768. */
  N: number;
  /** The block size, usually 8. */
  r: number;
  /** The parallelization, usually 1. */
  p: number;
  /** Bytes of output. The default is 32. */
  length?: number;
}

/** Options of PBKDF2. */
export interface Pbkdf2Options {
  /** The default is `sha256`. */
  hash?: HashFunction;
  /** How many rounds, at least 1. More make each guess slower. */
  iterations: number;
  /** Bytes of output. The default is 32. */
  length?: number;
}

/** Options of `hkdfExtract`. */
export interface HkdfExtractOptions {
  /** The default is `sha256`. */
  hash?: HashFunction;
  /** Need not be secret. The default is none. */
  salt?: Data;
}

/** Options of `hkdfExpand`. */
export interface HkdfExpandOptions {
  /** The default is `sha256`. */
  hash?: HashFunction;
  /** Names the use of the key. The default is none. */
  info?: Data;
  /** Bytes of output, up to 255 digests. The default is 32. */
  length?: number;
}

/** Options of `hkdf`. */
export interface HkdfOptions extends HkdfExtractOptions, HkdfExpandOptions {}

const DEFAULT_LENGTH = 32;

function planArgon2(variant: Argon2Variant, password: Data, salt: Data, options: Argon2Options): Work<Bytes> {
  const known = ['time', 'memoryKiB', 'threads', 'length', 'secret', 'associatedData', ...PROGRESS_OPTIONS];
  return argon2Work(variant, password, salt, readOptions(options, known));
}

function planScrypt(password: Data, salt: Data, options: ScryptOptions): Work<Bytes> {
  const { N, r, p, length = DEFAULT_LENGTH } = readOptions(options, ['N', 'r', 'p', 'length', ...PROGRESS_OPTIONS]);
  return scryptWork(password, salt, { N, r, p }, readOutputLength(length));
}

function planPbkdf2(password: Data, salt: Data, options: Pbkdf2Options): Work<Bytes> {
  const known = ['hash', 'iterations', 'length', ...PROGRESS_OPTIONS];
  const { hash, iterations, length = DEFAULT_LENGTH } = readOptions(options, known);
  const count = readInteger(iterations, 'iterations', 1, MAX_ITERATIONS);
  return pbkdf2Work(chosenHash(hash), password, salt, count, readOutputLength(length));
}

/**
 * Derives a key from a password, as Go's `argon2.IDKey`. It is the first choice for that. The costs are required, and
 * `length` is 32 by default. To store passwords, use `hashPassword`.
 *
 * @example
 * ```ts
 * import { argon2id, randomBytes } from 'cryptoparity';
 *
 * const salt = randomBytes(16); // Store it beside the data.
 * const key = argon2id('correct horse', salt, { time: 3, memoryKiB: 64 * 1024, threads: 4 });
 * console.log(key.length); // 32
 * ```
 */
export function argon2id(password: Data, salt: Data, options: Argon2Options): Bytes {
  return runSync(planArgon2('argon2id', password, salt, options));
}

/** `argon2id` without blocking the event loop. */
export async function argon2idAsync(
  password: Data,
  salt: Data,
  options: Argon2Options & ProgressOptions,
): Promise<Bytes> {
  return runAsync(planArgon2('argon2id', password, salt, options), options);
}

/** Derives a key from a password, as Go's `argon2.Key`. Prefer `argon2id` for new data. */
export function argon2i(password: Data, salt: Data, options: Argon2Options): Bytes {
  return runSync(planArgon2('argon2i', password, salt, options));
}

/** `argon2i` without blocking the event loop. */
export async function argon2iAsync(
  password: Data,
  salt: Data,
  options: Argon2Options & ProgressOptions,
): Promise<Bytes> {
  return runAsync(planArgon2('argon2i', password, salt, options), options);
}

/**
 * Derives a key from a password, as Go's `scrypt.Key`. The costs are required, and `length` is 32 by default.
 *
 * @example
 * ```ts
 * import { scrypt, toBase64 } from 'cryptoparity';
 *
 * const key = scrypt('correct horse', 'a stored salt', { N: 32768, r: 8, p: 1 });
 * console.log(toBase64(key)); // dJsyYRu+gxpymfdifrQCsC+eXzhyuPjwrPa7SYpSPMA=
 * ```
 */
export function scrypt(password: Data, salt: Data, options: ScryptOptions): Bytes {
  return runSync(planScrypt(password, salt, options));
}

/** `scrypt` without blocking the event loop. */
export async function scryptAsync(
  password: Data,
  salt: Data,
  options: ScryptOptions & ProgressOptions,
): Promise<Bytes> {
  return runAsync(planScrypt(password, salt, options), options);
}

/**
 * Derives a key from a password, as Go's `pbkdf2.Key`. By default it uses SHA-256 and gives 32 bytes. Guessing is cheap
 * on graphics cards, so prefer `argon2id` for new data.
 *
 * @example
 * ```ts
 * import { pbkdf2, toBase64 } from 'cryptoparity';
 *
 * const key = pbkdf2('correct horse', 'a stored salt', { iterations: 600_000 });
 * console.log(toBase64(key)); // 3Od4gzMvnsMcOM5hb6EAUbUN8z3bn4X6kHCoG65JS2M=
 * ```
 */
export function pbkdf2(password: Data, salt: Data, options: Pbkdf2Options): Bytes {
  return runSync(planPbkdf2(password, salt, options));
}

/** `pbkdf2` without blocking the event loop. An abort rejects at once; the platform's PBKDF2 finishes unseen. */
export async function pbkdf2Async(
  password: Data,
  salt: Data,
  options: Pbkdf2Options & ProgressOptions,
): Promise<Bytes> {
  return runAsync(planPbkdf2(password, salt, options), options);
}

/** HKDF's first step, which makes a key of a secret. The key is as long as the hash's digest. */
export function hkdfExtract(secret: Uint8Array, options?: HkdfExtractOptions): Bytes {
  const { hash, salt = EMPTY } = readOptions(options, ['hash', 'salt']);
  return computeHmac(chosenHash(hash), readData(salt, 'salt'), [readKeyBytes(secret, 'secret')]);
}

/** HKDF's second step, which stretches a key. As in Go, that key may have any length. */
export function hkdfExpand(key: Uint8Array, options?: HkdfExpandOptions): Bytes {
  const { hash, info = EMPTY, length = DEFAULT_LENGTH } = readOptions(options, ['hash', 'info', 'length']);
  return createExpander(chosenHash(hash), readKeyBytes(key), readData(info, 'info'))(readOutputLength(length));
}

/**
 * Derives a key from a strong secret, as Go's `hkdf.New`. By default it uses SHA-256 and gives 32 bytes. It is not for
 * passwords.
 *
 * @example
 * ```ts
 * import { fromHex, hkdf, toBase64 } from 'cryptoparity';
 *
 * const secret = fromHex('000102030405060708090a0b0c0d0e0f');
 * console.log(toBase64(hkdf(secret, { info: 'cookies' }))); // TLQdtQYQ2djvOU5PKlaZMRD3qz2V7NxytUyu9sawPxg=
 * ```
 */
export function hkdf(secret: Uint8Array, options?: HkdfOptions): Bytes {
  const { hash, salt, info, length } = readOptions(options, ['hash', 'salt', 'info', 'length']);
  const key = hkdfExtract(secret, { hash, salt });
  try {
    return hkdfExpand(key, { hash, info, length });
  } finally {
    wipe(key);
  }
}
