// Poly1305 (RFC 8439 section 2.5), two blocks at a time. A number modulo 2^130 - 5 is five limbs of 26 bits, and a
// vector holds one limb of two numbers. Lane 0 takes the even blocks and lane 1 the odd ones, and both are multiplied
// by r². For the last pair lane 1 is multiplied by r instead, and the sum of the lanes is then the usual accumulator.
import { KEY, TAG, TEXT, WORK } from './layout';

const BLOCK: usize = 16;
const PAIR: usize = 32;
const LIMB_BITS = 26;
const LIMB_MASK = 0x3ffffff;
/** The bit above a whole block, 2^128, as it stands in the last limb. */
const WHOLE = 0x1000000;

const NUMBER_SIZE: usize = 80;
/** The accumulator, in 64-bit lanes. Between calls lane 1 is zero. */
const SUM: usize = WORK;
// The factors for the two lanes, as the first two 32-bit words of each vector.
const R_AND_ZERO: usize = WORK + NUMBER_SIZE;
const SQUARE_AND_SQUARE: usize = WORK + 2 * NUMBER_SIZE;
const SQUARE_AND_R: usize = WORK + 3 * NUMBER_SIZE;

// inline
function lowLimb(x: v128): v128 {
  return v128.and(x, i64x2.splat(LIMB_MASK));
}

// inline
function carryOf(x: v128): v128 {
  return i64x2.shr_u(x, LIMB_BITS);
}

/** What passes 2^130 comes back in at the bottom, times 5. */
// inline
function timesFive(x: v128): v128 {
  return i64x2.add(x, i64x2.shl(x, 2));
}

/** A limb plus one of the message, as the two 32-bit words that a multiplication takes. */
// inline
function addLimb(limb: v128, message: v128): v128 {
  const sum = i64x2.add(limb, message);
  return i32x4.shuffle(sum, sum, 0, 2, 0, 2);
}

// inline
function times(a: v128, b: v128): v128 {
  return i64x2.extmul_low_i32x4_u(a, b);
}

// inline
function sumOf(a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  return i64x2.add(i64x2.add(i64x2.add(a, b), i64x2.add(c, d)), e);
}

/** For each pair of blocks, adds one to each lane and multiplies the lanes by `factors`. */
function addAndMultiply(start: usize, end: usize, factors: usize, topBit: u64): void {
  const r0 = v128.load(factors);
  const r1 = v128.load(factors, 16);
  const r2 = v128.load(factors, 32);
  const r3 = v128.load(factors, 48);
  const r4 = v128.load(factors, 64);
  // Each word stays under 2^29, so none spills into its neighbour.
  const s1 = timesFive(r1);
  const s2 = timesFive(r2);
  const s3 = timesFive(r3);
  const s4 = timesFive(r4);
  const top = i64x2.splat(topBit);
  let h0 = v128.load(SUM);
  let h1 = v128.load(SUM, 16);
  let h2 = v128.load(SUM, 32);
  let h3 = v128.load(SUM, 48);
  let h4 = v128.load(SUM, 64);
  for (let pair = start; pair < end; pair += PAIR) {
    const even = v128.load(pair);
    const odd = v128.load(pair, BLOCK);
    const low = i64x2.shuffle(even, odd, 0, 2);
    const high = i64x2.shuffle(even, odd, 1, 3);
    const a0 = addLimb(h0, lowLimb(low));
    const a1 = addLimb(h1, lowLimb(i64x2.shr_u(low, 26)));
    const a2 = addLimb(h2, lowLimb(v128.or(i64x2.shr_u(low, 52), i64x2.shl(high, 12))));
    const a3 = addLimb(h3, lowLimb(i64x2.shr_u(high, 14)));
    const a4 = addLimb(h4, v128.or(i64x2.shr_u(high, 40), top));

    // Each a is under 2^28, so five products stay under 2^60.
    h0 = sumOf(times(a0, r0), times(a1, s4), times(a2, s3), times(a3, s2), times(a4, s1));
    h1 = sumOf(times(a0, r1), times(a1, r0), times(a2, s4), times(a3, s3), times(a4, s2));
    h2 = sumOf(times(a0, r2), times(a1, r1), times(a2, r0), times(a3, s4), times(a4, s3));
    h3 = sumOf(times(a0, r3), times(a1, r2), times(a2, r1), times(a3, r0), times(a4, s4));
    h4 = sumOf(times(a0, r4), times(a1, r3), times(a2, r2), times(a3, r1), times(a4, r0));

    // Two chains of carries, from limbs 0 and 3, run side by side. They leave limbs 1 and 4 a little over 26 bits.
    h1 = i64x2.add(h1, carryOf(h0));
    h4 = i64x2.add(h4, carryOf(h3));
    h2 = i64x2.add(h2, carryOf(h1));
    h0 = i64x2.add(lowLimb(h0), timesFive(carryOf(h4)));
    h3 = i64x2.add(lowLimb(h3), carryOf(h2));
    h1 = i64x2.add(lowLimb(h1), carryOf(h0));
    h4 = i64x2.add(lowLimb(h4), carryOf(h3));
    h0 = lowLimb(h0);
    h2 = lowLimb(h2);
    h3 = lowLimb(h3);
  }
  v128.store(SUM, h0);
  v128.store(SUM, h1, 16);
  v128.store(SUM, h2, 32);
  v128.store(SUM, h3, 48);
  v128.store(SUM, h4, 64);
}

/** Lane 1 reads the 16 bytes after the block, and its factor of zero discards them. */
function absorbOne(block: usize, topBit: u64): void {
  addAndMultiply(block, block + PAIR, R_AND_ZERO, topBit);
}

/** `end` is past `start`. */
function absorbPairs(start: usize, end: usize): void {
  addAndMultiply(start, end - PAIR, SQUARE_AND_SQUARE, WHOLE);
  addAndMultiply(end - PAIR, end, SQUARE_AND_R, WHOLE);
  for (let limb = SUM; limb < SUM + NUMBER_SIZE; limb += 16) {
    store<u64>(limb, load<u64>(limb) + load<u64>(limb, 8));
    store<u64>(limb, 0, 8);
  }
}

function clearSum(): void {
  for (let limb = SUM; limb < SUM + NUMBER_SIZE; limb += 16) v128.store(limb, i64x2.splat(0));
}

/** Clamps r, the first half of the key, and works out the factors. */
export function startTag(): void {
  v128.store(KEY, v128.and(v128.load(KEY), i32x4(0x0fffffff, 0x0ffffffc, 0x0ffffffc, 0x0ffffffc)));
  const low = load<u64>(KEY);
  const high = load<u64>(KEY, 8);
  store<u64>(R_AND_ZERO, low & LIMB_MASK);
  store<u64>(R_AND_ZERO, (low >> 26) & LIMB_MASK, 16);
  store<u64>(R_AND_ZERO, ((low >> 52) | (high << 12)) & LIMB_MASK, 32);
  store<u64>(R_AND_ZERO, (high >> 14) & LIMB_MASK, 48);
  store<u64>(R_AND_ZERO, high >> 40, 64);
  // With r itself as the only block, the sum is r².
  clearSum();
  absorbOne(KEY, 0);
  for (let offset: usize = 0; offset < NUMBER_SIZE; offset += 16) {
    const square = load<u64>(SUM + offset);
    store<u64>(SQUARE_AND_SQUARE + offset, square | (square << 32));
    store<u64>(SQUARE_AND_R + offset, square | (load<u64>(R_AND_ZERO + offset) << 32));
  }
  clearSum();
}

/** Takes in the text. A short block at its end is filled with zeros, or if `isLast` is closed as Poly1305 closes it. */
export function absorb(length: usize, isLast: bool): void {
  const end = length + TEXT;
  let next = end - (length % PAIR);
  if (length >= PAIR) absorbPairs(TEXT, next);
  if (end - next >= BLOCK) {
    absorbOne(next, WHOLE);
    next += BLOCK;
  }
  if (next < end) {
    v128.store(end, i64x2(isLast ? 1 : 0, 0));
    absorbOne(next, isLast ? 0 : WHOLE);
  }
}

// inline
function sumLimb(index: usize): u64 {
  return load<u64>(SUM + 16 * index);
}

/** Reduces the sum fully, and adds s, the second half of the key. */
export function finishTag(): void {
  // With m whole multiples of 2^130 in the sum, 2^130 - 5 goes into it m or m + 1 times. Adding 5 × (m + 1) tells which.
  let multiples: u64 = 0;
  for (let i: usize = 0; i < 5; i++) multiples = (multiples + sumLimb(i)) >> LIMB_BITS;
  let quotient = 5 * (multiples + 1);
  for (let i: usize = 0; i < 5; i++) quotient = (quotient + sumLimb(i)) >> LIMB_BITS;

  // Only 128 bits are kept, so taking 2^130 - 5 away is adding 5. Limb i + 1 starts 26 - 6i bits into word i.
  let total = 5 * quotient + sumLimb(0);
  for (let i: usize = 0; i < 4; i++) {
    total += (sumLimb(i + 1) << (LIMB_BITS - 6 * u64(i))) + u64(load<u32>(KEY + 16 + 4 * i));
    store<u32>(TAG + 4 * i, u32(total));
    total >>= 32;
  }
}
