// Blowfish's initial state is the fraction of pi. Computing it takes a few milliseconds once and saves 5 kB.
import { decodeHex } from '../base/hex.js';
import type { Steps } from '../engine/steps.js';

const STATE_BYTES = 4 * (18 + 4 * 256);
const GUARD_BITS = 64;
// Each term of the Chudnovsky series adds 47 bits.
const TERMS = 712;

/** Binary splitting of the Chudnovsky series over the terms from `from` up to, but not including, `to`. */
function series(from: number, to: number): [p: bigint, q: bigint, t: bigint] {
  if (to - from === 1) {
    const k = BigInt(from);
    const p = from ? -(6n * k - 5n) * (2n * k - 1n) * (6n * k - 1n) : 1n;
    return [p, from ? k * k * k * 10939058860032000n : 1n, p * (13591409n + 545140134n * k)];
  }
  const middle = (from + to) >> 1;
  const [p1, q1, t1] = series(from, middle);
  const [p2, q2, t2] = series(middle, to);
  return [p1 * p2, q1 * q2, t1 * q2 + p1 * t2];
}

/** The square root of 10005 with `bits` bits of fraction. Each Newton step doubles the precision. */
function root10005(bits: number): bigint {
  if (bits <= 40) return BigInt(Math.floor(Math.sqrt(10005) * 2 ** bits));
  const half = (bits >> 1) + 4;
  const estimate = root10005(half) << BigInt(bits - half);
  return (estimate + (10005n << BigInt(2 * bits)) / estimate) >> 1n;
}

let state: Uint8Array | undefined;

/** The P-array and the four S-boxes, as big-endian words. */
export function* blowfishState(): Steps<Uint8Array> {
  if (!state) {
    const [, q, t] = series(0, TERMS);
    yield;
    const pi = (426880n * root10005(8 * STATE_BYTES + GUARD_BITS) * q) / t;
    state = decodeHex(pi.toString(16).slice(1, 1 + 2 * STATE_BYTES), 'pi');
    yield;
  }
  return state;
}
