import { readOptions } from '../base/arguments.js';
import { PROGRESS_OPTIONS, type ProgressOptions, runAsync, type Work } from '../engine/work.js';

/** Runs the Async twin of a Go function, whose one extra argument holds `signal` and `onProgress`. */
export function goAsync<T>(work: Work<T>, options: ProgressOptions | undefined): Promise<T> {
  return runAsync(work, readOptions(options, PROGRESS_OPTIONS));
}
