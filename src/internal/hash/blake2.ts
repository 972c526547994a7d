// BLAKE2b and BLAKE2s (RFC 7693): noble's, with kernels for long input and an open parameter block.
import { _BLAKE2b, _BLAKE2s, type Blake2Opts, blake2b, blake2s } from '@noble/hashes/blake2.js';
import type { CHash } from '@noble/hashes/utils.js';
import { readInteger, readMacKey } from '../base/arguments.js';
import { EMPTY } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { BLAKE2B_KERNEL } from '../engine/generated/blake2b.js';
import { BLAKE2S_KERNEL } from '../engine/generated/blake2s.js';
import type { KernelSource } from '../engine/modules.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';
import { kernelFor, splitAtBlocks, withStates } from './block-kernel.js';

/** A BLAKE2 in progress. */
export interface Blake2State extends _BLAKE2b {
  /**
   * noble compresses nothing until a second block arrives, so the parameter block can still be changed here after
   * its constructor has buffered the key.
   */
  readonly words32: Int32Array;
}

function stateMaker(
  Base: typeof _BLAKE2b | typeof _BLAKE2s,
  kernel: KernelSource,
): (options?: Blake2Opts) => Blake2State {
  // The classes differ only in their sizes.
  class State extends (Base as typeof _BLAKE2b) {
    get words32(): Int32Array {
      return this.S;
    }

    override update(data: Uint8Array): this {
      const absorb = kernelFor(kernel, data);
      if (!absorb) return super.update(data);
      // The last block stays in the buffer, since only `digest` knows that it is the last.
      const [head, blocks] = splitAtBlocks(data.subarray(0, -1), this.blockLen, this.pos);
      super.update(head);
      if (this.pos) absorb(this.S, this.buffer, this.blockLen, this.length - this.blockLen);
      absorb(this.S, blocks, this.blockLen, this.length);
      this.length += blocks.length;
      this.pos = 0;
      return super.update(data.subarray(head.length + blocks.length));
    }
  }
  return (options) => new State(options);
}

export interface Blake2Family {
  /** The longest digest and the longest key. */
  size: number;
  /** The unkeyed hash of full length. */
  plain: HashAlgorithm;
  begin(options?: Blake2Opts): Blake2State;
}

const beginBlake2b = /* @__PURE__ */ stateMaker(_BLAKE2b, BLAKE2B_KERNEL);
const beginBlake2s = /* @__PURE__ */ stateMaker(_BLAKE2s, BLAKE2S_KERNEL);

export const BLAKE2B: Blake2Family = {
  size: 64,
  plain: /* @__PURE__ */ defineAlgorithm('blake2b512', /* @__PURE__ */ withStates(blake2b as CHash, beginBlake2b), 0),
  begin: beginBlake2b,
};

export const BLAKE2S: Blake2Family = {
  size: 32,
  plain: /* @__PURE__ */ defineAlgorithm('blake2s256', /* @__PURE__ */ withStates(blake2s as CHash, beginBlake2s), 192),
  begin: beginBlake2s,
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
  const create = (): Blake2State => family.begin(options);
  const sizes = { create, outputLen: options.dkLen, blockLen: 2 * family.size, canXOF: false };
  return defineAlgorithm(
    'blake2',
    Object.assign((bytes: Uint8Array) => create().update(bytes).digest(), sizes),
  );
}
