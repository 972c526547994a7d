// golang.org/x/crypto/bcrypt.

import { goAsync } from '../internal/adapters/async.js';
import { bcryptWork, compareWork, parseHash } from '../internal/adapters/bcrypt.js';
import type { GoData } from '../internal/adapters/values.js';
import type { Bytes } from '../internal/base/bytes.js';
import { type ProgressOptions, runSync } from '../internal/engine/work.js';
import { DEFAULT_COST, MAX_COST, MIN_COST } from '../internal/kdf/bcrypt-format.js';

export {
  ErrHashTooShort,
  ErrMismatchedHashAndPassword,
  ErrPasswordTooLong,
  HashVersionTooNewError,
  InvalidCostError,
  InvalidHashPrefixError,
} from '../internal/adapters/bcrypt.js';

/** The lowest cost: 4. */
export const MinCost: number = MIN_COST;
/** The highest cost: 31. */
export const MaxCost: number = MAX_COST;
/** What a cost below `MinCost` becomes: 10. */
export const DefaultCost: number = DEFAULT_COST;

/** The `$2a$` hash of a password of up to 72 bytes, as ASCII. */
export function GenerateFromPassword(password: GoData, cost: number): Bytes {
  return runSync(bcryptWork(password, cost));
}

/** `GenerateFromPassword` without blocking the event loop. */
export async function GenerateFromPasswordAsync(
  password: GoData,
  cost: number,
  options?: ProgressOptions,
): Promise<Bytes> {
  return goAsync(bcryptWork(password, cost), options);
}

/** Throws `ErrMismatchedHashAndPassword` for a wrong password. As in Go, any cost is run; `bcryptVerify` limits it. */
export function CompareHashAndPassword(hashedPassword: GoData, password: GoData): void {
  runSync(compareWork(hashedPassword, password));
}

/** `CompareHashAndPassword` without blocking the event loop. */
export async function CompareHashAndPasswordAsync(
  hashedPassword: GoData,
  password: GoData,
  options?: ProgressOptions,
): Promise<void> {
  return goAsync(compareWork(hashedPassword, password), options);
}

/** The cost that a hash was made with. */
export function Cost(hashedPassword: GoData): number {
  return parseHash(hashedPassword).cost;
}
