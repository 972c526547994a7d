// golang.org/x/crypto/scrypt.
import { readOutputLength } from '../internal/arguments.js';
import type { Bytes } from '../internal/bytes.js';
import { goAsync } from '../internal/go/async.js';
import { type GoData, goData } from '../internal/go/values.js';
import { scryptWork } from '../internal/kdf/scrypt.js';
import type { ProgressOptions, Work } from '../internal/work.js';

function plan(password: GoData, salt: GoData, N: number, r: number, p: number, keyLen: number): Work<Bytes> {
  return scryptWork(
    goData(password, 'password'),
    goData(salt, 'salt'),
    { N, r, p },
    readOutputLength(keyLen, 'keyLen', 0),
  );
}

/** Derives a key with scrypt. `N` is a power of 2. */
export function Key(password: GoData, salt: GoData, N: number, r: number, p: number, keyLen: number): Bytes {
  return plan(password, salt, N, r, p, keyLen).now();
}

/** `Key` without blocking the event loop. */
export async function KeyAsync(
  password: GoData,
  salt: GoData,
  N: number,
  r: number,
  p: number,
  keyLen: number,
  options?: ProgressOptions,
): Promise<Bytes> {
  return goAsync(plan(password, salt, N, r, p, keyLen), options);
}
