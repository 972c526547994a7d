// First come, first served. A waiting job holds only its small input, so memory is bounded by those that run.
import { MIB } from '../base/limits.js';

/** What running jobs may use together. A larger job runs alone. */
const MEMORY_BUDGET = 1024 * MIB;

interface Turn {
  bytes: number;
  /** How many jobs may be running, this one included. */
  slots: () => number;
  begin: () => void;
}

const waiting: Turn[] = [];
let running = 0;
let bytesInUse = 0;

function admit(): void {
  for (let next = waiting[0]; next; next = waiting[0]) {
    if (running > 0 && (running >= next.slots() || bytesInUse + next.bytes > MEMORY_BUDGET)) return;
    waiting.shift();
    running++;
    bytesInUse += next.bytes;
    next.begin();
  }
}

export async function inTurn<T>(bytes: number, slots: () => number, run: () => Promise<T>): Promise<T> {
  await new Promise<void>((begin) => {
    waiting.push({ bytes, slots, begin });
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
