// EME-OAEP (RFC 8017 section 7.1). Unpadding does not branch on decrypted bytes.
import { type Bytes, equalBytes, isZero, join } from '../base/bytes.js';
import type { Draw } from '../base/random.js';
import { type HashAlgorithm, hashOnce } from '../hash/algorithm.js';
import { applyMask } from '../hash/mask.js';

export interface OaepScheme {
  hash: HashAlgorithm;
  mgfHash: HashAlgorithm;
  label: Bytes;
}

export function oaepOverhead(hash: HashAlgorithm): number {
  return 2 * hash.portable.outputLen + 2;
}

export function padOaep(plaintext: Uint8Array, length: number, scheme: OaepScheme, draw: Draw): Bytes {
  const { hash, mgfHash, label } = scheme;
  const size = hash.portable.outputLen;
  const zeros = new Uint8Array(length - oaepOverhead(hash) - plaintext.length);
  const block = join([Uint8Array.of(0), draw(size), hashOnce(hash, label), zeros, Uint8Array.of(1), plaintext]);
  const seed = block.subarray(1, 1 + size);
  const body = block.subarray(1 + size);
  applyMask(mgfHash, [seed], body);
  applyMask(mgfHash, [body], seed);
  return block;
}

/** Unmasks the block in place, and gives where the message starts, or 0 if the padding is wrong. */
export function locateOaep(block: Uint8Array, { hash, mgfHash, label }: OaepScheme): number {
  const size = hash.portable.outputLen;
  const seed = block.subarray(1, 1 + size);
  const body = block.subarray(1 + size);
  applyMask(mgfHash, [body], seed);
  applyMask(mgfHash, [seed], body);
  let start = 0;
  let onlyZeros = 1;
  for (let i = 1 + 2 * size; i < block.length; i++) {
    start |= (i + 1) * (onlyZeros & isZero(block[i] ^ 1));
    onlyZeros &= isZero(block[i]);
  }
  return start * (isZero(block[0]) & Number(equalBytes(body.subarray(0, size), hashOnce(hash, label))));
}
