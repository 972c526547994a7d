// Copies of the inputs of an Async call. Fresh memory costs more than the copy into it, so one wiped buffer is kept,
// which one call after another borrows.
import type { Bytes } from '../base/bytes.js';

const MAX_SPARE_LENGTH = 2097152;

let spare: Bytes | undefined;

/** The copies lie in a row in one buffer. `release` wipes them, and nothing may use them afterwards. */
export function borrowCopies(inputs: Uint8Array[]): { copies: Bytes[]; release(): void } {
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
