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
  /** A table in that memory, `start` bytes past IO. Each row fills from its beginning, with bytes that look random. */
  table?: { start: number; rows: number; rowBytes: number };
}

export type MemoryKind = 'own' | 'shared';

export interface KernelExports {
  start(...parameters: number[]): void;
  /** Works for under a millisecond and returns the fraction done. */
  step(): number;
}

/** Takes a started kernel to its output, and says whether it got there. */
type Compute = (kernel: KernelExports, memory: WebAssembly.Memory) => Steps<boolean>;

const PAGE = 65536;
const MAX_PAGES = 65536;
const PAGES_PER_STEP = 64;

// Held weakly, so that the garbage collector frees what lies idle and no timer has to.
const spares: Partial<Record<MemoryKind, Pick<WeakRef<WebAssembly.Memory>, 'deref'>>> = {};

function takeMemory(kind: MemoryKind, bytes: number): WebAssembly.Memory {
  const memory =
    spares[kind]?.deref() ??
    new WebAssembly.Memory({ initial: 1, ...(kind === 'shared' && { shared: true, maximum: MAX_PAGES }) });
  spares[kind] = undefined;
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
  return memory;
}

export function instantiate<T>(kernel: WebAssembly.Module, memory: WebAssembly.Memory): T {
  return new WebAssembly.Instance(kernel, { env: { memory } }).exports as T;
}

export function* computeAlone(kernel: KernelExports): Steps<boolean> {
  for (let fraction = kernel.step(); fraction < 1; fraction = kernel.step()) yield fraction;
  return true;
}

/** Skips the rest of a row of `table` that was never reached, since writing there would make the system supply it. */
function* wipeMemory(memory: WebAssembly.Memory, end: number, table: KernelJob['table']): Steps<void> {
  // By words, as shared memory is filled one element at a time.
  const words = new Float64Array(memory.buffer, 0, Math.ceil(end / 8));
  const { start = 0, rows = 0, rowBytes = 1 } = table ?? {};
  for (let at = 0, count = 1; at < end; count++) {
    const row = Math.floor((at - IO - start) / rowBytes);
    const isUnreached = row >= 0 && row < rows && words[at / 8] === 0;
    words.fill(0, at / 8, (at + PAGE) / 8);
    at = Math.max(at + PAGE, isUnreached ? IO + start + (row + 1) * rowBytes : 0);
    if (count % PAGES_PER_STEP === 0) yield;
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
  let finished = false;
  try {
    new Uint8Array(memory.buffer).set(job.input, IO);
    kernel.start(...job.parameters);
    finished = yield* compute(kernel, memory);
    return finished ? new Uint8Array(memory.buffer, IO, job.outputLength).slice() : undefined;
  } finally {
    yield* wipeMemory(memory, end, finished ? undefined : job.table);
    spares[kind] = typeof WeakRef === 'function' ? new WeakRef(memory) : { deref: () => memory };
  }
}
