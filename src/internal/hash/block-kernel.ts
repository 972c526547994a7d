// Feeds long input to the hash kernels. They take whole blocks only: padding and buffering stay with noble.

import { type CHash, isLE } from '@noble/hashes/utils.js';
import { BLOCKS, STATE, TABLES } from '../engine/kernels/parts/hash/layout.js';
import type { KernelSource } from '../engine/modules.js';
import { onSharedPage } from '../engine/shared-page.js';

/** Mixes whole blocks into a state. `hashed` counts the bytes that came before them. */
type Absorb = (state: Int32Array, blocks: Uint8Array, blockLength: number, hashed: number) => void;

type KernelExport = (start: number, end: number, blockLength: number, hashed: number) => void;

// Shorter input does not repay the copies. It is at least two blocks of any hash.
const KERNEL_FROM = 384;
// Fits the first-level cache.
const WINDOW = 16384;

function createAbsorb({ absorb }: { absorb: KernelExport }, page: ArrayBuffer): Absorb {
  const bytes = new Uint8Array(page);
  const words = new Int32Array(page, STATE);
  const tables = bytes.slice(TABLES, STATE);
  return (state, blocks, blockLength, hashed) => {
    const step = WINDOW - (WINDOW % blockLength);
    bytes.set(tables, TABLES);
    words.set(state);
    for (let offset = 0; offset < blocks.length; offset += step) {
      const window = blocks.subarray(offset, offset + step);
      bytes.set(window, BLOCKS);
      absorb(BLOCKS, BLOCKS + window.length, blockLength, hashed + offset);
    }
    state.set(words.subarray(0, state.length));
    bytes.fill(0, TABLES, BLOCKS + Math.min(step, blocks.length));
  };
}

/** Undefined for short input, and wherever the kernel cannot run now. */
export function kernelFor(source: KernelSource, input: Uint8Array): Absorb | undefined {
  // A state's words are copied as they lie in memory, and WebAssembly is little-endian.
  return input.length >= KERNEL_FROM && isLE ? onSharedPage(source, createAbsorb) : undefined;
}

/** Cuts input into what completes a block that holds `buffered` bytes, whole blocks, and the rest. */
export function splitAtBlocks(input: Uint8Array, blockLength: number, buffered: number): Uint8Array[] {
  const start = (blockLength - buffered) % blockLength;
  const end = input.length - ((input.length - start) % blockLength);
  return [input.subarray(0, start), input.subarray(start, end), input.subarray(end)];
}

/** noble's hash with states from `create`. Short input keeps noble's one-shot path, which builds no state. */
export function withStates(plain: CHash, create: CHash['create']): CHash {
  const hash = (input: Uint8Array): Uint8Array =>
    input.length < KERNEL_FROM ? plain(input) : create().update(input).digest();
  return Object.assign(hash, plain, { create });
}
