// Slow operations are described once, as Work, and both a function and its Async twin run that description.
import { wrongType } from '../base/arguments.js';
import { wipe } from '../base/bytes.js';
import { type Report, runSliced, runSteps, type Steps } from './steps.js';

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

export interface Work<T> {
  now(): T;
  /** Copies whatever it needs from the caller's arguments before its first `await`. */
  later(report: Report): Promise<T>;
}

export function doneWork<T>(result: T): Work<T> {
  return { now: () => result, later: async () => result };
}

export function mapWork<T, U>(work: Work<T>, finish: (result: T) => U): Work<U> {
  return { now: () => finish(work.now()), later: (report) => work.later(report).then(finish) };
}

export function chainWork<T, U>(work: Work<T>, next: (result: T) => Work<U>): Work<U> {
  return {
    now: () => next(work.now()).now(),
    later: async (report) => next(await work.later(report)).later(report),
  };
}

export function steppedWork<T>(steps: () => Steps<T>): Work<T> {
  return { now: () => runSteps(steps()), later: (report) => runSliced(steps(), report) };
}

/** Wipes the secrets once the work has ended, however it ends. */
export function wipingAfter<T>(work: Work<T>, ...secrets: Uint8Array[]): Work<T> {
  return {
    now(): T {
      try {
        return work.now();
      } finally {
        wipe(...secrets);
      }
    },
    later: (report) => work.later(report).finally(() => wipe(...secrets)),
  };
}

export function runAsync<T>(work: Work<T>, { signal, onProgress }: ProgressOptions = {}): Promise<T> {
  if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
    wrongType(signal, 'signal', 'an AbortSignal');
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') wrongType(onProgress, 'onProgress', 'a function');
  let reported = 0;
  const report: Report = (fraction) => {
    if (signal?.aborted) throw signal.reason;
    if (fraction > reported) {
      reported = fraction;
      onProgress?.(fraction);
    }
  };
  return new Promise((resolve, reject) => {
    report(0);
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    work
      .later(report)
      .then((result) => {
        report(1);
        return result;
      })
      .finally(() => signal?.removeEventListener('abort', abort))
      .then(resolve, reject);
  });
}
