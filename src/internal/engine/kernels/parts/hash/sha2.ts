// The SHA-2 compression function (FIPS 180-4), in AssemblyScript, over words of u32 (SHA-256) or u64 (SHA-512).
// A block's message schedule does not depend on the state, so the lanes of a vector expand several blocks at once.
import { STATE, WORK } from './layout';

/** One vector for each round, and in it one lane for each block. */
const SCHEDULE = WORK;

// inline
function pick<T>(forSha256: i32, forSha512: i32): i32 {
  return sizeof<T>() === 4 ? forSha256 : forSha512;
}

/** σ0 and σ1: two rotations and a shift. Vectors cannot rotate, so each rotation is two shifts. */
// inline
function smallSigma<T>(x: v128, first: i32, second: i32, shift: i32): v128 {
  const bits = pick<T>(32, 64);
  const right = v128.xor(v128.xor(v128.shr<T>(x, first), v128.shr<T>(x, second)), v128.shr<T>(x, shift));
  return v128.xor(right, v128.xor(v128.shl<T>(x, bits - first), v128.shl<T>(x, bits - second)));
}

/** Σ0 and Σ1: three rotations. Nesting two saves a copy of x; nesting all three measures slower. */
// inline
function bigSigma<T>(x: T, first: i32, second: i32, third: i32): T {
  return rotr<T>(rotr<T>(x, (third - second) as T) ^ x, second as T) ^ rotr<T>(x, first as T);
}

/** The word at `address` in each block, read as big-endian. */
// inline
function gather<T>(address: usize): v128 {
  if (sizeof<T>() === 8) {
    const pair = v128.load_lane<u64>(address, v128.load_zero<u64>(address), 1, 128);
    return i8x16.shuffle(pair, pair, 7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
  }
  let words = v128.load_zero<u32>(address);
  words = v128.load_lane<u32>(address, words, 1, 64);
  words = v128.load_lane<u32>(address, words, 2, 128);
  words = v128.load_lane<u32>(address, words, 3, 192);
  return i8x16.shuffle(words, words, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
}

/** Adds its round constant to a word that the expansion has no more use for. */
// inline
function finishWord<T>(at: usize, word: v128, constant: usize): void {
  v128.store(at, v128.add<T>(word, v128.load_splat<T>(constant)), SCHEDULE);
}

/** Fills the schedule for the 256 bytes at `group`, with the round constants added. */
function expand<T>(group: usize, constants: usize): void {
  const end: usize = 16 * pick<T>(64, 80);
  for (let i: usize = 0; i < 16; i++) v128.store(16 * i, gather<T>(group + i * sizeof<T>()), SCHEDULE);
  let at: usize = 0;
  let constant = constants;
  let word = v128.load(SCHEDULE);
  for (; at < end - 256; at += 16, constant += sizeof<T>()) {
    const next = v128.load(at, SCHEDULE + 16);
    const s0 = smallSigma<T>(next, pick<T>(7, 1), pick<T>(18, 8), pick<T>(3, 7));
    const s1 = smallSigma<T>(v128.load(at, SCHEDULE + 14 * 16), pick<T>(17, 19), pick<T>(19, 61), pick<T>(10, 6));
    const sum = v128.add<T>(word, v128.load(at, SCHEDULE + 9 * 16));
    v128.store(at, v128.add<T>(v128.add<T>(sum, s0), s1), SCHEDULE + 16 * 16);
    finishWord<T>(at, word, constant);
    word = next;
  }
  for (; at < end; at += 16, constant += sizeof<T>()) finishWord<T>(at, v128.load(at, SCHEDULE), constant);
}

// inline
function stateWord<T>(index: usize): T {
  return load<T>(STATE + index * sizeof<T>());
}

// inline
function addToState<T>(index: usize, value: T): void {
  store<T>(STATE + index * sizeof<T>(), stateWord<T>(index) + value);
}

/** Runs the rounds of the block whose words are `lane` bytes into each vector. */
function runRounds<T>(lane: usize): void {
  let a = stateWord<T>(0);
  let b = stateWord<T>(1);
  let c = stateWord<T>(2);
  let d = stateWord<T>(3);
  let e = stateWord<T>(4);
  let f = stateWord<T>(5);
  let g = stateWord<T>(6);
  let h = stateWord<T>(7);
  let at = lane;
  // The majority of a, b and c needs b ^ c, which is the a ^ b of the round before.
  let bc = b ^ c;
  do {
    // unroll
    for (let i = 0; i < 8; i++) {
      h += load<T>(at, SCHEDULE + 16 * i);
      h += ((f ^ g) & e) ^ g;
      h += bigSigma<T>(e, pick<T>(6, 14), pick<T>(11, 18), pick<T>(25, 41));
      const nextE = d + h;
      const ab = a ^ b;
      const nextA = h + ((ab & bc) ^ b) + bigSigma<T>(a, pick<T>(2, 28), pick<T>(13, 34), pick<T>(22, 39));
      bc = ab;
      h = g;
      g = f;
      f = e;
      e = nextE;
      d = c;
      c = b;
      b = a;
      a = nextA;
    }
    at += 16 * 8;
  } while (at < usize(16 * pick<T>(64, 80)));
  addToState<T>(0, a);
  addToState<T>(1, b);
  addToState<T>(2, c);
  addToState<T>(3, d);
  addToState<T>(4, e);
  addToState<T>(5, f);
  addToState<T>(6, g);
  addToState<T>(7, h);
}

/** Compresses whole blocks into the state. `constants` is the address of the table K. */
export function compressBlocks<T>(start: usize, end: usize, constants: usize): void {
  for (let block = start; block < end; block += 16 * sizeof<T>()) {
    const lane = ((block - start) % 256) / 16;
    if (lane === 0) expand<T>(block, constants);
    runRounds<T>(lane);
  }
}
