// The shell that MD4 and SM3 share: 64-byte blocks and a state of 32-bit words, on noble's padding and buffering.
import { HashMD } from '@noble/hashes/_md.js';
import { type CHash, createHasher } from '@noble/hashes/utils.js';

export interface WordHashDesign {
  initial: readonly number[];
  littleEndian: boolean;
  /** Holds the block's 16 words, with room for their expansion. */
  schedule: Int32Array;
  compress(state: Int32Array, schedule: Int32Array): void;
}

class WordHash extends HashMD<WordHash> {
  private readonly design: WordHashDesign;
  private readonly state: Int32Array;

  constructor(design: WordHashDesign) {
    super(64, 4 * design.initial.length, 8, design.littleEndian);
    this.design = design;
    this.state = new Int32Array(design.initial);
  }

  protected process(block: DataView, offset: number): void {
    const { schedule, compress } = this.design;
    for (let i = 0; i < 16; i++) schedule[i] = block.getInt32(offset + 4 * i, this.isLE);
    compress(this.state, schedule);
  }

  protected get(): number[] {
    return Array.from(this.state);
  }

  protected roundClean(): void {
    this.design.schedule.fill(0);
  }

  _cloneInto(to: WordHash = new WordHash(this.design)): WordHash {
    to.state.set(this.state);
    return this._cloneIntoMeta(to);
  }

  destroy(): void {
    this.destroyed = true;
    this.state.fill(0);
    this.buffer.fill(0);
  }
}

export function wordHash(design: WordHashDesign): CHash {
  return createHasher(() => new WordHash(design));
}
