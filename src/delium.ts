// Delium (github.com/blvchain/delium): SHA-2, repeated over its own hex with digits deleted. It is not a password hash.
import { readData, readInteger } from './internal/base/arguments.js';
import type { Bytes, Data } from './internal/base/bytes.js';
import { type HashAlgorithm, hashOnce } from './internal/hash/algorithm.js';
import { runPath, runRounds } from './internal/hash/delium-rounds.js';
import { SHA256, SHA512 } from './internal/hash/sha2.js';
import { refuseEncoding } from './internal/hash/stray-encoding.js';

// Step 1 deletes the whole digest, so that every input gives one result.
const MIN_STEP = 2;

function simple(algorithm: HashAlgorithm, data: Data, deleteStep: number, repeat: number): Bytes {
  readInteger(deleteStep, 'deleteStep', MIN_STEP);
  readInteger(repeat, 'repeat', 0);
  return runRounds(algorithm, hashOnce(algorithm, readData(data, 'data')), deleteStep, repeat);
}

function complex(algorithm: HashAlgorithm, data: Data, path: string): Bytes {
  return runPath(algorithm, readData(data, 'data'), path, (step) => step >= MIN_STEP, `of at least ${MIN_STEP}`);
}

/**
 * The Delium hash of Go's `D256`. The hex of its 32 bytes is `D256(…).String`. `deleteStep` is at least 2. It is not
 * for passwords.
 */
export function delium256(data: Data, deleteStep: number, repeat: number): Bytes;
export function delium256(data: Data, deleteStep: number, repeat: number, ...extra: unknown[]): Bytes {
  refuseEncoding(extra, 'delium256(…)');
  return simple(SHA256, data, deleteStep, repeat);
}

/**
 * The Delium hash of Go's `D512`. The hex of its 64 bytes is `D512(…).String`. `deleteStep` is at least 2. It is not
 * for passwords.
 */
export function delium512(data: Data, deleteStep: number, repeat: number): Bytes;
export function delium512(data: Data, deleteStep: number, repeat: number, ...extra: unknown[]): Bytes {
  refuseEncoding(extra, 'delium512(…)');
  return simple(SHA512, data, deleteStep, repeat);
}

/** The Delium hash of Go's `D256C`. A path looks like `'2h4usk#5/73uytg#9/#4'`, and each step in it is at least 2. */
export function delium256Complex(data: Data, path: string): Bytes;
export function delium256Complex(data: Data, path: string, ...extra: unknown[]): Bytes {
  refuseEncoding(extra, 'delium256Complex(…)');
  return complex(SHA256, data, path);
}

/** The Delium hash of Go's `D512C`. A path looks like `'2h4usk#5/73uytg#9/#4'`, and each step in it is at least 2. */
export function delium512Complex(data: Data, path: string): Bytes;
export function delium512Complex(data: Data, path: string, ...extra: unknown[]): Bytes {
  refuseEncoding(extra, 'delium512Complex(…)');
  return complex(SHA512, data, path);
}
