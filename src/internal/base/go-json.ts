// JSON as Go's encoding/json writes it.
import { asBytes, typeName } from './arguments.js';
import { encodeDigits, STANDARD_DIGITS } from './base64-digits.js';
import { fail } from './errors.js';
import { createJsonOutput, type JsonOutput } from './json-output.js';
import { checkLimit, MAX_TEXT_LENGTH } from './limits.js';
import { sortByUtf8 } from './text.js';

export interface JsonStyle {
  /** Undefined for one line. */
  indent: string | undefined;
  sortKeys: boolean;
  escapeHtml: boolean;
}

interface Writer extends JsonStyle {
  output: JsonOutput;
  /** The lists and objects that are open, outermost first. */
  open: object[];
  /** For each depth, the keys of the last object. The records of a list share theirs, which are then sorted once. */
  lastKeys: [given: string[], sorted: string[]][];
}

type Fields = Record<string, unknown>;

/** Each level takes three calls of the stack. */
const MAX_DEPTH = 1000;

function refuse(what: string): never {
  return fail('INVALID_ARGUMENT', `value holds ${what}`);
}

/** Go took its format for floats from JavaScript, but keeps the sign of zero. */
function numberText(value: number): string {
  if (!Number.isFinite(value)) refuse('NaN or Infinity; use null or a string');
  return Object.is(value, -0) ? '-0' : `${value}`;
}

/** RFC 3339 with no trailing zeros in the fraction. */
function dateText(date: Date): string {
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) refuse('a Date that is invalid, or outside the years 0 to 9999');
  return date.toISOString().replace(/\.?0*Z$/, 'Z');
}

/** `encodeBase64` would bring the runtime's codecs into a bundle. */
function base64Text(bytes: Uint8Array): string {
  const length = checkLimit(4 * Math.ceil(bytes.length / 3), MAX_TEXT_LENGTH, 'the length of the JSON');
  return encodeDigits(bytes, STANDARD_DIGITS).padEnd(length, '=');
}

/** The `toJSON` of a Date and of a Buffer are passed over, as Go writes those differently. */
function applyToJson(value: unknown, key: string | number): unknown {
  const toJSON = typeof value === 'object' && (value as Fields | null)?.toJSON;
  if (typeof toJSON !== 'function' || typeName(value) === 'Date' || asBytes(value)) return value;
  return toJSON.call(value, `${key}`);
}

function breakLine({ output, indent, open }: Writer): void {
  if (indent === undefined) return;
  output.addToken('\n');
  for (let i = 0; i < open.length; i++) output.add(indent);
}

function enter({ output, open }: Writer, container: object, bracket: string): void {
  if (open.includes(container)) refuse('a cycle');
  checkLimit(open.push(container), MAX_DEPTH, 'the nesting of value');
  output.addToken(bracket);
}

function leave(writer: Writer, isEmpty: boolean, bracket: string): void {
  writer.open.pop();
  if (!isEmpty) breakLine(writer);
  writer.output.addToken(bracket);
}

/** Whether JSON.stringify, which is several times faster on it, writes it as Go does and within a string's limit. */
function isLongNumberList(list: unknown[]): boolean {
  const isUnusual = (item: unknown): boolean => !Number.isFinite(item) || Object.is(item, -0);
  return list.length > 32 && list.length < 2 ** 24 && !('toJSON' in list) && list.findIndex(isUnusual) < 0;
}

function writeList(writer: Writer, list: unknown[]): void {
  enter(writer, list, '[');
  if (writer.indent === undefined && isLongNumberList(list)) {
    writer.output.flush(JSON.stringify(list).slice(1, -1));
  } else {
    for (let i = 0; i < list.length; i++) {
      if (i > 0) writer.output.addToken(',');
      breakLine(writer);
      writeValue(writer, applyToJson(list[i], i));
    }
  }
  leave(writer, list.length === 0, ']');
}

function sortedKeys({ lastKeys, open }: Writer, keys: string[]): string[] {
  const last = lastKeys[open.length];
  if (last?.[0].length === keys.length && last[0].every((key, i) => key === keys[i])) return last[1];
  const sorted = sortByUtf8(keys);
  lastKeys[open.length] = [keys, sorted];
  return sorted;
}

function writeFields(writer: Writer, container: object, fields: Fields, keys: string[]): void {
  enter(writer, container, '{');
  let isEmpty = true;
  for (const key of writer.sortKeys ? sortedKeys(writer, keys) : keys) {
    const value = applyToJson(fields[key], key);
    if (value === undefined) continue;
    if (!isEmpty) writer.output.addToken(',');
    breakLine(writer);
    writer.output.addString(key);
    writer.output.addToken(writer.indent === undefined ? ':' : ': ');
    writeValue(writer, value);
    isEmpty = false;
  }
  leave(writer, isEmpty, '}');
}

/** Go writes an integer key as text, and sorts it as text. */
function writeMap(writer: Writer, map: Map<unknown, unknown>): void {
  const fields: Fields = Object.create(null);
  const keys = Array.from(map, ([key, value]) => {
    const isKey = typeof key === 'string' || typeof key === 'bigint' || Number.isSafeInteger(key);
    const text = isKey ? `${key}` : refuse('a Map key that is not a string or an integer');
    if (text in fields) refuse('a Map key twice, as a string and an integer');
    fields[text] = value;
    return text;
  });
  writeFields(writer, map, fields, keys);
}

function typeOf(value: object | undefined): string {
  if (value && Object.getPrototypeOf(value) === Object.prototype) return 'Object';
  // What JSON.rawJSON makes would pass for an object with one field.
  return (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) ? 'raw JSON' : typeName(value);
}

function writeObject(writer: Writer, value: object): void {
  const type = typeOf(value);
  if (type === 'Object') writeFields(writer, value, value as Fields, Object.keys(value));
  else if (type === 'Map') writeMap(writer, value as Map<unknown, unknown>);
  else if (type === 'Date') writer.output.addString(dateText(value as Date));
  else if (['Number', 'String', 'Boolean', 'BigInt'].includes(type)) writeValue(writer, value.valueOf());
  else if (asBytes(value)) writer.output.addString(base64Text(value as Uint8Array));
  else refuse(`${type}, which JSON cannot; use null, an array or a Uint8Array`);
}

function writeValue(writer: Writer, value: unknown): void {
  if (typeof value === 'string') writer.output.addString(value);
  else if (typeof value === 'number') writer.output.addToken(numberText(value));
  else if (value === null || typeof value === 'boolean' || typeof value === 'bigint') writer.output.add(`${value}`);
  else if (Array.isArray(value)) writeList(writer, value);
  else writeObject(writer, value as object);
}

export function writeGoJson(value: unknown, style: JsonStyle): string {
  const output = createJsonOutput(style.escapeHtml);
  writeValue({ output, open: [], lastKeys: [], ...style }, applyToJson(value, ''));
  return output.flush();
}
