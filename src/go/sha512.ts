// Go's crypto/sha512.

import { goHash, goSum } from '../internal/adapters/hash.js';
import type { Hash } from '../internal/adapters/interfaces.js';
import type { GoData } from '../internal/adapters/values.js';
import type { Bytes } from '../internal/base/bytes.js';
import { SHA384, SHA512, SHA512_224, SHA512_256 } from '../internal/hash/sha2.js';

export type { Hash };

/** The block size in bytes. */
export const BlockSize = 128;
/** The size of a SHA-512 digest in bytes. */
export const Size = 64;
/** The size of a SHA-512/224 digest in bytes. */
export const Size224 = 28;
/** The size of a SHA-512/256 digest in bytes. */
export const Size256 = 32;
/** The size of a SHA-384 digest in bytes. */
export const Size384 = 48;

/** A new SHA-512 hash. */
export function New(): Hash {
  return goHash(SHA512);
}

/** The SHA-512 digest of the data. */
export function Sum512(data: GoData): Bytes {
  return goSum(SHA512, data);
}

/** A new SHA-384 hash. */
export function New384(): Hash {
  return goHash(SHA384);
}

/** The SHA-384 digest of the data. */
export function Sum384(data: GoData): Bytes {
  return goSum(SHA384, data);
}

/** A new SHA-512/224 hash. */
export function New512_224(): Hash {
  return goHash(SHA512_224);
}

/** The SHA-512/224 digest of the data. */
export function Sum512_224(data: GoData): Bytes {
  return goSum(SHA512_224, data);
}

/** A new SHA-512/256 hash. */
export function New512_256(): Hash {
  return goHash(SHA512_256);
}

/** The SHA-512/256 digest of the data. */
export function Sum512_256(data: GoData): Bytes {
  return goSum(SHA512_256, data);
}
