// The sponge of SHA-3, SHAKE and Keccak (FIPS 202), in AssemblyScript. Lane (x, y) is word x + 5y of a state.
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript has 64-bit integer literals.
import { STATE, WORK } from './parts/hash/layout';

/** The constants of ι, section 3.2.5. */
const ROUND_CONSTANTS = memory.data<u64>([
  0x0000000000000001, 0x0000000000008082, 0x800000000000808a, 0x8000000080008000, 0x000000000000808b,
  0x0000000080000001, 0x8000000080008081, 0x8000000000008009, 0x000000000000008a, 0x0000000000000088,
  0x0000000080008009, 0x000000008000000a, 0x000000008000808b, 0x800000000000008b, 0x8000000000008089,
  0x8000000000008003, 0x8000000000008002, 0x8000000000000080, 0x000000000000800a, 0x800000008000000a,
  0x8000000080008081, 0x8000000000008080, 0x0000000080000001, 0x8000000080008008,
]);

// inline
function nth<T>(index: i32, a: T, b: T, c: T, d: T, e: T): T {
  return index === 0 ? a : index === 1 ? b : index === 2 ? c : index === 3 ? d : e;
}

/** The offsets of ρ, section 3.2.2. */
// inline
function rotation(x: i32, y: i32): u64 {
  if (y === 0) return nth<u64>(x, 0, 1, 62, 28, 27);
  if (y === 1) return nth<u64>(x, 36, 44, 6, 55, 20);
  if (y === 2) return nth<u64>(x, 3, 10, 43, 25, 39);
  if (y === 3) return nth<u64>(x, 41, 45, 15, 21, 8);
  return nth<u64>(x, 18, 2, 61, 56, 14);
}

// inline
function lane(state: usize, x: i32, y: i32): u64 {
  return load<u64>(state + 8 * (x + 5 * y));
}

// inline
function parity(state: usize, x: i32): u64 {
  return lane(state, x, 0) ^ lane(state, x, 1) ^ lane(state, x, 2) ^ lane(state, x, 3) ^ lane(state, x, 4);
}

/** Lane (x, y) after θ, ρ and π. d0 to d4 are what θ adds to each column. */
// inline
function moved(state: usize, x: i32, y: i32, d0: u64, d1: u64, d2: u64, d3: u64, d4: u64): u64 {
  const column = (x + 3 * y) % 5;
  return rotl<u64>(lane(state, column, x) ^ nth<u64>(column, d0, d1, d2, d3, d4), rotation(column, x));
}

/** One round, from one copy of the state to the other, a row at a time so that few values are live at once. */
// inline
function round(from: usize, to: usize, constant: usize): void {
  const c0 = parity(from, 0);
  const c1 = parity(from, 1);
  const c2 = parity(from, 2);
  const c3 = parity(from, 3);
  const c4 = parity(from, 4);
  const d0 = c4 ^ rotl<u64>(c1, 1);
  const d1 = c0 ^ rotl<u64>(c2, 1);
  const d2 = c1 ^ rotl<u64>(c3, 1);
  const d3 = c2 ^ rotl<u64>(c4, 1);
  const d4 = c3 ^ rotl<u64>(c0, 1);
  // unroll
  for (let y = 0; y < 5; y++) {
    const b0 = moved(from, 0, y, d0, d1, d2, d3, d4);
    const b1 = moved(from, 1, y, d0, d1, d2, d3, d4);
    const b2 = moved(from, 2, y, d0, d1, d2, d3, d4);
    const b3 = moved(from, 3, y, d0, d1, d2, d3, d4);
    const b4 = moved(from, 4, y, d0, d1, d2, d3, d4);
    store<u64>(to + 40 * y, b0 ^ (~b1 & b2) ^ (y === 0 ? load<u64>(constant) : 0));
    store<u64>(to + 40 * y + 8, b1 ^ (~b2 & b3));
    store<u64>(to + 40 * y + 16, b2 ^ (~b3 & b4));
    store<u64>(to + 40 * y + 24, b3 ^ (~b4 & b0));
    store<u64>(to + 40 * y + 32, b4 ^ (~b0 & b1));
  }
}

function permute(): void {
  for (let constant = ROUND_CONSTANTS; constant < ROUND_CONSTANTS + 24 * 8; constant += 16) {
    round(STATE, WORK, constant);
    round(WORK, STATE, constant + 8);
  }
}

export function absorb(start: usize, end: usize, rate: usize): void {
  for (let block = start; block < end; block += rate) {
    for (let at: usize = 0; at < rate; at += 8) store<u64>(at, load<u64>(at, STATE) ^ load<u64>(block + at), STATE);
    permute();
  }
}
