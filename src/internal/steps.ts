// Long computations written as generators, run either at once or in slices that leave the event loop free.

/** Yields the fraction done wherever it may be stopped, and undefined where it may only be paused. */
export type Steps<T> = Generator<number | undefined, T, undefined>;

/** Passes on the fraction done. It throws to cancel the work. */
export type Report = (fraction: number) => void;

const SLICE_MS = 5;

export function runSteps<T>(steps: Steps<T>): T {
  for (;;) {
    const state = steps.next();
    if (state.done) return state.value;
  }
}

/** Lets other tasks run. Browsers delay nested timers by 4 ms or more, so a timer is the last resort. */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof globalThis.setImmediate === 'function') {
      globalThis.setImmediate(resolve);
    } else if (typeof MessageChannel === 'function') {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(0);
    } else {
      setTimeout(resolve);
    }
  });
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
