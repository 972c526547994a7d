// The check at the door of a diagnosis, and what every search starts from.
import { CryptoParityError, concatBytes, type Data, type ErrorCode } from '../../../index.js';
import { Scope, unlessRefused } from '../model/scope.js';
import { goTerm, INPUT, inputAt, type Term, term } from '../model/term.js';
import { mention } from '../print/quote.js';
import { decodingsOf } from '../values/codecs.js';
import { fileText, isWholeText } from '../values/text.js';
import { type Literal, literalsOf } from './literals.js';

export const MAX_INPUT_BYTES = 1048576;
const MAX_CONTEXT_VALUES = 256;
const MAX_CONTEXT_DEPTH = 3;
const MAX_MORE = 16;
/** A shorter secret is in many a harmless literal by chance. */
const MIN_SECRET_LENGTH = 6;
/** A shorter piece of a key may be its label, such as `whsec_`. */
const MIN_KEY_PIECE = 12;

/** Whatever else you hold, by any name: headers, a timestamp, a salt, costs, a second key. Objects may be nested. */
export interface DiagnosisContext {
  [name: string]: Data | number | string[] | DiagnosisContext | undefined;
}

/** A term with its value in the first sample. */
export interface Known<T = Data> {
  term: Term<T>;
  value: T;
}

/** A value of the context or a literal of the source, with its name in lower case. */
export interface Hint<T = Data> extends Known<T> {
  label: string;
  /** It is the same for every message. */
  isConstant?: boolean;
}

export interface Inquiry {
  /** The first sample, and then those of `more`. A finding must fit them all. */
  samples: Scope[];
  /** A number among them is its decimal text. */
  context: Hint[];
  /** The strings and bytes of `source`, but none that holds a key, a plaintext or a value of the context. */
  literals: Array<Literal<Data>>;
  numbers: Array<Literal<number>>;
  /** Those that `source` names. */
  derivations: string[];
  thorough: boolean;
  /** What a search has learnt short of a finding, in sentences for the advice. */
  leads: Set<string>;
  /** Whether a constant would put a key, a plaintext or a value of the context into the code. */
  isPrivate(constant: Data): boolean;
}

type Fields = Record<string, unknown>;

function refuse(code: ErrorCode, message: string): never {
  throw new CryptoParityError(code, message);
}

function isRecord(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Gives a copy, so that the caller of an Async twin may wipe its own at once. */
function readField(name: string, value: unknown): Data {
  const data = value as Data;
  const isText = typeof data === 'string';
  if (isText && data.length <= MAX_INPUT_BYTES && !isWholeText(data))
    refuse('INVALID_ENCODING', `${name} holds half of a surrogate pair`);
  const isSized = isText || ArrayBuffer.isView(data);
  // The root knows what counts as text or bytes, in any realm.
  const bytes = isSized && data.length > MAX_INPUT_BYTES ? data : unlessRefused(() => concatBytes(data));
  if (bytes === undefined) refuse('INVALID_ARGUMENT', `${name} must be a string or a Uint8Array that is not detached`);
  if (bytes.length > MAX_INPUT_BYTES) {
    refuse('LIMIT_EXCEEDED', `${name} must be at most 1 MiB; diagnose a shorter sample of the same format`);
  }
  return isText ? data : bytes;
}

type Leaf = [path: string[], value: Data | number];

function leavesOf(value: unknown, path: string[], where: string): Leaf[] {
  if (typeof value === 'number' && Number.isFinite(value) && path.length) return [[path, value]];
  if (!isRecord(value) && !(Array.isArray(value) && path.length)) {
    const isCollection = typeof value === 'object' && value && 'get' in value;
    if (!path.length || isCollection) {
      refuse(
        'INVALID_ARGUMENT',
        `${where} must be made of plain objects; pass a Map or Headers through Object.fromEntries`,
      );
    }
    return [[path, readField(`each value of ${where} that is no number or object`, value)]];
  }
  if (path.length >= MAX_CONTEXT_DEPTH) refuse('LIMIT_EXCEEDED', `${where} must be at most 3 objects deep`);
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  if (entries.some(([name]) => !isWholeText(name))) {
    refuse('INVALID_ENCODING', `a name in ${where} holds half of a surrogate pair`);
  }
  return entries.flatMap(([name, inner]) => leavesOf(inner, [...path, name], where));
}

function readContext(value: unknown, where: string): Leaf[] {
  const leaves = value === undefined ? [] : leavesOf(value, [], where);
  const size = leaves.reduce((sum, [, leaf]) => sum + (typeof leaf === 'number' ? 0 : leaf.length), 0);
  if (leaves.length > MAX_CONTEXT_VALUES || size > MAX_INPUT_BYTES) {
    refuse('LIMIT_EXCEEDED', `${where} must have at most ${MAX_CONTEXT_VALUES} values, of 1 MiB together`);
  }
  return leaves;
}

/** A later leaf replaces an earlier one. */
function treeOf(leaves: Leaf[]): Fields {
  const tree: Fields = Object.create(null);
  for (const [path, value] of leaves) {
    let branch = tree;
    for (const name of path.slice(0, -1)) {
      if (!isRecord(branch[name])) branch[name] = Object.create(null);
      branch = branch[name] as Fields;
    }
    branch[path[path.length - 1]] = value;
  }
  return tree;
}

/** Refuses unknown names: a misspelt `aad` would otherwise look like a wrong key. */
function readRecord(value: unknown, where: string, known: string[]): Fields {
  if (typeof value !== 'object' || !value || Object.keys(value).some((name) => !known.includes(name))) {
    refuse('INVALID_ARGUMENT', `${where} must be an object with no fields but ${known.join(', ')}`);
  }
  return value as Fields;
}

function readMore(more: unknown = []): unknown[] {
  if (!Array.isArray(more)) refuse('INVALID_ARGUMENT', 'more must be an array of samples');
  if (more.length > MAX_MORE) refuse('LIMIT_EXCEEDED', `more must have at most ${MAX_MORE} samples`);
  return Array.from(more);
}

function contextHint([names, value]: Leaf): Hint {
  const [path, label] = [['context', ...names], names[names.length - 1].toLowerCase()];
  const says = `${mention(names.join('.'))} of the context`;
  if (typeof value !== 'number') return { term: inputAt(path, says), value, label };
  const input = inputAt<number>(path, says, 'number');
  const inGo = goTerm({ type: 'text' }, [input], (code) => `string(${code})`);
  const text = term({ type: 'text', args: [input], run: String, js: (code) => `String(${code})`, inGo, says });
  return { term: text, value: String(value), label };
}

/** Each byte as one character, so that `includes` finds bytes among bytes. */
function byteString(data: Data): string {
  return Array.from(concatBytes(data), (byte) => String.fromCharCode(byte)).join('');
}

/** Any sizeable piece of a key is private too, in the key's own form or decoded. */
function privacyTest(key: Data, others: Data[]): Inquiry['isPrivate'] {
  const stringsOf = (all: Data[]): string[] =>
    all.filter(({ length }) => length > 0 && length <= 4096).map((data) => byteString(data).trim());
  const keyTexts = stringsOf([key]);
  const keys = [...keyTexts, ...stringsOf(keyTexts.flatMap(decodingsOf).map(({ bytes }) => bytes))];
  const texts = [...keys, ...stringsOf(others)];
  return (constant) => {
    const text = byteString(constant);
    if (text.length >= MIN_KEY_PIECE && keys.some((whole) => whole.includes(text))) return true;
    return texts.some((secret) => (secret.length < MIN_SECRET_LENGTH ? text === secret : text.includes(secret)));
  };
}

export interface InputShape {
  required: string[];
  optional: string[];
}

/** A further sample takes from the first what it does not have itself, but for the plaintext. */
export function openInquiry(input: unknown, { required, optional }: InputShape, thorough: boolean): Inquiry {
  const names = [...required, ...optional];
  const first = readRecord(input, 'input', [...names, 'context', 'source', 'more']);
  const dataOf = (fields: Fields, prefix: string, needed: string[]): Record<string, Data> => {
    const given = names.filter((name) => needed.includes(name) || fields[name] !== undefined);
    return Object.fromEntries(given.map((name) => [name, readField(prefix + name, fields[name])]));
  };
  const [data, leaves] = [dataOf(first, '', required), readContext(first.context, 'context')];
  const { plaintext, ...shared } = data;
  const others = readMore(first.more).map((sample, i) => {
    const fields = readRecord(sample, `more[${i}]`, [...names, 'context']);
    const context = treeOf([...leaves, ...readContext(fields.context, `more[${i}].context`)]);
    return { ...shared, ...dataOf(fields, `more[${i}].`, []), context };
  });

  const source = first.source === undefined ? '' : readField('source', first.source);
  const code = new Scope({ key: source }, new Map()).value(fileText(INPUT.key, source));
  const literals = literalsOf(code ?? refuse('INVALID_ENCODING', 'source must be text in UTF-8 or UTF-16'));
  const context = leaves.map(contextHint);
  const isPrivate = privacyTest(data.key ?? '', [plaintext ?? '', ...context.map(({ value }) => value)]);
  const derived = new Map<string, Uint8Array>();
  return {
    samples: [{ ...data, context: treeOf(leaves) }, ...others].map((fields) => new Scope(fields, derived)),
    context,
    literals: literals.data.filter(({ value }) => !isPrivate(value)),
    numbers: literals.numbers,
    derivations: literals.derivations,
    thorough,
    leads: new Set(),
    isPrivate,
  };
}

/** Options of each diagnosis. */
export interface DiagnosisOptions {
  /** Also tries the slow derivations and the rarer mixtures. A miss then takes up to 30 seconds. The default is false. */
  thorough?: boolean;
}

/** Checks the options of either twin, and gives `thorough`. */
export function readThorough(options: unknown = {}, isAsync = false): boolean {
  const known = isAsync ? ['thorough', 'signal', 'onProgress'] : ['thorough'];
  const given = isRecord(options) ? Object.entries(options).filter(([, value]) => value !== undefined) : undefined;
  const { thorough = false, signal, onProgress } = readRecord(given && Object.fromEntries(given), 'options', known);
  if (typeof thorough !== 'boolean') refuse('INVALID_ARGUMENT', 'thorough must be true or false');
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.addEventListener !== 'function') {
    refuse('INVALID_ARGUMENT', 'signal must be an AbortSignal');
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    refuse('INVALID_ARGUMENT', 'onProgress must be a function');
  }
  return thorough;
}
