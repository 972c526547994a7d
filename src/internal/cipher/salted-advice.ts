// Tells whoever passes the output of CryptoJS or openssl enc to the wrong function, or in the wrong place, what to do.
import { asBytes } from '../base/arguments.js';
import { attempt, CryptoParityError } from '../base/errors.js';

export const SALTED = 'Salted__';
/** As much of its base64 as does not depend on the salt. */
export const SALTED_BASE64 = 'U2FsdGVkX1';

export function startsWithText(bytes: Uint8Array, text: string): boolean {
  return [...text].every((character, i) => bytes[i] === character.charCodeAt(0));
}

function isSalted(data: unknown, base64 = SALTED_BASE64): boolean {
  if (typeof data === 'string') return data.trimStart().startsWith(base64);
  const bytes = attempt(() => asBytes(data));
  return !!bytes && (startsWithText(bytes, SALTED) || startsWithText(bytes, base64));
}

/** The code stays. */
function withAdvice(error: unknown, advice: string): unknown {
  if (!(error instanceof CryptoParityError)) return error;
  return new CryptoParityError(error.code, `${advice}. As it is, ${error.message}`, { cause: error });
}

/** The error to throw in place of one about `data`. */
export function explainSalted(error: unknown, data: unknown): unknown {
  const advice = 'the data starts with Salted__, so pass it and its passphrase to cryptoJsDecrypt or opensslDecrypt';
  return isSalted(data) ? withAdvice(error, advice) : error;
}

/** The error to throw if the passphrase looks like CryptoJS's output. A passphrase may, so it is tried first. */
export function explainSwapped(error: unknown, passphrase: unknown): unknown {
  const advice =
    'the passphrase looks like a ciphertext, so the arguments may be swapped: ' +
    'cryptoJsDecrypt takes the passphrase first, where crypto-js takes it second';
  return isSalted(passphrase, 'U2FsdGVk') ? withAdvice(error, advice) : error;
}

export function explainingSalted<T>(data: unknown, decrypt: () => T): T {
  try {
    return decrypt();
  } catch (error) {
    throw explainSalted(error, data);
  }
}
