// BLAKE2b (RFC 7693), in AssemblyScript.
import { compressRun } from './parts/hash/blake2';
import { STATE } from './parts/hash/layout';

export function absorb(start: usize, end: usize, _blockLength: usize, hashed: f64): void {
  compressRun<u64>(STATE, start, end, hashed);
}
