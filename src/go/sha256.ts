// Go's crypto/sha256.
import type { Bytes } from '../internal/bytes.js';
import { goHash, goSum } from '../internal/go/hash.js';
import type { Hash } from '../internal/go/interfaces.js';
import type { GoData } from '../internal/go/values.js';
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
