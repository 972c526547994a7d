// What an input may stand for: itself, what a file or a variable made of it, or its hex or base64.

import { concatBytes, type Data, toHex } from '../../../index.js';
import type { Scope } from '../model/scope.js';
import { having, INPUT, type Term } from '../model/term.js';
import { goPattern } from '../print/quote.js';
import { bytesConstant, textConstant } from '../values/bytes.js';
import { BASE64_ENCODING, base64Codec, base64Shown, decodingsOf } from '../values/codecs.js';
import { jsonLeaves, jsonValueAt, parsedJson } from '../values/json.js';
import { BASE32, UUID_TEXT } from '../values/notations.js';
import {
  changedText,
  fileText,
  joinedText,
  replacedText,
  trimmedText,
  unescapedText,
  unquotedText,
  withoutBlanks,
} from '../values/text.js';
import type { Hint, Inquiry, Known } from './inquiry.js';

/** One way to understand an input. */
export interface Meaning extends Known {
  /** It is decoded from hex or base64. */
  isDecoded: boolean;
  /** It takes a guess that is seldom right, such as a newline that the user does not have. */
  isRare: boolean;
}

const MAX_KEY_FIELDS = 12;
/** `whsec_`, `base64:`, `0x` and the like. */
const KEY_LABEL = '^(0x|[A-Za-z][A-Za-z0-9]{0,11}([:=_-][a-z0-9]{1,6})?(:\\/\\/|[:=_-]))';

/** Of items with one value, keeps the first, so lists have the plainest first. */
export function distinctValues<Item extends { value: Data }>(items: Item[]): Item[] {
  const seen = new Set<string>();
  return items.filter(({ value }) => seen.size < seen.add(toHex(concatBytes(value))).size);
}

/** The terms that have a value in this sample. */
export function knownOf<T>(scope: Scope, terms: Array<Term<T>>): Array<Known<T>> {
  return terms.flatMap((term) => {
    const value = scope.value(term);
    return value === undefined ? [] : [{ term, value }];
  });
}

function withoutFinalNewline(text: Term<string>): Term<string> {
  return changedText(text, 'without its final newline', {
    run: (value) => value.replace(/^\ufeff|\r?\n$/g, ''),
    js: (code) => `${code}.replace(/^\\ufeff|\\r?\\n$/g, '')`,
    go: (code) => `regexp.MustCompile(\`^\\x{feff}|\\r?\\n$\`).ReplaceAllString(${code}, "")`,
  });
}

function withoutLabel(text: Term<string>): Term<string> {
  return changedText(text, 'without its label', {
    run: (value) => value.replace(new RegExp(KEY_LABEL), ''),
    js: (code) => `${code}.replace(/${KEY_LABEL}/, '')`,
    go: (code) => `regexp.MustCompile(${goPattern(KEY_LABEL)}).ReplaceAllString(${code}, "")`,
  });
}

/** A value that stays the same from one message to the next can be decoded strictly. */
function decodedTerms({ term, value }: Known<string>, isFixed: boolean): Array<Term<Data>> {
  return decodingsOf(value).map(({ encoding }) => {
    const isStrict = isFixed && encoding === BASE64_ENCODING;
    return (isStrict ? base64Codec(base64Shown([value]).variant) : encoding([value])).decode(term);
  });
}

function fieldsWithin(scope: Scope, text: Known<string>): Array<Term<string>> {
  const document = parsedJson(text.term, 'keyFile');
  const leaves = text.value.startsWith('{') ? jsonLeaves(scope.value(document)) : [];
  const long = leaves.filter(([, value]) => typeof value === 'string' && value.length >= 8);
  return long.slice(0, MAX_KEY_FIELDS).map(([path]) => jsonValueAt(document, path));
}

/** The plainest come first. */
export function meaningsOf(scope: Scope, input: Term<Data>): Meaning[] {
  const sample = scope.value(input);
  if (sample === undefined) return [];
  const isKey = input === INPUT.key;
  const saved = fileText(input, sample);
  const whole = scope.value(saved);
  const says = isKey ? `your ${whole === undefined ? 'bytes' : 'text'}` : input.says;
  const itself = { term: having(input, { says }), value: sample, isDecoded: false, isRare: false };
  if (whole === undefined) return [itself];

  const text = having(saved, { says });
  const trimmed = whole === whole.trim() ? text : trimmedText(text);
  const [bare] = knownOf(scope, [unquotedText(trimmed), trimmed]);
  const fields = isKey ? fieldsWithin(scope, bare) : [];
  const unlabelled = withoutLabel(bare.term);
  const mended = [
    unescapedText(bare.term),
    replacedText(bare.term, ' ', '+', 'with + for its spaces'),
    withoutBlanks(bare.term),
  ];
  const undashed = UUID_TEXT.test(bare.value) ? [replacedText(bare.term, '-', '', 'without its dashes')] : [];
  const encoded = distinctValues(knownOf(scope, [bare.term, ...fields, ...undashed, unlabelled, ...mended]));
  const decoded = encoded.flatMap((known) => decodedTerms(known, isKey));
  // The secrets of one-time passwords are written so.
  const isBase32 = isKey && /^(?=.*[2-7])[A-Z2-7]{16,128}=*$/.test(bare.value);
  if (isBase32) decoded.push(BASE32([bare.value]).decode(bare.term));
  // What `echo` and editors add unseen.
  const does = 'with a final newline';
  const withNewline = having(joinedText([trimmed, '\n']), { says: `${says} ${does}`, does });
  const group = (terms: Array<Term<Data>>, isDecoded: boolean, isRare: boolean): Meaning[] =>
    knownOf(scope, terms).flatMap((known) => (known.value.length ? [{ ...known, isDecoded, isRare }] : []));
  return distinctValues([
    itself,
    ...group([trimmed, withoutFinalNewline(text), bare.term, ...fields], false, false),
    ...group(decoded, true, false),
    ...group(isKey ? [withNewline, unlabelled, ...undashed] : [withNewline], false, true),
  ]);
}

/** The other values of a key that is given as JSON, such as its IV. */
export function keyFileHints(scope: Scope): Hint[] {
  const [text] = knownOf(scope, [trimmedText(fileText(INPUT.key, scope.value(INPUT.key) ?? ''))]);
  const fields = text ? fieldsWithin(scope, { ...text, term: having(text.term, { says: 'your key' }) }) : [];
  return knownOf(scope, fields).flatMap((field) => {
    const label = `${field.term.does}`.toLowerCase();
    return [field, ...knownOf(scope, decodedTerms(field, true))].map((known) => ({
      ...known,
      label,
      isConstant: true,
    }));
  });
}

/** Each value of the context, as it is, without what a file adds, and decoded. */
export function contextHints({ samples: [scope], context }: Inquiry): Hint[] {
  return context.flatMap((hint) => {
    const meanings = hint.value.length <= 1024 ? meaningsOf(scope, hint.term) : [];
    const trimmed = meanings.filter(({ isDecoded, isRare }) => !isDecoded && !isRare).slice(1, 2);
    const decoded = meanings.filter(({ isDecoded }) => isDecoded && hint.value.length >= 8).slice(0, 2);
    return [hint, ...[...trimmed, ...decoded].map(({ term, value }) => ({ term, value, label: hint.label }))];
  });
}

/** Each string and list of bytes of the source, as it is and decoded. */
export function sourceHints({ literals, isPrivate }: Inquiry): Hint[] {
  const says = 'a constant of the source';
  const all = literals.flatMap(({ value, label }): Hint[] => {
    if (typeof value !== 'string') return [{ term: having(bytesConstant(value), { says }), value, label }];
    const term = having(textConstant(value), { says });
    const decoded = (value.length >= 8 ? decodingsOf(value) : []).filter(({ bytes }) => !isPrivate(bytes)).slice(0, 1);
    const hints = decoded.map(({ bytes }) => ({ term: having(bytesConstant(bytes), { says }), value: bytes, label }));
    // A word is valid base64 by chance, where what was encoded has digits or padding.
    return [{ term, value, label }, ...(/[\d=]/.test(value) ? hints : [])];
  });
  return all.map((hint) => ({ ...hint, isConstant: true }));
}
