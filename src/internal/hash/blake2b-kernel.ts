// Feeds long input to the BLAKE2b kernel through one page of memory, wiped after each call.

import { attempt } from '../base/errors.js';
import { lazy } from '../base/platform.js';
import { ARGON2_KERNEL } from '../engine/generated/argon2.js';
import { IO } from '../engine/kernels/parts/layout.js';
import { loadKernel } from '../engine/modules.js';

/** Mixes whole blocks into a state. `hashed` counts the bytes that came before them. */
type Absorb = (state: Uint8Array, blocks: Uint8Array, hashed: number) => void;

const STATE_BYTES = 64;
const BLOCKS = IO + STATE_BYTES;
// Fits the first-level cache.
const WINDOW = 16384;

/** Undefined where the kernel cannot run. */
export const blake2bKernel: () => Absorb | undefined = /* @__PURE__ */ lazy(() => {
  const kernel = loadKernel(ARGON2_KERNEL);
  const memory = kernel && attempt(() => new WebAssembly.Memory({ initial: 1 }));
  if (!memory) return undefined;
  const { exports } = new WebAssembly.Instance(kernel, { env: { memory } });
  const absorb = exports.absorb as (start: number, end: number, hashed: number) => void;
  const bytes = new Uint8Array(memory.buffer);
  return (state, blocks, hashed) => {
    bytes.set(state, IO);
    for (let offset = 0; offset < blocks.length; offset += WINDOW) {
      const window = blocks.subarray(offset, offset + WINDOW);
      bytes.set(window, BLOCKS);
      absorb(BLOCKS, BLOCKS + window.length, hashed + offset);
    }
    state.set(bytes.subarray(IO, BLOCKS));
    bytes.fill(0, IO, BLOCKS + Math.min(WINDOW, blocks.length));
  };
});
