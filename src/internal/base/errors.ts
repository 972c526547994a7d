/** Why a call failed. The codes are stable; the wording of messages is not. */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_KEY'
  | 'INVALID_ENCODING'
  | 'INVALID_PADDING'
  | 'DECRYPTION_FAILED'
  | 'VERIFICATION_FAILED'
  | 'LIMIT_EXCEEDED'
  | 'UNSUPPORTED';

const BRAND = /* @__PURE__ */ Symbol.for('cryptoparity.error');

/** The class of every error that this package raises. Branch on `code`. Messages never hold secrets. */
export class CryptoParityError extends Error {
  /** The class's name, spelled out because minifiers rename classes. */
  protected static readonly label: string = 'CryptoParityError';

  /** Why the call failed. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    this.name = new.target.label;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Lets `instanceof` work in a program that loads both the ESM and the CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass to the right of `instanceof`.
    const type = this as typeof CryptoParityError;
    if (Object.prototype.isPrototypeOf.call(type.prototype, value as object)) return true;
    if (!Object.hasOwn(type, 'label') || !(BRAND in Object(value))) return false;
    return type === CryptoParityError || (value as Error).name === type.label;
  }
}

// Logs show the name of the class too, which bundlers and minifiers change.
Object.defineProperty(CryptoParityError, 'name', { value: 'CryptoParityError' });

/** `cause` is an error from elsewhere that this one stands for. It must hold no secret either. */
export function fail(code: ErrorCode, message: string, cause?: unknown): never {
  throw new CryptoParityError(code, message, cause === undefined ? undefined : { cause });
}

/** The action's result, or undefined if it throws: for probing engines and for parsers with their own errors. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
