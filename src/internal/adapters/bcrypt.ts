// The errors of Go's bcrypt package and the rules by which it raises them, for the three entry points that use it.

import { readInteger } from '../base/arguments.js';
import type { Bytes } from '../base/bytes.js';
import { attempt, fail } from '../base/errors.js';
import { secureRandom } from '../base/random.js';
import { trimSavedText } from '../base/saved-text.js';
import { latin1Text } from '../base/text.js';
import type { Work } from '../engine/work.js';
import { bcryptHashWork, bcryptMatchWork } from '../kdf/bcrypt.js';
import {
  DEFAULT_COST,
  decodeBcryptSalt,
  MAX_COST,
  MAX_PASSWORD_BYTES,
  MIN_COST,
  type StoredBcrypt,
} from '../kdf/bcrypt-format.js';
import { GoError } from './go-error.js';
import { type GoData, goData, goDataToVerify } from './values.js';

/** What errors call the arguments. Packages that wrap Go's bcrypt pass names of their own. */
const GO_NAMES = { hash: 'hashedPassword', password: 'password' };

const MIN_HASH_LENGTH = 59;
// Far more than a hash and the white space around it. What follows a hash is never read.
const MAX_SAVED_LENGTH = 65536;

/** The hash is shorter than any bcrypt hash. */
export class ErrHashTooShort extends GoError {
  protected static override readonly label: string = 'ErrHashTooShort';

  /** `argument` is what the message calls the hash. */
  constructor(argument = 'hashedPassword') {
    super('INVALID_ENCODING', `${argument} is too short for a bcrypt hash; pass all 60 characters`);
  }
}

/** The password is wrong. */
export class ErrMismatchedHashAndPassword extends GoError {
  protected static override readonly label: string = 'ErrMismatchedHashAndPassword';

  /** `argument` is what the message calls the hash. */
  constructor(argument = 'hashedPassword') {
    super('VERIFICATION_FAILED', `${argument} is not the hash of this password`);
  }
}

/** The password to hash is longer than 72 bytes. */
export class ErrPasswordTooLong extends GoError {
  protected static override readonly label: string = 'ErrPasswordTooLong';

  /** `argument` is what the message calls the password. */
  constructor(argument = 'password') {
    super('INVALID_ARGUMENT', `${argument} must be at most 72 bytes for bcrypt; hashPassword has no limit`);
  }
}

/** The hash's major version is above 2. */
export class HashVersionTooNewError extends GoError {
  protected static override readonly label: string = 'HashVersionTooNewError';

  /** `argument` is what the message calls the hash. */
  constructor(argument = 'hashedPassword') {
    super('UNSUPPORTED', `${argument} is not of bcrypt version 2; for an Argon2 hash use verifyPassword`);
  }
}

/** The hash does not start with `$`. */
export class InvalidHashPrefixError extends GoError {
  protected static override readonly label: string = 'InvalidHashPrefixError';

  /** `argument` is what the message calls the hash. */
  constructor(argument = 'hashedPassword') {
    super('INVALID_ENCODING', `${argument} must start with $; check the order of the arguments`);
  }
}

/** The cost is outside 4 to 31. */
export class InvalidCostError extends GoError {
  protected static override readonly label: string = 'InvalidCostError';

  constructor(cost: number) {
    super('INVALID_ARGUMENT', `cost must be from ${MIN_COST} to ${MAX_COST}, got ${cost}`);
  }
}

function checkCost(cost: number): number {
  if (cost < MIN_COST || cost > MAX_COST) throw new InvalidCostError(cost);
  return cost;
}

/** Text that starts as a hash does stays whole, because Go counts white space after it towards its length. */
function skipToHash(text: string, name: string): string {
  const trimmed = trimSavedText(text, name);
  return text.startsWith('$') ? text : trimmed;
}

/** One character for each byte. Unlike Go, it looks past a byte-order mark and white space. */
function hashText(hashedPassword: GoData, name: string): string {
  const value = typeof hashedPassword === 'string' ? skipToHash(hashedPassword, name) : hashedPassword;
  return skipToHash(latin1Text(goData(value, name).subarray(0, MAX_SAVED_LENGTH)), name);
}

/** Go reads by position: it checks neither the separators nor that the digest is whole. */
export function parseHash(hashedPassword: GoData, name = GO_NAMES.hash): StoredBcrypt {
  const text = hashText(hashedPassword, name);
  if (text.length < MIN_HASH_LENGTH) throw new ErrHashTooShort(name);
  if (text[0] !== '$') throw new InvalidHashPrefixError(name);
  if (text[1] > '2') throw new HashVersionTooNewError(name);
  const rest = text.slice(text[2] === '$' ? 3 : 4);
  if (!/^[\d+-]\d/.test(rest)) fail('INVALID_ENCODING', `${name} must have two digits of cost after its version`);
  return { cost: checkCost(Number(rest.slice(0, 2))), salt: rest.slice(3, 25), digest: rest.slice(25, 56) };
}

/** A cost below the minimum becomes the default. */
export function effectiveCost(cost: number): number {
  return readInteger(cost, 'cost') < MIN_COST ? DEFAULT_COST : checkCost(cost);
}

export function bcryptWork(password: GoData, cost: number, name = GO_NAMES.password): Work<Bytes> {
  const bytes = goData(password, name);
  if (bytes.length > MAX_PASSWORD_BYTES) throw new ErrPasswordTooLong(name);
  return bcryptHashWork(bytes, effectiveCost(cost), secureRandom);
}

function hasReadableSalt({ salt }: StoredBcrypt): boolean {
  return attempt(() => decodeBcryptSalt(salt)) !== undefined;
}

export function* matchWork(hashedPassword: GoData, password: GoData, names = GO_NAMES): Work<boolean> {
  const bytes = goDataToVerify(password, names.password);
  const stored = parseHash(hashedPassword, names.hash);
  if (!hasReadableSalt(stored)) fail('INVALID_ENCODING', `${names.hash} has a damaged salt; pass it as it was written`);
  return bytes ? yield* bcryptMatchWork(bytes, stored) : false;
}

export function* compareWork(hashedPassword: GoData, password: GoData, names = GO_NAMES): Work<void> {
  if (!(yield* matchWork(hashedPassword, password, names))) throw new ErrMismatchedHashAndPassword(names.hash);
}

/** Go's `err == nil`: a damaged hash is false too. A wrong type, or a limit of this engine, still throws. */
export function* equalWork(hashedPassword: GoData, password: GoData, names = GO_NAMES): Work<boolean> {
  const hash = goDataToVerify(hashedPassword, names.hash);
  const bytes = goDataToVerify(password, names.password);
  const stored = hash && attempt(() => parseHash(hashedPassword, names.hash));
  return bytes && stored && hasReadableSalt(stored) ? yield* bcryptMatchWork(bytes, stored) : false;
}
