// Checks at the door. Messages name the type of a wrong value and never its content, which may be secret.
import type { Bytes } from './bytes.js';
import { type ErrorCode, fail } from './errors.js';
import { checkLimit, MAX_OUTPUT_BYTES } from './limits.js';
import { encodeUtf8, hasUtf8 } from './text.js';

export function typeName(value: unknown): string {
  if (value === null || typeof value !== 'object') return value === null ? 'null' : typeof value;
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function wrongType(value: unknown, name: string, expected: string, code: ErrorCode = 'INVALID_ARGUMENT'): never {
  const type = typeName(value);
  const advice = type === 'ArrayBuffer' ? '; wrap it in new Uint8Array()' : '';
  return fail(code, `${name} must be ${expected}, got ${type}${advice}`);
}

/** Any realm's Uint8Array or Buffer as a plain view of this realm, so that `slice` copies. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (!ArrayBuffer.isView(value)) return undefined;
  const view = value as Uint8Array;
  if (view.constructor === Uint8Array) return view;
  if (view[Symbol.toStringTag] !== 'Uint8Array') return undefined;
  return view.length ? new Uint8Array(view.buffer, view.byteOffset, view.length) : new Uint8Array(0);
}

export function readBytes(value: unknown, name: string, code: ErrorCode = 'INVALID_ARGUMENT'): Uint8Array {
  if (typeof value === 'string') {
    fail(code, `${name} must be a Uint8Array, got string; decode it with fromHex, fromBase64 or fromUtf8`);
  }
  return asBytes(value) ?? wrongType(value, name, 'a Uint8Array', code);
}

export function readKeyBytes(value: unknown, name = 'key'): Uint8Array {
  return readBytes(value, name, 'INVALID_KEY');
}

export function readData(value: unknown, name: string): Uint8Array {
  if (typeof value === 'string') return encodeUtf8(value, name);
  return asBytes(value) ?? wrongType(value, name, 'a Uint8Array or a string');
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
