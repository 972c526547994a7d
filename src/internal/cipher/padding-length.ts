// How much padding ends a whole number of blocks: 0 where it is not valid. The time taken depends only on sizes.
import { type Bytes, extract, isZero, wipe } from '../base/bytes.js';

export type PaddingMeasure = (padded: Uint8Array, blockSize: number) => number;

/** 1 if a <= b, for small non-negative integers. */
function atMost(a: number, b: number): number {
  return (a - b - 1) >>> 31;
}

/** The last byte is the count, and nothing else is checked, as in ISO 10126. */
export function countedPadding(data: Uint8Array, blockSize: number): number {
  const count = data[data.length - 1];
  return count * atMost(count, Math.min(blockSize, data.length));
}

export function pkcs7Padding(data: Uint8Array, blockSize: number): number {
  const count = countedPadding(data, blockSize);
  let wrong = 0;
  for (let i = 1; i <= blockSize; i++) wrong |= atMost(i, count) * (data[data.length - i] ^ count);
  return count * isZero(wrong);
}

export function iso7816Padding(data: Uint8Array, blockSize: number): number {
  let count = 0;
  let onlyZeros = 1;
  for (let i = 1; i <= blockSize; i++) {
    const byte = data[data.length - i];
    count |= i * (onlyZeros & isZero(byte ^ 0x80));
    onlyZeros &= isZero(byte);
  }
  return count;
}

/** Undefined where the padding is not valid. `padded` is wiped either way. */
export function removePadding(padded: Uint8Array, blockSize: number, measure: PaddingMeasure): Bytes | undefined {
  const count = padded.length && measure(padded, blockSize);
  if (count) return extract(padded, 0, -count);
  wipe(padded);
  return undefined;
}
