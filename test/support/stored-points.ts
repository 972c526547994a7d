// The ways in which programs store the public point inside a private key on a 256-bit curve.
import { hex } from './helpers.js';

const PRIMES = {
  'P-256': 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n,
  SM2: 2n ** 256n - 2n ** 224n - 2n ** 96n + 2n ** 64n - 1n,
};

/** `point` is uncompressed, and each result is hex. */
export function storedPoints(curve, point) {
  const [x, y] = [hex(point.subarray(1, 33)), hex(point.subarray(33))];
  const negated = (PRIMES[curve] - BigInt(`0x${y}`)).toString(16).padStart(64, '0');
  const odd = point[64] & 1;
  return {
    uncompressed: `04${x}${y}`,
    compressed: `0${2 + odd}${x}`,
    'compressed as gmsm does': `0${odd}${x}`,
    hybrid: `0${6 + odd}${x}${y}`,
    'without its 04': x + y,
    negated: `04${x}${negated}`,
    'negated and compressed': `0${3 - odd}${x}`,
    'all zeros': `04${'00'.repeat(64)}`,
  };
}
