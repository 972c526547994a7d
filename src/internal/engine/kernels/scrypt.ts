// scrypt's ROMix (RFC 7914 sections 3 to 5), in AssemblyScript with SIMD. The input and the output are the p blocks
// of B. In between, each 64 bytes are stored by diagonals, so that one vector does four of Salsa20's steps.
import { IO, SCRATCH } from './parts/layout';

const BYTES_PER_STEP: usize = 1 << 18;

let cost: usize = 0;
let blockSize: usize = 0;
let laneCount: usize = 0;
let lane: usize = 0;
/** Counts the 2N BlockMix calls of the current lane. */
let position: usize = 0;

/** Moves word `stride` × i of each 64 bytes to place i. A stride of 5 gives diagonals, and 13 undoes that. */
function reorder(block: usize, stride: usize): void {
  for (let piece = block; piece < block + blockSize; piece += 64) {
    memory.copy(SCRATCH, piece, 64);
    for (let offset: usize = 0; offset < 64; offset += 4)
      store<u32>(piece + offset, load<u32>((stride * offset) & 63, SCRATCH));
  }
}

/** `target` XOR the rotation of `x` + `y`. */
// inline
function mix(target: v128, x: v128, y: v128, bits: i32): v128 {
  const sum = i32x4.add(x, y);
  return v128.xor(v128.xor(target, i32x4.shl(sum, bits)), i32x4.shr_u(sum, 32 - bits));
}

function blockMix(output: usize, input: usize): void {
  const last = input + blockSize - 64;
  let a = v128.load(last);
  let b = v128.load(last, 16);
  let c = v128.load(last, 32);
  let d = v128.load(last, 48);
  for (let offset: usize = 0; offset < blockSize; offset += 64) {
    const a0 = v128.xor(a, v128.load(input + offset));
    const b0 = v128.xor(b, v128.load(input + offset, 16));
    const c0 = v128.xor(c, v128.load(input + offset, 32));
    const d0 = v128.xor(d, v128.load(input + offset, 48));
    a = a0;
    b = b0;
    c = c0;
    d = d0;
    // unroll
    for (let round = 0; round < 8; round++) {
      b = mix(b, a, d, 7);
      c = mix(c, b, a, 9);
      d = mix(d, c, b, 13);
      a = mix(a, d, c, 18);
      // Transposes, so that the next round works on rows where this one worked on columns.
      const turned = i32x4.shuffle(b, b, 3, 0, 1, 2);
      b = i32x4.shuffle(d, d, 1, 2, 3, 0);
      c = i32x4.shuffle(c, c, 2, 3, 0, 1);
      d = turned;
    }
    a = i32x4.add(a, a0);
    b = i32x4.add(b, b0);
    c = i32x4.add(c, c0);
    d = i32x4.add(d, d0);
    // Even pieces go to the first half of the output and odd ones to the second.
    const target = output + ((offset >> 7) << 6) + (offset & 64 ? blockSize >> 1 : 0);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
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
      if (position === 0) {
        reorder(x, 5);
        memory.copy(entry, x, blockSize);
      }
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
      reorder(x, 13);
      position = 0;
      lane++;
    }
  }
  return (f64(lane) + f64(position) / f64(2 * cost)) / f64(laneCount);
}
