// An operation that WebCrypto may do off the calling thread, on copies of its inputs.
import type { Bytes } from '../base/bytes.js';
import { pause } from './pause.js';
import { perform, type Work } from './work.js';

// Fresh memory costs more than the copy into it, so one wiped buffer is kept, which one call after another borrows.
const MAX_SPARE_LENGTH = 2097152;

let spare: Bytes | undefined;

/** The copies lie in a row in one buffer. `release` wipes them, and nothing may use them afterwards. */
function borrowCopies(inputs: Uint8Array[]): { copies: Bytes[]; release(): void } {
  const length = inputs.reduce((sum, input) => sum + input.length, 0);
  const buffer = spare && spare.length >= length ? spare : new Uint8Array(length);
  if (buffer === spare) spare = undefined;
  let end = 0;
  const copies = inputs.map((input) => {
    buffer.set(input, end);
    end += input.length;
    return buffer.subarray(end - input.length, end);
  });
  const release = (): void => {
    buffer.fill(0, 0, length);
    if (buffer.length > (spare?.length ?? 0) && buffer.length <= MAX_SPARE_LENGTH) spare = buffer;
  };
  return { copies, release };
}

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
