// HKDF's expansion (RFC 5869) as Go has it: a reader that goes on where it stopped, with a key of any length.
import { type Bytes, EMPTY, wipe } from '../base/bytes.js';
import { checkLimit } from '../base/limits.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { computeHmac } from '../hash/hmac.js';

/** Gives a function that returns the next `length` bytes. A read past the limit consumes nothing. */
export function createExpander(
  algorithm: HashAlgorithm,
  key: Uint8Array,
  info: Uint8Array,
  lengthName = 'length',
): (length: number) => Bytes {
  const size = algorithm.portable.outputLen;
  let block = EMPTY;
  let position = 0;
  return (length) => {
    checkLimit(length, 255 * size - position, lengthName, '; HKDF gives 255 digests from one key and info');
    const output = new Uint8Array(length);
    for (let i = 0; i < length; i++, position++) {
      if (position % size === 0) {
        const previous = block;
        block = computeHmac(algorithm, key, [previous, info, Uint8Array.of(position / size + 1)]);
        wipe(previous);
      }
      output[i] = block[position % size];
    }
    return output;
  };
}
