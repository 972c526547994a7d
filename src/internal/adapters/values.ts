// Go's []byte and string, as arguments and as results.
import { readByteList, readBytes, readData, readDataToVerify, readKeyBytes } from '../base/arguments.js';
import { type Data, EMPTY } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { decodeUtf8 } from '../base/text.js';

/** Go's `[]byte` where it holds a key, a ciphertext or a signature. `null` is `nil`. */
export type GoBytes = Uint8Array | null;

/** Go's `[]byte` where it holds a message, a password or a salt: text is taken too, as its UTF-8. */
export type GoData = Data | null;

export function goBytes(value: unknown, name: string): Uint8Array {
  return value === null ? EMPTY : readBytes(value, name);
}

export function goKey(value: unknown, name = 'key'): Uint8Array {
  return value === null ? EMPTY : readKeyBytes(value, name);
}

export function goData(value: unknown, name: string): Uint8Array {
  return value === null ? EMPTY : readData(value, name);
}

/** Undefined for text with half a surrogate pair, which matches nothing. */
export function goDataToVerify(value: unknown, name: string): Uint8Array | undefined {
  return value === null ? EMPTY : readDataToVerify(value, name);
}

/** Go's `[][]byte`. */
export function goByteList(value: unknown, name: string): Uint8Array[] {
  return value === null ? [] : readByteList(value, name, goBytes);
}

/** A Go string may hold any bytes and a JavaScript string may not. `alternative` is the function that gives bytes. */
export function goString(bytes: Uint8Array, alternative: string): string {
  return (
    decodeUtf8(bytes) ??
    fail('INVALID_ENCODING', `the result is not UTF-8; check the key, or get bytes from ${alternative}`)
  );
}
