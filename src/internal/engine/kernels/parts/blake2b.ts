// BLAKE2b (RFC 7693) as Argon2 uses it, in AssemblyScript.
import { compressBlock, initialWord } from './hash/blake2';

/** The state of an unkeyed hash with `length` bytes of output. */
export function initialize(state: usize, length: u32): void {
  // unroll
  for (let i = 0; i < 8; i++) {
    store<u64>(state, initialWord<u64>(i) ^ (i === 0 ? 0x01010000 ^ u64(length) : 0), 8 * i);
  }
}

export function compress(state: usize, block: usize, counter: u64, last: bool): void {
  compressBlock<u64>(state, block, counter, last);
}
