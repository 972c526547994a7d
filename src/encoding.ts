// Hex, base64 and UTF-8. `from…` gives bytes and `to…` gives text; bad input is never skipped or replaced.
import {
  readBytes,
  readChoice,
  readData,
  readInteger,
  readOptions,
  readString,
  readSwitch,
} from './internal/base/arguments.js';
import { BASE64_VARIANTS, type Base64Variant, decodeGoBase64, encodeBase64 } from './internal/base/base64.js';
import { type Bytes, type Data, equalBytes, join, wipe } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import { decodeHex, encodeHex } from './internal/base/hex.js';
import { checkLimit, MAX_RANDOM_BYTES, MAX_TEXT_LENGTH } from './internal/base/limits.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import { trimSavedText } from './internal/base/saved-text.js';
import { decodeUtf8, encodeUtf8 } from './internal/base/text.js';

export type { Base64Variant } from './internal/base/base64.js';
export type { Bytes, Data } from './internal/base/bytes.js';
export type { Random, RandomOptions } from './internal/base/random.js';

/** Options of `toHex`. */
export interface HexOptions {
  /** Writes A-F, as Go's `%X` does. The default is lower case, as `hex.EncodeToString` writes. */
  upperCase?: boolean;
}

/** Options of `toBase64` and `fromBase64`. */
export interface Base64Options {
  /** Which of Go's four encodings. The default is `'std'`. */
  variant?: Base64Variant;
}

function readVariant(options: Base64Options | undefined): Base64Variant {
  const { variant = 'std' } = readOptions(options, ['variant']);
  return readChoice(variant, 'variant', BASE64_VARIANTS);
}

/** The text without what a file adds around it, and the index at which that starts. */
function readSavedText(value: string, name: string): [text: string, offset: number] {
  const text = trimSavedText(readString(value, name), name);
  return [text, value.indexOf(text.charAt(0))];
}

/** Says from its form alone why text is not base64. `offset` is where it began in the caller's text. */
function base64Fault(text: string, offset: number): string {
  const stray = text.search(/[^\w+/=\r\n-]/);
  if (stray >= 0) {
    const space = text.includes('\n') ? 'which may not start or end a line' : 'which a URL may have made of a +';
    const cause = text[stray] === ' ' ? `: a space, ${space}` : '';
    return `no variant has the character at index ${offset + stray}${cause}`;
  }
  const fitting = BASE64_VARIANTS.find((variant) => readsAs(text, variant));
  if (fitting) return `it reads with { variant: '${fitting}' }`;
  if (/[+/]/.test(text) && /[-_]/.test(text)) return 'it mixes + or / with - or _';
  const early = text.search(/=[\r\n]*[^=\r\n]/);
  if (early >= 0) return `it goes on after the = at index ${offset + early}; decode joined values one by one`;
  return 'its length or its padding is wrong; is it cut off?';
}

function readsAs(text: string, variant: Base64Variant): boolean {
  const bytes = decodeGoBase64(text, variant);
  if (bytes) wipe(bytes);
  return bytes !== undefined;
}

/**
 * Writes bytes as hex, in lower case by default.
 *
 * @example
 * ```ts
 * import { toHex } from 'cryptoparity';
 *
 * console.log(toHex(Uint8Array.of(202, 254))); // cafe
 * ```
 */
export function toHex(bytes: Uint8Array, options?: HexOptions): string {
  const upperCase = readSwitch(readOptions(options, ['upperCase']).upperCase, 'upperCase');
  return encodeHex(readBytes(bytes, 'bytes'), upperCase);
}

/**
 * Reads hex in either case. A byte-order mark and white space around the text are ignored. Anything else that is not
 * hex throws `INVALID_ENCODING`.
 *
 * @example
 * ```ts
 * import { fromHex } from 'cryptoparity';
 *
 * console.log(fromHex('CAfe').join(' ')); // 202 254
 * ```
 */
export function fromHex(hex: string): Bytes {
  const [text, offset] = readSavedText(hex, 'hex');
  return decodeHex(text, 'hex', offset);
}

/**
 * Writes bytes as base64. The default is Go's `StdEncoding`; `variant` chooses another.
 *
 * @example
 * ```ts
 * import { toBase64 } from 'cryptoparity';
 *
 * const bytes = Uint8Array.of(251, 255);
 * console.log(toBase64(bytes)); // +/8=
 * console.log(toBase64(bytes, { variant: 'rawUrl' })); // -_8
 * ```
 */
export function toBase64(bytes: Uint8Array, options?: Base64Options): string {
  return encodeBase64(readBytes(bytes, 'bytes'), readVariant(options));
}

/**
 * Reads base64. The default is Go's `StdEncoding`; `variant` chooses another, and text that does not fit it throws
 * `INVALID_ENCODING`. As in Go, line breaks may come anywhere and the spare bits of the last digit may be set. A
 * byte-order mark and white space around the text are ignored.
 *
 * @example
 * ```ts
 * import { fromBase64, toHex, toUtf8 } from 'cryptoparity';
 *
 * console.log(toUtf8(fromBase64('aGVsbG8='))); // hello
 * console.log(toHex(fromBase64('-_8', { variant: 'rawUrl' }))); // fbff
 * ```
 */
export function fromBase64(base64: string, options?: Base64Options): Bytes {
  const variant = readVariant(options);
  const [text, offset] = readSavedText(base64, 'base64');
  return (
    decodeGoBase64(text, variant) ??
    fail('INVALID_ENCODING', `base64 is not valid in the variant '${variant}'; ${base64Fault(text, offset)}`)
  );
}

/** Reads UTF-8 bytes as text. Other bytes throw `INVALID_ENCODING`. A leading byte-order mark is kept, as in Go. */
export function toUtf8(bytes: Uint8Array): string {
  const input = readBytes(bytes, 'bytes');
  checkLimit(input.length, MAX_TEXT_LENGTH, 'the length of bytes');
  const text = decodeUtf8(input);
  if (text !== undefined) return text;
  const isUtf16 = ['fffe', 'feff'].includes(encodeHex(input.subarray(0, 2)));
  const advice = isUtf16 ? 'they start as UTF-16 does' : 'show binary data with toHex or toBase64';
  return fail('INVALID_ENCODING', `bytes are not UTF-8; ${advice}`);
}

/** The UTF-8 bytes of a text, as Go's `[]byte(text)`. */
export function fromUtf8(text: string): Bytes {
  return encodeUtf8(readString(text, 'text'), 'text');
}

/** Joins the parts into a new array. A string stands for its UTF-8. */
export function concatBytes(...parts: Data[]): Bytes {
  if (parts.some(isListOfParts)) fail('INVALID_ARGUMENT', 'a part is itself a list; spread it: concatBytes(...list)');
  return join(parts.map((part, i) => readData(part, `parts[${i}]`)));
}

function isListOfParts(part: unknown): boolean {
  return Array.isArray(part) && typeof part[0] !== 'number';
}

/** Secure random bytes, as for a key or a salt. They come from the platform's generator. */
export function randomBytes(length: number, options?: RandomOptions): Bytes {
  const draw = readRandom(readOptions(options, ['random']).random);
  return draw(checkLimit(readInteger(length, 'length', 0), MAX_RANDOM_BYTES, 'length'));
}

/**
 * Whether two values are equal, compared in constant time. The time depends on their lengths, and not on where they
 * differ.
 */
export function constantTimeEqual(a: Data, b: Data): boolean {
  return equalBytes(readData(a, 'a'), readData(b, 'b'));
}
