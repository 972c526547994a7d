// A function and its Async twin share one body: a generator, read like an async function with `yield*` for `await`.
// It yields each slow operation, and `runSync` or `runAsync` carries that out.
import { wrongType } from '../base/arguments.js';

/** The option of every `…Async` function. */
export interface AbortOptions {
  /** Aborting rejects the call at once with the signal's reason. */
  signal?: AbortSignal;
}

/** The options of the `…Async` functions that derive keys and hash passwords. */
export interface ProgressOptions extends AbortOptions {
  /** Gets the fraction done, rising to 1. Engines that cannot tell report only the 1. */
  onProgress?: (fraction: number) => void;
}

export const PROGRESS_OPTIONS = ['signal', 'onProgress'];

/** Passes on the fraction done. It throws to cancel the work. */
export type Report = (fraction: number) => void;

/** One slow thing, and the two ways to do it. */
export interface Operation<T> {
  now(): T;
  later(report: Report): Promise<T>;
}

/** The caller may change its arguments once the first operation is under way, so copy what is needed after that. */
export type Work<T> = Generator<Operation<unknown>, T, unknown>;

export function* perform<T>(operation: Operation<T>): Work<T> {
  return (yield operation) as T;
}

export function runSync<T>(work: Work<T>): T {
  let state = work.next();
  while (!state.done) {
    let result: unknown;
    try {
      result = state.value.now();
    } catch (error) {
      state = work.throw(error);
      continue;
    }
    state = work.next(result);
  }
  return state.value;
}

function checkProgressOptions({ signal, onProgress }: ProgressOptions): void {
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    wrongType(signal, 'signal', 'an AbortSignal');
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') wrongType(onProgress, 'onProgress', 'a function');
}

function createReport({ signal, onProgress }: ProgressOptions): Report {
  let reported = 0;
  return (fraction) => {
    if (signal?.aborted) throw signal.reason;
    if (fraction > reported) {
      reported = fraction;
      onProgress?.(fraction);
    }
  };
}

/** Every failure, an abort included, is thrown into the work, so that its `finally` blocks wipe its secrets. */
async function finish<T>(work: Work<T>, report: Report): Promise<T> {
  const start = async (operation: Operation<unknown>): Promise<unknown> => {
    report(0);
    return operation.later(report);
  };
  let state = work.next();
  while (!state.done) {
    state = await start(state.value).then(
      (result) => work.next(result),
      (error) => work.throw(error),
    );
  }
  report(1);
  return state.value;
}

/** An abort rejects at once. The work itself stops when it next reports. */
export async function runAsync<T>(work: Work<T>, options?: ProgressOptions): Promise<T> {
  const settings = options ?? {};
  checkProgressOptions(settings);
  const { signal } = settings;
  const result = finish(work, createReport(settings));
  if (!signal) return result;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    result.finally(() => signal.removeEventListener('abort', abort)).then(resolve, reject);
  });
}
