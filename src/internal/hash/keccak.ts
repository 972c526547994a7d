// SHA-3, SHAKE (FIPS 202), cSHAKE (SP 800-185) and the original Keccak.
import {
  type Keccak,
  keccak_256,
  keccak_512,
  sha3_224,
  sha3_256,
  sha3_384,
  sha3_512,
  shake128,
  shake256,
} from '@noble/hashes/sha3.js';
import { cshake128, cshake256 } from '@noble/hashes/sha3-addons.js';
import { createHasher } from '@noble/hashes/utils.js';
import { type Bytes, EMPTY } from '../base/bytes.js';
import { fromNative, native } from '../engine/accelerators.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';

export const SHA3_224: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha3-224', sha3_224, 144);
export const SHA3_256: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha3-256', sha3_256, 136);
export const SHA3_384: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha3-384', sha3_384, 104);
export const SHA3_512: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha3-512', sha3_512, 72);
export const KECCAK256: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('keccak256', keccak_256);
export const KECCAK512: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('keccak512', keccak_512);

export type ShakeBits = 128 | 256;

const SHAKE_NATIVE_FROM = 256;

/** With neither string it is SHAKE. Its `digest` has Go's size: twice the security level. */
export function beginShake(bits: ShakeBits, functionName = EMPTY, customization = EMPTY): Keccak {
  const options = { NISTfn: functionName, personalization: customization, dkLen: bits / 4 };
  return (bits === 128 ? cshake128 : cshake256).create(options);
}

export function shake(bits: ShakeBits, bytes: Uint8Array, length: number): Bytes {
  const output =
    length > 0 &&
    bytes.length + length >= SHAKE_NATIVE_FROM &&
    native((node) => node.createHash(`shake${bits}`, { outputLength: length }).update(bytes).digest());
  return output ? fromNative(output) : (bits === 128 ? shake128 : shake256)(bytes, { dkLen: length });
}

/** A SHAKE or cSHAKE as a hash of fixed size, for HMAC. */
export function spongeAlgorithm(initial: Keccak): HashAlgorithm {
  return defineAlgorithm(
    'shake',
    createHasher(() => initial.clone()),
  );
}
