// Terms on bytes: constants, conversions, cutting and joining.
import { concatBytes, constantTimeEqual, type Data, randomBytes, toHex, toUtf8 } from '../../../index.js';
import { unlessRefused } from '../model/scope.js';
import { type Check, type Helper, type Term, term } from '../model/term.js';
import { goQuoted, jsQuoted } from '../print/quote.js';

const same = (code: string): string => code;

export function textConstant(text: string): Term<string> {
  return term({ type: 'text', args: [], run: () => text, js: () => jsQuoted(text), go: () => goQuoted(text) });
}

export function numberConstant(value: number): Term<number> {
  const code = (): string => String(value);
  return term({ type: 'number', args: [], run: () => value, js: code, go: code, says: code() });
}

/** The text of bytes that are printable ASCII. */
export function printableText(bytes: Uint8Array): string | undefined {
  return bytes.every((byte) => byte >= 32 && byte < 127) ? unlessRefused(() => toUtf8(bytes)) : undefined;
}

export function bytesConstant(bytes: Uint8Array): Term<Uint8Array> {
  const text = bytes.length > 1 && printableText(bytes);
  if (text) return toBytes(textConstant(text));
  const list = Array.from(bytes, (byte) => `0x${toHex(Uint8Array.of(byte))}`).join(', ');
  const isZeros = bytes.length > 1 && bytes.every((byte) => byte === 0);
  const js = bytes.length > 4 ? `fromHex('${toHex(bytes)}')` : `Uint8Array.of(${list})`;
  return term({
    type: 'bytes',
    args: [],
    run: () => bytes,
    js: () => (isZeros ? `new Uint8Array(${bytes.length})` : js),
    go: () => (isZeros ? `make([]byte, ${bytes.length})` : `[]byte{${list}}`),
  });
}

/** For the root's functions that take bytes alone. */
export function toBytes(value: Term<Data>): Term<Uint8Array> {
  if (value.type === 'bytes') return value as Term<Uint8Array>;
  const isText = value.type === 'text';
  return term({
    type: 'bytes',
    args: [value],
    run: (data) => (typeof data === 'string' ? concatBytes(data) : data),
    js: (code) => `${isText ? 'fromUtf8' : 'concatBytes'}(${code})`,
    go: isText ? (code) => `[]byte(${code})` : same,
    says: value.says,
    hint: value.path?.[0] === 'key' ? 'secret' : value.hint,
  });
}

/** For the root's functions that take text or bytes, where Go's take bytes. */
export function toData(value: Term<Data>): Term<Data> {
  if (value.type !== 'text') return value;
  const { says, hint } = value;
  return term({
    type: 'data',
    args: [value],
    run: (data) => data,
    js: same,
    go: (code) => `[]byte(${code})`,
    says,
    hint,
  });
}

/** Negative places count from the end. In Go, a guard must make sure that the bytes are long enough. */
export function sliced(bytes: Term<Uint8Array>, start: number, end?: number, guards?: Check[]): Term<Uint8Array> {
  const isFromEnd = start < 0 || Number(end) < 0;
  const isSpaced = isFromEnd && start !== 0 && end !== undefined;
  const go = (code: string): string => {
    const whole = code.replace(/\[:\]$/, '');
    const [from, to] = [start, end].map((at = 0) => (at < 0 ? `len(${whole})${at}` : `${at || ''}`));
    return `${whole}[${from}${isSpaced ? ' : ' : ':'}${to}]`;
  };
  return term({
    type: 'bytes',
    // Go names the bytes again to count from their end, so they need a variable.
    args: isFromEnd ? [bytes, bytes] : [bytes],
    run: (value: Uint8Array, ..._again: Uint8Array[]) => value.subarray(start, end),
    js: (code) => `${code}.subarray(${end === undefined ? start : `${start}, ${end}`})`,
    go,
    guards,
    isSpaced,
  });
}

/** On one line if they are short, or else a line for each, with a separator behind the value that it follows. */
function argumentList(codes: string[], indent: string): string {
  const line = codes.join(', ');
  if (line.length <= 85 || line.includes('\n')) return line;
  const isSeparator = (code: string): boolean => /^(\[\]byte\()?['"].{0,4}['"]\)?$/.test(code);
  return `${codes.map((code, i) => `${i && isSeparator(code) ? ' ' : `\n${indent}`}${code},`).join('')}\n`;
}

export function concatenated(parts: Array<Term<Data>>): Term<Uint8Array> {
  if (parts.length === 1) return toBytes(parts[0]);
  return term({
    type: 'bytes',
    args: parts.map(toData),
    run: concatBytes,
    js: (...codes) => `concatBytes(${argumentList(codes, '  ')})`,
    go: (...codes) => `slices.Concat(${argumentList(codes, '\t')})`,
  });
}

export function lengthOf(bytes: Term<Uint8Array>): Term<number> {
  return term({
    type: 'number',
    args: [bytes],
    run: ({ length }) => length,
    js: (code) => `${code}.length`,
    go: (code) => `len(${code})`,
  });
}

const COMPARISONS = {
  '<': (a: number, b: number) => a < b,
  '>': (a: number, b: number) => a > b,
  '!=': (a: number, b: number) => a !== b,
};

export function compared(a: Term<number>, sign: keyof typeof COMPARISONS, b: Term<number> | number): Term<boolean> {
  return term({
    type: 'boolean',
    args: [a, typeof b === 'number' ? numberConstant(b) : b],
    run: COMPARISONS[sign],
    js: (left, right) => `${left} ${sign === '!=' ? '!==' : sign} ${right}`,
    go: (left, right) => `${left} ${sign} ${right}`,
  });
}

/** Compares in constant time. */
export function differs(a: Term<Data>, b: Term<Data>): Term<boolean> {
  return term({
    type: 'boolean',
    args: [toData(a), toData(b)],
    run: (left, right) => !constantTimeEqual(left, right),
    js: (left, right) => `!constantTimeEqual(${left}, ${right})`,
    go: (left, right) => `subtle.ConstantTimeCompare(${left}, ${right}) != 1`,
  });
}

const RANDOM_BYTES: Helper = {
  go: `func randomBytes(length int) []byte {
	out := make([]byte, length)
	rand.Read(out) // It never fails.
	return out
}`,
};

export function drawn(length: number): Term<Uint8Array> {
  const code = (): string => `randomBytes(${length})`;
  const run = (): Uint8Array => randomBytes(length);
  return term({ type: 'bytes', args: [], run, js: code, go: code, isFresh: true, helpers: [RANDOM_BYTES] });
}

/** Each has 16 or 32 characters, so that a random byte picks among them evenly. */
const ALPHABETS = [
  '0123456789abcdef',
  '0123456789ABCDEF',
  'abcdefghijklmnopqrstuvwxyz234567',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567',
];

const RANDOM_TEXT: Helper = {
  js: `function randomText(length/*: number*/, alphabet/*: string*/)/*: Uint8Array*/ {
  return randomBytes(length).map((byte) => alphabet.charCodeAt(byte % alphabet.length));
}`,
  go: `func randomText(length int, alphabet string) []byte {
	out := randomBytes(length)
	for i, b := range out {
		out[i] = alphabet[int(b)%len(alphabet)]
	}
	return out
}`,
};

/** Random text that passes wherever the sample does. */
export function drawnLike(sample: string): Term<Uint8Array> {
  const { length } = sample;
  const alphabet = ALPHABETS.find((one) => [...sample].every((character) => one.includes(character))) ?? ALPHABETS[2];
  const bits = length * Math.log2(alphabet.length);
  return term({
    type: 'bytes',
    args: [],
    run: () => randomBytes(length).map((byte) => alphabet.charCodeAt(byte % alphabet.length)),
    js: () => `randomText(${length}, '${alphabet}')`,
    go: () => `randomText(${length}, "${alphabet}")`,
    isFresh: true,
    helpers: [RANDOM_TEXT, RANDOM_BYTES],
    notes: [
      `The other side writes text here, which leaves ${bits} random bits. Bytes would be safer, if it reads them.`,
    ],
  });
}

const FILL: Helper = {
  js: `/** Cuts the secret to the length, or fills it up. */
function fill(secret/*: Uint8Array*/, length/*: number*/, filler/*: number*/)/*: Uint8Array*/ {
  return Uint8Array.from({ length }, (_, i) => secret[i] ?? filler);
}`,
  go: `// fill cuts the secret to the length, or fills it up.
func fill(secret []byte, length int, filler byte) []byte {
	out := bytes.Repeat([]byte{filler}, length)
	copy(out, secret)
	return out
}`,
};

/** Cut, or filled up with one byte. */
export function filledTo(value: Term<Data>, length: number, filler = 0): Term<Uint8Array> {
  const code = (bytes: string): string => `fill(${bytes}, ${length}, ${filler && `0x${filler.toString(16)}`})`;
  const does = `padded with ${filler ? `the byte 0x${filler.toString(16)}` : 'zeros'} to ${length} bytes`;
  return term({
    type: 'bytes',
    args: [toBytes(value)],
    run: (bytes) => Uint8Array.from({ length }, (_, i) => bytes[i] ?? filler),
    js: code,
    go: code,
    helpers: [FILL],
    says: `${value.says}, ${does}`,
    does,
  });
}

/** Some bytes of a secret. The code checks that it has them. */
export function rangeOf(value: Term<Data>, start: number, end: number, isSizeKnown = false): Term<Uint8Array> {
  const bytes = toBytes(value);
  const guard = { failsIf: compared(lengthOf(bytes), '<', end), message: `the secret is shorter than ${end} bytes` };
  const does = start ? `bytes ${start} to ${end}` : `cut to ${end} bytes`;
  const says = start ? `${does} of ${value.says}` : `${value.says}, ${does}`;
  return { ...sliced(bytes, start, end, isSizeKnown ? [] : [guard]), says, does };
}
