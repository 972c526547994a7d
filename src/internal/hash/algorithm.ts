// What the rest of the package knows about a hash, and the choice of engine for it.
import type { CHash } from '@noble/hashes/utils.js';
import { type Bytes, chunks } from '../base/bytes.js';
import { fromNative, NATIVE_CHUNK, native } from '../engine/accelerators.js';
import { retrying } from '../engine/retry.js';

/** A hash in progress. `digest` ends it. */
export interface HashState {
  update(bytes: Uint8Array): unknown;
  digest(): Bytes;
  clone(): HashState;
}

/** A hash in progress whose output is a stream. */
export interface XofState {
  update(bytes: Uint8Array): unknown;
  /** The next `length` bytes, or as many as are left. */
  xof(length: number): Bytes;
  clone(): XofState;
}

export interface HashAlgorithm {
  name: string;
  /** The engine that always works, and what noble's HMAC and PBKDF2 take. */
  portable: CHash;
  /** The name in node:crypto, if this runtime has the hash there. */
  nativeName(): string | undefined;
  /** The input length from which a native call repays its overhead. */
  nativeFrom: number;
}

/** With `nativeFrom`, `name` is also the hash's name in node:crypto. */
export function defineAlgorithm(name: string, portable: CHash, nativeFrom = Infinity): HashAlgorithm {
  const probe = (): string | undefined => native((node) => node.createHash(name) && name);
  return { name, portable, nativeFrom, nativeName: nativeFrom < Infinity ? retrying(probe) : () => undefined };
}

function nativeState(hash: import('node:crypto').Hash): HashState {
  return {
    update(bytes: Uint8Array): void {
      for (const chunk of bytes.length > NATIVE_CHUNK ? chunks(bytes, NATIVE_CHUNK) : [bytes]) hash.update(chunk);
    },
    digest: () => fromNative(hash.digest()),
    clone: () => nativeState(hash.copy()),
  };
}

export function beginHash(algorithm: HashAlgorithm): HashState {
  const name = algorithm.nativeName();
  return (name && native((node) => nativeState(node.createHash(name)))) || algorithm.portable.create();
}

export function hashParts(algorithm: HashAlgorithm, parts: readonly Uint8Array[]): Bytes {
  const state = beginHash(algorithm);
  for (const part of parts) state.update(part);
  return state.digest();
}

export function hashOnce(algorithm: HashAlgorithm, bytes: Uint8Array): Bytes {
  return bytes.length < algorithm.nativeFrom ? algorithm.portable(bytes) : hashParts(algorithm, [bytes]);
}
