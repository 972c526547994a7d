// Builds the root functions of the hashes that take options or a length.
import { readData, readInteger, readOptions, readOutputLength } from '../base/arguments.js';
import { type Bytes, type Data, EMPTY } from '../base/bytes.js';
import { beginHash, type HashAlgorithm, hashOnce, type XofState } from './algorithm.js';
import { type Blake2Family, blake2Algorithm } from './blake2.js';
import { beginBlake2x, unknownLength } from './blake2x.js';
import { createHasher, createXofHasher, withAlgorithm } from './hasher.js';
import { beginShake, type ShakeBits, shake } from './keccak.js';
import { refuseEncoding } from './stray-encoding.js';
import type * as Public from './types.js';

const XOF_CALL = 'hash(data, length)';

/** An encoding may stand in place of the options or after them. */
function refuseEncodingNear(options: unknown, extra: unknown[], call?: string): void {
  refuseEncoding(typeof options === 'string' ? [options] : extra, call);
}

function squeeze(state: XofState, data: Data, length: number): Bytes {
  readOutputLength(length, 'length', 0);
  state.update(readData(data, 'data'));
  return state.xof(length);
}

export function blake2Function(family: Blake2Family): Public.Blake2Function {
  const choose = (options?: Public.Blake2Options): HashAlgorithm => {
    if (options === undefined) return family.plain;
    const { length = family.size, key } = readOptions(options, ['length', 'key']);
    return blake2Algorithm(family, length, key);
  };
  const hash = (data: Data, options?: Public.Blake2Options, ...extra: unknown[]): Bytes => {
    refuseEncodingNear(options, extra);
    return hashOnce(choose(options), readData(data, 'data'));
  };
  const create = (options?: Public.Blake2Options): Public.Hasher => createHasher(beginHash(choose(options)));
  return withAlgorithm(Object.assign(hash, { create }), family.plain);
}

export function blake2xFunction(family: Blake2Family): Public.Blake2xFunction {
  const readLength = (length: unknown, min: number): number =>
    readInteger(length, 'length', min, unknownLength(family) - 1);
  const begin = (length: number, options?: Public.Blake2xOptions): XofState =>
    beginBlake2x(family, length, readOptions(options, ['key']).key);
  const hash = (data: Data, length: number, options?: Public.Blake2xOptions, ...extra: unknown[]): Bytes => {
    refuseEncodingNear(options, extra, XOF_CALL);
    return squeeze(begin(readLength(readOutputLength(length), 1), options), data, length);
  };
  const create = (length = 0, options?: Public.Blake2xOptions): Public.XofHasher =>
    createXofHasher(begin(readLength(length, 0), options), length || family.size);
  return Object.assign(hash, { create });
}

export function shakeFunction(bits: ShakeBits): Public.ShakeFunction {
  const hash = (data: Data, length: number, ...extra: unknown[]): Bytes => {
    refuseEncoding(extra, XOF_CALL);
    return shake(bits, readData(data, 'data'), readOutputLength(length, 'length', 0));
  };
  const create = (length = bits / 4): Public.XofHasher =>
    createXofHasher(beginShake(bits), readOutputLength(length, 'length', 0));
  return Object.assign(hash, { create });
}

export function cshakeFunction(bits: ShakeBits): Public.CshakeFunction {
  const begin = (options?: Public.CshakeOptions): XofState => {
    const { functionName = EMPTY, customization = EMPTY } = readOptions(options, ['functionName', 'customization']);
    return beginShake(bits, readData(functionName, 'functionName'), readData(customization, 'customization'));
  };
  const hash = (data: Data, length: number, options?: Public.CshakeOptions, ...extra: unknown[]): Bytes => {
    refuseEncodingNear(options, extra, XOF_CALL);
    return squeeze(begin(options), data, length);
  };
  const create = (length = bits / 4, options?: Public.CshakeOptions): Public.XofHasher =>
    createXofHasher(begin(options), readOutputLength(length, 'length', 0));
  return Object.assign(hash, { create });
}
