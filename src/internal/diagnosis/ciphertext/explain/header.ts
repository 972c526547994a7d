// What the bytes are that the cipher has no use for: a length, a time, an id, a constant, or nothing that is known.
import { concatBytes, constantTimeEqual, type Data } from '../../../../index.js';
import { expectedStep, unexplainedStep } from '../../framing/layout.js';
import { timeStep } from '../../framing/spare-text.js';
import type { FormatStep } from '../../model/format.js';
import { slot, type Term } from '../../model/term.js';
import { mention } from '../../print/quote.js';
import type { Inquiry, Known } from '../../search/inquiry.js';
import { bytesConstant, lengthOf, printableText, textConstant } from '../../values/bytes.js';
import { bytesOfInteger, clockLike, INTEGER_FORMS, type Integer, integerAt } from '../../values/numbers.js';
import { type ByteSpan, bytesIn, type SpanClaim } from '../spans.js';

/** What the bytes of a gap may tell of. */
export interface Surroundings {
  inquiry: Inquiry;
  /** The piece whose length varies, and the plaintext. */
  body: SpanClaim;
  plain?: Known<Uint8Array>;
  /** Under a tag it is known before the plaintext is. */
  plainLength?: number;
  /** Neither a tag nor padding shows where the body ends. */
  isOpenEnded?: boolean;
  /** The pieces that have a use. */
  claims: SpanClaim[];
  /** Values that name the key or the row. */
  ids: Known[];
  /** Programs that use this cipher mostly pad their URL base64. */
  isPaddingUsual?: boolean;
  /** As it is for the first chunk, where chunks are counted. */
  isNonceZero?: boolean;
  /** What each sample has in the place of a span. */
  samplesAt(span: ByteSpan): Uint8Array[];
}

export interface Explained extends SpanClaim {
  isUnexplained?: boolean;
  /** It holds the length of the body. */
  isLength?: boolean;
}

export const MAC_SIZES = [32, 20, 64, 48, 16, 28, 24, 12, 10, 8];
const MAX_GAP = 256;
const SHORT_GAP = 15;
const TAG_SIZE = 16;

function explained(span: ByteSpan, hint: string, step: (piece: Term<Uint8Array>) => FormatStep): Explained {
  const piece = { ...slot('bytes'), hint };
  return { span, slot: piece, steps: [step(piece)] };
}

/** Each integer that a gap holds, the widest first. */
export function integersIn(gap: ByteSpan): Array<{ span: ByteSpan; form: Integer; value: number }> {
  const bytes = bytesIn(gap).subarray(0, MAX_GAP);
  return INTEGER_FORMS.flatMap((form) =>
    Array.from({ length: Math.max(0, bytes.length - form.size + 1) }, (_, at) => ({
      span: { view: gap.view, start: gap.start + at, end: gap.start + at + form.size },
      form,
      value: Number(integerAt(bytes, at, form)),
    })),
  );
}

/** What one message hides of a format that gives the length of its body. */
function lengthDoubts({ view, start, end }: ByteSpan, { inquiry, isNonceZero }: Surroundings): string[] {
  if (inquiry.samples.length > 1) return [];
  if (start >= 3 && /^[A-Z]{4}$/.test(printableText(view.bytes.subarray(start - 3, start + 1)) ?? ''))
    return ['What is taken for a length may be the end of the prefix. A sample of another length in `more` shows it.'];
  if (isNonceZero)
    return [
      'This may be the first of several chunks, and the code takes only one. A sample of over 64 KiB in `more` shows it.',
    ];
  return end - start === 1
    ? ['A length of one byte may take more bytes in a longer message. A sample of over 255 bytes in `more` shows it.']
    : [];
}

function lengthIn(gap: ByteSpan, around: Surroundings): Explained | undefined {
  const { body, claims, plain } = around;
  const size = ({ start, end }: ByteSpan): number => end - start;
  const next = claims.find(({ span }) => span.view === gap.view && span.start === gap.end);
  const beside = claims
    .filter(({ span }) => span.view === body.span.view && span.start >= gap.end)
    .map(({ span }) => span.end);
  for (const { span, form, value } of integersIn(gap)) {
    const isLast = span.end === gap.end;
    if (isLast && next && next !== body && value === size(next.span)) {
      return explained(span, 'size', (piece) => expectedStep(piece, 'length', bytesConstant(bytesIn(span))));
    }
    // A narrow number is in random bytes by chance. It counts right before a piece, or with two bytes in a short gap.
    const isPlaced =
      form.size === 1 ? isLast && next === body : form.size > 2 || (isLast && next) || size(gap) <= SHORT_GAP;
    if (value < 8 || !isPlaced) continue;
    const wholes = [
      size(body.span),
      size(body.span) - (body.slot.name === 'sealed' ? TAG_SIZE : 0),
      gap.view.bytes.length,
      ...[...beside, gap.view.bytes.length].filter((end) => end >= body.span.end).map((end) => end - span.end),
    ];
    const counted = wholes.includes(value)
      ? bytesOfInteger(lengthOf(body.slot), form, value - size(body.span))
      : plain?.value.length === value && bytesOfInteger(lengthOf(plain.term), form);
    if (counted)
      return {
        ...explained(span, 'size', (piece) => ({
          ...expectedStep(piece, 'length', counted, 'with a length'),
          doubts: lengthDoubts(span, around),
        })),
        isLength: true,
      };
  }
  return undefined;
}

/** A few bytes behind a stream may be its own end, so their looks alone explain nothing. */
function mayEndBody({ view, start, end }: ByteSpan, { body, isOpenEnded }: Surroundings): boolean {
  return Boolean(isOpenEnded) && view === body.span.view && start === body.span.end && end - start <= SHORT_GAP;
}

function timeIn(gap: ByteSpan, around: Surroundings): Explained | undefined {
  const { samplesAt } = around;
  for (const { span, form, value } of integersIn(gap)) {
    // Any four bytes are a recent time once in seven, and eight in nanoseconds once in thirty. In microseconds,
    // one MAC in a hundred holds one somewhere.
    const isTelling = form.size === 8 && value < 2 ** (gap.end - gap.start > SHORT_GAP ? 42 : 53);
    const fitsAll = (): boolean => samplesAt(span).every((bytes) => clockLike(Number(integerAt(bytes, 0, form))));
    const isAlone = span.end === gap.end && span.start - gap.start <= 2 && printableText(bytesIn(span)) === undefined;
    const clock = (isTelling || (form.size >= 4 && isAlone && !mayEndBody(gap, around))) && clockLike(value);
    if (!clock || !fitsAll()) continue;
    const doubt = `${form.size} bytes of the header look like a time, but may be an id. Further samples in \`more\` settle it.`;
    const doubts = isTelling || samplesAt(span).length > 1 ? [] : [doubt];
    return explained(span, 'timestamp', (piece) => ({ ...timeStep(piece, bytesOfInteger(clock, form)), doubts }));
  }
  return undefined;
}

function idIn(gap: ByteSpan, { ids }: Surroundings): Explained | undefined {
  const bytes = bytesIn(gap);
  for (const { term, value } of ids) {
    const id = concatBytes(value);
    const at =
      id.length < 4
        ? -1
        : bytes.subarray(0, MAX_GAP).findIndex((_, i) => constantTimeEqual(bytes.subarray(i, i + id.length), id));
    const span = { view: gap.view, start: gap.start + at, end: gap.start + at + id.length };
    if (at >= 0) return explained(span, 'id', (piece) => expectedStep(piece, 'id', term, `with ${term.says}`));
  }
  return undefined;
}

/** A version is short, and a marker is a word and small numbers. Several samples show it better. */
function isConstant(span: ByteSpan, around: Surroundings): boolean {
  const { inquiry, samplesAt } = around;
  const [bytes, samples] = [bytesIn(span), samplesAt(span)];
  if (inquiry.isPrivate(bytes) || !samples.every((sample) => constantTimeEqual(sample, bytes))) return false;
  const isInSource = inquiry.literals.some(({ value }) => constantTimeEqual(value, bytes));
  const isLow =
    !mayEndBody(span, around) &&
    bytes.every((byte) => byte < 0x80) &&
    (bytes.length < 8 ||
      printableText(bytes) !== undefined ||
      bytes.some((byte) => byte < 8 || byte === 10) ||
      bytes[0] === bytes.length - 1);
  return (
    bytes.length <= MAX_GAP && (samples.length > 1 || isInSource || isLow || (bytes.length === 1 && span.start === 0))
  );
}

function constantIn(span: ByteSpan): Explained {
  const bytes = bytesIn(span);
  const text = bytes.length > 1 ? printableText(bytes) : undefined;
  const name = span.start > 0 ? 'marker' : bytes.length > 2 ? 'prefix' : 'version';
  const value: Term<Data> = text ? textConstant(text) : bytesConstant(bytes);
  const says = text
    ? `with the ${name} ${mention(text)}`
    : `with a ${name} of ${bytes.length === 1 ? 'one byte' : `${bytes.length} bytes`}`;
  const writers = text === 'Salted__' ? ' of openssl enc and CryptoJS' : '';
  return explained(span, name, (piece) => expectedStep(piece, name, value, says + writers));
}

function restIn(gap: ByteSpan, around: Surroundings): Explained[] {
  if (isConstant(gap, around)) return [constantIn(gap)];
  const unknown = (span: ByteSpan): Explained => ({
    ...explained(span, MAC_SIZES.includes(span.end - span.start) ? 'mac' : 'extra', (piece) =>
      unexplainedStep(piece, span.end - span.start, around.plain !== undefined && span.view === around.body.span.view),
    ),
    isUnexplained: true,
  });
  // A constant, and then what may be a MAC.
  const cuts = MAC_SIZES.includes(gap.end - gap.start) ? [] : MAC_SIZES.map((size) => gap.end - size);
  const cut = cuts.find((end) => end > gap.start && isConstant({ ...gap, end }, around));
  return cut ? [constantIn({ ...gap, end: cut }), unknown({ ...gap, start: cut })] : [unknown(gap)];
}

/** The pieces of a gap, in order. */
export function explainGap(gap: ByteSpan, around: Surroundings): Explained[] {
  if (gap.start >= gap.end) return [];
  const found = idIn(gap, around) ?? lengthIn(gap, around) ?? timeIn(gap, around);
  if (!found) return restIn(gap, around);
  const [before, behind] = [
    { ...gap, end: found.span.start },
    { ...gap, start: found.span.end },
  ];
  return [...explainGap(before, around), found, ...explainGap(behind, around)];
}
