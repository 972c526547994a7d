// scrypt's ROMix (RFC 7914 section 5), in AssemblyScript. The input and the output are the p blocks of B.
import { IO } from './parts/layout';
import { scalarBlockMix } from './parts/salsa-scalar';
import { reorder, vectorBlockMix } from './parts/salsa-vector';

export { scalarChain, vectorChain } from './parts/latency';

const BYTES_PER_STEP: usize = 1 << 18;

let scalar: bool = false;
let cost: usize = 0;
let blockSize: usize = 0;
let laneCount: usize = 0;
let lane: usize = 0;
/** Counts the 2N BlockMix calls of the current lane. */
let position: usize = 0;

function blockMix(output: usize, input: usize): void {
  if (scalar) scalarBlockMix(output, input, blockSize);
  else vectorBlockMix(output, input, blockSize);
}

export function start(n: usize, r: usize, p: usize, useScalar: bool): void {
  scalar = useScalar;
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
        if (!scalar) reorder(x, blockSize, 5);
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
      if (!scalar) reorder(x, blockSize, 13);
      position = 0;
      lane++;
    }
  }
  return (f64(lane) + f64(position) / f64(2 * cost)) / f64(laneCount);
}
