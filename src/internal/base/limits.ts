// The sizes past which a call is refused before it allocates anything.
import { fail } from './errors.js';

export const MIB = 1048576;
export const MAX_KDF_MEMORY = 2048 * MIB;
export const MAX_RANDOM_BYTES = 2048 * MIB;
/** Derived keys and XOF output: the most that every engine can produce in one call. */
export const MAX_OUTPUT_BYTES = 512 * MIB - 1;
/** Just under the longest string that V8 can hold. */
export const MAX_TEXT_LENGTH = 511 * MIB;

export function checkLimit(amount: number, limit: number, what: string, advice = ''): number {
  if (amount > limit) fail('LIMIT_EXCEEDED', `${what} must be at most ${limit}, got ${amount}${advice}`);
  return amount;
}
