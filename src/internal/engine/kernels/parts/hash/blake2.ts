// The BLAKE2 compression function (RFC 7693), in AssemblyScript, over words of u64 (BLAKE2b) or u32 (BLAKE2s).
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integer literals.

// inline
function wideInitialWord(index: i32): u64 {
  if (index === 0) return 0x6a09e667f3bcc908;
  if (index === 1) return 0xbb67ae8584caa73b;
  if (index === 2) return 0x3c6ef372fe94f82b;
  if (index === 3) return 0xa54ff53a5f1d36f1;
  if (index === 4) return 0x510e527fade682d1;
  if (index === 5) return 0x9b05688c2b3e6c1f;
  if (index === 6) return 0x1f83d9abfb41bd6b;
  return 0x5be0cd19137e2179;
}

/** The IV of section 2.6. BLAKE2s takes the high half of each word. */
// inline
export function initialWord<T>(index: i32): T {
  return (wideInitialWord(index) >> (sizeof<T>() === 8 ? 0 : 32)) as T;
}

/** The message schedule of section 2.7, one hex digit for each word. */
// inline
function schedule(round: i32): u64 {
  if (round % 10 === 0) return 0x0123456789abcdef;
  if (round % 10 === 1) return 0xea489fd61c02b753;
  if (round === 2) return 0xb8c052fdae367194;
  if (round === 3) return 0x7931dcbe265a40f8;
  if (round === 4) return 0x905724afe1bc683d;
  if (round === 5) return 0x2c6a0b834d75fe19;
  if (round === 6) return 0xc51fed4a0763928b;
  if (round === 7) return 0xdb7ec13950f4862a;
  if (round === 8) return 0x6fe9b308c2d714a5;
  return 0xa2847615fb9e3cd0;
}

// inline
function word<T>(block: usize, round: i32, position: i32): T {
  return load<T>(block + sizeof<T>() * (usize(schedule(round) >> u64(60 - 4 * position)) & 15));
}

// inline
function rotate<T>(value: T, forBlake2b: T, forBlake2s: T): T {
  return rotr<T>(value, sizeof<T>() === 8 ? forBlake2b : forBlake2s);
}

// inline
function stateWord<T>(state: usize, index: usize): T {
  return load<T>(state + index * sizeof<T>());
}

// inline
function fold<T>(state: usize, index: usize, value: T): void {
  store<T>(state + index * sizeof<T>(), stateWord<T>(state, index) ^ value);
}

export function compressBlock<T>(state: usize, block: usize, counter: u64, last: bool): void {
  let v0 = stateWord<T>(state, 0);
  let v1 = stateWord<T>(state, 1);
  let v2 = stateWord<T>(state, 2);
  let v3 = stateWord<T>(state, 3);
  let v4 = stateWord<T>(state, 4);
  let v5 = stateWord<T>(state, 5);
  let v6 = stateWord<T>(state, 6);
  let v7 = stateWord<T>(state, 7);
  let v8 = initialWord<T>(0);
  let v9 = initialWord<T>(1);
  let v10 = initialWord<T>(2);
  let v11 = initialWord<T>(3);
  let v12 = initialWord<T>(4) ^ (counter as T);
  let v13 = initialWord<T>(5) ^ (sizeof<T>() === 4 ? ((counter >> 32) as T) : 0);
  let v14 = last ? ~initialWord<T>(6) : initialWord<T>(6);
  let v15 = initialWord<T>(7);
  // unroll
  for (let round = 0; round < 12; round++) {
    if (round < (sizeof<T>() === 8 ? 12 : 10)) {
      // Columns.
      v0 = v0 + word<T>(block, round, 0) + v4;
      v12 = rotate<T>(v12 ^ v0, 32, 16);
      v8 += v12;
      v4 = rotate<T>(v4 ^ v8, 24, 12);
      v1 = v1 + word<T>(block, round, 2) + v5;
      v13 = rotate<T>(v13 ^ v1, 32, 16);
      v9 += v13;
      v5 = rotate<T>(v5 ^ v9, 24, 12);
      v2 = v2 + word<T>(block, round, 4) + v6;
      v14 = rotate<T>(v14 ^ v2, 32, 16);
      v10 += v14;
      v6 = rotate<T>(v6 ^ v10, 24, 12);
      v3 = v3 + word<T>(block, round, 6) + v7;
      v15 = rotate<T>(v15 ^ v3, 32, 16);
      v11 += v15;
      v7 = rotate<T>(v7 ^ v11, 24, 12);
      v0 = v0 + word<T>(block, round, 1) + v4;
      v12 = rotate<T>(v12 ^ v0, 16, 8);
      v8 += v12;
      v4 = rotate<T>(v4 ^ v8, 63, 7);
      v1 = v1 + word<T>(block, round, 3) + v5;
      v13 = rotate<T>(v13 ^ v1, 16, 8);
      v9 += v13;
      v5 = rotate<T>(v5 ^ v9, 63, 7);
      v2 = v2 + word<T>(block, round, 5) + v6;
      v14 = rotate<T>(v14 ^ v2, 16, 8);
      v10 += v14;
      v6 = rotate<T>(v6 ^ v10, 63, 7);
      v3 = v3 + word<T>(block, round, 7) + v7;
      v15 = rotate<T>(v15 ^ v3, 16, 8);
      v11 += v15;
      v7 = rotate<T>(v7 ^ v11, 63, 7);
      // Diagonals.
      v0 = v0 + word<T>(block, round, 8) + v5;
      v15 = rotate<T>(v15 ^ v0, 32, 16);
      v10 += v15;
      v5 = rotate<T>(v5 ^ v10, 24, 12);
      v1 = v1 + word<T>(block, round, 10) + v6;
      v12 = rotate<T>(v12 ^ v1, 32, 16);
      v11 += v12;
      v6 = rotate<T>(v6 ^ v11, 24, 12);
      v2 = v2 + word<T>(block, round, 12) + v7;
      v13 = rotate<T>(v13 ^ v2, 32, 16);
      v8 += v13;
      v7 = rotate<T>(v7 ^ v8, 24, 12);
      v3 = v3 + word<T>(block, round, 14) + v4;
      v14 = rotate<T>(v14 ^ v3, 32, 16);
      v9 += v14;
      v4 = rotate<T>(v4 ^ v9, 24, 12);
      v0 = v0 + word<T>(block, round, 9) + v5;
      v15 = rotate<T>(v15 ^ v0, 16, 8);
      v10 += v15;
      v5 = rotate<T>(v5 ^ v10, 63, 7);
      v1 = v1 + word<T>(block, round, 11) + v6;
      v12 = rotate<T>(v12 ^ v1, 16, 8);
      v11 += v12;
      v6 = rotate<T>(v6 ^ v11, 63, 7);
      v2 = v2 + word<T>(block, round, 13) + v7;
      v13 = rotate<T>(v13 ^ v2, 16, 8);
      v8 += v13;
      v7 = rotate<T>(v7 ^ v8, 63, 7);
      v3 = v3 + word<T>(block, round, 15) + v4;
      v14 = rotate<T>(v14 ^ v3, 16, 8);
      v9 += v14;
      v4 = rotate<T>(v4 ^ v9, 63, 7);
    }
  }
  fold<T>(state, 0, v0 ^ v8);
  fold<T>(state, 1, v1 ^ v9);
  fold<T>(state, 2, v2 ^ v10);
  fold<T>(state, 3, v3 ^ v11);
  fold<T>(state, 4, v4 ^ v12);
  fold<T>(state, 5, v5 ^ v13);
  fold<T>(state, 6, v6 ^ v14);
  fold<T>(state, 7, v7 ^ v15);
}

/** Compresses whole blocks, none of them the last. `hashed` counts the bytes that came before them. */
export function compressRun<T>(state: usize, start: usize, end: usize, hashed: f64): void {
  const blockLength = 16 * sizeof<T>();
  let counter = u64(hashed);
  for (let block = start; block < end; block += blockLength) {
    counter += blockLength;
    compressBlock<T>(state, block, counter, false);
  }
}
