// Base64 (RFC 4648): its four variants, and three readers that differ in what they let pass.
import { decodeDigits, encodeDigits, STANDARD_DIGITS, URL_DIGITS } from './base64-digits.js';
import { decodeInBulk, encodeInBulk } from './bulk-codecs.js';
import type { Bytes } from './bytes.js';
import { checkLimit, MAX_TEXT_LENGTH } from './limits.js';

/** Go's `StdEncoding`, `URLEncoding`, `RawStdEncoding` and `RawURLEncoding`. The raw ones have no `=` padding. */
export type Base64Variant = 'std' | 'url' | 'rawStd' | 'rawUrl';

export const BASE64_VARIANTS: readonly Base64Variant[] = ['std', 'url', 'rawStd', 'rawUrl'];

const isUrl = (variant: Base64Variant): boolean => variant === 'url' || variant === 'rawUrl';
const isPadded = (variant: Base64Variant): boolean => variant === 'std' || variant === 'url';

export function encodeBase64(bytes: Uint8Array, variant: Base64Variant = 'std'): string {
  const paddedLength = checkLimit(4 * Math.ceil(bytes.length / 3), MAX_TEXT_LENGTH, 'the length of base64 text');
  const url = isUrl(variant);
  const text =
    encodeInBulk(bytes, url ? 'base64url' : 'base64') ?? encodeDigits(bytes, url ? URL_DIGITS : STANDARD_DIGITS);
  return isPadded(variant) ? text.padEnd(paddedLength, '=') : text.slice(0, Math.ceil((4 * bytes.length) / 3));
}

/** How many characters come before the padding. Undefined for a length that base64 cannot have. */
function countDigits(text: string, padded: boolean): number | undefined {
  if (!padded) return text.length % 4 === 1 ? undefined : text.length;
  if (text.length % 4) return undefined;
  return text.length - (text.endsWith('==') ? 2 : Number(text.endsWith('=')));
}

function decodeLine(text: string, variant: Base64Variant): Bytes | undefined {
  const count = countDigits(text, isPadded(variant));
  if (count === undefined) return undefined;
  const url = isUrl(variant);
  return (
    decodeInBulk(text, url ? 'base64url' : 'base64', Math.floor((3 * count) / 4)) ??
    decodeDigits(text, count, url ? URL_DIGITS : STANDARD_DIGITS)
  );
}

/** Undefined unless `text` is exactly what `encodeBase64` writes in this variant. */
export function decodeBase64(text: string, variant: Base64Variant): Bytes | undefined {
  const bytes = decodeLine(text, variant);
  if (!bytes) return undefined;
  // Only a last group of one or two bytes has spare bits, which must be zero.
  const lastGroup = bytes.subarray(bytes.length - (bytes.length % 3));
  return text.endsWith(encodeBase64(lastGroup, variant)) ? bytes : undefined;
}

/** Reads what Go's `DecodeString` reads: CR and LF anywhere, and spare bits of any value. */
export function decodeGoBase64(text: string, variant: Base64Variant): Bytes | undefined {
  return decodeLine(text, variant) ?? decodeLine(text.replace(/[\r\n]+/g, ''), variant);
}

/** Reads either alphabet, padded or not, and skips white space: for keys, which people wrap and re-encode. */
export function decodeLooseBase64(text: string): Bytes | undefined {
  const line = text
    .replace(/[\t\n\f\r ]+/g, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/');
  const count = countDigits(line, line.endsWith('='));
  return count === undefined ? undefined : decodeDigits(line, count, STANDARD_DIGITS);
}
