// Wraps hash states for the root API, with its argument checks.
import { readData, readOutputLength, wrongType } from '../base/arguments.js';
import type { Bytes, Data } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { beginHash, type HashAlgorithm, type HashState, hashOnce, type XofState } from './algorithm.js';
import { SHA256 } from './sha2.js';
import { refuseEncoding, refuseInputEncoding, refuseOutputEncoding } from './stray-encoding.js';
import type { Hasher, HashFunction, XofHasher } from './types.js';

// Registered, so that a hash from the ESM build works in the CommonJS build.
const ALGORITHM = /* @__PURE__ */ Symbol.for('cryptoparity.hash');

/** Marks a function or an object as standing for a hash. */
export function withAlgorithm<T extends object>(carrier: T, algorithm: HashAlgorithm): T {
  return Object.defineProperty(carrier, ALGORITHM, { value: algorithm });
}

export function readAlgorithm(carrier: unknown, name = 'hash', example = 'sha256'): HashAlgorithm {
  const algorithm = (carrier as { [ALGORITHM]?: HashAlgorithm } | undefined)?.[ALGORITHM];
  return algorithm ?? wrongType(carrier, name, `one of this package's hash functions, such as ${example} itself`);
}

/** Reads a `hash` option, whose default is SHA-256. */
export function chosenHash(hash: HashFunction | undefined): HashAlgorithm {
  return hash === undefined ? SHA256 : readAlgorithm(hash);
}

export function createHasher(state: HashState): Hasher {
  const hasher: Hasher = {
    update(data: Data, ...extra: unknown[]): Hasher {
      refuseInputEncoding('update', data, extra);
      state.update(readData(data, 'data'));
      return hasher;
    },
    digest(...extra: unknown[]): Bytes {
      refuseOutputEncoding('hasher.digest()', extra);
      return state.clone().digest();
    },
    clone: () => createHasher(state.clone()),
  };
  return hasher;
}

/** `ended` is the state at the end of the input, once output has been read. */
export function createXofHasher(state: XofState, digestLength: number, ended?: XofState): XofHasher {
  const hasher: XofHasher = {
    update(data: Data, ...extra: unknown[]): XofHasher {
      refuseInputEncoding('update', data, extra);
      if (ended) fail('INVALID_ARGUMENT', 'no data can be added once output has been read; clone the hash first');
      state.update(readData(data, 'data'));
      return hasher;
    },
    read(length: number, ...extra: unknown[]): Bytes {
      refuseOutputEncoding('hasher.read(length)', extra);
      readOutputLength(length, 'length', 0);
      ended ??= state.clone();
      return state.xof(length);
    },
    digest(...extra: unknown[]): Bytes {
      refuseOutputEncoding('hasher.digest()', extra);
      return (ended ?? state).clone().xof(readOutputLength(digestLength, 'length', 0));
    },
    clone: () => createXofHasher(state.clone(), digestLength, ended),
  };
  return hasher;
}

export function hashFunction(algorithm: HashAlgorithm): HashFunction {
  const hash = (data: Data, ...extra: unknown[]): Bytes => {
    refuseEncoding(extra);
    return hashOnce(algorithm, readData(data, 'data'));
  };
  return withAlgorithm(Object.assign(hash, { create: () => createHasher(beginHash(algorithm)) }), algorithm);
}
