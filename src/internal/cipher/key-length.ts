// Symmetric keys. A wrong one is explained from its length alone, since its bytes are secret.
import { readKeyBytes } from '../base/arguments.js';
import { fail } from '../base/errors.js';

/** The likely reason why a key of `length` bytes has none of the lengths `wanted`. */
export function keyLengthAdvice(length: number, wanted: readonly number[]): string {
  const hasNewline = (size: number): boolean => length === size + 1 || length === size + 2;
  if (wanted.some(hasNewline)) return 'it probably ends in a newline (LF or CRLF), as files and echo add; remove that';
  const decode = 'if it is hex or base64 text, decode it with fromHex or fromBase64';
  const isTextLine = wanted.some((size) => hasNewline(2 * size) || hasNewline(4 * Math.ceil(size / 3)));
  return isTextLine ? `it may be text that ends in a newline; ${decode}` : decode;
}

const DERIVE = 'A passphrase is not a key: derive one from it with argon2id, scrypt or pbkdf2, as the other side does';

/** `wanted` is in rising order. */
export function readSizedKey(value: unknown, wanted: readonly number[], name = 'key'): Uint8Array {
  if (typeof value === 'string') {
    const decode = "decode it with fromHex, fromBase64 or fromUtf8, which is Go's []byte(key)";
    fail('INVALID_KEY', `${name} must be a Uint8Array, got string; ${decode}. ${DERIVE}`);
  }
  const key = readKeyBytes(value, name);
  if (wanted.includes(key.length)) return key;
  const sizes = wanted.join(', ').replace(/, (?=\d+$)/, ' or ');
  return fail(
    'INVALID_KEY',
    `${name} must be ${sizes} bytes, got ${key.length}; ${keyLengthAdvice(key.length, wanted)}. ${DERIVE}`,
  );
}

export function read256BitKey(value: unknown): Uint8Array {
  return readSizedKey(value, [32]);
}
