// Where the fields of a text may lie: runs of hex or base64 digits, and what stands between them.
import { decodingsOf, mustBeHex } from '../values/codecs.js';

export interface Token {
  text: string;
  /** The text between it and the token before. */
  before: string;
  /** It is one of the caller's spans. */
  span?: Span;
}

/** A run that the caller knows to be one field, whatever marks it holds. */
export interface Span {
  start: number;
  end: number;
  /** What it matches, if it may hold the mark that follows it. */
  pattern?: string;
}

export interface Tokenization {
  tokens: Token[];
  suffix: string;
  /** 0 for what the text plainly shows, up to 2 for a mere guess. */
  rarity: number;
}

/** Eight bytes or more, as JSON or `fmt` writes them. */
export const BYTE_LIST = /\[\s*(?:\d{1,3}[\s,]+){7}\d[\d\s,]*\]/g;

const MAX_TOKENS = 24;
/** A shorter token may be a word, and need not decode. */
const DATA_LENGTH = 16;
/** A dash, an underscore, a plus or a slash is a digit in one base64 and a separator beside the other. */
const ALPHABETS = [/[A-Za-z\d+/%]+/g, /[\w%-]+/g, /[A-Za-z\d]+/g];
/** Prefixes that no separator sets apart. */
const PREFIXES = [
  /^0x/,
  /^([a-z]{2,8}\d{0,2}_){1,2}/,
  /^([a-z]{2,8}|[A-Z]{2,8}|v)\d{0,2}[_-]/,
  /^v\d/i,
  /^v\d\d/i,
  /^0\d/,
];
const NAMED_PREFIXES = [/^(enc|aes|gcm)/i, /^(enc|aes|gcm)\w/i];

export function isDecodable(text: string): boolean {
  return decodingsOf(text.replace(/%2B|%2F/gi, '+').replace(/%3D/gi, '=')).length > 0;
}

/** The first place of a value that no letter or digit touches. */
export function placeOf(text: string, value: string, pattern?: string): Span[] {
  const isJoint = (at: number): boolean => !/^[A-Za-z\d]{2}$/.test(text.slice(Math.max(0, at - 1), at + 1));
  for (let start = value ? text.indexOf(value) : -1, tries = 0; start >= 0 && tries < 64; tries++) {
    if (isJoint(start) && isJoint(start + value.length)) return [{ start, end: start + value.length, pattern }];
    start = text.indexOf(value, start + 1);
  }
  return [];
}

/** An equals sign is padding if the token needs it and it cannot be that of `name=value`. */
function paddingAt(text: string, start: number, end: number): number {
  const needed = ['', '', '==', '='][(end - start) % 4];
  const mayBeName = end - start < DATA_LENGTH && /[\w+/"-]/.test(text.charAt(end + needed.length));
  return text.startsWith(needed, end) && !mayBeName ? needed.length : 0;
}

function tokenize(text: string, alphabet: RegExp, spans: Span[]): Omit<Tokenization, 'rarity'> | undefined {
  const masked = spans
    .reduce((rest, { start, end }) => rest.slice(0, start).padEnd(end, '\0') + rest.slice(end), text)
    // A dash before a known field is a separator, and no digit of the field before.
    .replace(/[-_](?=\0)/g, '\0');
  const runs = [...spans];
  for (const { index: start, 0: run } of masked.matchAll(alphabet)) {
    if (runs.length >= MAX_TOKENS) return undefined;
    const isName = masked.startsWith('=\0', start + run.length);
    runs.push({ start, end: start + run.length + (isName ? 0 : paddingAt(masked, start, start + run.length)) });
  }
  const tokens = runs
    .sort((a, b) => a.start - b.start)
    .map((run, i) => ({
      text: text.slice(run.start, run.end),
      before: text.slice(runs[i - 1]?.end ?? 0, run.start),
      span: spans.includes(run) ? run : undefined,
    }));
  return { tokens, suffix: text.slice(runs.at(-1)?.end ?? 0) };
}

function separations(text: string, spans: Span[]): Tokenization[] {
  const all = ALPHABETS.flatMap((alphabet) => tokenize(text, alphabet, spans) ?? []);
  const fewest = Math.min(
    ...all.map(({ tokens }) => tokens.filter((token) => token.text.length >= DATA_LENGTH).length),
  );
  return all.flatMap(({ tokens, suffix }) => {
    const long = tokens.filter((token) => token.text.length >= DATA_LENGTH && !token.span);
    if (!tokens.length || (long.length && !spans.length && !long.some((token) => isDecodable(token.text)))) return [];
    // Base64 holds these marks by chance, which parts of hex, a double dash and a word in front rule out.
    const byChance = tokens.slice(1).filter(({ before }, i) => /^[+/_-]$/.test(before) && tokens[i].text.length > 8);
    const isPlain =
      long.every((token) => mustBeHex(token.text)) || (!byChance.length && !/[+/_=-]/.test(suffix.charAt(0)));
    const isTorn = long.some((token) => !isDecodable(token.text)) && long.length > fewest;
    return isTorn && !isPlain ? [] : [{ tokens, suffix, rarity: isPlain ? 0 : 2 }];
  });
}

/** One run of digits that holds a prefix, or an IV and then the data, with nothing between them. */
function seams(text: string, prefixes: string[]): Tokenization[] {
  const prefixed = (length: number, rarity: number): Tokenization => ({
    tokens: [{ before: text.slice(0, length), text: text.slice(length) }],
    suffix: '',
    rarity,
  });
  const paired = (width: number, rarity: number): Tokenization => ({
    tokens: [text.slice(0, width), text.slice(width)].map((part) => ({ before: '', text: part })),
    suffix: '',
    rarity,
  });
  const lengths = [...PREFIXES, ...NAMED_PREFIXES].map((pattern) => text.match(pattern)?.[0].length ?? 0);
  const hexStart = text.slice(0, 48).search(/[\da-f]{32}/i);
  const unaligned = text.endsWith('=') && text.length % 4 ? [0, 4, 8].map((more) => (text.length % 4) + more) : [];
  const isHex = mustBeHex(text);
  const guesses = [
    ...[...lengths, ...prefixes.filter((prefix) => text.startsWith(prefix)).map(({ length }) => length)].map((length) =>
      prefixed(length, 1),
    ),
    ...(hexStart > 0 ? [hexStart + ((text.length - hexStart) % 2)] : unaligned)
      // What a separator sets apart is a field, and may vary.
      .filter((length) => /^[A-Za-z]\w*$/.test(text.slice(0, length)))
      .map((length) => prefixed(length, 1)),
    ...(isHex ? [] : [32, 24].filter((width) => mustBeHex(text.slice(0, width)))).map((width) => paired(width, 0)),
    ...(isHex ? [] : [16, 12]).map((width) => paired(width, 2)),
  ];
  return guesses.filter(({ tokens }) => {
    const last = tokens[tokens.length - 1].text;
    return last !== text && last.length >= DATA_LENGTH && isDecodable(last);
  });
}

/** `prefixes` are texts with which it is known that it may start. Of spans that overlap, the first counts. */
export function tokenizationsOf(text: string, prefixes: string[], known: Span[] = []): Tokenization[] {
  const spans: Span[] = [];
  for (const span of known.slice(0, MAX_TOKENS))
    if (spans.every(({ start, end }) => end <= span.start || span.end <= start)) spans.push(span);
  const whole = isDecodable(text) && !spans.length ? [{ tokens: [{ before: '', text }], suffix: '', rarity: 0 }] : [];
  if (text.startsWith('[') && whole.length) return whole;
  const seamed = spans.length ? [] : seams(text, prefixes);
  // A word such as `enc_` is valid base64 too, and would pass for a binary prefix.
  const worded = seamed
    .filter(({ tokens }) => /^[a-z]{3,8}\d{0,2}_$/.test(tokens[0].before))
    .map((one) => ({ ...one, rarity: 0 }));
  const seen = new Set<string>();
  return [...(whole.length ? worded : []), ...whole, ...separations(text, spans), ...seamed].filter(({ tokens }) => {
    const outline = tokens.map((token) => `${token.before.length},${token.text.length}`).join();
    return seen.size < seen.add(outline).size;
  });
}
