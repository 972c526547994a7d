// Copies of the inputs of an Async call. In Chromium, allocating one costs a sixth of a whole verification, so
// short ones go in a buffer that one call after another borrows.
import type { Bytes } from '../base/bytes.js';

const SPARE_LENGTH = 4096;

let spare: Bytes | undefined;
let isLent = false;

/** `release` wipes the copies, and nothing may use them afterwards. */
export function borrowCopies(inputs: Uint8Array[]): { copies: Bytes[]; release(): void } {
  const length = inputs.reduce((sum, input) => sum + input.length, 0);
  const borrows = !isLent && length <= SPARE_LENGTH;
  spare ??= new Uint8Array(SPARE_LENGTH);
  const buffer = borrows ? spare : new Uint8Array(length);
  isLent ||= borrows;
  let end = 0;
  const copies = inputs.map((input) => {
    buffer.set(input, end);
    end += input.length;
    return buffer.subarray(end - input.length, end);
  });
  const release = (): void => {
    buffer.fill(0, 0, length);
    if (borrows) isLent = false;
  };
  return { copies, release };
}
