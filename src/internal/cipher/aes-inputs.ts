// AES keys and IVs.
import { readBytes } from '../base/arguments.js';
import { fail } from '../base/errors.js';
import { readSizedKey } from './key-length.js';

export const BLOCK = 16;
export const AES_KEY_LENGTHS = [16, 24, 32];

export function readAesKey(value: unknown, name = 'key'): Uint8Array {
  return readSizedKey(value, AES_KEY_LENGTHS, name);
}

export function readIv(value: unknown, name = 'iv', length = BLOCK): Uint8Array {
  const iv = readBytes(value, name);
  return iv.length === length ? iv : fail('INVALID_ARGUMENT', `${name} must be ${length} bytes, got ${iv.length}`);
}
