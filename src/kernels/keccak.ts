// Keccak-f[1600] and the sponge's absorbing phase (FIPS 202), in AssemblyScript.
import { IO, SCRATCH } from './layout';

// inline
function lane(state: usize, x: i32, y: i32): u64 {
  return load<u64>(state + 8 * (x + 5 * y));
}

// inline
function parity(state: usize, x: i32): u64 {
  return lane(state, x, 0) ^ lane(state, x, 1) ^ lane(state, x, 2) ^ lane(state, x, 3) ^ lane(state, x, 4);
}

// inline
function chi(state: usize, y: i32, a: u64, b: u64, c: u64, d: u64, e: u64): void {
  const row = state + 40 * y;
  store<u64>(row, a ^ (~b & c));
  store<u64>(row, b ^ (~c & d), 8);
  store<u64>(row, c ^ (~d & e), 16);
  store<u64>(row, d ^ (~e & a), 24);
  store<u64>(row, e ^ (~a & b), 32);
}

/** Theta, rho, pi and chi, from one copy of the state to another. */
function round(to: usize, from: usize): void {
  const c0 = parity(from, 0);
  const c1 = parity(from, 1);
  const c2 = parity(from, 2);
  const c3 = parity(from, 3);
  const c4 = parity(from, 4);
  const d0 = c4 ^ rotl(c1, 1);
  const d1 = c0 ^ rotl(c2, 1);
  const d2 = c1 ^ rotl(c3, 1);
  const d3 = c2 ^ rotl(c4, 1);
  const d4 = c3 ^ rotl(c0, 1);
  chi(
    to,
    0,
    rotl(lane(from, 0, 0) ^ d0, 0),
    rotl(lane(from, 1, 1) ^ d1, 44),
    rotl(lane(from, 2, 2) ^ d2, 43),
    rotl(lane(from, 3, 3) ^ d3, 21),
    rotl(lane(from, 4, 4) ^ d4, 14),
  );
  chi(
    to,
    1,
    rotl(lane(from, 3, 0) ^ d3, 28),
    rotl(lane(from, 4, 1) ^ d4, 20),
    rotl(lane(from, 0, 2) ^ d0, 3),
    rotl(lane(from, 1, 3) ^ d1, 45),
    rotl(lane(from, 2, 4) ^ d2, 61),
  );
  chi(
    to,
    2,
    rotl(lane(from, 1, 0) ^ d1, 1),
    rotl(lane(from, 2, 1) ^ d2, 6),
    rotl(lane(from, 3, 2) ^ d3, 25),
    rotl(lane(from, 4, 3) ^ d4, 8),
    rotl(lane(from, 0, 4) ^ d0, 18),
  );
  chi(
    to,
    3,
    rotl(lane(from, 4, 0) ^ d4, 27),
    rotl(lane(from, 0, 1) ^ d0, 36),
    rotl(lane(from, 1, 2) ^ d1, 10),
    rotl(lane(from, 2, 3) ^ d2, 15),
    rotl(lane(from, 3, 4) ^ d3, 56),
  );
  chi(
    to,
    4,
    rotl(lane(from, 2, 0) ^ d2, 62),
    rotl(lane(from, 3, 1) ^ d3, 55),
    rotl(lane(from, 4, 2) ^ d4, 39),
    rotl(lane(from, 0, 3) ^ d0, 41),
    rotl(lane(from, 1, 4) ^ d1, 2),
  );
}

const ROUND_CONSTANTS = memory.data(24 * 8);

// The constants of iota come from the shift register of section 3.2.5.
let register = 1;
for (let bit = 0; bit < 24 * 7; bit++) {
  const constant = ROUND_CONSTANTS + 8 * (bit / 7);
  store<u64>(constant, load<u64>(constant) | (u64(register & 1) << u64((1 << (bit % 7)) - 1)));
  register = (register << 1) ^ (register & 0x80 ? 0x171 : 0);
}

/** Absorbs whole blocks of `rate` bytes into the state at IO. */
export function absorb(start: usize, end: usize, _hashed: f64, rate: usize): void {
  for (let block = start; block < end; block += rate) {
    for (let offset: usize = 0; offset < rate; offset += 8) {
      store<u64>(offset, load<u64>(offset, IO) ^ load<u64>(block + offset), IO);
    }
    for (let offset: usize = 0; offset < 24 * 8; offset += 16) {
      round(SCRATCH, IO);
      store<u64>(SCRATCH, load<u64>(SCRATCH) ^ load<u64>(ROUND_CONSTANTS + offset));
      round(IO, SCRATCH);
      store<u64>(IO, load<u64>(IO) ^ load<u64>(ROUND_CONSTANTS + offset, 8));
    }
  }
}
