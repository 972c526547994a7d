// The BLAKE2b compression function (RFC 7693), in AssemblyScript.
import { IO } from './layout';

// biome-ignore-start lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integer literals.
const IV0: u64 = 0x6a09e667f3bcc908;
const IV1: u64 = 0xbb67ae8584caa73b;
const IV2: u64 = 0x3c6ef372fe94f82b;
const IV3: u64 = 0xa54ff53a5f1d36f1;
const IV4: u64 = 0x510e527fade682d1;
const IV5: u64 = 0x9b05688c2b3e6c1f;
const IV6: u64 = 0x1f83d9abfb41bd6b;
const IV7: u64 = 0x5be0cd19137e2179;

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
// biome-ignore-end lint/correctness/noPrecisionLoss: end of the constants.

// inline
function word(block: usize, round: i32, position: i32): u64 {
  return load<u64>(block + 8 * (usize(schedule(round) >> u64(60 - 4 * position)) & 15));
}

function fold(address: usize, value: u64): void {
  store<u64>(address, load<u64>(address) ^ value);
}

/** The state of an unkeyed hash with `length` bytes of output. */
export function initialize(state: usize, length: u32): void {
  store<u64>(state, IV0 ^ 0x01010000 ^ u64(length));
  store<u64>(state, IV1, 8);
  store<u64>(state, IV2, 16);
  store<u64>(state, IV3, 24);
  store<u64>(state, IV4, 32);
  store<u64>(state, IV5, 40);
  store<u64>(state, IV6, 48);
  store<u64>(state, IV7, 56);
}

export function compress(state: usize, block: usize, counter: u64, last: bool): void {
  let v0 = load<u64>(state, 0);
  let v1 = load<u64>(state, 8);
  let v2 = load<u64>(state, 16);
  let v3 = load<u64>(state, 24);
  let v4 = load<u64>(state, 32);
  let v5 = load<u64>(state, 40);
  let v6 = load<u64>(state, 48);
  let v7 = load<u64>(state, 56);
  let v8 = IV0;
  let v9 = IV1;
  let v10 = IV2;
  let v11 = IV3;
  let v12 = IV4 ^ counter;
  let v13 = IV5;
  let v14 = last ? ~IV6 : IV6;
  let v15 = IV7;
  // unroll
  for (let round = 0; round < 12; round++) {
    // Columns.
    v0 = v0 + word(block, round, 0) + v4;
    v12 = rotr(v12 ^ v0, 32);
    v8 += v12;
    v4 = rotr(v4 ^ v8, 24);
    v1 = v1 + word(block, round, 2) + v5;
    v13 = rotr(v13 ^ v1, 32);
    v9 += v13;
    v5 = rotr(v5 ^ v9, 24);
    v2 = v2 + word(block, round, 4) + v6;
    v14 = rotr(v14 ^ v2, 32);
    v10 += v14;
    v6 = rotr(v6 ^ v10, 24);
    v3 = v3 + word(block, round, 6) + v7;
    v15 = rotr(v15 ^ v3, 32);
    v11 += v15;
    v7 = rotr(v7 ^ v11, 24);
    v0 = v0 + word(block, round, 1) + v4;
    v12 = rotr(v12 ^ v0, 16);
    v8 += v12;
    v4 = rotr(v4 ^ v8, 63);
    v1 = v1 + word(block, round, 3) + v5;
    v13 = rotr(v13 ^ v1, 16);
    v9 += v13;
    v5 = rotr(v5 ^ v9, 63);
    v2 = v2 + word(block, round, 5) + v6;
    v14 = rotr(v14 ^ v2, 16);
    v10 += v14;
    v6 = rotr(v6 ^ v10, 63);
    v3 = v3 + word(block, round, 7) + v7;
    v15 = rotr(v15 ^ v3, 16);
    v11 += v15;
    v7 = rotr(v7 ^ v11, 63);
    // Diagonals.
    v0 = v0 + word(block, round, 8) + v5;
    v15 = rotr(v15 ^ v0, 32);
    v10 += v15;
    v5 = rotr(v5 ^ v10, 24);
    v1 = v1 + word(block, round, 10) + v6;
    v12 = rotr(v12 ^ v1, 32);
    v11 += v12;
    v6 = rotr(v6 ^ v11, 24);
    v2 = v2 + word(block, round, 12) + v7;
    v13 = rotr(v13 ^ v2, 32);
    v8 += v13;
    v7 = rotr(v7 ^ v8, 24);
    v3 = v3 + word(block, round, 14) + v4;
    v14 = rotr(v14 ^ v3, 32);
    v9 += v14;
    v4 = rotr(v4 ^ v9, 24);
    v0 = v0 + word(block, round, 9) + v5;
    v15 = rotr(v15 ^ v0, 16);
    v10 += v15;
    v5 = rotr(v5 ^ v10, 63);
    v1 = v1 + word(block, round, 11) + v6;
    v12 = rotr(v12 ^ v1, 16);
    v11 += v12;
    v6 = rotr(v6 ^ v11, 63);
    v2 = v2 + word(block, round, 13) + v7;
    v13 = rotr(v13 ^ v2, 16);
    v8 += v13;
    v7 = rotr(v7 ^ v8, 63);
    v3 = v3 + word(block, round, 15) + v4;
    v14 = rotr(v14 ^ v3, 16);
    v9 += v14;
    v4 = rotr(v4 ^ v9, 63);
  }
  fold(state, v0 ^ v8);
  fold(state + 8, v1 ^ v9);
  fold(state + 16, v2 ^ v10);
  fold(state + 24, v3 ^ v11);
  fold(state + 32, v4 ^ v12);
  fold(state + 40, v5 ^ v13);
  fold(state + 48, v6 ^ v14);
  fold(state + 56, v7 ^ v15);
}

/** Compresses whole blocks into the state at IO. `hashed` counts the bytes that came before them. */
export function absorb(start: usize, end: usize, hashed: f64): void {
  let counter = u64(hashed);
  for (let block = start; block < end; block += 128) {
    counter += 128;
    compress(IO, block, counter, false);
  }
}
