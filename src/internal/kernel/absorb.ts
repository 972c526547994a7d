// Feeds long input to a hash kernel through one page of memory, wiped after each call.
import { IO, SCRATCH } from '../../kernels/layout.js';
import { attempt } from '../error.js';
import { canRun, instantiate } from './instance.js';

/** Mixes whole blocks into a hash state. `hashed` counts the bytes that came before them. */
export type Absorb = (state: Uint8Array, blocks: Uint8Array, blockSize: number, hashed: number) => void;

const BLOCKS = IO + 256;
// Fits the first-level cache.
const WINDOW = 16384;

export function createAbsorb(kernel: string): Absorb | undefined {
  const instance = canRun(kernel) ? attempt(() => instantiate(kernel)) : undefined;
  if (!instance) return undefined;
  const memory = new Uint8Array(instance.memory.buffer);
  return (state, blocks, blockSize, hashed) => {
    const stride = WINDOW - (WINDOW % blockSize);
    memory.set(state, IO);
    for (let offset = 0; offset < blocks.length; offset += stride) {
      const window = blocks.subarray(offset, offset + stride);
      memory.set(window, BLOCKS);
      instance.absorb(BLOCKS, BLOCKS + window.length, hashed + offset, blockSize);
    }
    state.set(memory.subarray(IO, IO + state.length));
    memory.fill(0, SCRATCH, BLOCKS + Math.min(stride, blocks.length));
  };
}
