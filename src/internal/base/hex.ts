// Hex by arithmetic, with no table indexed by bytes that may be secret. Long input goes to the runtime's codec.
import { decodeInBulk, encodeInBulk } from './bulk-codecs.js';
import type { Bytes, Data } from './bytes.js';
import { fail } from './errors.js';
import { checkLimit, MAX_TEXT_LENGTH } from './limits.js';
import { asciiText } from './text.js';

/** The ASCII code of a hex digit. Letters sit 39 (lower case) or 7 (upper case) past where '9' + 1 would. */
function hexDigit(nibble: number, letterGap: number): number {
  return nibble + 48 + (((9 - nibble) >> 31) & letterGap);
}

/** Writes the hex of `bytes`, as ASCII, at the start of `target`. */
export function writeHex<T extends Uint8Array>(target: T, bytes: Uint8Array, upperCase = false): T {
  const letterGap = upperCase ? 7 : 39;
  for (let i = 0; i < bytes.length; i++) {
    target[2 * i] = hexDigit(bytes[i] >> 4, letterGap);
    target[2 * i + 1] = hexDigit(bytes[i] & 15, letterGap);
  }
  return target;
}

function hexLength(bytes: Uint8Array): number {
  return checkLimit(2 * bytes.length, MAX_TEXT_LENGTH, 'the length of hex text');
}

export function hexBytes(bytes: Uint8Array, upperCase = false): Bytes {
  return writeHex(new Uint8Array(hexLength(bytes)), bytes, upperCase);
}

export function encodeHex(bytes: Uint8Array, upperCase = false): string {
  hexLength(bytes);
  const text = encodeInBulk(bytes, 'hex');
  if (text === undefined) return asciiText(hexBytes(bytes, upperCase));
  return upperCase ? text.toUpperCase() : text;
}

/** -1 for anything but a hex digit. */
function digitAt(hex: Data, index: number): number {
  const code = typeof hex === 'string' ? hex.charCodeAt(index) : hex[index];
  const letter = code | 32;
  const isDigit = ((47 - code) & (code - 58)) >> 31;
  const isLetter = ((96 - letter) & (letter - 103)) >> 31;
  return (isDigit & (code - 48)) | (isLetter & (letter - 87)) | ~(isDigit | isLetter);
}

/** `decodeHex` by arithmetic alone. */
export function parseHex(hex: Data, name: string, offset = 0): Bytes {
  const bytes = new Uint8Array(hex.length >>> 1);
  for (let i = 0; i < bytes.length; i++) {
    const high = digitAt(hex, 2 * i);
    const low = digitAt(hex, 2 * i + 1);
    if ((high | low) < 0) {
      const index = offset + (high < 0 ? 2 * i : 2 * i + 1);
      fail('INVALID_ENCODING', `${name} is not hex at index ${index}; use only 0-9 and a-f, with no 0x or spaces`);
    }
    bytes[i] = (high << 4) | low;
  }
  if (hex.length % 2) {
    fail('INVALID_ENCODING', `${name} must have an even number of hex digits, got ${hex.length}; is it cut off?`);
  }
  return bytes;
}

/** Reads hex of either case, from text or from its ASCII. `offset` is where it began in the caller's text. */
export function decodeHex(hex: Data, name: string, offset = 0): Bytes {
  const inBulk = typeof hex === 'string' && hex.length % 2 === 0 && decodeInBulk(hex, 'hex', hex.length / 2);
  return inBulk || parseHex(hex, name, offset);
}
