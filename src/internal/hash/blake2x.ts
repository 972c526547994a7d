// BLAKE2X (Aumasson, Neves, Wilcox-O'Hearn and Winnerlein, 2016): block i of the output is a hash of the root digest.
import { type Bytes, EMPTY } from '../base/bytes.js';
import type { HashState, XofState } from './algorithm.js';
import { type Blake2Family, readBlake2Key } from './blake2.js';

/** The value of the XOF-length field that stands for "unknown": all ones, in 32 bits (2b) or 16 bits (2s). */
export function unknownLength(family: Blake2Family): number {
  return 2 ** (family.size / 2) - 1;
}

class Blake2x implements XofState {
  private readonly family: Blake2Family;
  private readonly lengthField: number;
  private readonly input: HashState;
  private root: Uint8Array | undefined;
  private block: Uint8Array = EMPTY;
  private position = 0;

  constructor(family: Blake2Family, lengthField: number, input: HashState) {
    this.family = family;
    this.lengthField = lengthField;
    this.input = input;
  }

  private get totalLength(): number {
    return this.lengthField === unknownLength(this.family) ? 2 ** 32 * this.family.size : this.lengthField;
  }

  private outputBlock(root: Uint8Array): Bytes {
    const { size } = this.family;
    const state = this.family.begin({ dkLen: Math.min(size, this.totalLength - this.position) });
    const parameters = state.words32;
    parameters[0] ^= 0x01010000; // Fanout and depth go from 1 to 0.
    parameters[1] ^= size; // Leaf length.
    parameters[2] ^= this.position / size; // Node offset.
    parameters[3] ^= this.lengthField;
    // The inner length is byte 17 of BLAKE2b's parameters and byte 15 of BLAKE2s's.
    if (size === 64) parameters[4] ^= size << 8;
    else parameters[3] ^= size << 24;
    return state.update(root).digest();
  }

  update(bytes: Uint8Array): void {
    this.input.update(bytes);
  }

  xof(length: number): Bytes {
    this.root ??= this.input.clone().digest();
    const output = new Uint8Array(Math.min(length, this.totalLength - this.position));
    for (let filled = 0; filled < output.length; ) {
      const offset = this.position % this.family.size;
      if (offset === 0) this.block = this.outputBlock(this.root);
      const piece = this.block.subarray(offset, offset + output.length - filled);
      output.set(piece, filled);
      filled += piece.length;
      this.position += piece.length;
    }
    return output;
  }

  clone(): Blake2x {
    const { root, block, position } = this;
    return Object.assign(new Blake2x(this.family, this.lengthField, this.input.clone()), { root, block, position });
  }
}

/** A `length` of 0 means unknown. */
export function beginBlake2x(family: Blake2Family, length: number, key: unknown): XofState {
  const lengthField = length || unknownLength(family);
  const input = family.begin({ key: readBlake2Key(family, key) });
  input.words32[3] ^= lengthField;
  return new Blake2x(family, lengthField, input);
}
