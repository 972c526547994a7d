// github.com/blvchain/delium. It is not a password hash.
import { readData, readInteger } from '../internal/base/arguments.js';
import type { Bytes, Data } from '../internal/base/bytes.js';
import { fail } from '../internal/base/errors.js';
import { encodeHex, hexBytes } from '../internal/base/hex.js';
import { type HashAlgorithm, hashOnce } from '../internal/hash/algorithm.js';
import { runPath, runRounds } from '../internal/hash/delium-rounds.js';
import { SHA256, SHA512 } from '../internal/hash/sha2.js';

/** A delium result. */
export interface D_hash {
  /** The ASCII of `String`, not the raw digest. */
  Byte_slice: Bytes;
  /** The digest in lower-case hex. */
  String: string;
}

function result(digest: Uint8Array): D_hash {
  return { Byte_slice: hexBytes(digest), String: encodeHex(digest) };
}

function simple(algorithm: HashAlgorithm, strData: Data, deleteStep: number, repeat: number): D_hash {
  readInteger(deleteStep, 'deleteStep');
  if (readInteger(repeat, 'repeat') > 0 && deleteStep === 0)
    fail('INVALID_ARGUMENT', 'deleteStep must not be 0; use 2 or more');
  return result(runRounds(algorithm, hashOnce(algorithm, readData(strData, 'strData')), deleteStep, repeat));
}

function complex(algorithm: HashAlgorithm, strData: Data, path: Data): D_hash {
  return result(runPath(algorithm, readData(strData, 'strData'), path, (step) => step !== 0, 'other than 0'));
}

/** Delium on SHA-256. As in Go, a `deleteStep` of 1 or -1 gives one result for every input. */
export function D256(strData: Data, deleteStep: number, repeat: number): D_hash {
  return simple(SHA256, strData, deleteStep, repeat);
}

/** Complex delium on SHA-256, along a path such as `'2h4usk#5/73uytg#9/#4'`. */
export function D256C(strData: Data, path: Data): D_hash {
  return complex(SHA256, strData, path);
}

/** Delium on SHA-512. As in Go, a `deleteStep` of 1 or -1 gives one result for every input. */
export function D512(strData: Data, deleteStep: number, repeat: number): D_hash {
  return simple(SHA512, strData, deleteStep, repeat);
}

/** Complex delium on SHA-512, along a path such as `'2h4usk#5/73uytg#9/#4'`. */
export function D512C(strData: Data, path: Data): D_hash {
  return complex(SHA512, strData, path);
}
