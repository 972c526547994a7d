// golang.org/x/crypto/ripemd160.
import { goHash } from '../internal/adapters/hash.js';
import type { Hash } from '../internal/adapters/interfaces.js';
import { RIPEMD160 } from '../internal/hash/legacy.js';

export type { Hash };

/** The block size in bytes. */
export const BlockSize = 64;
/** The size of a RIPEMD-160 digest in bytes. */
export const Size = 20;

/** @deprecated RIPEMD-160 is a legacy hash. Use `sha256.New` for anything but existing data. */
export function New(): Hash {
  return goHash(RIPEMD160);
}
