// aileron's PWHasher for bcrypt and Argon2.

import { readOutputLength } from '../base/arguments.js';
import { type Bytes, equalBytes, join } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { secureRandom } from '../base/random.js';
import { type ProgressOptions, runSync, type Work } from '../engine/work.js';
import { type Argon2Variant, argon2Work, readArgon2Costs } from '../kdf/argon2.js';
import { goAsync } from './async.js';
import { bcryptWork, compareWork, effectiveCost, equalWork } from './bcrypt.js';
import { type GoBytes, type GoData, goBytes, goData, goDataToVerify } from './values.js';

/** Hashes and checks passwords. */
export interface PWHasher {
  /** A new hash of the password, with a fresh salt. */
  Sum(password: GoData): Bytes;
  /** Whether `hashedPW` is a hash of `pw`. As in Go, a damaged hash gives false. */
  Equal(hashedPW: GoBytes, pw: GoData): boolean;
  /** Throws unless `hashedPW` is a hash of `pw`. */
  Compare(hashedPW: GoBytes, pw: GoData): void;
}

/** A `PWHasher` whose methods have twins that do not block the event loop. */
export interface AsyncPWHasher extends PWHasher {
  SumAsync(password: GoData, options?: ProgressOptions): Promise<Bytes>;
  EqualAsync(hashedPW: GoBytes, pw: GoData, options?: ProgressOptions): Promise<boolean>;
  CompareAsync(hashedPW: GoBytes, pw: GoData, options?: ProgressOptions): Promise<void>;
}

type Check<T> = (hashedPW: GoBytes, pw: GoData) => Work<T>;

function hasher(sum: (password: GoData) => Work<Bytes>, equal: Check<boolean>, compare: Check<void>): AsyncPWHasher {
  return {
    Sum: (password) => runSync(sum(password)),
    Equal: (hashedPW, pw) => runSync(equal(hashedPW, pw)),
    Compare: (hashedPW, pw) => runSync(compare(hashedPW, pw)),
    SumAsync: async (password, options) => goAsync(sum(password), options),
    EqualAsync: async (hashedPW, pw, options) => goAsync(equal(hashedPW, pw), options),
    CompareAsync: async (hashedPW, pw, options) => goAsync(compare(hashedPW, pw), options),
  };
}

export function bcryptHasher(cost: number): AsyncPWHasher {
  const checked = effectiveCost(cost);
  const names = { hash: 'hashedPW', password: 'pw' };
  return hasher(
    (password) => bcryptWork(password, checked),
    (hashedPW, pw) => equalWork(hashedPW, pw, names),
    (hashedPW, pw) => compareWork(hashedPW, pw, names),
  );
}

export function argon2Hasher(
  variant: Argon2Variant,
  saltLen: number,
  time: number,
  memory: number,
  threads: number,
  keyLen: number,
): AsyncPWHasher {
  const costs = { time, memoryKiB: memory, threads, length: readOutputLength(keyLen, 'keyLen') };
  readOutputLength(saltLen, 'saltLen', 0);
  readArgon2Costs(costs, 'memory');
  function* sumWith(salt: Uint8Array, password: Uint8Array): Work<Bytes> {
    return join([salt, yield* argon2Work(variant, password, salt, costs)]);
  }
  function* equal(hashedPW: GoBytes, pw: GoData): Work<boolean> {
    const stored = goBytes(hashedPW, 'hashedPW').slice();
    const password = goDataToVerify(pw, 'pw');
    if (!password || stored.length !== saltLen + costs.length) return false;
    return equalBytes(yield* sumWith(stored.subarray(0, saltLen), password), stored);
  }
  function* compare(hashedPW: GoBytes, pw: GoData): Work<void> {
    const matches = yield* equal(hashedPW, pw);
    if (!matches) fail('VERIFICATION_FAILED', 'hashedPW is not the hash of this password under these parameters');
  }
  return hasher((password) => sumWith(secureRandom(saltLen), goData(password, 'password')), equal, compare);
}
