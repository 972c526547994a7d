// Jobs for worker threads: first come, first served. A waiting job holds only its small input, so memory is bounded by
// those that run. Only a runtime with threads comes here; there, every job that starts also ends.
import { attempt } from '../base/errors.js';
import { MIB } from '../base/limits.js';
import { lazy, nodeModule } from '../base/platform.js';

const MAX_THREADS = 4;
/** What running jobs may use together. A larger job runs alone. */
const MEMORY_BUDGET = 1024 * MIB;

const slotCount = /* @__PURE__ */ lazy(() =>
  Math.min(MAX_THREADS, attempt(() => nodeModule('os')?.availableParallelism()) ?? 1),
);

const waiting: { bytes: number; begin: () => void }[] = [];
/** For each slot that is lent to a helper, the way to ask for it back. */
const recalls = /* @__PURE__ */ new Set<{ recall: () => void }>();
let running = 0;
let bytesInUse = 0;

function admit(): void {
  for (let next = waiting[0]; next; next = waiting[0]) {
    if (running > 0 && bytesInUse + next.bytes > MEMORY_BUDGET) return;
    if (running + recalls.size >= slotCount()) {
      for (const { recall } of recalls) recall();
      return;
    }
    waiting.shift();
    running++;
    bytesInUse += next.bytes;
    next.begin();
  }
}

export async function inTurn<T>(bytes: number, run: () => Promise<T>): Promise<T> {
  await new Promise<void>((begin) => {
    waiting.push({ bytes, begin });
    admit();
  });
  try {
    return await run();
  } finally {
    running--;
    bytesInUse -= bytes;
    admit();
  }
}

/** How many threads no job has a use for. */
export function freeSlots(): number {
  return slotCount() - running - recalls.size;
}

/** Holds a free slot until `help` ends. `recall` is called if a job needs it before then. */
export function lendSlot(help: Promise<void>, recall: () => void): void {
  const loan = { recall };
  recalls.add(loan);
  help.finally(() => {
    recalls.delete(loan);
    admit();
  });
}
