// Runs a search at once, or in slices between which the event loop has its turn.
import type { ProgressOptions } from '../../../index.js';
import { pause } from '../../engine/pause.js';
import type { Search } from '../model/scope.js';

const SLICE_MS = 12;
/** Progress is reported in steps of at least this. */
const PROGRESS_STEP = 0.005;

/**
 * Work in estimated milliseconds. No clock is read, so a search finds the same on every machine, however busy, and a
 * slower machine takes longer over it.
 */
export class Budget {
  private spent = 0;

  constructor(private total: number) {}

  get fraction(): number {
    return Math.min(1, this.spent / this.total);
  }

  get isSpent(): boolean {
    return this.spent >= this.total;
  }

  /** Leaves room for this much more, however far the work has run over. */
  allow(milliseconds: number): void {
    this.total = Math.max(this.total, this.spent + milliseconds);
  }

  /** Counts work that is done in any case. */
  charge(milliseconds: number): void {
    this.spent += milliseconds;
  }

  /** Counts the work if there is room for it. */
  affords(milliseconds: number): boolean {
    const fits = this.spent + milliseconds <= this.total;
    if (fits) this.charge(milliseconds);
    return fits;
  }
}

export function searchNow<T>(search: Search<T>): T {
  for (;;) {
    const state = search.next();
    if (state.done) return state.value;
    if (typeof state.value !== 'number') state.value.now();
  }
}

export async function searchLater<T>(search: Search<T>, { signal, onProgress }: ProgressOptions): Promise<T> {
  let [reported, sliceStart] = [0, Date.now()];
  for (;;) {
    if (signal?.aborted) throw signal.reason;
    const state = search.next();
    if (state.done) {
      onProgress?.(1);
      return state.value;
    }
    if (typeof state.value !== 'number') await state.value.later(signal);
    else if (state.value >= reported + PROGRESS_STEP && state.value < 1) {
      reported = state.value;
      onProgress?.(reported);
    }
    if (Math.abs(Date.now() - sliceStart) >= SLICE_MS) {
      await pause();
      sliceStart = Date.now();
    }
  }
}
