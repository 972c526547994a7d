// HMAC (RFC 2104).
import { hmac } from '@noble/hashes/hmac.js';
import type { Bytes } from '../base/bytes.js';
import { fromNative, native } from '../engine/accelerators.js';
import type { HashAlgorithm } from './algorithm.js';

interface Running<T> {
  update(bytes: Uint8Array): unknown;
  digest(): T;
}

export function computeHmac(algorithm: HashAlgorithm, key: Uint8Array, parts: readonly Uint8Array[]): Bytes {
  const run = <T>(state: Running<T>): T => {
    for (const part of parts) state.update(part);
    return state.digest();
  };
  const name = algorithm.nativeName();
  const tag = name && native((node) => run(node.createHmac(name, key) as Running<Buffer>));
  return tag ? fromNative(tag) : run(hmac.create(algorithm.portable, key));
}
