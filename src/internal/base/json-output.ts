// JSON text in the making, with Go's escapes. It is gathered as UTF-8, a batch at a time: joining so many short
// strings would spend most of the time on collecting garbage.
import { checkLimit, MAX_TEXT_LENGTH } from './limits.js';
import { checkUtf8, decodeUtf8 } from './text.js';

export interface JsonOutput {
  /** Adds text as it is. */
  add(text: string): void;
  /** Faster, for punctuation or a number: up to 32 characters of ASCII. */
  addToken(token: string): void;
  /** Adds text as a JSON string. */
  addString(text: string): void;
  /** Adds long text as it is, without reading it, and gives all the text so far. */
  flush(text?: string): string;
}

/** For each character of ASCII, its escape if it has one. */
type Escapes = (string | undefined)[];

const BATCH = 4096;
/** The longest number has 25 characters. */
const LONGEST_TOKEN = 32;
const LONGEST_ESCAPE = 6;

function unicodeEscape(code: number): string {
  return `\\u${code.toString(16).padStart(4, '0')}`;
}

/** Go escapes what JavaScript does, in the same way, and the characters of `more`. */
function asciiEscapes(more: string): Escapes {
  return Array.from({ length: 128 }, (_, code) => {
    const character = String.fromCharCode(code);
    const written = more.includes(character) ? unicodeEscape(code) : JSON.stringify(character).slice(1, -1);
    return written === character ? undefined : written;
  });
}

const ESCAPES = /* @__PURE__ */ asciiEscapes('');
const HTML_ESCAPES = /* @__PURE__ */ asciiEscapes('<>&');

function putAscii(bytes: Uint8Array, place: number, text: string): number {
  const { length } = text;
  for (let i = 0; i < length; i++) bytes[place + i] = text.charCodeAt(i);
  return place + length;
}

function putUtf8(bytes: Uint8Array, place: number, code: number): number {
  const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  bytes[place] = (0xff80 >> following) | (code >> (6 * following));
  for (let i = 1; i <= following; i++) bytes[place + i] = 0x80 | ((code >> (6 * (following - i))) & 0x3f);
  return place + following + 1;
}

export function createJsonOutput(escapeHtml: boolean): JsonOutput {
  const bytes = new Uint8Array(BATCH + LONGEST_TOKEN);
  let count = 0;
  let done = '';

  function flush(text = ''): string {
    const batch = decodeUtf8(bytes.subarray(0, count)) + text;
    checkLimit(done.length + batch.length, MAX_TEXT_LENGTH, 'the length of the JSON');
    count = 0;
    done += batch;
    return done;
  }

  function addToken(token: string): void {
    if (count > BATCH) flush();
    count = putAscii(bytes, count, token);
  }

  function addQuote(): void {
    if (count > BATCH) flush();
    bytes[count++] = 0x22;
  }

  function add(text: string, escapes?: Escapes): void {
    // A local variable is faster than `count`.
    let place = count;
    for (let i = 0, { length } = text; i < length; i++) {
      if (place > BATCH) {
        count = place;
        flush();
        place = 0;
      }
      const code = text.charCodeAt(i);
      if (code < 128) {
        const escaped = escapes?.[code];
        if (escaped === undefined) bytes[place++] = code;
        else place = putAscii(bytes, place, escaped);
      } else if (escapes && (code === 0x2028 || code === 0x2029)) {
        place = putAscii(bytes, place, unicodeEscape(code));
      } else {
        const point = text.codePointAt(i) as number;
        if (point > 0xffff) i++;
        else if (point >= 0xd800 && point <= 0xdfff) checkUtf8(text, 'value');
        place = putUtf8(bytes, place, point);
      }
    }
    count = place;
  }

  function addString(text: string): void {
    // The runtime is faster on a long string. One that could outgrow the limit is left to the loop, which checks it.
    const isLong = text.length > 256 && text.length < MAX_TEXT_LENGTH / LONGEST_ESCAPE;
    if (isLong && !/[<>&\u2028\u2029]/.test(text)) {
      flush(JSON.stringify(checkUtf8(text, 'value')));
    } else {
      addQuote();
      add(text, escapeHtml ? HTML_ESCAPES : ESCAPES);
      addQuote();
    }
  }

  return { add, addToken, addString, flush };
}
