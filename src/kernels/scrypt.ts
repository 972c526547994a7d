// scrypt's ROMix (RFC 7914 sections 3 to 5), in AssemblyScript. Scalar code: Salsa20 is one long dependency
// chain, and WebAssembly's SIMD has no rotation. The input and the output are the p blocks of B.
import { IO } from './layout';

const BYTES_PER_STEP: usize = 1 << 18;

let cost: usize = 0;
let blockSize: usize = 0;
let laneCount: usize = 0;
let lane: usize = 0;
/** Counts the 2N BlockMix calls of the current lane. */
let position: usize = 0;

// inline
function take(output: usize, previous: usize, input: usize, offset: usize): u32 {
  const word = load<u32>(previous + offset) ^ load<u32>(input + offset);
  store<u32>(output + offset, word);
  return word;
}

// inline
function addTo(address: usize, value: u32): void {
  store<u32>(address, load<u32>(address) + value);
}

/** Stores the Salsa20/8 core of the 64 bytes at `previous` XOR those at `input`. */
function salsa(output: usize, previous: usize, input: usize): void {
  let x0 = take(output, previous, input, 0);
  let x1 = take(output, previous, input, 4);
  let x2 = take(output, previous, input, 8);
  let x3 = take(output, previous, input, 12);
  let x4 = take(output, previous, input, 16);
  let x5 = take(output, previous, input, 20);
  let x6 = take(output, previous, input, 24);
  let x7 = take(output, previous, input, 28);
  let x8 = take(output, previous, input, 32);
  let x9 = take(output, previous, input, 36);
  let x10 = take(output, previous, input, 40);
  let x11 = take(output, previous, input, 44);
  let x12 = take(output, previous, input, 48);
  let x13 = take(output, previous, input, 52);
  let x14 = take(output, previous, input, 56);
  let x15 = take(output, previous, input, 60);
  for (let round = 0; round < 4; round++) {
    // Columns.
    x4 ^= rotl(x0 + x12, 7);
    x9 ^= rotl(x5 + x1, 7);
    x14 ^= rotl(x10 + x6, 7);
    x3 ^= rotl(x15 + x11, 7);
    x8 ^= rotl(x4 + x0, 9);
    x13 ^= rotl(x9 + x5, 9);
    x2 ^= rotl(x14 + x10, 9);
    x7 ^= rotl(x3 + x15, 9);
    x12 ^= rotl(x8 + x4, 13);
    x1 ^= rotl(x13 + x9, 13);
    x6 ^= rotl(x2 + x14, 13);
    x11 ^= rotl(x7 + x3, 13);
    x0 ^= rotl(x12 + x8, 18);
    x5 ^= rotl(x1 + x13, 18);
    x10 ^= rotl(x6 + x2, 18);
    x15 ^= rotl(x11 + x7, 18);
    // Rows.
    x1 ^= rotl(x0 + x3, 7);
    x6 ^= rotl(x5 + x4, 7);
    x11 ^= rotl(x10 + x9, 7);
    x12 ^= rotl(x15 + x14, 7);
    x2 ^= rotl(x1 + x0, 9);
    x7 ^= rotl(x6 + x5, 9);
    x8 ^= rotl(x11 + x10, 9);
    x13 ^= rotl(x12 + x15, 9);
    x3 ^= rotl(x2 + x1, 13);
    x4 ^= rotl(x7 + x6, 13);
    x9 ^= rotl(x8 + x11, 13);
    x14 ^= rotl(x13 + x12, 13);
    x0 ^= rotl(x3 + x2, 18);
    x5 ^= rotl(x4 + x7, 18);
    x10 ^= rotl(x9 + x8, 18);
    x15 ^= rotl(x14 + x13, 18);
  }
  addTo(output, x0);
  addTo(output + 4, x1);
  addTo(output + 8, x2);
  addTo(output + 12, x3);
  addTo(output + 16, x4);
  addTo(output + 20, x5);
  addTo(output + 24, x6);
  addTo(output + 28, x7);
  addTo(output + 32, x8);
  addTo(output + 36, x9);
  addTo(output + 40, x10);
  addTo(output + 44, x11);
  addTo(output + 48, x12);
  addTo(output + 52, x13);
  addTo(output + 56, x14);
  addTo(output + 60, x15);
}

function blockMix(output: usize, input: usize): void {
  let previous = input + blockSize - 64;
  for (let offset: usize = 0; offset < blockSize; offset += 64) {
    // Even pieces go to the first half of the output and odd ones to the second.
    const target = output + ((offset >> 7) << 6) + (offset & 64 ? blockSize >> 1 : 0);
    salsa(target, previous, input + offset);
    previous = target;
  }
}

export function start(n: usize, r: usize, p: usize): void {
  cost = n;
  blockSize = 128 * r;
  laneCount = p;
  lane = 0;
  position = 0;
}

/** Does a little more work and returns the fraction done. */
export function step(): f64 {
  const mixed = IO + laneCount * blockSize;
  const table = mixed + blockSize;
  for (let done: usize = 0; done < BYTES_PER_STEP && lane < laneCount; done += blockSize) {
    const x = IO + lane * blockSize;
    if (position < cost) {
      const entry = table + position * blockSize;
      if (position === 0) memory.copy(entry, x, blockSize);
      blockMix(position + 1 < cost ? entry + blockSize : x, entry);
    } else {
      const entry = table + (load<u32>(x + blockSize - 64) & (cost - 1)) * blockSize;
      // A pass of its own lets all the cache misses of the entry overlap.
      for (let offset: usize = 0; offset < blockSize; offset += 16) {
        v128.store(mixed + offset, v128.xor(v128.load(x + offset), v128.load(entry + offset)));
      }
      blockMix(x, mixed);
    }
    if (++position === 2 * cost) {
      position = 0;
      lane++;
    }
  }
  return (f64(lane) + f64(position) / f64(2 * cost)) / f64(laneCount);
}
