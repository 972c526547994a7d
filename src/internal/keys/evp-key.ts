// OpenSSL's EVP_BytesToKey with one iteration, which derives the keys of Proc-Type PEM and of `openssl enc`.
import { type Bytes, EMPTY, extract, join, wipe } from '../base/bytes.js';
import { type HashAlgorithm, hashParts } from '../hash/algorithm.js';

/** The key, followed by the IV if `length` asks for more. Each block is the hash of the last, password and salt. */
export function evpBytesToKey(hash: HashAlgorithm, password: Uint8Array, salt: Uint8Array, length: number): Bytes {
  const blocks: Uint8Array[] = [];
  while (blocks.length * hash.portable.outputLen < length) {
    blocks.push(hashParts(hash, [blocks.at(-1) ?? EMPTY, password, salt]));
  }
  const derived = extract(join(blocks), 0, length);
  wipe(...blocks);
  return derived;
}
