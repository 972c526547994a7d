// golang.org/x/crypto/blake2s.

import { newBlake2, newBlake2x } from '../internal/adapters/blake2.js';
import { goSum } from '../internal/adapters/hash.js';
import type { Hash, XOF } from '../internal/adapters/interfaces.js';
import { type GoBytes, type GoData, goKey } from '../internal/adapters/values.js';
import type { Bytes } from '../internal/base/bytes.js';
import { fail } from '../internal/base/errors.js';
import { BLAKE2S } from '../internal/hash/blake2.js';

export type { Hash, XOF };

/** The block size in bytes. */
export const BlockSize = 64;
/** The size of a BLAKE2s-256 digest in bytes. */
export const Size = 32;
/** The size of a BLAKE2s-128 digest in bytes. */
export const Size128 = 16;
/** The `size` of an XOF whose output length is not known in advance. */
export const OutputLengthUnknown = 0;

/** A new BLAKE2s-128 MAC. It needs a key, since 128 bits are too few for a plain hash. */
export function New128(key: GoBytes): Hash {
  if (!goKey(key).length) fail('INVALID_KEY', 'key must not be empty for New128; for a plain hash use New256');
  return newBlake2(BLAKE2S, Size128, key);
}

/** A new BLAKE2s-256 hash. A key of up to 32 bytes makes it a MAC. */
export function New256(key: GoBytes): Hash {
  return newBlake2(BLAKE2S, Size, key);
}

/** The BLAKE2s-256 digest of the data. */
export function Sum256(data: GoData): Bytes {
  return goSum(BLAKE2S.plain, data);
}

/** A new BLAKE2Xs hash with `size` bytes of output, or `OutputLengthUnknown`. */
export function NewXOF(size: number, key: GoBytes): XOF {
  return newBlake2x(BLAKE2S, size, key);
}
