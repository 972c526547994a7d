// Long computations written as generators, run either at once or in slices that leave the event loop free.
import { pause } from './pause.js';
import type { Operation, Report } from './work.js';

/** Yields the fraction done wherever it may be stopped, and undefined where it may only be paused, as in a wipe. */
export type Steps<T> = Generator<number | undefined, T, undefined>;

export const SLICE_MS = 3;
/** Ends a slice where the clock stands still while code runs, as on Cloudflare. */
const STEPS_PER_SLICE = 32;

export function runSteps<T>(steps: Steps<T>): T {
  for (;;) {
    const state = steps.next();
    if (state.done) return state.value;
  }
}

/** Steps under way. Nothing here throws but `result`, so one call can advance the run of another. */
export class SlicedRun<T> {
  done = false;
  private started = false;
  private fraction = 0;
  private mayStop = true;
  private value: T | undefined;
  private failure: { reason: unknown } | undefined;
  private readonly steps: Steps<T>;

  constructor(steps: Steps<T>) {
    this.steps = steps;
  }

  get failed(): boolean {
    return this.failure !== undefined;
  }

  /** Works for about `ms`, and for one step at least. */
  advance(ms: number): void {
    const deadline = Date.now() + ms;
    for (let count = 0; count < STEPS_PER_SLICE && !this.done; count++) {
      this.step();
      if (Date.now() >= deadline) return;
    }
  }

  /** Passes on the progress, and stops the run if `report` throws. */
  tell(report: Report): void {
    try {
      if (!this.failure) report(this.fraction);
    } catch (reason) {
      this.stop(reason);
    }
  }

  /** A run that has started is done only once further steps have run its `finally` blocks. */
  stop(reason?: unknown): void {
    this.failure ??= { reason };
    if (!this.started) this.done = true;
  }

  result(): T {
    if (this.failure) throw this.failure.reason;
    return this.value as T;
  }

  private step(): void {
    this.started = true;
    try {
      const state = this.failure && this.mayStop ? this.steps.throw(this.failure.reason) : this.steps.next();
      if (state.done) {
        this.done = true;
        this.value = state.value;
      } else {
        this.mayStop = state.value !== undefined;
        this.fraction = state.value ?? this.fraction;
      }
    } catch (reason) {
      this.failure ??= { reason };
      this.done = true;
    }
  }
}

export async function runSliced<T>(steps: Steps<T>, report: Report): Promise<T> {
  const run = new SlicedRun(steps);
  while (!run.done) {
    await pause();
    run.tell(report);
    run.advance(SLICE_MS);
  }
  return run.result();
}

export function inSteps<T>(steps: () => Steps<T>): Operation<T> {
  return { now: () => runSteps(steps()), later: (report) => runSliced(steps(), report) };
}
