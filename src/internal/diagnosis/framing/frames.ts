// The ways in which a sample may hold its fields: whole, behind a prefix, in parts, in JSON, and one within another.
import { concatBytes, type Data } from '../../../index.js';
import type { FormatStep } from '../model/format.js';
import { unlessRefused } from '../model/scope.js';
import { INPUT, slot, type Term } from '../model/term.js';
import type { Inquiry } from '../search/inquiry.js';
import { printableText } from '../values/bytes.js';
import { BASE64_ENCODING, type Decoding, decodingsOf, type Encoding, mustBeHex } from '../values/codecs.js';
import { isWithinDepth, jsonLeaves } from '../values/json.js';
import { fileText } from '../values/text.js';
import { documentStep } from './document.js';
import { layoutStep } from './layout.js';
import { type Hole, templateStep } from './template.js';
import { BYTE_LIST, type Span, type Tokenization, tokenizationsOf } from './tokens.js';
import {
  ESCAPED_BASE64,
  encodedAs,
  heldAsBytes,
  heldAsText,
  inLinesOf,
  JSON_QUOTED,
  PLUS_AS_SPACE,
  textWithin,
  URL_ESCAPED,
  WITH_BLANKS,
  type Wrapper,
} from './wrappers.js';

export interface FrameField {
  /** Text, or raw bytes. The caller adds the step that decodes it. */
  slot: Term<string> | Term<Uint8Array>;
  /** What the first sample has there. */
  value: Data;
  /** Its name in JSON, or the word before it, in lower case. */
  label: string;
  /** All that stands before it in the same text. */
  before: string;
  /** What it most likely stands for. Raw bytes have no encoding, and a word has no bytes. */
  bytes?: Uint8Array;
  encoding?: Encoding;
  /** It is one of the caller's spans, and nothing is looked for within it. */
  isIntact?: boolean;
  /** No mark sets it apart from the next field. */
  isGlued?: boolean;
}

export interface SampleFrame {
  fields: FrameField[];
  /** The texts that fields were decoded from together, which a MAC beside them may cover. */
  layers?: Array<Term<string>>;
  /** 0 for what the sample plainly shows, and more for each guess. */
  rarity: number;
  /** The steps from the input to the fields. Those in `constants` become part of the frame. One field must be left. */
  steps(constants: Set<FrameField>): FormatStep[];
}

interface Clues {
  inquiry: Inquiry;
  /** Texts with which a field may start. */
  prefixes: string[];
  spansIn(text: string): Span[];
  /** How many have been taken off. */
  wrappers: number;
}

const MAX_FRAMES = 8;
const MAX_WRAPPERS = 3;
const MAX_JSON_FIELDS = 32;
const RAW_MAC_SIZES = [32, 20, 64, 48, 16];
/** A field with such a name may differ in a valid message, so reading does not insist on it. */
export const ID_LABEL = /(id|name|user|address|hint|comment)$/;

function behind(outer: FormatStep[], frames: SampleFrame[], rarity = 0): SampleFrame[] {
  return frames.map((frame) => ({
    ...frame,
    rarity: frame.rarity + rarity,
    steps: (constants) => [...outer, ...frame.steps(constants)],
  }));
}

function rawField(bytes: Term<Uint8Array>, value: Uint8Array): FrameField {
  return { slot: bytes, value, label: '', before: '', bytes: value };
}

/** A short text of hex digits is base64 if its neighbours are. */
function textFields(
  items: Array<Pick<FrameField, 'label' | 'before' | 'isIntact' | 'isGlued'> & { value: string }>,
): FrameField[] {
  const hasBase64 = items.some(({ value }) => value.length >= 16 && !mustBeHex(value) && decodingsOf(value).length);
  const isEscaped = items.some(({ value }) => /%(2B|2F|3D)/i.test(value));
  return items.map((item) => {
    const all = decodingsOf(isEscaped ? (unlessRefused(() => decodeURIComponent(item.value)) ?? '') : item.value);
    const decoding: Decoding | undefined = hasBase64 && !mustBeHex(item.value) ? all.at(-1) : all[0];
    const encoding = isEscaped && decoding?.encoding === BASE64_ENCODING ? ESCAPED_BASE64 : decoding?.encoding;
    return { ...item, slot: slot('text'), bytes: decoding?.bytes, encoding };
  });
}

function templateFrame(whole: Term<string>, { tokens, suffix, rarity }: Tokenization): SampleFrame {
  let before = '';
  const fields = textFields(
    tokens.map((token, i) => {
      before += (tokens[i - 1]?.text ?? '') + token.before;
      const label = before.slice(-40).match(/(\w+)["']?\s?[:=]\s?["']?$/)?.[1] ?? '';
      return {
        value: token.text,
        label: label.length < 16 ? label.toLowerCase() : '',
        before,
        isIntact: token.span !== undefined,
        isGlued: tokens[i + 1]?.before === '',
      };
    }),
  );
  const item = (field: FrameField, i: number, constants: Set<FrameField>): string | Hole => {
    // Right behind a field of any length, only its width shows where the last one starts.
    const followsAnyLength = tokens[i].before === '' && /[^\\]\*$/.test(tokens[i - 1]?.span?.pattern ?? '');
    const isOpenEnd = i === fields.length - 1 && !followsAnyLength;
    const width = isOpenEnd ? undefined : field.value.length;
    const hole = { text: field.slot as Term<string>, width, pattern: tokens[i].span?.pattern };
    return constants.has(field) ? String(field.value) : hole;
  };
  const steps: SampleFrame['steps'] = (constants) => [
    templateStep(whole, [...fields.flatMap((field, i) => [tokens[i].before, item(field, i, constants)]), suffix]),
  ];
  return { fields, rarity, steps };
}

function jsonFrames({ spansIn }: Clues, whole: Term<string>, text: string): SampleFrame[] {
  const sample: unknown = /^[{[]/.test(text) ? unlessRefused(() => JSON.parse(text)) : undefined;
  const leaves = isWithinDepth(sample) ? jsonLeaves(sample) : [];
  if (leaves.length > MAX_JSON_FIELDS || !leaves.some(([, value]) => typeof value === 'string')) return [];
  const fields = textFields(
    leaves.map(([path, leaf]) => {
      const value = String(leaf);
      const isIntact = spansIn(value).some(({ start, end }) => end - start === value.length);
      return { value, label: String(path.at(-1)).toLowerCase(), before: '', isIntact };
    }),
  );
  const steps: SampleFrame['steps'] = (constants) => {
    const holes = fields.flatMap((field, i) =>
      constants.has(field) ? [] : { path: leaves[i][0], text: field.slot as Term<string> },
    );
    const checked = leaves.filter((_, i) => constants.has(fields[i]) && !ID_LABEL.test(fields[i].label));
    return [
      documentStep(
        whole,
        sample,
        holes,
        checked.map(([path, value]) => [path, String(value)]),
      ),
    ];
  };
  return [{ fields, rarity: 0, steps }];
}

/** Text and a raw MAC with a mark between them, as a signed cookie is once it is decoded. */
function textBesideBytes(clues: Clues, whole: Term<Uint8Array>, bytes: Uint8Array): SampleFrame[] {
  const framesWith = (size: number, isLast: boolean): SampleFrame[] => {
    const [raw, rest] = isLast
      ? [bytes.subarray(-size), bytes.subarray(0, -size)]
      : [bytes.subarray(0, size), bytes.subarray(size)];
    const text = rest.length >= 10 && printableText(rest);
    if (!text || !(isLast ? /[|:.,;$#]$/ : /^[|:.,;$#]/).test(text)) return [];
    const [beside, besideText, mac] = [slot('bytes'), slot('text'), rawField(slot('bytes'), raw)];
    const cuts = [{ bytes: beside }, { bytes: mac.slot as Term<Uint8Array>, size }];
    const outer = [layoutStep(whole, isLast ? cuts : cuts.reverse()), textWithin(beside, besideText)];
    const frames = behind(outer, textFrames(clues, besideText, text));
    return frames.map((frame) => ({ ...frame, fields: isLast ? [...frame.fields, mac] : [mac, ...frame.fields] }));
  };
  return RAW_MAC_SIZES.flatMap((size) => [...framesWith(size, true), ...framesWith(size, false)]);
}

/** The frames within bytes that turn out to be text. */
function framesWithin(clues: Clues, whole: Term<Uint8Array>, bytes: Uint8Array): SampleFrame[] {
  const isText = bytes.length >= 16 && bytes.every((byte) => byte < 127 && (byte >= 32 || byte === 10 || byte === 13));
  if (!isText) return textBesideBytes(clues, whole, bytes);
  const text = slot('text');
  const value = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return behind([textWithin(whole, text)], textFrames(clues, text, value));
}

/** Where the longest field decodes to text again, as the base64 of JSON does. */
function withInnerLayer(clues: Clues, frame: SampleFrame): SampleFrame[] {
  const sizeOf = ({ value, isIntact }: FrameField): number => (isIntact ? 0 : value.length);
  const field = frame.fields.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
  const { bytes, encoding } = field;
  const decoded = slot('bytes');
  const inners = bytes && encoding && !field.isIntact ? framesWithin(clues, decoded, bytes) : [];
  if (!encoding || !inners.length) return [frame];
  // A program that pads the base64 within pads the one around it.
  const isPadded = inners[0].fields.some(({ value }) => typeof value === 'string' && value.endsWith('='));
  const codec = encoding(valuesOf(clues.inquiry, frame.steps(new Set()), field).map(String), isPadded);
  const decode = { ...encodedAs(codec, field.slot as Term<string>, decoded), says: `all in ${codec.says}` };
  return inners.map((inner) => ({
    fields: frame.fields.flatMap((other) => (other === field ? inner.fields : other)),
    layers: frame.fields.length > 1 ? [field.slot as Term<string>] : [],
    rarity: frame.rarity + inner.rarity,
    steps: (constants) => [...frame.steps(constants), decode, ...inner.steps(constants)],
  }));
}

function wrapperOf(text: string): Wrapper | undefined {
  const lines = text.split(/\r?\n/);
  const width = lines[0].length;
  const isEven = lines.slice(0, -1).every((line) => line.length === width) && Number(lines.at(-1)?.length) <= width;
  const isUsualWidth = lines.length > 3 || [60, 64, 72, 76, 80].includes(width);
  if (/^".*"$/s.test(text)) return JSON_QUOTED;
  if (/%[\dA-F]{2}/i.test(text) && !/[&=]/.test(text)) return URL_ESCAPED;
  if (/[ \t]\r?\n|\n[ \t]/.test(text) || /^([\da-f]{2,8}\s){4}/i.test(text)) return WITH_BLANKS;
  if (lines.length > 1 && width > 0 && isEven && isUsualWidth) return inLinesOf(width);
  return text.includes(' ') ? PLUS_AS_SPACE : undefined;
}

function wrappedFrames(clues: Clues, whole: Term<string>, text: string, wrapper = wrapperOf(text)): SampleFrame[] {
  if (!wrapper || clues.wrappers === MAX_WRAPPERS) return [];
  const inner = slot('text');
  const step = wrapper(whole, inner);
  const scope = clues.inquiry.samples[0].under([step]);
  scope.assume(whole, text);
  const value = scope.value(inner);
  // A space may just as well follow a word, as in `Basic `.
  const rarity = wrapper === PLUS_AS_SPACE ? 1 : 0;
  return value === undefined
    ? []
    : behind([step], textFrames({ ...clues, wrappers: clues.wrappers + 1 }, inner, value), rarity);
}

/** Lines of digits between a first line and perhaps a last, as in PEM. */
function armoredFrames(clues: Clues, whole: Term<string>, text: string): SampleFrame[] {
  const [, head, body, foot = ''] = text.match(/^([-$#].{0,200}\r?\n)([\w+/=\r\n]*[\w+/=])(\r?\n-.{0,200})?$/) ?? [];
  if (!head) return [];
  const inner = slot('text');
  const wrapper = inLinesOf(body.search(/\r?\n/) > 0 ? body.search(/\r?\n/) : Math.max(64, body.length));
  return behind([templateStep(whole, [head, { text: inner }, foot])], wrappedFrames(clues, inner, body, wrapper));
}

/** A token as an Authorization header has it. */
function bearerFrames(clues: Clues, whole: Term<string>, text: string): SampleFrame[] {
  const [, scheme, token] = text.match(/^(Bearer )(\S+)$/i) ?? [];
  // The word may also be the start of something that the caller holds, which must stay whole.
  const held = [clues.inquiry.samples[0].value(INPUT.message), ...clues.inquiry.context.map(({ value }) => value)];
  const isStart = (value: Data | undefined): boolean =>
    typeof value === 'string' && /^\S+ \S/.test(value) && value !== text && text.startsWith(value);
  if (!token || held.some(isStart)) return [];
  const inner = slot('text');
  return behind([templateStep(whole, [scheme, { text: inner }])], textFrames(clues, inner, token));
}

function textFrames(clues: Clues, whole: Term<string>, text: string): SampleFrame[] {
  const json = jsonFrames(clues, whole, text);
  // A list of numbers may be bytes, which only a template can take for one field.
  const hasList = json.length > 0 && text.search(BYTE_LIST) >= 0;
  const certain = [hasList ? [] : json, armoredFrames(clues, whole, text)].find(({ length }) => length);
  if (certain) return certain;
  const wrapped = wrappedFrames(clues, whole, text);
  if (wrapped.length && !/\s/.test(text)) return wrapped;
  const plain = tokenizationsOf(text, clues.prefixes, clues.spansIn(text)).map((tokenization) =>
    templateFrame(whole, tokenization),
  );
  const bearer = bearerFrames(clues, whole, text);
  return bearer.length ? [...bearer, ...behind([], plain, 2)] : [...json, ...wrapped, ...plain];
}

/** What each sample has in a field, or nothing for a sample that the steps do not fit. */
export function valuesOf({ samples }: Inquiry, steps: FormatStep[], field: FrameField): Data[] {
  return samples.flatMap((scope) => scope.under(steps).value<Data>(field.slot) ?? []);
}

/** The likeliest first. Only frames that fit every sample are given. */
export function framesOf(inquiry: Inquiry, input: Term<Data>, spansIn: Clues['spansIn'] = () => []): SampleFrame[] {
  const [scope] = inquiry.samples;
  const sample = scope.value(input) ?? '';
  const saved = inquiry.samples.map((each) => each.value(fileText(input, sample)));
  const prefixes = inquiry.literals.flatMap(({ value }) =>
    typeof value === 'string' && value.length <= 32 ? value : [],
  );
  const clues = { inquiry, prefixes, spansIn, wrappers: 0 };

  const text = slot('text');
  const held = heldAsText(
    input,
    text,
    sample,
    saved.some((value) => value !== value?.trim()),
  );
  const outer = saved[0] === undefined ? [] : behind([held], textFrames(clues, text, saved[0].trim()));
  const encoded = outer.flatMap((frame) => withInnerLayer(clues, frame));

  // A few random bytes can pass for text, and binary data can start as UTF-16 does.
  const mayBeRaw =
    typeof sample !== 'string' && (!encoded.length || sample.length < 16 || /[^\s -~]/.test(`${saved[0]}`));
  const bytes = slot('bytes');
  const whole: SampleFrame = { fields: [rawField(bytes, concatBytes(sample))], rarity: 0, steps: () => [] };
  const raw = mayBeRaw ? behind([heldAsBytes(input, bytes)], [whole, ...textBesideBytes(clues, bytes, sample)]) : [];

  const fitsAll = ({ fields, steps }: SampleFrame): boolean =>
    fields.some((field) => field.bytes?.length || field.isIntact) &&
    valuesOf(inquiry, steps(new Set()), fields[0]).length === inquiry.samples.length;
  return [...raw, ...encoded]
    .filter(fitsAll)
    .sort((a, b) => a.rarity - b.rarity)
    .slice(0, MAX_FRAMES);
}
