// The string, byte and number literals of the other side's code, in Go or a language that looks like it. The code is
// only scanned, never run.
import { concatBytes, type Data } from '../../../index.js';

export interface Literal<T> {
  value: T;
  /** The name that it is given, in lower case, or no text. */
  label: string;
}

export interface SourceLiterals {
  data: Array<Literal<Data>>;
  /** In the order of the code, with repeats, so that the arguments of a call stay together. */
  numbers: Array<Literal<number>>;
  /** The key derivations that it names anywhere, in lower case. */
  derivations: string[];
}

const MAX_LITERAL_LENGTH = 256;
const MAX_LITERALS = 400;

const NUMBER = String.raw`(?:0[xX][\da-fA-F_]{1,16}|\d[\d_]{0,18}(?:e\d)?)`;
/** A comment and imports, which are passed over; then a string, a list of bytes, a name, a number, and the end of a line. */
const TOKEN = new RegExp(
  [
    String.raw`(?:\/\/.*|\/\*[^]*?(?:\*\/|$))`,
    String.raw`\bimport\s*(?:\([^)]{0,4096}\)|"[^"\n]*")`,
    String.raw`("(?:\\.|[^"\\\n]){0,1024}"|'(?:\\.|[^'\\\n]){0,1024}'|\x60[^\x60]{0,1024}\x60)`,
    String.raw`(?:\]\s?(?:byte|uint8)\s?[{]|\[)((?:\s*(?:${NUMBER}|'[^'\\]')\s*,){1,256}\s*(?:${NUMBER}|'[^'\\]')?)\s*[}\]]`,
    String.raw`(?:(?:var|const|let) +)?([A-Za-z_]\w*)((?: +[\w[\]]+)? *(?::=|=(?!=)|:))?`,
    String.raw`(${NUMBER}(?: ?(?:\*|<<) ?${NUMBER}){0,3})`,
    String.raw`(\n)`,
  ].join('|'),
  'g',
);

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0' };

function numberOf(text: string): number {
  return text.startsWith("'") ? text.charCodeAt(1) : Number(text.replaceAll('_', '').replace(/^0(?=\d)/, '0o'));
}

/** `64 * 1024` and `1 << 15`, from left to right as in Go. */
function productOf(text: string): number {
  const [first, ...rest] = text.split(/ ?(\*|<<) ?/);
  let value = numberOf(first);
  for (let i = 0; i < rest.length; i += 2)
    value *= rest[i] === '*' ? numberOf(rest[i + 1]) : 2 ** numberOf(rest[i + 1]);
  return value;
}

function stringOf(quoted: string): Data {
  const inner = quoted.slice(1, -1);
  if (quoted.startsWith('`')) return inner;
  const pieces = inner.split(/(\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\.)/u).map((piece, i): Data => {
    if (i % 2 === 0) return piece;
    if (piece.length <= 3) return ESCAPES[piece[1]] ?? piece.slice(1);
    const code = Number.parseInt(piece.slice(2), 16);
    if (piece[1] === 'x' && code > 0x7f) return Uint8Array.of(code);
    return code >= 0xd800 && code < 0xe000 ? '\ufffd' : String.fromCharCode(code);
  });
  return pieces.every((piece) => typeof piece === 'string') ? pieces.join('') : concatBytes(...pieces);
}

export function literalsOf(source: string): SourceLiterals {
  const data = new Map<string, Literal<Data>>();
  const numbers: Array<Literal<number>> = [];
  let label = '';
  const add = (value: Data): void => {
    const isUseful = value.length > 0 && value.length <= MAX_LITERAL_LENGTH && !data.get(String(value))?.label;
    if (isUseful && data.size < MAX_LITERALS) data.set(String(value), { value, label });
  };
  for (const [, quoted, list, word, assigns, product, end] of source.matchAll(TOKEN)) {
    if (assigns) label = word.toLowerCase();
    else if (end) label = '';
    else if (quoted) add(stringOf(quoted));
    else if (list) add(Uint8Array.from(list.match(/'.'|\w+/g) ?? [], numberOf));
    else if (product && numbers.length < MAX_LITERALS) numbers.push({ value: productOf(product), label });
  }
  return {
    data: [...data.values()],
    numbers: numbers.filter(({ value }) => Number.isSafeInteger(value)),
    derivations: [...new Set(source.toLowerCase().match(/pbkdf2|(?<![a-z])scrypt|argon2/g))],
  };
}
