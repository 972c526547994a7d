// Cuts chunks of any size into pieces of one size, copying only the pieces that span two chunks.
import { chunks, wipe } from '../base/bytes.js';

export interface Splitter {
  /** The pieces that `chunk` completes. They are views, good until the next call. */
  push(chunk: Uint8Array): Uint8Array[];
  /** What is held back. */
  rest(): Uint8Array;
  wipe(): void;
}

/** With `lookAhead`, a full piece is held back until a byte follows it, so that the last piece is always `rest`. */
export function createSplitter(size: number, lookAhead: boolean): Splitter {
  // Two, since one may be lent out as a piece while the other takes the end of the same chunk.
  let held = new Uint8Array(size);
  let spare = new Uint8Array(size);
  let heldLength = 0;
  return {
    push(chunk: Uint8Array): Uint8Array[] {
      const total = heldLength + chunk.length;
      const count = Math.floor((lookAhead ? total - 1 : total) / size);
      if (count <= 0) {
        held.set(chunk, heldLength);
        heldLength = total;
        return [];
      }
      const start = heldLength ? size - heldLength : 0;
      const end = count * size - heldLength;
      const pieces = chunks(chunk.subarray(start, end), size);
      if (heldLength) {
        held.set(chunk.subarray(0, start), heldLength);
        pieces.unshift(held);
        [held, spare] = [spare, held];
      }
      held.set(chunk.subarray(end));
      heldLength = chunk.length - end;
      return pieces;
    },
    rest: () => held.subarray(0, heldLength),
    wipe: () => wipe(held, spare),
  };
}
