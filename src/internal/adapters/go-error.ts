import { CryptoParityError } from '../base/errors.js';

/** The base of the classes that stand for Go's error variables and error types. */
export class GoError extends CryptoParityError {
  /** The message, under the name of Go's method. */
  Error(): string {
    return this.message;
  }
}
