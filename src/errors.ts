// The error that every function of the package throws.
export { CryptoParityError, type ErrorCode } from './internal/base/errors.js';
