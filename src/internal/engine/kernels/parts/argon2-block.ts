// Argon2's compression function G (RFC 9106 sections 3.5 and 3.6), in AssemblyScript with SIMD.

// inline
function rotate32(x: v128): v128 {
  return i32x4.shuffle(x, x, 1, 0, 3, 2);
}

// inline
function rotate24(x: v128): v128 {
  return i8x16.swizzle(x, i8x16(3, 4, 5, 6, 7, 0, 1, 2, 11, 12, 13, 14, 15, 8, 9, 10));
}

// inline
function rotate16(x: v128): v128 {
  return i8x16.swizzle(x, i8x16(2, 3, 4, 5, 6, 7, 0, 1, 10, 11, 12, 13, 14, 15, 8, 9));
}

// inline
function rotate63(x: v128): v128 {
  return v128.or(i64x2.shr_u(x, 63), i64x2.add(x, x));
}

/** The low 32 bits of four words in one vector, so that one shuffle serves two multiplications. */
// inline
function lowHalves(x: v128, y: v128): v128 {
  return i32x4.shuffle(x, y, 0, 2, 4, 6);
}

// inline
function sum(x: v128, y: v128, product: v128): v128 {
  return i64x2.add(i64x2.add(x, y), i64x2.add(product, product));
}

/** The second word of `x` and the first of `y`. */
// inline
function straddle(x: v128, y: v128): v128 {
  return i64x2.shuffle(x, y, 1, 2);
}

// inline
function put(address: usize, x: v128, accumulate: bool): void {
  v128.store(address, accumulate ? v128.xor(x, v128.load(address)) : x);
}

/** The permutation P on eight vectors that lie `stride` bytes apart. */
// inline
function permute(to: usize, from: usize, stride: usize, accumulate: bool): void {
  let a0 = v128.load(from);
  let a1 = v128.load(from + stride);
  let b0 = v128.load(from + 2 * stride);
  let b1 = v128.load(from + 3 * stride);
  let c0 = v128.load(from + 4 * stride);
  let c1 = v128.load(from + 5 * stride);
  let d0 = v128.load(from + 6 * stride);
  let d1 = v128.load(from + 7 * stride);
  // unroll
  for (let half = 0; half < 2; half++) {
    let x = lowHalves(a0, a1);
    let y = lowHalves(b0, b1);
    a0 = sum(a0, b0, i64x2.extmul_low_i32x4_u(x, y));
    a1 = sum(a1, b1, i64x2.extmul_high_i32x4_u(x, y));
    d0 = rotate32(v128.xor(d0, a0));
    d1 = rotate32(v128.xor(d1, a1));
    x = lowHalves(c0, c1);
    y = lowHalves(d0, d1);
    c0 = sum(c0, d0, i64x2.extmul_low_i32x4_u(x, y));
    c1 = sum(c1, d1, i64x2.extmul_high_i32x4_u(x, y));
    b0 = rotate24(v128.xor(b0, c0));
    b1 = rotate24(v128.xor(b1, c1));
    x = lowHalves(a0, a1);
    y = lowHalves(b0, b1);
    a0 = sum(a0, b0, i64x2.extmul_low_i32x4_u(x, y));
    a1 = sum(a1, b1, i64x2.extmul_high_i32x4_u(x, y));
    d0 = rotate16(v128.xor(d0, a0));
    d1 = rotate16(v128.xor(d1, a1));
    x = lowHalves(c0, c1);
    y = lowHalves(d0, d1);
    c0 = sum(c0, d0, i64x2.extmul_low_i32x4_u(x, y));
    c1 = sum(c1, d1, i64x2.extmul_high_i32x4_u(x, y));
    b0 = rotate63(v128.xor(b0, c0));
    b1 = rotate63(v128.xor(b1, c1));
    // Line the diagonals up as columns after the first half, and put them back after the second.
    x = straddle(b0, b1);
    y = straddle(b1, b0);
    b0 = half === 0 ? x : y;
    b1 = half === 0 ? y : x;
    x = straddle(d1, d0);
    y = straddle(d0, d1);
    d0 = half === 0 ? x : y;
    d1 = half === 0 ? y : x;
    x = c0;
    c0 = c1;
    c1 = x;
  }
  put(to, a0, accumulate);
  put(to + stride, a1, accumulate);
  put(to + 2 * stride, b0, accumulate);
  put(to + 3 * stride, b1, accumulate);
  put(to + 4 * stride, c0, accumulate);
  put(to + 5 * stride, c1, accumulate);
  put(to + 6 * stride, d0, accumulate);
  put(to + 7 * stride, d1, accumulate);
}

/**
 * Begins to store G(x, y) at `output`, or to XOR it in if `accumulate`, using the block at `scratch`. The first word of
 * the result is final when this returns.
 */
export function beginMix(output: usize, x: usize, y: usize, accumulate: bool, scratch: usize): void {
  // A pass of its own lets all the cache misses of the reference block overlap.
  for (let line: usize = 0; line < 1024; line += 64) {
    // unroll
    for (let i = 0; i < 4; i++) {
      const r = v128.xor(v128.load(x + line + 16 * i), v128.load(y + line + 16 * i));
      v128.store(scratch + line + 16 * i, r);
      put(output + line + 16 * i, r, accumulate);
    }
  }
  for (let row = scratch; row < scratch + 1024; row += 128) permute(row, row, 16, false);
  permute(output, scratch, 128, true);
}

/** Ends what `beginMix` began, and meanwhile draws the block at `next` into the cache. */
export function endMix(output: usize, next: usize, scratch: usize): void {
  // WebAssembly has no prefetch, so a word of each cache line is loaded. The store keeps the loads from being dropped.
  let touched: u32 = 0;
  // unroll
  for (let line = 0; line < 16; line++) {
    touched ^= load<u32>(next + 64 * line);
  }
  for (let column: usize = 16; column < 128; column += 16) permute(output + column, scratch + column, 128, true);
  store<u32>(scratch, touched);
}
