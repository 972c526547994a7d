// Inputs for the kernel of ChaCha20, Salsa20 and Poly1305, which both noble and Go are asked about.
import { concat } from './ciphers.js';
import { filled } from './helpers.js';

export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** Every length up to two strides of the kernel, around the sizes at which it takes over, and around two windows. */
export const EDGE_LENGTHS = [
  ...range(0, 530),
  ...range(740, 840),
  ...[16384, 32768].flatMap((window) => range(window - 66, window + 66)),
];

/** XORs `input` with a key stream from block `block` on. */
export function xorFrom(kernel, stream, block, input) {
  const output = new Uint8Array(input.length);
  kernel.xor(stream, 64 * block, input, output);
  return output;
}

const littleEndian = (value) => Uint8Array.from({ length: 16 }, (_, i) => Number((value >> BigInt(8 * i)) & 255n));
const PRIME = 2n ** 130n - 5n;

/** Keys and messages with which Poly1305's carries run furthest. */
export function carryCases() {
  const ones = filled(16, 255);
  const [one, ...otherFactors] = [1n, 0n, 2n, 2n ** 26n - 1n, 2n ** 26n, 2n ** 128n - 1n].map(littleEndian);
  // With r = 1 the sum is that of the blocks, each with 2^128 on top. These end on either side of multiples of the prime.
  const nearPrime = [3n, 7n, 10n].flatMap((count) =>
    range(-6, 16).map((distance) => {
      const rest = ((count + 3n) / 4n) * PRIME + BigInt(distance) - count * 2n ** 128n;
      const blocks = range(0, Number(count) - 1).map((i) => littleEndian((rest + BigInt(i)) / count));
      return [one, concat(...blocks)];
    }),
  );
  const extremes = [one, ...otherFactors].flatMap((r) =>
    [0, 255].flatMap((byte) => [...range(0, 81), 16384 + 48].map((length) => [r, filled(length, byte)])),
  );
  // The largest s makes the last addition carry through every byte.
  return [...nearPrime, ...extremes].flatMap(([r, text]) => [filled(16, 0), ones].map((s) => [concat(r, s), text]));
}
