// Block padding: PKCS#7 (RFC 5652 section 6.3), ISO/IEC 7816-4 and ISO 10126. Unpadding is strict.
import { readBytes, readData, readInteger, readOptions } from './internal/base/arguments.js';
import type { Bytes, Data } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import { countedPadding, iso7816Padding, type PaddingMeasure, pkcs7Padding } from './internal/cipher/padding-length.js';

function pad(data: Data, blockSize: number, write: (padding: Uint8Array) => unknown): Bytes {
  const bytes = readData(data, 'data');
  readInteger(blockSize, 'blockSize', 1, 255);
  const padded = new Uint8Array(bytes.length + blockSize - (bytes.length % blockSize));
  padded.set(bytes);
  write(padded.subarray(bytes.length));
  return padded;
}

function unpad(data: Uint8Array, blockSize: number, measure: PaddingMeasure, scheme: string): Bytes {
  const bytes = readBytes(data, 'data');
  readInteger(blockSize, 'blockSize', 1, 255);
  if (bytes.length === 0 || bytes.length % blockSize) {
    fail('INVALID_PADDING', `data must be one or more whole blocks of ${blockSize} bytes, got ${bytes.length} bytes`);
  }
  const count = measure(bytes, blockSize);
  if (count === 0) fail('INVALID_PADDING', `data does not end in ${scheme} padding; check the key and the scheme`);
  return bytes.slice(0, -count);
}

/**
 * Adds PKCS#7 padding. That is n bytes of value n, from 1 to `blockSize` (at most 255). With a block size of 8 this is
 * PKCS#5.
 */
export function padPkcs7(data: Data, blockSize: number): Bytes {
  return pad(data, blockSize, (padding) => padding.fill(padding.length));
}

/** Removes PKCS#7 padding. It checks every byte of it, and throws `INVALID_PADDING` if one is wrong. */
export function unpadPkcs7(data: Uint8Array, blockSize: number): Bytes {
  return unpad(data, blockSize, pkcs7Padding, 'PKCS#7');
}

/** Adds ISO 7816-4 padding. That is 0x80 and then zeros, up to a multiple of `blockSize`. */
export function padIso7816(data: Data, blockSize: number): Bytes {
  return pad(data, blockSize, (padding) => padding.set([0x80]));
}

/** Removes ISO 7816-4 padding. It throws `INVALID_PADDING` unless that lies within the last block. */
export function unpadIso7816(data: Uint8Array, blockSize: number): Bytes {
  return unpad(data, blockSize, iso7816Padding, 'ISO 7816');
}

/** Adds ISO 10126 padding. That is random bytes and then the padding's length, up to a multiple of `blockSize`. */
export function padIso10126(data: Data, blockSize: number, options?: RandomOptions): Bytes {
  const draw = readRandom(readOptions(options, ['random']).random);
  return pad(data, blockSize, (padding) => padding.fill(padding.length).set(draw(padding.length - 1)));
}

/** Removes ISO 10126 padding. It throws `INVALID_PADDING` unless the last byte is from 1 to `blockSize`. */
export function unpadIso10126(data: Uint8Array, blockSize: number): Bytes {
  return unpad(data, blockSize, countedPadding, 'ISO 10126');
}
