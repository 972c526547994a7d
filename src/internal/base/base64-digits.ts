// The digits of base64 (RFC 4648) by arithmetic, with no table indexed by bytes that may be secret.
import { type Bytes, wipe } from './bytes.js';
import { asciiText } from './text.js';

/** The character codes of digits 62 and 63, in which the two alphabets differ. */
export type Alphabet = readonly [number, number];

export const STANDARD_DIGITS: Alphabet = [0x2b, 0x2f];
export const URL_DIGITS: Alphabet = [0x2d, 0x5f];

/** All ones if `value` is from `first` to `last`, else zero. */
function within(value: number, first: number, last: number): number {
  return ((first - 1 - value) & (value - last - 1)) >> 31;
}

function digitCode(value: number, code62: number, code63: number): number {
  return (
    (within(value, 0, 25) & (value + 65)) |
    (within(value, 26, 51) & (value + 71)) |
    (within(value, 52, 61) & (value - 4)) |
    (within(value, 62, 62) & code62) |
    (within(value, 63, 63) & code63)
  );
}

/** -1 for anything but a digit. */
function digitValue(code: number, code62: number, code63: number): number {
  const valuePlusOne =
    (within(code, 65, 90) & (code - 64)) |
    (within(code, 97, 122) & (code - 70)) |
    (within(code, 48, 57) & (code + 5)) |
    (within(code, code62, code62) & 63) |
    (within(code, code63, code63) & 64);
  return valuePlusOne - 1;
}

/** Writes no padding. */
export function encodeDigits(bytes: Uint8Array, [code62, code63]: Alphabet): string {
  const codes = new Uint8Array(Math.ceil((4 * bytes.length) / 3));
  let bits = 0;
  let held = 0;
  for (let i = 0, read = 0; i < codes.length; i++) {
    if (held < 6) {
      bits = (bits << 8) | (read < bytes.length ? bytes[read++] : 0);
      held += 8;
    }
    held -= 6;
    codes[i] = digitCode((bits >> held) & 63, code62, code63);
  }
  const text = asciiText(codes);
  wipe(codes);
  return text;
}

/** Reads the first `count` characters, and drops the bits left over. Undefined unless all are digits. */
export function decodeDigits(text: string, count: number, [code62, code63]: Alphabet): Bytes | undefined {
  const bytes = new Uint8Array(Math.floor((3 * count) / 4));
  let bits = 0;
  let held = 0;
  for (let i = 0, written = 0; i < count; i++) {
    const value = digitValue(text.charCodeAt(i), code62, code63);
    if (value < 0) return void wipe(bytes.subarray(0, written));
    bits = (bits << 6) | value;
    held += 6;
    if (held >= 8) {
      held -= 8;
      bytes[written++] = bits >> held;
    }
  }
  return bytes;
}
