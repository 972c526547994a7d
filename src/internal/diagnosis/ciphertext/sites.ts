// The bytes of a sample, and the places in them at which something is likely to start.
import { concatBytes } from '../../../index.js';
import { type FrameField, framesOf, type SampleFrame } from '../framing/frames.js';
import { randomStep } from '../framing/layout.js';
import { BYTE_LIST, type Span } from '../framing/tokens.js';
import type { FormatStep } from '../model/format.js';
import { INPUT, type Term } from '../model/term.js';
import type { Hint, Inquiry } from '../search/inquiry.js';
import { drawnLike, numberConstant, printableText } from '../values/bytes.js';
import { type Encoding, mustBeHex, PLAIN_ENCODING } from '../values/codecs.js';
import { rareDecodingsOf } from '../values/notations.js';
import { INTEGER_FORMS, integerAt } from '../values/numbers.js';

/** One way to take a field as bytes. */
export interface View {
  field: FrameField;
  bytes: Uint8Array;
  encoding?: Encoding;
}

export interface ByteSpan {
  view: View;
  start: number;
  end: number;
}

/** A span that has a use. */
export interface SpanClaim {
  span: ByteSpan;
  slot: Term<Uint8Array>;
  /** How it is read and written, if the cipher does not see to that. */
  steps: FormatStep[];
}

export interface Start {
  at: number;
  /** From 0 to 1: how likely it is that a header ends here. */
  weight: number;
}

/** A view that may hold the encrypted message. */
export interface Carrier extends View {
  /** The likeliest first. */
  starts: Start[];
  /** How many printable bytes it starts with. */
  printable: number;
}

export interface Site {
  frame: SampleFrame;
  /** Each field that may be data: decoded, and as it stands if it could be an IV or a salt of letters. */
  views: View[];
  /** The likeliest first. */
  carriers: Carrier[];
  /** How many of them have more than a slight chance. */
  likely: number;
  /** What may be the costs of a derivation, in order. */
  numbers: Array<Hint<number>>;
}

const MAX_CARRIERS = 3;
const MAX_HEADER = 128;
const MAX_NOTATION = 2000;
export const EXPONENT_LABEL = /log|^ln$|^n$|cost|work/;
const BODY_LABEL = /data|cipher_?text|^ct$|value|payload|content|encrypted|body|message/;

export function bytesIn({ view, start, end }: ByteSpan): Uint8Array {
  return view.bytes.subarray(start, end);
}

export function wholeOf(view: View): ByteSpan {
  return { view, start: 0, end: view.bytes.length };
}

/** Writing draws a nonce or a salt anew: as text if the sample's is text, since its reader may take it so. */
export function drawingStep({ span, slot }: Pick<SpanClaim, 'span' | 'slot'>): FormatStep {
  const text = printableText(bytesIn(span)) ?? '';
  // Eight random bytes are all letters and digits once in 85,000.
  const isText = (span.view.encoding === PLAIN_ENCODING && text !== '') || /^[A-Za-z\d]{8,}$/.test(text);
  return isText ? { writes: [[slot, drawnLike(text)]] } : randomStep(slot, span.end - span.start);
}

export function overlap(a: ByteSpan, b: ByteSpan): boolean {
  return a.view.field === b.view.field && (a.view !== b.view || (a.start < b.end && b.start < a.end));
}

export function contains(outer: ByteSpan, inner: ByteSpan): boolean {
  return outer.view === inner.view && outer.start <= inner.start && inner.end <= outer.end;
}

/** Where a piece of this size may lie, the likeliest first. */
export function placesOf({ views, carriers }: Site, size: number, offsets: number[]): ByteSpan[] {
  const apart = views.length > 1 ? views.filter(({ bytes }) => bytes.length === size).map(wholeOf) : [];
  const within = carriers.slice(0, 1).flatMap((view) => {
    const isBehindLength = (at: number): boolean =>
      INTEGER_FORMS.some((form) => integerAt(view.bytes, at - form.size, form) === size);
    const starts = [
      ...offsets.filter(isBehindLength).reverse(),
      ...view.starts.slice(0, 4).map(({ at }) => at),
      view.bytes.length - size,
      ...offsets,
      // Behind a header and a nonce.
      ...view.starts.slice(0, offsets.length ? 3 : 0).flatMap(({ at }) => [at + 12, at + 16]),
    ];
    return [...new Set(starts)].map((start) => ({ view, start, end: start + size }));
  });
  return [
    ...apart,
    ...within.filter(({ view, start, end }) => start >= 0 && end <= view.bytes.length && size < view.bytes.length),
  ];
}

interface HeaderCost {
  at: number;
  values: number[];
}

/** A round number of 32 bits, with the small numbers on either side of it. */
function costsIn(bytes: Uint8Array): HeaderCost[] {
  const found: HeaderCost[] = [];
  for (let at = 0; at < Math.min(MAX_HEADER, bytes.length); at++) {
    for (const isLittleEndian of [false, true]) {
      const word = (offset: number): number => integerAt(bytes, at + offset, { size: 4, isLittleEndian }) ?? 0;
      const value = word(0);
      if (value < 1000 || value > 2 ** 21 || (value % 1000 && value % 1024)) continue;
      const small = (offset: number, byte: number): number =>
        [word(offset), bytes[at + byte]].find((one) => one >= 1 && one <= 32) ?? 0;
      found.push({ at, values: [small(-4, -1), value, small(4, 4), small(8, word(4) <= 32 ? 8 : 5)] });
    }
  }
  // Zeros let one number be read at several offsets. The right one has the most small numbers beside it.
  const merit = ({ values }: HeaderCost): number => values.filter(Boolean).length;
  const best = found.sort((a, b) => merit(b) - merit(a));
  return best.filter((cost, i) => best.slice(0, i).every(({ at }) => Math.abs(at - cost.at) >= 4));
}

function isExponent(value: number, label: string): boolean {
  return value >= 10 && value <= 20 && EXPONENT_LABEL.test(label);
}

/** Where scrypt's costs stand in a byte each, or -1: the logarithm of N, then r, which is nearly always 8, and p. */
function exponentAt(bytes: Uint8Array): number {
  const isCosts = (log: number, i: number): boolean =>
    isExponent(log, 'n') && bytes[i + 1] === 8 && bytes[i + 2] >= 1 && bytes[i + 2] <= 4;
  return bytes.subarray(0, MAX_HEADER).findIndex(isCosts);
}

function exponentIn(bytes: Uint8Array): Array<{ value: number; label: string }> {
  const at = exponentAt(bytes);
  return at < 0 ? [] : [2 ** bytes[at], 8, bytes[at + 2]].map((value, i) => ({ value, label: 'nrp'[i] }));
}

function startsOf(bytes: Uint8Array, printable: number, prefixes: Uint8Array[]): Start[] {
  const starts: Start[] = [{ at: 0, weight: printable >= 6 ? 0.5 : 1 }];
  // Random bytes are printable one time in three, and capitals one in seven, so the text may end before the run does.
  for (let at = 3; at <= printable; at++) {
    const endsWord = /[^A-Za-z]/.test(String.fromCharCode(bytes[at - 1]));
    const isCapitals = /^[A-Z][A-Z\d]+$/.test(String.fromCharCode(...bytes.subarray(0, at)));
    const likelihood = Math.min(1, isCapitals ? 0.15 * 7 ** (at - 3) : 0.02 * 3 ** (at - 3)) * 0.6 ** (printable - at);
    starts.push({ at, weight: Math.max(likelihood * (endsWord ? 1 : 0.6), at === 4 || at === 8 ? 0.1 : 0) });
  }
  for (const prefix of prefixes)
    if (prefix.every((byte, i) => bytes[i] === byte)) starts.push({ at: prefix.length, weight: 1 });
  for (let at = 0; at < Math.min(MAX_HEADER, bytes.length); at++) {
    // A name behind its length.
    const name = bytes.subarray(at + 1, at + 1 + bytes[at]);
    const isName =
      name.length >= (at < 8 ? 2 : 4) && name.length <= 64 && /^[\w.:/-]+$/.test(printableText(name) ?? '');
    if (isName) starts.push({ at: at + 1 + name.length, weight: name.length > 3 ? 1 : 0.5 });
  }
  // Versions and lengths are small.
  for (const { at, weight } of [...starts]) {
    for (let i = at; i < at + 12 && (bytes[i] <= 32 || bytes[i] === 0x80); i++) {
      const isTelling = bytes[i] <= 4 || bytes[i] % 4 === 0 || (i > 3 && bytes[i] === 10);
      starts.push({ at: i + 1, weight: weight * (isTelling ? 0.9 : 0.2) });
    }
  }
  const exponent = exponentAt(bytes);
  if (exponent >= 0) starts.push({ at: exponent + 3, weight: 1 });
  for (const { at } of costsIn(bytes)) for (const more of [4, 5, 8, 9, 12]) starts.push({ at: at + more, weight: 0.4 });
  const heaviest = starts
    .filter(({ at, weight }) => at < bytes.length && weight >= 0.02)
    .sort((a, b) => b.weight - a.weight);
  return heaviest.filter(({ at }, i) => heaviest.findIndex((other) => other.at === at) === i);
}

function carrierOf(view: View, prefixes: Uint8Array[]): Carrier {
  const run = view.bytes.subarray(0, MAX_HEADER).findIndex((byte) => byte < 32 || byte > 126);
  const printable = Math.max(0, run);
  return { ...view, printable, starts: startsOf(view.bytes, printable, prefixes) };
}

function siteOf(frame: SampleFrame, { literals }: Inquiry): Site {
  const { fields } = frame;
  const prefixes = literals.map(({ value }) => concatBytes(value));
  const decoded = fields.flatMap((field): View[] =>
    field.bytes?.length ? [{ field, bytes: field.bytes, encoding: field.encoding }] : [],
  );
  const merit = ({ field, bytes }: View): number => bytes.length + (BODY_LABEL.test(field.label) ? 1e6 : 0);
  // A short field is more likely a word than a message, unless it has no rival, or stands beside what may be its tag.
  const hasTag = decoded.some(({ bytes }) => bytes.length === 16);
  const long = decoded.filter(
    ({ field }, i) =>
      field.value.length >= 12 ||
      (hasTag && decoded.length <= MAX_CARRIERS) ||
      BODY_LABEL.test(field.label) ||
      i === decoded.length - 1,
  );
  const carriers = long
    .sort((a, b) => merit(b) - merit(a))
    .slice(0, MAX_CARRIERS)
    .map((view) => carrierOf(view, prefixes));
  const plain = fields
    .filter(({ value }) => fields.length > 1 && typeof value === 'string' && value.length >= 8 && value.length <= 64)
    .map((field): View => ({ field, bytes: concatBytes(field.value), encoding: PLAIN_ENCODING }));
  const views = [...decoded.map((view) => carriers.find(({ field }) => field === view.field) ?? view), ...plain];

  const written = fields.filter(({ value }) => typeof value === 'string' && /^\d{1,8}$/.test(value));
  const numbers = [
    ...written.map(({ value, label }) =>
      isExponent(Number(value), label) ? { value: 2 ** Number(value), label: 'n' } : { value: Number(value), label },
    ),
    ...carriers.slice(0, 1).flatMap(({ bytes }) => exponentIn(bytes)),
    ...carriers.flatMap(({ bytes }) =>
      costsIn(bytes).flatMap(({ values }) => values.map((value) => ({ value, label: '' }))),
    ),
  ];
  const isNamed = BODY_LABEL.test(carriers[0]?.field.label ?? '');
  const likely = isNamed ? 1 : carriers.filter(({ bytes }, i) => i === 0 || bytes.length > 16).length;
  return {
    frame,
    views,
    carriers,
    likely,
    numbers: numbers.map((number) => ({ ...number, term: numberConstant(number.value) })),
  };
}

/** Fields that hold marks: a list of bytes, as JSON has a Go array, and the lines of base64 behind PEM's headers. */
function longFields(text: string): Span[] {
  const spans = (shape: RegExp, pattern: string): Span[] =>
    Array.from(text.matchAll(shape), ({ index, 0: run }) => ({ start: index, end: index + run.length, pattern }));
  const all = [
    ...spans(BYTE_LIST, '\\[[\\d\\s,]*\\]'),
    ...spans(/(?<=:.{1,200}\r?\n\r?\n)[\w+/][\w+/=\r\n]*[\w+/=]/g, '[\\w+/=\\r\\n]*[\\w+/=]'),
  ];
  return all.filter(({ start, end }) => end - start < text.length).slice(0, MAX_CARRIERS + 1);
}

/** The next message may need the padding that this one does not show. */
function ofAnyLength(encoding: Encoding): Encoding {
  return (samples) => {
    const codec = encoding(samples);
    const isOpen = codec.says === 'base32' && samples.every((text) => text.length % 8 === 0 && !text.endsWith('='));
    const doubt =
      'The base32 does not show its padding: the code reads either, and writes it. A sample of another length in `more` settles it.';
    return isOpen ? { ...codec, doubt } : codec;
  };
}

/** The frames whose last run of letters and digits is in base32, base58 or base62. */
function framesInNotations(inquiry: Inquiry): SampleFrame[] {
  const lastRun = (text: string): Span[] => {
    const run = text.slice(-MAX_NOTATION).match(/(?<![\w+/=-]{9}|[A-Za-z\d])[A-Za-z\d]{24,}={0,6}$/)?.[0];
    return run && !mustBeHex(run) ? [{ start: text.length - run.length, end: text.length }] : [];
  };
  const frame = framesOf(inquiry, INPUT.ciphertext, lastRun).find(({ fields }) => fields.at(-1)?.isIntact);
  const last = frame?.fields.at(-1);
  if (!frame || !last) return [];
  return rareDecodingsOf(String(last.value)).map(({ bytes, encoding, rarity }) => ({
    ...frame,
    fields: frame.fields.map((field) => (field === last ? { ...last, bytes, encoding: ofAnyLength(encoding) } : field)),
    rarity: frame.rarity + rarity,
  }));
}

/** The likeliest first. */
export function sitesOf(inquiry: Inquiry): Site[] {
  const frames = [...framesOf(inquiry, INPUT.ciphertext, longFields), ...framesInNotations(inquiry)];
  return frames.sort((a, b) => a.rarity - b.rarity).map((frame) => siteOf(frame, inquiry));
}
