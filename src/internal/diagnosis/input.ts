// The check at the door of a diagnosis.
import { CryptoParityError, constantTimeEqual, type Data, type ErrorCode, fromUtf8 } from '../../index.js';
import { unlessRefused } from './reading.js';
import { Traced } from './traced.js';

const MAX_INPUT_BYTES = 1048576;

function refuse(code: ErrorCode, message: string): never {
  throw new CryptoParityError(code, message);
}

function readField(name: string, value: unknown): Traced<Data> {
  const data = value as Data;
  const isText = typeof data === 'string';
  if (isText || ArrayBuffer.isView(data)) {
    const short = isText && data.length <= MAX_INPUT_BYTES;
    const length = (short ? unlessRefused(() => fromUtf8(data)) : data)?.length;
    if (length === undefined && isText) refuse('INVALID_ENCODING', `${name} holds half of a surrogate pair`);
    if (Number(length) > MAX_INPUT_BYTES) {
      refuse('LIMIT_EXCEEDED', `${name} must be at most 1 MiB; diagnose a shorter sample of the same format`);
    }
  }
  // The root knows what counts as text or bytes, in any realm.
  if (!unlessRefused(() => constantTimeEqual(data, data))) {
    refuse('INVALID_ARGUMENT', `${name} must be a string or a Uint8Array that is not detached`);
  }
  return new Traced(data, `input.${name}`);
}

/** Refuses unknown names: a misspelt `aad` would otherwise look like a wrong key. */
export function traceInput<Required extends string, Optional extends string = never>(
  input: unknown,
  required: Required[],
  optional: Optional[] = [],
): Record<Required, Traced<Data>> & Partial<Record<Optional, Traced<Data>>> {
  const known: string[] = [...required, ...optional];
  const fields = input as Record<string, unknown>;
  if (typeof input !== 'object' || !input || Object.keys(input).some((name) => !known.includes(name))) {
    refuse('INVALID_ARGUMENT', `input must be an object with no fields but ${known.join(', ')}`);
  }
  const given = [...required, ...optional.filter((name) => fields[name] !== undefined)];
  return Object.fromEntries(given.map((name) => [name, readField(name, fields[name])])) as never;
}
