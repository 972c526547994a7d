// Runs one key derivation on a kernel, on whichever thread calls it. The thread keeps the memory for its next job,
// since page faults on fresh memory cost as much as the arithmetic.
import type { Bytes } from '../base/bytes.js';
import { IO } from './kernels/parts/layout.js';
import type { Steps } from './steps.js';

export interface KernelJob {
  kernel: WebAssembly.Module;
  /** Whether the kernel is built for memory that threads share. */
  shared?: boolean;
  parameters: number[];
  input: Uint8Array;
  outputLength: number;
  /** All that the kernel uses from IO up, input and output included. */
  memoryBytes: number;
}

export interface KernelExports {
  start(...parameters: number[]): void;
  /** Works for under a millisecond and returns the fraction done. */
  step(): number;
}

/** Takes a started kernel to its output, and says whether it got there. */
export type Compute = (kernel: KernelExports, memory: WebAssembly.Memory) => Steps<boolean>;

const PAGE = 65536;
const MAX_PAGES = 65536;
const WORDS_PER_WIPE = 1 << 19;
/** A stream of small jobs must not hold on to the memory of one huge job. */
export const MAX_SURPLUS = 4096 * PAGE;

let spares: { own?: WebAssembly.Memory; shared?: WebAssembly.Memory } = {};

export function releaseMemory(): void {
  spares = {};
}

function takeMemory(kind: 'own' | 'shared', bytes: number): WebAssembly.Memory {
  let memory = spares[kind];
  spares[kind] = undefined;
  if (!memory || memory.buffer.byteLength > bytes + MAX_SURPLUS) {
    memory = new WebAssembly.Memory({ initial: 1, ...(kind === 'shared' && { shared: true, maximum: MAX_PAGES }) });
  }
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
  return memory;
}

export function instantiate<T>(kernel: WebAssembly.Module, memory: WebAssembly.Memory): T {
  return new WebAssembly.Instance(kernel, { env: { memory } }).exports as T;
}

function* computeAlone(kernel: KernelExports): Steps<boolean> {
  for (let fraction = kernel.step(); fraction < 1; fraction = kernel.step()) yield fraction;
  return true;
}

/** By words, as shared memory is filled one element at a time. */
function* wipeMemory(memory: WebAssembly.Memory, bytes: number): Steps<void> {
  const words = new Float64Array(memory.buffer, 0, Math.ceil(bytes / 8));
  for (let start = 0; start < words.length; start += WORDS_PER_WIPE) {
    words.fill(0, start, start + WORDS_PER_WIPE);
    yield;
  }
}

/** Gives undefined if the memory cannot be had, or `compute` gives up. */
export function* jobSteps(job: KernelJob, compute: Compute = computeAlone): Steps<Bytes | undefined> {
  const kind = job.shared ? 'shared' : 'own';
  const end = IO + job.memoryBytes;
  let memory: WebAssembly.Memory;
  let kernel: KernelExports;
  try {
    memory = takeMemory(kind, end);
    kernel = instantiate(job.kernel, memory);
  } catch {
    return undefined;
  }
  try {
    new Uint8Array(memory.buffer).set(job.input, IO);
    kernel.start(...job.parameters);
    const finished = yield* compute(kernel, memory);
    return finished ? new Uint8Array(memory.buffer, IO, job.outputLength).slice() : undefined;
  } finally {
    yield* wipeMemory(memory, end);
    spares[kind] = memory;
  }
}
