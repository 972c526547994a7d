// The ways to cut a ciphertext into fields: those of any sample, and those with a long field in a rare notation.
import { framesOf, type SampleFrame } from '../framing/frames.js';
import { BYTE_LIST, placeOf, type Span } from '../framing/tokens.js';
import { INPUT } from '../model/term.js';
import { patternFor } from '../print/quote.js';
import type { Inquiry } from '../search/inquiry.js';
import { mustBeHex } from '../values/codecs.js';
import { ofAnyLength, rareDecodingsOf } from '../values/notations.js';

const MAX_LONG_FIELDS = 4;
const MAX_ID_REACH = 256;
const MAX_NOTATION = 2000;
const ASCII_MARK = /^[ -/:-@[-`{-~]$/;

/** Fields that hold marks: a list of bytes, as JSON has a Go array, and the lines of base64 behind PEM's headers. */
function longFields(text: string): Span[] {
  const spans = (shape: RegExp, pattern: string): Span[] =>
    Array.from(text.matchAll(shape), ({ index, 0: run }) => ({ start: index, end: index + run.length, pattern }));
  const all = [
    ...spans(BYTE_LIST, '\\[[\\d\\s,]*\\]'),
    ...spans(/(?<=:.{1,200}\r?\n\r?\n)[\w+/][\w+/=\r\n]*[\w+/=]/g, '[\\w+/=\\r\\n]*[\\w+/=]'),
  ];
  return all.filter(({ start, end }) => end - start < text.length).slice(0, MAX_LONG_FIELDS);
}

/** Where an id holds the mark that ends it, as `user:42` does in `user:42:…`, reading counts the marks. */
function idPattern(id: string, next: string): string | undefined {
  const mark = /[^A-Za-z\d]/.test(next) ? next : id.slice(-1);
  if (!ASCII_MARK.test(mark) || !id.includes(mark)) return undefined;
  const words = id.split(mark).map((word) => word && `[^${patternFor(mark)}]*`);
  return words.join(patternFor(mark));
}

/** A value of the context such as `tenant-42`, which its marks would cut into words that pass for constants. */
function idFields({ context }: Inquiry, text: string): Span[] {
  // A nonce in base64 may also be the start of a longer field.
  const isDrawn = (value: string): boolean => /^(?=.*[A-Z])[\w+/-]{16,}=*$/.test(value);
  const isId = (value: string): boolean =>
    value.length >= 4 && value.length < text.length && /[^A-Za-z\d]/.test(value) && !isDrawn(value);
  const ids = context.flatMap(({ value }) => (typeof value === 'string' && isId(value) ? value : []));
  return ids.flatMap((id) =>
    placeOf(text.slice(0, MAX_ID_REACH), id).map((span) => ({
      ...span,
      pattern: idPattern(id, text.charAt(span.end)),
    })),
  );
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
export function ciphertextFrames(inquiry: Inquiry): SampleFrame[] {
  const wholeFields = (text: string): Span[] => [...longFields(text), ...idFields(inquiry, text)];
  const withIds = framesOf(inquiry, INPUT.ciphertext, wholeFields);
  // In a further sample the id may have another shape, or no place at all.
  const usual = withIds.length ? withIds : framesOf(inquiry, INPUT.ciphertext, longFields);
  const frames = [...usual, ...framesInNotations(inquiry)];
  return frames.sort((a, b) => a.rarity - b.rarity);
}
