// BLAKE2b and BLAKE2s (RFC 7693): noble's, with a kernel for long BLAKE2b input and an open parameter block.
import { _BLAKE2b, _BLAKE2s, type Blake2Opts, blake2s } from '@noble/hashes/blake2.js';
import { type CHash, createHasher } from '@noble/hashes/utils.js';
import { readInteger, readMacKey } from '../base/arguments.js';
import { EMPTY } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';
import { blake2bKernel } from './blake2b-kernel.js';

const KERNEL_FROM = 384;

// noble compresses nothing until a second block arrives, so the parameter block can still be changed after its
// constructor has buffered the key.
class Blake2b extends _BLAKE2b {
  get words32(): Int32Array {
    return this.S;
  }

  override update(data: Uint8Array): this {
    const absorb = data.length >= KERNEL_FROM && blake2bKernel();
    if (!absorb) return super.update(data);
    // The last block stays in the buffer, since only `digest` knows that it is the last.
    const start = this.blockLen - this.pos;
    const end = data.length - 1 - ((data.length - 1 - start) % this.blockLen);
    super.update(data.subarray(0, start));
    const state = new Uint8Array(this.S.buffer);
    absorb(state, this.buffer, this.length - this.blockLen);
    absorb(state, data.subarray(start, end), this.length);
    this.length += end - start;
    this.pos = 0;
    return super.update(data.subarray(end));
  }
}

class Blake2s extends _BLAKE2s {
  get words32(): Int32Array {
    return this.S;
  }
}

export interface Blake2Family {
  /** The longest digest and the longest key. */
  size: number;
  /** The unkeyed hash of full length. */
  plain: HashAlgorithm;
  begin(options?: Blake2Opts): Blake2b | Blake2s;
}

export const BLAKE2B: Blake2Family = {
  size: 64,
  plain: /* @__PURE__ */ defineAlgorithm(
    'blake2b512',
    /* @__PURE__ */ createHasher<_BLAKE2b>(() => new Blake2b()),
    0,
  ),
  begin: (options) => new Blake2b(options),
};

export const BLAKE2S: Blake2Family = {
  size: 32,
  plain: /* @__PURE__ */ defineAlgorithm('blake2s256', blake2s as CHash, 192),
  begin: (options) => new Blake2s(options),
};

/** A copy of the key. As in Go, an empty key is no key. */
export function readBlake2Key(family: Blake2Family, value: unknown = EMPTY): Uint8Array | undefined {
  const key = readMacKey(value);
  if (key.length > family.size) fail('INVALID_KEY', `key must be at most ${family.size} bytes, got ${key.length}`);
  return key.length ? key.slice() : undefined;
}

export function blake2Algorithm(
  family: Blake2Family,
  length: unknown,
  key: unknown,
  lengthName = 'length',
): HashAlgorithm {
  const options = { dkLen: readInteger(length, lengthName, 1, family.size), key: readBlake2Key(family, key) };
  if (options.dkLen === family.size && !options.key) return family.plain;
  // Not `createHasher`: it would build a state just to learn these sizes, on every call.
  const create = (): Blake2b | Blake2s => family.begin(options);
  const sizes = { create, outputLen: options.dkLen, blockLen: 2 * family.size, canXOF: false };
  return defineAlgorithm(
    'blake2',
    Object.assign((bytes: Uint8Array) => create().update(bytes).digest(), sizes),
  );
}
