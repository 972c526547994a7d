// Long computations written as generators, run either at once or in slices that leave the event loop free.
import { nodeModule } from '../base/platform.js';
import type { Operation, Report } from './work.js';

/** Yields the fraction done wherever it may be stopped, and undefined where it may only be paused. */
export type Steps<T> = Generator<number | undefined, T, undefined>;

const SLICE_MS = 3;

export function runSteps<T>(steps: Steps<T>): T {
  for (;;) {
    const state = steps.next();
    if (state.done) return state.value;
  }
}

/** Lets other tasks run. A timer is the last resort: browsers delay them, and test runners fake them. */
export function pause(): Promise<void> {
  const Channel = globalThis.MessageChannel ?? nodeModule('worker_threads')?.MessageChannel;
  return new Promise((resolve) => {
    if (!Channel) return void setTimeout(resolve);
    const { port1, port2 } = new Channel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

interface Scheduler {
  postTask<T>(task: () => Promise<T>, options: { priority: 'background' }): Promise<T>;
}

/** noble pauses with `scheduler.yield`, which in Chromium starves timers unless the task has low priority. */
export function inBackground<T>(task: () => Promise<T>): Promise<T> {
  return (
    (globalThis as { scheduler?: Partial<Scheduler> }).scheduler?.postTask?.(task, { priority: 'background' }) ?? task()
  );
}

export async function runSliced<T>(steps: Steps<T>, report: Report): Promise<T> {
  for (;;) {
    await pause();
    const deadline = performance.now() + SLICE_MS;
    let state = steps.next();
    while (!state.done && performance.now() < deadline) state = steps.next();
    if (state.done) return state.value;
    try {
      if (state.value !== undefined) report(state.value);
    } catch (reason) {
      // The generator's `finally` may yield while it wipes; the reason comes out of a later `next`.
      steps.throw(reason);
    }
  }
}

export function inSteps<T>(steps: () => Steps<T>): Operation<T> {
  return { now: () => runSteps(steps()), later: (report) => runSliced(steps(), report) };
}
