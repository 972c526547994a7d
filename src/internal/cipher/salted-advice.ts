// Tells whoever passes the output of CryptoJS or openssl enc to an AES function which function reads it.
import { asBytes } from '../base/arguments.js';
import { attempt, CryptoParityError } from '../base/errors.js';

export const SALTED = 'Salted__';
/** As much of its base64 as does not depend on the salt. */
export const SALTED_BASE64 = 'U2FsdGVkX1';

export function startsWithText(bytes: Uint8Array, text: string): boolean {
  return [...text].every((character, i) => bytes[i] === character.charCodeAt(0));
}

function isSalted(data: unknown): boolean {
  if (typeof data === 'string') return data.trimStart().startsWith(SALTED_BASE64);
  const bytes = attempt(() => asBytes(data));
  return !!bytes && (startsWithText(bytes, SALTED) || startsWithText(bytes, SALTED_BASE64));
}

/** The error to throw in place of one about `data`. Its code stays. */
export function explainSalted(error: unknown, data: unknown): unknown {
  if (!(error instanceof CryptoParityError && isSalted(data))) return error;
  const advice = 'the data starts with Salted__, so pass it and its passphrase to cryptoJsDecrypt or opensslDecrypt';
  return new CryptoParityError(error.code, `${advice}. As it is, ${error.message}`, { cause: error });
}

export function explainingSalted<T>(data: unknown, decrypt: () => T): T {
  try {
    return decrypt();
  } catch (error) {
    throw explainSalted(error, data);
  }
}
