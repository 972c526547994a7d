// Go's crypto/sha1.
import type { Bytes } from '../internal/bytes.js';
import { goHash, goSum } from '../internal/go/hash.js';
import type { Hash } from '../internal/go/interfaces.js';
import type { GoData } from '../internal/go/values.js';
import { SHA1 } from '../internal/hash/legacy.js';

export type { Hash };

/** The block size in bytes. */
export const BlockSize = 64;
/** The size of a SHA-1 digest in bytes. */
export const Size = 20;

/** A new SHA-1 hash. Collisions are practical: use it only for existing data. */
export function New(): Hash {
  return goHash(SHA1);
}

/** The SHA-1 digest of the data. */
export function Sum(data: GoData): Bytes {
  return goSum(SHA1, data);
}
