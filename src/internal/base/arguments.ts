// Checks at the door. Messages name the type of a wrong value and never its content, which may be secret.
import type { Bytes } from './bytes.js';
import { attempt, type ErrorCode, fail } from './errors.js';
import { checkLimit, MAX_OUTPUT_BYTES } from './limits.js';
import { encodeUtf8, hasUtf8 } from './text.js';

export function typeName(value: unknown): string {
  if (value === null || typeof value !== 'object') return value === null ? 'null' : typeof value;
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function wrongType(
  value: unknown,
  name: string,
  expected: string,
  code: ErrorCode = 'INVALID_ARGUMENT',
  advice = '',
): never {
  const type = typeName(value);
  return fail(code, `${name} must be ${expected}, got ${type}${type === 'Promise' ? '; await it' : advice}`);
}

function isNumberList(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === 'number';
}

/** How to get at the bytes that a value holds. */
function conversionAdvice(value: unknown): string {
  const type = typeName(value);
  if (type.endsWith('ArrayBuffer')) return '; wrap it in new Uint8Array()';
  if (type === 'Blob' || type === 'File') return '; read it with new Uint8Array(await blob.arrayBuffer())';
  if (isNumberList(value)) return '; convert a list of numbers with Uint8Array.from(list)';
  // What JSON makes of a Buffer.
  if (isNumberList((value as { data?: unknown })?.data)) return '; convert it with Uint8Array.from(value.data)';
  return ArrayBuffer.isView(value) ? '; use new Uint8Array(view.buffer, view.byteOffset, view.byteLength)' : '';
}

/** `wrongType` for an argument that may be bytes. */
export function notBytes(value: unknown, name: string, expected: string, code?: ErrorCode): never {
  return wrongType(value, name, expected, code, conversionAdvice(value));
}

/** Any realm's Uint8Array or Buffer as a plain view of this realm, so that `slice` copies. Throws if its memory is gone. */
export function asBytes(value: unknown, name = 'a Uint8Array'): Uint8Array | undefined {
  if (!ArrayBuffer.isView(value)) return undefined;
  const view = value as Uint8Array;
  const isPlain = view.constructor === Uint8Array;
  if (!isPlain && view[Symbol.toStringTag] !== 'Uint8Array') return undefined;
  // Such a view looks empty, but its methods throw. `ArrayBuffer.detached` is newer than Node 20.
  if (view.length === 0 && !attempt(() => view.keys())) {
    fail(
      'INVALID_ARGUMENT',
      `${name} is detached or out of bounds; copy it before its buffer is transferred or shrunk`,
    );
  }
  if (isPlain) return view;
  return view.length ? new Uint8Array(view.buffer, view.byteOffset, view.length) : new Uint8Array(0);
}

export function readBytes(value: unknown, name: string, code: ErrorCode = 'INVALID_ARGUMENT'): Uint8Array {
  if (typeof value === 'string') {
    fail(code, `${name} must be a Uint8Array, got string; decode it with fromHex, fromBase64 or fromUtf8`);
  }
  return asBytes(value, name) ?? notBytes(value, name, 'a Uint8Array', code);
}

export function readKeyBytes(value: unknown, name = 'key'): Uint8Array {
  return readBytes(value, name, 'INVALID_KEY');
}

/** The key of a MAC, which unlike a cipher's is most often text that the other side uses as it is. */
export function readMacKey(value: unknown, name = 'key'): Uint8Array {
  if (typeof value === 'string') {
    const advice = `a webhook secret, Go's []byte(secret), wants fromUtf8(${name}), even if it looks like hex or base64`;
    fail('INVALID_KEY', `${name} must be a Uint8Array, got string; ${advice}`);
  }
  return readKeyBytes(value, name);
}

export function readData(value: unknown, name: string): Uint8Array {
  if (typeof value === 'string') return encodeUtf8(value, name);
  return asBytes(value, name) ?? notBytes(value, name, 'a Uint8Array or a string');
}

/** A password or message to verify. Undefined for text with no UTF-8, which nobody can have hashed or signed. */
export function readDataToVerify(value: unknown, name: string): Uint8Array | undefined {
  return typeof value === 'string' && !hasUtf8(value) ? undefined : readData(value, name);
}

/** A private copy, which the caller may keep across an `await` and wipe. */
export function copyData(value: unknown, name: string): Bytes {
  return typeof value === 'string' ? encodeUtf8(value, name) : readData(value, name).slice();
}

export function readFilledData(value: unknown, name: string): Uint8Array {
  const bytes = readData(value, name);
  return bytes.length ? bytes : fail('INVALID_ARGUMENT', `${name} must not be empty`);
}

export function readByteList(
  value: unknown,
  name: string,
  readItem: (item: unknown, name: string) => Uint8Array = readBytes,
): Uint8Array[] {
  if (!Array.isArray(value)) wrongType(value, name, 'an array of Uint8Array');
  return Array.from(value, (item, i) => readItem(item, `${name}[${i}]`));
}

export function readString(value: unknown, name: string): string {
  return typeof value === 'string' ? value : wrongType(value, name, 'a string');
}

export function readInteger(value: unknown, name: string, min = -Infinity, max = Infinity): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
  const got = typeof value === 'number' ? value : typeName(value);
  return fail('INVALID_ARGUMENT', `${name} must be an integer${range}, got ${got}`);
}

export function readOutputLength(value: unknown, name = 'length', min = 1): number {
  return checkLimit(readInteger(value, name, min), MAX_OUTPUT_BYTES, name);
}

/** An option that is off unless it is set. */
export function readSwitch(value: unknown, name: string): boolean {
  return value === undefined || typeof value === 'boolean' ? value === true : wrongType(value, name, 'a boolean');
}

export function readChoice<T extends string>(value: unknown, name: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  return fail('INVALID_ARGUMENT', `${name} must be one of '${choices.join("', '")}'`);
}

/** Refuses unknown names: a misspelt `aad` or `expectedSender` would otherwise switch a check off unseen. */
export function readOptions<T extends object>(
  options: T | undefined,
  known: readonly string[],
  name = 'options',
): Partial<T> {
  if (options === undefined) return {};
  if (options?.constructor !== Object && typeName(options) !== 'Object')
    wrongType(options, name, `an object with any of ${known.join(', ')}`);
  for (const key in options) {
    if (!known.includes(key)) {
      fail('INVALID_ARGUMENT', `${name} has no '${key.slice(0, 24)}'; it takes ${known.join(', ')}`);
    }
  }
  return options;
}
