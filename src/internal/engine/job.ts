// Runs one key derivation on a kernel, on whichever thread calls it. The thread keeps the memory for its next job,
// since page faults on fresh memory cost as much as the arithmetic.

import type { Bytes } from '../base/bytes.js';
import { IO } from './kernels/parts/layout.js';
import type { Steps } from './steps.js';

export interface KernelJob {
  kernel: WebAssembly.Module;
  parameters: number[];
  input: Uint8Array;
  outputLength: number;
  /** All that the kernel uses from IO up, input and output included. */
  memoryBytes: number;
}

interface JobExports {
  start(...parameters: number[]): void;
  /** Works for under a millisecond and returns the fraction done. */
  step(): number;
}

const PAGE = 65536;
const WIPE_PER_STEP = 64 * PAGE;
/** A stream of small jobs must not hold on to the memory of one huge job. */
const MAX_SURPLUS = 4096 * PAGE;

let spare: WebAssembly.Memory | undefined;

export function releaseMemory(): void {
  spare = undefined;
}

/** Gives undefined if the memory cannot be had. */
export function* jobSteps(job: KernelJob): Steps<Bytes | undefined> {
  const end = IO + job.memoryBytes;
  let memory = spare;
  spare = undefined;
  try {
    if (!memory || memory.buffer.byteLength > end + MAX_SURPLUS) memory = new WebAssembly.Memory({ initial: 1 });
    const missing = end - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
  } catch {
    return undefined;
  }
  const kernel = new WebAssembly.Instance(job.kernel, { env: { memory } }).exports as unknown as JobExports;
  const bytes = new Uint8Array(memory.buffer, 0, end);
  try {
    bytes.set(job.input, IO);
    kernel.start(...job.parameters);
    for (let fraction = kernel.step(); fraction < 1; fraction = kernel.step()) yield fraction;
    return bytes.slice(IO, IO + job.outputLength);
  } finally {
    for (let start = 0; start < end; start += WIPE_PER_STEP) {
      bytes.fill(0, start, start + WIPE_PER_STEP);
      yield;
    }
    spare = memory;
  }
}
