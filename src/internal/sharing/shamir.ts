// Shamir's scheme over GF(2^8) with AES's polynomial. No table look-up or branch depends on a secret byte.
import { type Bytes, wipe } from '../base/bytes.js';
import type { Draw } from '../base/random.js';

/** Multiplies each of the four bytes of `word` by `factor`. Only the factor, which is public, steers the loop. */
function multiply(word: number, factor: number): number {
  let product = 0;
  for (let rest = factor, power = word; rest > 0; rest >>= 1) {
    product ^= power & -(rest & 1);
    power = ((power & 0x7f7f7f7f) << 1) ^ Math.imul((power >>> 7) & 0x01010101, 0x1b);
  }
  return product;
}

/** x^254, as x^255 is 1. */
function invert(x: number): number {
  let result = 1;
  for (let i = 0, square = x; i < 7; i++) {
    square = multiply(square, square);
    result = multiply(result, square);
  }
  return result;
}

/** Adds `factor` times `term` to `sum`, four bytes at a time. */
function addMultiple(sum: Uint8Array, term: Uint8Array, factor: number): void {
  for (let i = 0; i < term.length; i += 4) {
    if (i + 4 > term.length) {
      for (let j = i; j < term.length; j++) sum[j] ^= multiply(term[j], factor);
    } else {
      const product = multiply(term[i] | (term[i + 1] << 8) | (term[i + 2] << 16) | (term[i + 3] << 24), factor);
      for (let j = 0; j < 4; j++) sum[i + j] ^= product >>> (8 * j);
    }
  }
}

/** Distinct and not zero. They are random, as Vault's are, so that a share does not tell how many there are. */
function drawPoints(count: number, draw: Draw): number[] {
  const unused = Array.from({ length: 255 }, (_, i) => i + 1);
  const picks = new DataView(draw(4 * count).buffer);
  return Array.from({ length: count }, (_, i) => unused.splice(picks.getUint32(4 * i) % unused.length, 1)[0]);
}

/** Each share is one y for each byte of the secret, then its x. */
export function split(secret: Uint8Array, count: number, threshold: number, draw: Draw): Bytes[] {
  const points = drawPoints(count, draw);
  const shares = points.map((x) => {
    const share = new Uint8Array(secret.length + 1);
    share.set(secret);
    share[secret.length] = x;
    return share;
  });
  let powers = points;
  for (let degree = 1; degree < threshold; degree++) {
    const coefficients = draw(secret.length);
    for (let i = 0; i < count; i++) addMultiple(shares[i], coefficients, powers[i]);
    powers = powers.map((power, i) => multiply(power, points[i]));
    wipe(coefficients);
  }
  return shares;
}

/** Lagrange interpolation at zero. */
export function combine(shares: Uint8Array[]): Bytes {
  const length = shares[0].length - 1;
  const secret = new Uint8Array(length);
  const points = shares.map((share) => share[length]);
  for (const share of shares) {
    let numerator = 1;
    let denominator = 1;
    for (const other of points.filter((x) => x !== share[length])) {
      numerator = multiply(numerator, other);
      denominator = multiply(denominator, other ^ share[length]);
    }
    addMultiple(secret, share.subarray(0, length), multiply(numerator, invert(denominator)));
  }
  return secret;
}
