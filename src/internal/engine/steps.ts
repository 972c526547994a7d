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
  private failure: { reason: unknown } | undefined;
  private state: IteratorResult<number | undefined, T | undefined> = { value: 0 };
  private steps: Steps<T> | undefined;
  private readonly start: () => Steps<T>;

  constructor(start: () => Steps<T>) {
    this.start = start;
  }

  get done(): boolean {
    return this.state.done === true;
  }

  /** Works for about `ms`, and for one step at least. */
  advance(ms: number): void {
    const deadline = Date.now() + ms;
    for (let count = 0; count < STEPS_PER_SLICE && !this.done; count++) {
      try {
        this.steps ??= this.start();
        const mayStop = this.state.value !== undefined;
        this.state = this.failure && mayStop ? this.steps.throw(this.failure.reason) : this.steps.next();
      } catch (reason) {
        this.failure ??= { reason };
        this.state = { done: true, value: undefined };
      }
      if (Date.now() >= deadline) return;
    }
  }

  /** Passes on the progress, and stops the run if `report` throws. */
  tell(report: Report): void {
    try {
      if (!this.failure && !this.state.done) report(this.state.value ?? 0);
    } catch (reason) {
      this.failure = { reason };
      // That ends a run that has not started. Another needs further steps, to get through its `finally` blocks.
      this.advance(0);
    }
  }

  /** Lets the steps wipe and free their memory. Unless they were cancelled, they start again when next advanced. */
  reset(): void {
    const { failure } = this;
    this.failure ??= { reason: undefined };
    while (!this.done) this.advance(SLICE_MS);
    if (!failure) [this.failure, this.steps, this.state] = [undefined, undefined, { value: 0 }];
  }

  result(): T {
    if (this.failure) throw this.failure.reason;
    return this.state.value as T;
  }
}

export async function runSliced<T>(steps: () => Steps<T>, report: Report): Promise<T> {
  const run = new SlicedRun(steps);
  while (!run.done) {
    await pause();
    run.tell(report);
    run.advance(SLICE_MS);
  }
  return run.result();
}

export function inSteps<T>(steps: () => Steps<T>): Operation<T> {
  return { now: () => runSteps(steps()), later: (report) => runSliced(steps, report) };
}
