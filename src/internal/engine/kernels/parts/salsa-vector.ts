// scrypt's BlockMix (RFC 7914 sections 3 and 4) with SIMD. Each 64 bytes are stored by diagonals, so that one vector
// does four of Salsa20's steps.
import { SCRATCH } from './layout';

/** Moves word `stride` × i of each 64 bytes to place i. A stride of 5 gives diagonals, and 13 undoes that. */
export function reorder(block: usize, blockSize: usize, stride: usize): void {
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

export function vectorBlockMix(output: usize, input: usize, blockSize: usize): void {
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
