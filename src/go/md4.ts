// golang.org/x/crypto/md4.
import { goHash } from '../internal/adapters/hash.js';
import type { Hash } from '../internal/adapters/interfaces.js';
import { MD4 } from '../internal/hash/md4.js';

export type { Hash };

/** The block size in bytes. */
export const BlockSize = 64;
/** The size of an MD4 digest in bytes. */
export const Size = 16;

/** @deprecated MD4 is broken. Use `sha256.New` for anything but existing data. */
export function New(): Hash {
  return goHash(MD4);
}
