// What a field of text is, if the cipher or the scheme has no use for it: a value of the context, a length, a time or a constant.
import { concatBytes, constantTimeEqual, type Data } from '../../../index.js';
import { type FormatStep, namedPart } from '../model/format.js';
import { INPUT, type Term } from '../model/term.js';
import { mention } from '../print/quote.js';
import type { Inquiry } from '../search/inquiry.js';
import { lengthOf, textConstant, toBytes } from '../values/bytes.js';
import { clockLike, DATE_NOW } from '../values/numbers.js';
import { decimalText, toText } from '../values/text.js';
import type { FrameField } from './frames.js';
import { expectedStep, unexplainedStep } from './layout.js';

const OTHER_LENGTH = 'A sample of another length in `more` settles it.';

/** Writing gives the present. Whether a message is too old is for the caller to say. */
export function timeStep(piece: Term<Data>, now: Term<Data>): FormatStep {
  const notes = ['The time is that of writing. Reading does not check it.'];
  return { says: 'with a time', writes: [[piece, { ...now, notes }]], splits: namedPart(piece, 'time') };
}

/** An id of ten digits looks like a time, and only its name tells them apart. */
export function namesAnId(name: string): boolean {
  return /(id|[_-]no|number|serial|account|merchant|user)$/i.test(name) && !/valid|paid|time|date/i.test(name);
}

export function namesALength(name: string): boolean {
  return /^(|data|plain\w*|orig\w*|content|file|payload|body|message)[_-]?(size|len|length)$/i.test(name);
}

/** The size of a key, a nonce or a hash, in bytes or bits. */
function isUsualSize(text: string): boolean {
  return [10, 12, 16, 24, 32, 64, 96, 128, 192, 256, 512].includes(Number(text));
}

/** As the number in `aes-256-gcm` and in `sha-256=` is. */
export function isInAlgorithmName({ before, value }: FrameField): boolean {
  return /[A-Za-z][-_]$/.test(before) && isUsualSize(String(value));
}

/** The text that a field must have if it gives the length of `data`, and what `values`, one of each sample, leave open. */
export function decimalLength(
  name: string,
  data: Term<Data>,
  values: Data[],
): { text: Term<string>; doubts: string[] } {
  const doubt = `A number is taken for the length, but may be a constant or an id. ${OTHER_LENGTH}`;
  const isSure = new Set(values).size > 1 || (namesALength(name) && !isUsualSize(String(values[0])));
  return { text: decimalText(lengthOf(toBytes(data))), doubts: isSure ? [] : [doubt] };
}

/** Words and versions, where ids and random values mix letters and digits throughout. */
function looksConstant(text: string, isGlued = false): boolean {
  // The start of any base64 can be cut off, so it must read as words.
  if (isGlued && /[+/]|[a-z].*[A-Z](?![a-z]{2}|\d)|[A-Z]{2}.*[a-z]/.test(text)) return false;
  // A number above a version is an id or a length, unless it is the size of a key.
  if (/^[1-9]\d+$/.test(text)) return isUsualSize(text);
  return text
    .split(/[^A-Za-z\d]+/)
    .every((word) => /^[A-Za-z]{0,24}\d{0,6}[A-Za-z]{0,6}\d{0,3}$/.test(word) && !/([a-z][A-Z].*){4}/.test(word));
}

/** `values` are what each sample has there. Undefined means that the field is a constant of the frame. */
export function spareTextStep(
  inquiry: Inquiry,
  field: FrameField,
  values: Data[],
  plainLength?: number,
): FormatStep | undefined {
  const [piece, text] = [field.slot as Term<string>, String(field.value)];
  const holdsIt = ({ term }: Inquiry['context'][number]): boolean =>
    inquiry.samples.every((scope, i) => constantTimeEqual(scope.value(term) ?? '', values[i]));
  const hint = text ? inquiry.context.find(holdsIt) : undefined;
  // A single digit is in many a context by chance.
  if (hint && (text.length > 1 || hint.label === field.label)) {
    return expectedStep(piece, 'id', toText(hint.term), `with ${hint.term.says}`);
  }
  const isSteady = values.every((value) => value === text);
  const sampleLengths = new Set(inquiry.samples.map((scope) => scope.value(INPUT.ciphertext)?.length));
  const mayBeLength = !isSteady || sampleLengths.size === 1;
  const isNamedLength = mayBeLength && namesALength(field.label);
  if (text === String(plainLength) && (isNamedLength || (mayBeLength && !field.label && !isInAlgorithmName(field)))) {
    const { text: length, doubts } = decimalLength(field.label, INPUT.plaintext, values);
    return { ...expectedStep(piece, 'length', length, 'with a length'), doubts };
  }
  if (isNamedLength && isSteady && isUsualSize(text)) {
    const doubt = `${mention(field.label)} is taken for a constant, such as the size of the key. ${OTHER_LENGTH}`;
    return { ...expectedStep(piece, 'size', textConstant(text)), doubts: [doubt] };
  }
  const clock = /^\d+$/.test(text) && !namesAnId(field.label) && clockLike(Number(text));
  if (clock) return timeStep(piece, decimalText(clock));
  if (/^\d{4}-\d\d-\d\dT\d\d:/.test(text)) return timeStep(piece, DATE_NOW);
  const isVersion = /^v$|^ver$|version$/.test(field.label) && text.length <= 10;
  const isConstant =
    values.length > 1 ||
    isVersion ||
    looksConstant(text, field.isGlued) ||
    inquiry.literals.some(({ value }) => value === text);
  if (isSteady && isConstant && !isNamedLength && (text.length <= 1 || !inquiry.isPrivate(text))) return undefined;
  return unexplainedStep(piece, concatBytes(text).length);
}
