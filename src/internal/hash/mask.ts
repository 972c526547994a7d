// Masks data with the hashes of a seed and a counter: RSA's MGF1 (RFC 8017 B.2.1) and SM2's key stream.
import { join, uint32BE, wipe, xorInto } from '../base/bytes.js';
import { type HashAlgorithm, hashOnce } from './algorithm.js';

/** XORs the mask into `target`. MGF1 counts from 0, and SM2 from 1. */
export function applyMask(hash: HashAlgorithm, seed: Uint8Array[], target: Uint8Array, firstCounter = 0): void {
  const size = hash.portable.outputLen;
  const input = join([...seed, uint32BE(0)]);
  for (let offset = 0; offset < target.length; offset += size) {
    input.set(uint32BE(firstCounter + offset / size), input.length - 4);
    xorInto(target.subarray(offset, offset + size), hashOnce(hash, input));
  }
  wipe(input);
}
