// bcrypt's expensive key schedule (Provos and Mazières, 1999), in AssemblyScript. The input is 32-bit words:
// the text to encrypt, the key and the salt each repeated to 18 words, then Blowfish's initial state.
import { IO } from './parts/layout';

const TEXT: usize = IO;
const KEY: usize = TEXT + 24;
const SALT: usize = KEY + 72;
const P: usize = SALT + 72;
const S: usize = P + 72;
const END: usize = S + 4096;
const ROUNDS_PER_STEP: u32 = 8;

let rounds: u32 = 0;
let done: u32 = 0;

// inline
function feistel(x: u32): u32 {
  const sum = load<u32>((x >> 24) << 2, S) + load<u32>((x >> 14) & 0x3fc, S + 1024);
  return (sum ^ load<u32>((x >> 6) & 0x3fc, S + 2048)) + load<u32>((x & 0xff) << 2, S + 3072);
}

/** Encrypts a running block again and again, storing each result from `start` to `end`. */
function encryptChain(start: usize, end: usize, left: u32, right: u32, salted: bool): void {
  for (let target = start; target < end; target += 8) {
    if (salted) {
      left ^= load<u32>((target - start) & 8, SALT);
      right ^= load<u32>((target - start) & 8, SALT + 4);
    }
    left ^= load<u32>(P);
    // unroll
    for (let round = 0; round < 8; round++) {
      right = right ^ load<u32>(P + 8 * round + 4) ^ feistel(left);
      left = left ^ load<u32>(P + 8 * round + 8) ^ feistel(right);
    }
    const swapped = right ^ load<u32>(P + 68);
    right = left;
    left = swapped;
    store<u32>(target, left);
    store<u32>(target, right, 4);
  }
}

function expandKey(key: usize, salted: bool): void {
  for (let offset: usize = 0; offset < 72; offset += 4) {
    store<u32>(offset, load<u32>(offset, P) ^ load<u32>(key + offset), P);
  }
  encryptChain(P, END, 0, 0, salted);
}

export function start(cost: u32): void {
  rounds = 1 << cost;
  done = 0;
  expandKey(KEY, true);
}

/** Does a little more work and returns the fraction done. */
export function step(): f64 {
  for (let i: u32 = 0; i < 2 * ROUNDS_PER_STEP; i++) expandKey(i & 1 ? SALT : KEY, false);
  done += ROUNDS_PER_STEP;
  if (done < rounds) return f64(done) / f64(rounds);
  for (let block = TEXT; block < KEY; block += 8) {
    for (let i = 0; i < 64; i++) encryptChain(block, block + 8, load<u32>(block), load<u32>(block, 4), false);
    store<u32>(block, bswap(load<u32>(block)));
    store<u32>(block, bswap(load<u32>(block, 4)), 4);
  }
  return 1;
}
