// The bytes of a sample, and the places in them at which something is likely to start.
import { concatBytes } from '../../../index.js';
import type { SampleFrame } from '../framing/frames.js';
import type { Hint, Inquiry } from '../search/inquiry.js';
import { numberConstant } from '../values/bytes.js';
import { PLAIN_ENCODING } from '../values/codecs.js';
import { INTEGER_FORMS, integerAt } from '../values/numbers.js';
import { isExponent, printableRun, roundCostsIn, type Start, scryptCostsIn, startsOf } from './header-signs.js';
import { ciphertextFrames } from './sample-frames.js';
import { type ByteSpan, type View, wholeOf } from './spans.js';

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
  /** The mode of AES that a field names, as in `aes-128-ctr`. */
  namedMode?: { mode: string; keySize: number };
}

const MAX_CARRIERS = 3;
const BODY_LABEL = /data|cipher_?text|^ct$|value|payload|content|encrypted|body|message/;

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

function carrierOf(view: View, prefixes: Uint8Array[]): Carrier {
  const printable = printableRun(view.bytes);
  return { ...view, printable, starts: startsOf(view.bytes, printable, prefixes) };
}

function namedModeIn({ fields }: SampleFrame): Site['namedMode'] {
  const names = fields.map(({ value }) => (value.length <= 32 ? String(value) : ''));
  const [, bits, mode] = /aes[-_]?(128|192|256)[-_]?(cbc|cfb|ctr|ofb)/.exec(names.join().toLowerCase()) ?? [];
  return mode ? { mode, keySize: Number(bits) / 8 } : undefined;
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
    ...carriers.slice(0, 1).flatMap(({ bytes }) => scryptCostsIn(bytes)),
    ...carriers.flatMap(({ bytes }) => roundCostsIn(bytes)),
  ];
  const isNamed = BODY_LABEL.test(carriers[0]?.field.label ?? '');
  const likely = isNamed ? 1 : carriers.filter(({ bytes }, i) => i === 0 || bytes.length > 16).length;
  return {
    frame,
    views,
    carriers,
    likely,
    numbers: numbers.map((number) => ({ ...number, term: numberConstant(number.value) })),
    namedMode: namedModeIn(frame),
  };
}

/** The likeliest first. */
export function sitesOf(inquiry: Inquiry): Site[] {
  return ciphertextFrames(inquiry).map((frame) => siteOf(frame, inquiry));
}
