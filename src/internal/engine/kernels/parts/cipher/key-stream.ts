// ChaCha20 (RFC 8439 section 2.3) and Salsa20 (Bernstein's specification, sections 3 to 9), four blocks at a time.
// A state is 16 vectors: vector i holds word i of each of the four blocks.
import { KEY, NONCE, STRIDE, TEXT, WORK } from './layout';

const STATE_SIZE = 256;
/** The state before the rounds, and the one that they work on. */
const INITIAL: usize = WORK;
const MIXED: usize = WORK + STATE_SIZE;

// "expand 32-byte k"
const SIGMA_0 = 0x61707865;
const SIGMA_1 = 0x3320646e;
const SIGMA_2 = 0x79622d32;
const SIGMA_3 = 0x6b206574;

// inline
function word(state: usize, index: usize): v128 {
  return v128.load(state + 16 * index);
}

// inline
function setWord(state: usize, index: usize, value: v128): void {
  v128.store(state + 16 * index, value);
}

/** Gives all four blocks the `count` words at `source`, from word `index` on. */
function spread(index: usize, source: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) setWord(INITIAL, index + i, v128.load32_splat(source + 4 * i));
}

/** The low words of four block numbers in a row. */
// inline
function lowWords(block: u64): v128 {
  return i32x4.add(i32x4.splat(i32(block)), i32x4(0, 1, 2, 3));
}

// inline
function highWords(block: u64): v128 {
  return i32x4(i32(block >> 32), i32((block + 1) >> 32), i32((block + 2) >> 32), i32((block + 3) >> 32));
}

// inline
function rotate(x: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(x, bits), i32x4.shr_u(x, 32 - bits));
}

/** A rotation by whole bytes is a shuffle, which is quicker than two shifts. */
// inline
function rotate16(x: v128): v128 {
  return i16x8.shuffle(x, x, 1, 0, 3, 2, 5, 4, 7, 6);
}

// inline
function rotate8(x: v128): v128 {
  return i8x16.swizzle(x, i8x16(3, 0, 1, 2, 7, 4, 5, 6, 11, 8, 9, 10, 15, 12, 13, 14));
}

// inline
function chachaQuarterRound(i: usize, j: usize, k: usize, l: usize): void {
  let a = word(MIXED, i);
  let b = word(MIXED, j);
  let c = word(MIXED, k);
  let d = word(MIXED, l);
  a = i32x4.add(a, b);
  d = rotate16(v128.xor(d, a));
  c = i32x4.add(c, d);
  b = rotate(v128.xor(b, c), 12);
  a = i32x4.add(a, b);
  d = rotate8(v128.xor(d, a));
  c = i32x4.add(c, d);
  b = rotate(v128.xor(b, c), 7);
  setWord(MIXED, i, a);
  setWord(MIXED, j, b);
  setWord(MIXED, k, c);
  setWord(MIXED, l, d);
}

// inline
function salsaQuarterRound(i: usize, j: usize, k: usize, l: usize): void {
  let a = word(MIXED, i);
  let b = word(MIXED, j);
  let c = word(MIXED, k);
  let d = word(MIXED, l);
  b = v128.xor(b, rotate(i32x4.add(a, d), 7));
  c = v128.xor(c, rotate(i32x4.add(b, a), 9));
  d = v128.xor(d, rotate(i32x4.add(c, b), 13));
  a = v128.xor(a, rotate(i32x4.add(d, c), 18));
  setWord(MIXED, i, a);
  setWord(MIXED, j, b);
  setWord(MIXED, k, c);
  setWord(MIXED, l, d);
}

// inline
function beginRounds(): void {
  // unroll
  for (let i = 0; i < 16; i++) {
    setWord(MIXED, i, word(INITIAL, i));
  }
}

// inline
function outputWord(index: usize): v128 {
  return i32x4.add(word(MIXED, index), word(INITIAL, index));
}

// inline
function xorAt(place: usize, keyStream: v128): void {
  v128.store(place, v128.xor(v128.load(place), keyStream));
}

/** XORs the four blocks into `text`. Each four words are transposed, so that a vector holds 16 bytes of one block. */
function xorBlocks(text: usize): void {
  // unroll
  for (let row = 0; row < 4; row++) {
    const a = outputWord(4 * row);
    const b = outputWord(4 * row + 1);
    const c = outputWord(4 * row + 2);
    const d = outputWord(4 * row + 3);
    const abLow = i32x4.shuffle(a, b, 0, 4, 1, 5);
    const cdLow = i32x4.shuffle(c, d, 0, 4, 1, 5);
    const abHigh = i32x4.shuffle(a, b, 2, 6, 3, 7);
    const cdHigh = i32x4.shuffle(c, d, 2, 6, 3, 7);
    xorAt(text + 16 * row, i64x2.shuffle(abLow, cdLow, 0, 2));
    xorAt(text + 16 * row + 64, i64x2.shuffle(abLow, cdLow, 1, 3));
    xorAt(text + 16 * row + 128, i64x2.shuffle(abHigh, cdHigh, 0, 2));
    xorAt(text + 16 * row + 192, i64x2.shuffle(abHigh, cdHigh, 1, 3));
  }
}

/** XORs ChaCha20's key stream, from block `first` on, into the text. The host keeps the block numbers under 2^32. */
export function chacha(length: usize, first: f64): void {
  setWord(INITIAL, 0, i32x4.splat(SIGMA_0));
  setWord(INITIAL, 1, i32x4.splat(SIGMA_1));
  setWord(INITIAL, 2, i32x4.splat(SIGMA_2));
  setWord(INITIAL, 3, i32x4.splat(SIGMA_3));
  spread(4, KEY, 8);
  spread(13, NONCE, 3);
  for (let offset: usize = 0, block = u64(first); offset < length; offset += STRIDE, block += 4) {
    setWord(INITIAL, 12, lowWords(block));
    beginRounds();
    for (let round = 0; round < 20; round += 2) {
      chachaQuarterRound(0, 4, 8, 12);
      chachaQuarterRound(1, 5, 9, 13);
      chachaQuarterRound(2, 6, 10, 14);
      chachaQuarterRound(3, 7, 11, 15);
      chachaQuarterRound(0, 5, 10, 15);
      chachaQuarterRound(1, 6, 11, 12);
      chachaQuarterRound(2, 7, 8, 13);
      chachaQuarterRound(3, 4, 9, 14);
    }
    xorBlocks(offset + TEXT);
  }
}

/** XORs Salsa20's key stream, from block `first` on, into the text. Its block numbers have 64 bits. */
export function salsa(length: usize, first: f64): void {
  setWord(INITIAL, 0, i32x4.splat(SIGMA_0));
  setWord(INITIAL, 5, i32x4.splat(SIGMA_1));
  setWord(INITIAL, 10, i32x4.splat(SIGMA_2));
  setWord(INITIAL, 15, i32x4.splat(SIGMA_3));
  spread(1, KEY, 4);
  spread(11, KEY + 16, 4);
  spread(6, NONCE, 2);
  for (let offset: usize = 0, block = u64(first); offset < length; offset += STRIDE, block += 4) {
    setWord(INITIAL, 8, lowWords(block));
    setWord(INITIAL, 9, highWords(block));
    beginRounds();
    for (let round = 0; round < 20; round += 2) {
      salsaQuarterRound(0, 4, 8, 12);
      salsaQuarterRound(5, 9, 13, 1);
      salsaQuarterRound(10, 14, 2, 6);
      salsaQuarterRound(15, 3, 7, 11);
      salsaQuarterRound(0, 1, 2, 3);
      salsaQuarterRound(5, 6, 7, 4);
      salsaQuarterRound(10, 11, 8, 9);
      salsaQuarterRound(15, 12, 13, 14);
    }
    xorBlocks(offset + TEXT);
  }
}
