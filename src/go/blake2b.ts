// golang.org/x/crypto/blake2b.

import { newBlake2, newBlake2x } from '../internal/adapters/blake2.js';
import { goSum } from '../internal/adapters/hash.js';
import type { Hash, XOF } from '../internal/adapters/interfaces.js';
import type { GoBytes, GoData } from '../internal/adapters/values.js';
import type { Bytes } from '../internal/base/bytes.js';
import { BLAKE2B, blake2Algorithm } from '../internal/hash/blake2.js';

export type { Hash, XOF };

/** The block size in bytes. */
export const BlockSize = 128;
/** The size of a BLAKE2b-512 digest in bytes. */
export const Size = 64;
/** The size of a BLAKE2b-384 digest in bytes. */
export const Size384 = 48;
/** The size of a BLAKE2b-256 digest in bytes. */
export const Size256 = 32;
/** The `size` of an XOF whose output length is not known in advance. */
export const OutputLengthUnknown = 0;

/** A new BLAKE2b hash of 1 to 64 bytes. A key of up to 64 bytes makes it a MAC. */
export function New(size: number, key: GoBytes): Hash {
  return newBlake2(BLAKE2B, size, key);
}

/** A new BLAKE2b-256 hash. A key of up to 64 bytes makes it a MAC. */
export function New256(key: GoBytes): Hash {
  return newBlake2(BLAKE2B, Size256, key);
}

/** The BLAKE2b-256 digest of the data. */
export function Sum256(data: GoData): Bytes {
  return goSum(blake2Algorithm(BLAKE2B, Size256, undefined), data);
}

/** A new BLAKE2b-384 hash. A key of up to 64 bytes makes it a MAC. */
export function New384(key: GoBytes): Hash {
  return newBlake2(BLAKE2B, Size384, key);
}

/** The BLAKE2b-384 digest of the data. */
export function Sum384(data: GoData): Bytes {
  return goSum(blake2Algorithm(BLAKE2B, Size384, undefined), data);
}

/** A new BLAKE2b-512 hash. A key of up to 64 bytes makes it a MAC. */
export function New512(key: GoBytes): Hash {
  return newBlake2(BLAKE2B, Size, key);
}

/** The BLAKE2b-512 digest of the data. */
export function Sum512(data: GoData): Bytes {
  return goSum(BLAKE2B.plain, data);
}

/** A new BLAKE2Xb hash with `size` bytes of output, or `OutputLengthUnknown`. */
export function NewXOF(size: number, key: GoBytes): XOF {
  return newBlake2x(BLAKE2B, size, key);
}
