// golang.org/x/crypto/pbkdf2.

import { goAsync } from '../internal/adapters/async.js';
import { constructedAlgorithm } from '../internal/adapters/hash.js';
import type { HashConstructor } from '../internal/adapters/interfaces.js';
import { type GoData, goData } from '../internal/adapters/values.js';
import { readInteger, readOutputLength } from '../internal/base/arguments.js';
import type { Bytes } from '../internal/base/bytes.js';
import { type ProgressOptions, runSync, type Work } from '../internal/engine/work.js';
import { MAX_ITERATIONS, pbkdf2Work } from '../internal/kdf/pbkdf2.js';

export type { HashConstructor };

function plan(password: GoData, salt: GoData, iter: number, keyLen: number, h: HashConstructor): Work<Bytes> {
  const iterations = readInteger(Math.max(1, readInteger(iter, 'iter')), 'iter', 1, MAX_ITERATIONS);
  const length = readOutputLength(keyLen, 'keyLen', 0);
  return pbkdf2Work(
    constructedAlgorithm(h, 'h'),
    goData(password, 'password'),
    goData(salt, 'salt'),
    iterations,
    length,
  );
}

/** Derives a key with PBKDF2 and a hash such as `sha256.New`. As in Go, an `iter` below 1 acts as 1. */
export function Key(password: GoData, salt: GoData, iter: number, keyLen: number, h: HashConstructor): Bytes {
  return runSync(plan(password, salt, iter, keyLen, h));
}

/** `Key` without blocking the event loop. */
export async function KeyAsync(
  password: GoData,
  salt: GoData,
  iter: number,
  keyLen: number,
  h: HashConstructor,
  options?: ProgressOptions,
): Promise<Bytes> {
  return goAsync(plan(password, salt, iter, keyLen, h), options);
}
