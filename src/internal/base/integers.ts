// Unsigned big-endian integers.
import type { Bytes } from './bytes.js';
import { decodeHex, encodeHex } from './hex.js';

export function toInteger(bytes: Uint8Array): bigint {
  return BigInt(`0x0${encodeHex(bytes)}`);
}

/** Padded with zeros to `length` bytes, or else as short as possible. */
export function integerBytes(value: bigint, length = 0): Bytes {
  const hex = value.toString(16);
  return decodeHex(hex.padStart(Math.max(2 * length, hex.length + (hex.length % 2)), '0'), 'integer');
}

export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return 4 * hex.length + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}
