// The places in the shared array through which the threads of one job, and its caller, signal to each other.

/** Set when the job is over, cancelled or broken. */
export const STOP = 0;
/** Set once the leading thread has sent its memory to the helpers. */
export const MEMORY_SENT = 1;
/** Set when another job needs the helpers' threads. */
export const DISMISSED = 2;
/** How many segments have been claimed, and how many finished. */
export const CLAIMED = 3;
export const FINISHED = 4;
/** From here on, one for each helper: set while it may touch the memory. */
export const AT_WORK = 5;

export function createSignals(helpers: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * (AT_WORK + helpers)));
}

export function setSignal(signals: Int32Array, place: number, value = 1): void {
  Atomics.store(signals, place, value);
  Atomics.notify(signals, place);
}
