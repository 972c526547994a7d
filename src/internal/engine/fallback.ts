// A short operation that WebCrypto may do off the calling thread.
import type { Bytes } from '../base/bytes.js';
import { borrowCopies } from './copies.js';
import { pause } from './pause.js';
import { perform, type Work } from './work.js';

/** When put off, the work takes copies of `inputs`. `run` has the last word whenever `accelerate` gives nothing. */
export function withFallback<T>(
  inputs: Uint8Array[],
  run: (...inputs: Uint8Array[]) => T,
  accelerate?: (...inputs: Bytes[]) => Promise<T | undefined> | undefined,
): Work<T> {
  return perform({
    now: () => run(...inputs),
    async later(report): Promise<T> {
      const { copies, release } = borrowCopies(inputs);
      try {
        const result = await accelerate?.(...copies);
        if (result !== undefined) return result;
        await pause();
        report(0);
        return run(...copies);
      } finally {
        release();
      }
    },
  });
}

/** `withFallback` where WebCrypto `pays`. Elsewhere the work is done at once, on the caller's own arrays. */
export function offloadIf<T>(
  pays: boolean,
  inputs: Uint8Array[],
  run: (...inputs: Uint8Array[]) => T,
  accelerate: (...inputs: Bytes[]) => Promise<T | undefined>,
): Work<T> {
  const now = (): T => run(...inputs);
  return pays ? withFallback(inputs, run, accelerate) : perform({ now, later: async () => now() });
}
