// Runs one key derivation on a kernel. Its memory is kept for the next, since page faults on fresh memory cost
// as much as the arithmetic.
import { IO, SCRATCH } from '../../kernels/layout.js';
import type { Bytes } from '../bytes.js';
import { attempt, fail } from '../error.js';
import type { Steps } from '../steps.js';
import { type IdleTimer, whenIdle } from './idle.js';
import { instantiate, type KernelInstance } from './instance.js';

export interface KernelJob {
  kernel: string;
  parameters: number[];
  input: Uint8Array;
  outputLength: number;
  /** All that the kernel uses from IO up, input and output included. */
  memoryBytes: number;
}

const PAGE = 65536;
const WIPE_PER_STEP = 64 * PAGE;

const spares = /* @__PURE__ */ new Map<string, KernelInstance>();
const releaseTimers = /* @__PURE__ */ new Map<string, IdleTimer>();

export function failOutOfMemory(bytes: number): never {
  return fail('LIMIT_EXCEEDED', `could not allocate ${bytes} bytes here; use a lower memory cost`);
}

function borrow(kernel: string, bytes: number): KernelInstance {
  const instance = spares.get(kernel) ?? instantiate(kernel);
  const missing = bytes - instance.memory.buffer.byteLength;
  if (missing > 0) instance.memory.grow(Math.ceil(missing / PAGE));
  spares.delete(kernel);
  return instance;
}

function giveBack(kernel: string, instance: KernelInstance, bytesUsed: number): void {
  spares.set(kernel, instance);
  // A stream of small jobs must not hold on to the memory of one large job.
  if (releaseTimers.has(kernel) && 2 * bytesUsed + PAGE < instance.memory.buffer.byteLength) return;
  clearTimeout(releaseTimers.get(kernel));
  const release = (): void => {
    spares.delete(kernel);
    releaseTimers.delete(kernel);
  };
  releaseTimers.set(kernel, whenIdle(release));
}

export function* jobSteps(job: KernelJob): Steps<Bytes> {
  const end = IO + job.memoryBytes;
  const instance = attempt(() => borrow(job.kernel, end)) ?? failOutOfMemory(end);
  const memory = new Uint8Array(instance.memory.buffer);
  try {
    memory.set(job.input, IO);
    instance.start(...job.parameters);
    for (let fraction = instance.step(); fraction < 1; fraction = instance.step()) yield fraction;
    return memory.slice(IO, IO + job.outputLength);
  } finally {
    for (let start = SCRATCH; start < end; start += WIPE_PER_STEP) {
      memory.fill(0, start, Math.min(start + WIPE_PER_STEP, end));
      yield;
    }
    giveBack(job.kernel, instance, end);
  }
}
