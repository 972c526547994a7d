// Go's crypto/sha256.

import { goHash, goSum } from '../internal/adapters/hash.js';
import type { Hash } from '../internal/adapters/interfaces.js';
import type { GoData } from '../internal/adapters/values.js';
import type { Bytes } from '../internal/base/bytes.js';
import { SHA224, SHA256 } from '../internal/hash/sha2.js';

export type { Hash };

/** The block size in bytes. */
export const BlockSize = 64;
/** The size of a SHA-256 digest in bytes. */
export const Size = 32;
/** The size of a SHA-224 digest in bytes. */
export const Size224 = 28;

/** A new SHA-256 hash. */
export function New(): Hash {
  return goHash(SHA256);
}

/** The SHA-256 digest of the data. */
export function Sum256(data: GoData): Bytes {
  return goSum(SHA256, data);
}

/** A new SHA-224 hash. */
export function New224(): Hash {
  return goHash(SHA224);
}

/** The SHA-224 digest of the data. */
export function Sum224(data: GoData): Bytes {
  return goSum(SHA224, data);
}
