// JSON text in the making, with Go's escapes. It is gathered as character codes: joining so many short strings would
// spend most of the time on collecting garbage.
import { checkLimit, MAX_TEXT_LENGTH } from './limits.js';
import { checkUtf8 } from './text.js';

export interface JsonOutput {
  add(piece: string): void;
  /** Faster, for one character between two calls of the others. */
  addCode(code: number): void;
  addString(value: string): void;
  finish(): string;
}

/** How many codes become a string at a time. */
const BATCH = 4096;
const QUOTE = 0x22;
/** The characters that Go can escape. */
const SPECIAL = /[^ -\uffff]|["\\<>&\u2028\u2029]/;

function unicodeEscape(code: number): string {
  return `\\u${code.toString(16).padStart(4, '0')}`;
}

/** For each character of ASCII, its escape or nothing. But for those of HTML, Go's are JavaScript's. */
function asciiEscapes(escapeHtml: boolean): string[] {
  return Array.from({ length: 128 }, (_, code) => {
    const character = String.fromCharCode(code);
    if ('<>&'.includes(character)) return escapeHtml ? unicodeEscape(code) : '';
    return SPECIAL.test(character) ? JSON.stringify(character).slice(1, -1) : '';
  });
}

const ESCAPES = /* @__PURE__ */ asciiEscapes(false);
const HTML_ESCAPES = /* @__PURE__ */ asciiEscapes(true);

export function createJsonOutput(escapeHtml: boolean): JsonOutput {
  const escapes = escapeHtml ? HTML_ESCAPES : ESCAPES;
  const codes: number[] = [];
  let count = 0;
  let text = '';

  function flush(piece = ''): void {
    checkLimit(text.length + count + piece.length, MAX_TEXT_LENGTH, 'the length of the text');
    text += String.fromCharCode(...codes.slice(0, count)) + piece;
    count = 0;
  }

  function add(piece: string): void {
    if (count + piece.length > BATCH) flush(piece);
    else for (let i = 0; i < piece.length; i++) codes[count++] = piece.charCodeAt(i);
  }

  function addCode(code: number): void {
    codes[count++] = code;
  }

  function addEscaped(value: string): void {
    for (let i = 0; i < value.length; i++) {
      const code = value.charCodeAt(i);
      const escaped = code < 128 ? escapes[code] : code === 0x2028 || code === 0x2029 ? unicodeEscape(code) : '';
      if (escaped !== '') add(escaped);
      else addCode(code);
      if (count > BATCH) flush();
    }
  }

  function addString(value: string): void {
    add('"');
    if (value.length > 64 && !SPECIAL.test(value)) flush(value);
    else addEscaped(value);
    addCode(QUOTE);
  }

  function finish(): string {
    flush();
    return checkUtf8(text, 'value');
  }

  return { add, addCode, addString, finish };
}
