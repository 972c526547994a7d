// The error of every decryption that fails.
import { fail } from '../base/errors.js';

/** `message` must depend on public facts only, so that failures look alike whatever their cause. */
export function failDecryption(message: string): never {
  return fail('DECRYPTION_FAILED', `${message}. If you do not know the format, cryptoparity/diagnose can find it`);
}
