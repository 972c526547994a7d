// golang.org/x/crypto/argon2.

import { goAsync } from '../internal/adapters/async.js';
import { type GoData, goData } from '../internal/adapters/values.js';
import { readOutputLength } from '../internal/base/arguments.js';
import type { Bytes } from '../internal/base/bytes.js';
import { type ProgressOptions, runSync, type Work } from '../internal/engine/work.js';
import { ARGON2_VERSION, type Argon2Variant, argon2Work, readArgon2Costs } from '../internal/kdf/argon2.js';

/** The version of Argon2: 0x13. */
export const Version: number = ARGON2_VERSION;

function plan(
  variant: Argon2Variant,
  password: GoData,
  salt: GoData,
  time: number,
  memory: number,
  threads: number,
  keyLen: number,
): Work<Bytes> {
  const costs = { time, memoryKiB: memory, threads, length: readOutputLength(keyLen, 'keyLen') };
  return argon2Work(variant, goData(password, 'password'), goData(salt, 'salt'), readArgon2Costs(costs, 'memory'));
}

/** Derives a key with Argon2id. `memory` is in KiB. */
export function IDKey(
  password: GoData,
  salt: GoData,
  time: number,
  memory: number,
  threads: number,
  keyLen: number,
): Bytes {
  return runSync(plan('argon2id', password, salt, time, memory, threads, keyLen));
}

/** `IDKey` without blocking the event loop. */
export async function IDKeyAsync(
  password: GoData,
  salt: GoData,
  time: number,
  memory: number,
  threads: number,
  keyLen: number,
  options?: ProgressOptions,
): Promise<Bytes> {
  return goAsync(plan('argon2id', password, salt, time, memory, threads, keyLen), options);
}

/** Derives a key with Argon2i. `memory` is in KiB. Prefer `IDKey` for new data. */
export function Key(
  password: GoData,
  salt: GoData,
  time: number,
  memory: number,
  threads: number,
  keyLen: number,
): Bytes {
  return runSync(plan('argon2i', password, salt, time, memory, threads, keyLen));
}

/** `Key` without blocking the event loop. */
export async function KeyAsync(
  password: GoData,
  salt: GoData,
  time: number,
  memory: number,
  threads: number,
  keyLen: number,
  options?: ProgressOptions,
): Promise<Bytes> {
  return goAsync(plan('argon2i', password, salt, time, memory, threads, keyLen), options);
}
