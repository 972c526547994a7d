// Go's crypto/sha1.

import { goHash, goSum } from '../internal/adapters/hash.js';
import type { Hash } from '../internal/adapters/interfaces.js';
import type { GoData } from '../internal/adapters/values.js';
import type { Bytes } from '../internal/base/bytes.js';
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
