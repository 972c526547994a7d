// Password storage: Argon2id as PHC strings for new hashes, and bcrypt as Go writes it.
import { readData, readDataToVerify, readInteger, readOptions } from './internal/base/arguments.js';
import { type Data, equalBytes } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import { checkLimit } from './internal/base/limits.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import { latin1Text } from './internal/base/text.js';
import { PROGRESS_OPTIONS, type ProgressOptions, runAsync, runSync, type Work } from './internal/engine/work.js';
import { type Argon2Costs, argon2Work, readArgon2Costs } from './internal/kdf/argon2.js';
import { bcryptHashWork, bcryptMatchWork } from './internal/kdf/bcrypt.js';
import {
  DEFAULT_COST,
  MAX_COST,
  MAX_PASSWORD_BYTES,
  MIN_COST,
  type StoredBcrypt,
} from './internal/kdf/bcrypt-format.js';
import { formatPhc, MIN_DIGEST_BYTES } from './internal/kdf/phc.js';
import { readStoredBcrypt, readStoredHash } from './internal/kdf/stored-hash.js';

/** Options of `hashPassword` and `needsRehash`. The defaults are the second recommendation of RFC 9106. */
export interface PasswordOptions extends RandomOptions {
  /** Passes over the memory. The default is 3. */
  time?: number;
  /** Memory in KiB, at least 8 for each thread. The default is 65536 (64 MiB). */
  memoryKiB?: number;
  /** Lanes. The default is 4. */
  threads?: number;
  /** Bytes of salt, from 8 to 1024. The default is 16. */
  saltLength?: number;
  /** Bytes of digest, from 4 to 1024. The default is 32. */
  length?: number;
}

/** The highest costs that a stored hash may ask for, so that a planted one cannot exhaust the machine. */
export interface PasswordLimits {
  /** Argon2 memory in KiB. The default is 1048576 (1 GiB). */
  memoryKiB?: number;
  /** Argon2 passes. The default is 64. */
  time?: number;
  /** The cost of a bcrypt hash. The default is 18. */
  bcryptCost?: number;
}

/** Options of `verifyPassword` and `bcryptVerify`. */
export interface VerifyPasswordOptions {
  /** Raises or lowers the limits on a stored hash's costs. */
  limits?: PasswordLimits;
}

/** Options of `bcryptHash`. */
export interface BcryptOptions extends RandomOptions {
  /** From 4 to 31; each step doubles the time. The default is 10, as in Go. */
  cost?: number;
}

const MAX_FIELD_BYTES = 1024;

function readPasswordOptions(options: PasswordOptions | undefined): Argon2Costs & { saltLength: number } {
  const known = ['time', 'memoryKiB', 'threads', 'saltLength', 'length', 'random', ...PROGRESS_OPTIONS];
  const { time = 3, memoryKiB = 65536, threads = 4, saltLength = 16, length = 32 } = readOptions(options, known);
  readInteger(length, 'length', MIN_DIGEST_BYTES, MAX_FIELD_BYTES);
  const costs = readArgon2Costs({ time, memoryKiB, threads, length });
  readInteger(memoryKiB, 'memoryKiB', 8 * threads);
  return { ...costs, saltLength: readInteger(saltLength, 'saltLength', 8, MAX_FIELD_BYTES) };
}

function readLimits(options: VerifyPasswordOptions | undefined): Required<PasswordLimits> {
  const { limits } = readOptions(options, ['limits', ...PROGRESS_OPTIONS]);
  const known = ['memoryKiB', 'time', 'bcryptCost'];
  const { memoryKiB = 1048576, time = 64, bcryptCost: cost = 18 } = readOptions(limits, known, 'limits');
  return {
    memoryKiB: readInteger(memoryKiB, 'limits.memoryKiB', 1),
    time: readInteger(time, 'limits.time', 1),
    bcryptCost: readInteger(cost, 'limits.bcryptCost', 1),
  };
}

function checkStoredCost(cost: number, limits: Required<PasswordLimits>, name: keyof PasswordLimits): void {
  checkLimit(cost, limits[name], `the ${name} of hash`, `; if you trust the hash, raise limits.${name}`);
}

function* planBcryptVerify(password: Data, stored: StoredBcrypt, options?: VerifyPasswordOptions): Work<boolean> {
  checkStoredCost(stored.cost, readLimits(options), 'bcryptCost');
  const bytes = readDataToVerify(password, 'password');
  return bytes !== undefined && (yield* bcryptMatchWork(bytes, stored));
}

function* planVerify(password: Data, hash: string, options?: VerifyPasswordOptions): Work<boolean> {
  const stored = readStoredHash(hash);
  if ('cost' in stored) return yield* planBcryptVerify(password, stored, options);
  const limits = readLimits(options);
  checkStoredCost(stored.costs.memoryKiB, limits, 'memoryKiB');
  checkStoredCost(stored.costs.time, limits, 'time');
  const bytes = readDataToVerify(password, 'password');
  return (
    bytes !== undefined &&
    equalBytes(yield* argon2Work(stored.variant, bytes, stored.salt, stored.costs), stored.digest)
  );
}

function* planHash(password: Data, options?: PasswordOptions): Work<string> {
  const costs = readPasswordOptions(options);
  const salt = readRandom(options?.random)(costs.saltLength);
  const variant = 'argon2id';
  return formatPhc({ variant, costs, salt, digest: yield* argon2Work(variant, password, salt, costs) });
}

function* planBcryptHash(password: Data, options?: BcryptOptions): Work<string> {
  const { cost = DEFAULT_COST, random } = readOptions(options, ['cost', 'random', ...PROGRESS_OPTIONS]);
  const bytes = readData(password, 'password');
  if (bytes.length > MAX_PASSWORD_BYTES) {
    fail(
      'INVALID_ARGUMENT',
      `password must be at most ${MAX_PASSWORD_BYTES} bytes for bcrypt; hashPassword has no limit`,
    );
  }
  return latin1Text(yield* bcryptHashWork(bytes, readInteger(cost, 'cost', MIN_COST, MAX_COST), readRandom(random)));
}

/**
 * Hashes a password for storage, with Argon2id. The text that it gives (a PHC string) holds the costs and a fresh salt.
 * The defaults are 3 passes, 64 MiB and 4 lanes. On a server, use `hashPasswordAsync`.
 *
 * @example
 * ```ts
 * import { hashPassword, verifyPassword } from 'cryptoparity';
 *
 * const stored = hashPassword('correct horse');
 * console.log(stored.slice(0, 31)); // $argon2id$v=19$m=65536,t=3,p=4$
 * console.log(verifyPassword('correct horse', stored)); // true
 * ```
 */
export function hashPassword(password: Data, options?: PasswordOptions): string {
  return runSync(planHash(password, options));
}

/** `hashPassword` without blocking the event loop. */
export async function hashPasswordAsync(password: Data, options?: PasswordOptions & ProgressOptions): Promise<string> {
  return runAsync(planHash(password, options), options);
}

/**
 * Whether a password matches an Argon2id, Argon2i or bcrypt hash. An unknown or damaged hash throws, as does one whose
 * costs pass `limits`. On a server, use `verifyPasswordAsync`.
 *
 * @example
 * ```ts
 * import { bcryptHash, verifyPassword } from 'cryptoparity';
 *
 * const stored = bcryptHash('correct horse');
 * console.log(verifyPassword('correct horse', stored)); // true
 * console.log(verifyPassword('wrong horse', stored)); // false
 * ```
 */
export function verifyPassword(password: Data, hash: string, options?: VerifyPasswordOptions): boolean {
  return runSync(planVerify(password, hash, options));
}

/** `verifyPassword` without blocking the event loop. */
export async function verifyPasswordAsync(
  password: Data,
  hash: string,
  options?: VerifyPasswordOptions & ProgressOptions,
): Promise<boolean> {
  return runAsync(planVerify(password, hash, options), options);
}

/**
 * Whether a hash is weaker than `hashPassword` would make it. That is, it is not Argon2id, or has less time, memory,
 * salt or digest than these options ask for. If so, hash the password again after a successful login.
 */
export function needsRehash(hash: string, options?: PasswordOptions): boolean {
  const wanted = readPasswordOptions(options);
  const stored = readStoredHash(hash);
  if ('cost' in stored || stored.variant !== 'argon2id' || stored.salt.length < wanted.saltLength) return true;
  return (['time', 'memoryKiB', 'length'] as const).some((name) => stored.costs[name] < wanted[name]);
}

/**
 * Hashes a password as Go's `bcrypt.GenerateFromPassword` does. It gives a `$2a$` hash, of cost 10 by default. A
 * password over 72 bytes throws. Prefer `hashPassword` for new data.
 */
export function bcryptHash(password: Data, options?: BcryptOptions): string {
  return runSync(planBcryptHash(password, options));
}

/** `bcryptHash` without blocking the event loop. */
export async function bcryptHashAsync(password: Data, options?: BcryptOptions & ProgressOptions): Promise<string> {
  return runAsync(planBcryptHash(password, options), options);
}

/**
 * Whether a password matches a bcrypt hash. As in Go, only the password's first 72 bytes count. A damaged hash throws,
 * as does one whose cost passes `limits`.
 */
export function bcryptVerify(password: Data, hash: string, options?: VerifyPasswordOptions): boolean {
  return runSync(planBcryptVerify(password, readStoredBcrypt(hash), options));
}

/** `bcryptVerify` without blocking the event loop. */
export async function bcryptVerifyAsync(
  password: Data,
  hash: string,
  options?: VerifyPasswordOptions & ProgressOptions,
): Promise<boolean> {
  return runAsync(planBcryptVerify(password, readStoredBcrypt(hash), options), options);
}

/** The cost of a bcrypt hash. */
export function bcryptCost(hash: string): number {
  return readStoredBcrypt(hash).cost;
}
