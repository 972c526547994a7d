// Text to bytes and back. jsdom has no TextEncoder or TextDecoder, so the URI functions stand in there.
import { type Bytes, hasFixedMemory } from './bytes.js';
import { attempt, fail } from './errors.js';

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

// Under this length a loop beats a call into the platform's codec.
const SHORT = 64;

/** One byte for each character, which must be below U+0100. */
export function latin1Bytes(text: string): Bytes {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function latin1Text(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 8192));
  }
  return text;
}

/** False for text with half of a surrogate pair. */
export function hasUtf8(text: string): boolean {
  return text.isWellFormed?.() ?? !/\p{Surrogate}/u.test(text);
}

export function checkUtf8(text: string, name: string): string {
  if (hasUtf8(text)) return text;
  return fail('INVALID_ENCODING', `${name} holds half of a surrogate pair, which has no UTF-8; pass whole characters`);
}

/** Code points have the order of their UTF-8. The units of UTF-16 do not: they put U+10000 before U+E000. */
function compareUtf8(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

/** A copy in the order in which Go sorts strings. */
export function sortByUtf8(given: readonly string[]): string[] {
  const texts = given.slice();
  if (texts.length > 16) return texts.sort(/[\ue000-\uffff]/.test(texts.join('')) ? compareUtf8 : undefined);
  // Insertion sorts a short list in less time than `sort` takes to start.
  for (let i = 1; i < texts.length; i++) {
    let place = i;
    for (; place > 0 && compareUtf8(texts[place - 1], given[i]) > 0; place--) texts[place] = texts[place - 1];
    texts[place] = given[i];
  }
  return texts;
}

export function encodeUtf8(text: string, name: string): Bytes {
  if (text.length <= SHORT && !/[^ -~]/.test(text)) return latin1Bytes(text);
  checkUtf8(text, name);
  if (typeof TextEncoder !== 'function') return latin1Bytes(unescape(encodeURIComponent(text)));
  encoder ??= new TextEncoder();
  const bytes = encoder.encode(text);
  // Test runners lend the outer realm's TextEncoder to a realm with its own Uint8Array.
  return bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes);
}

/** Keeps a leading BOM. Undefined if the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  return attempt(() => {
    if (typeof TextDecoder !== 'function') return decodeURIComponent(escape(latin1Text(bytes)));
    decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
    return decoder.decode(hasFixedMemory(bytes) ? bytes : bytes.slice());
  });
}

/** For bytes known to be ASCII, of any length that a string can hold. */
export function asciiText(bytes: Uint8Array): string {
  return (bytes.length > SHORT && decodeUtf8(bytes)) || latin1Text(bytes);
}
