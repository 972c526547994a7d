// golang.org/x/crypto/scrypt.

import { goAsync } from '../internal/adapters/async.js';
import { type GoData, goData } from '../internal/adapters/values.js';
import { readOutputLength } from '../internal/base/arguments.js';
import type { Bytes } from '../internal/base/bytes.js';
import { type ProgressOptions, runSync, type Work } from '../internal/engine/work.js';
import { scryptWork } from '../internal/kdf/scrypt.js';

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
  return runSync(plan(password, salt, N, r, p, keyLen));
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
