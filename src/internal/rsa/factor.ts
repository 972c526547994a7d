// The primes of a private key from n, e and d, with no exponentiation (NIST SP 800-56B revision 2, appendix C.2).
import { invert } from '@noble/curves/abstract/modular.js';
import { bitLength } from '../base/integers.js';
import type { PrivateNumbers, PublicNumbers } from './numbers.js';

export function gcd(a: bigint, b: bigint): bigint {
  while (b) [a, b] = [b, a % b];
  return a;
}

/** Rounded down. Newton's method falls to it from any start above. */
function squareRoot(square: bigint): bigint {
  let root = 1n << BigInt(Math.ceil(bitLength(square) / 2));
  while (root * root > square) root = (root + square / root) >> 1n;
  return root;
}

/** The larger first. Undefined unless d belongs to n and e, and n has two primes. */
export function recoverPrimes({ n, e }: PublicNumbers, d: bigint): [p: bigint, q: bigint] | undefined {
  if (d < 1n || d >= n) return undefined;
  // de - 1 is a multiple of lcm(p - 1, q - 1), so this is k(p - 1)(q - 1) = kn - k(p + q - 1) for a small k.
  const multiple = (d * e - 1n) * gcd(n - 1n, d * e - 1n);
  const k = multiple / n + 1n;
  const sum = (k * n - multiple) / k + 1n;
  const squareOfDifference = sum * sum - 4n * n;
  if (squareOfDifference <= 0n) return undefined;
  const difference = squareRoot(squareOfDifference);
  const [p, q] = [(sum + difference) / 2n, (sum - difference) / 2n];
  return p * q === n ? [p, q] : undefined;
}

/** Adds the numbers of the Chinese remainder theorem. It throws if p and q have a common factor, or one is 1. */
export function withPrimes({ n, e }: PublicNumbers, d: bigint, p: bigint, q: bigint): PrivateNumbers {
  return { n, e, d, p, q, dp: d % (p - 1n), dq: d % (q - 1n), qi: invert(q, p) };
}
