// SHA-3, SHAKE (FIPS 202), cSHAKE (SP 800-185) and the original Keccak.
import { Keccak, keccak_256, keccak_512, sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import { cshake128, cshake256 } from '@noble/hashes/sha3-addons.js';
import { type CHash, createHasher } from '@noble/hashes/utils.js';
import { type Bytes, EMPTY } from '../base/bytes.js';
import { fromNative, native } from '../engine/accelerators.js';
import { KECCAK_KERNEL } from '../engine/generated/keccak.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';
import { kernelFor, splitAtBlocks, withStates } from './block-kernel.js';

// The bits that end the input and keep the functions apart.
const SHA3_SUFFIX = 0x06;
const SHAKE_SUFFIX = 0x1f;
const KECCAK_SUFFIX = 0x01;

/** noble's sponge, with a kernel for long input. */
class Sponge extends Keccak {
  override update(data: Uint8Array): this {
    const absorb = kernelFor(KECCAK_KERNEL, data);
    if (!absorb) return super.update(data);
    const [head, blocks, tail] = splitAtBlocks(data, this.blockLen, this.pos);
    super.update(head);
    absorb(this.stateI32, blocks, this.blockLen, 0);
    return super.update(tail);
  }

  override _cloneInto(to?: Keccak): Keccak {
    return to ? super._cloneInto(to) : toSponge(this);
  }
}

function toSponge(state: Keccak): Keccak {
  return state._cloneInto(new Sponge(state.blockLen, state.suffix, state.outputLen));
}

function fixedSize(name: string, plain: CHash, suffix: number, nativeFrom?: number): HashAlgorithm {
  return defineAlgorithm(
    name,
    withStates(plain, () => new Sponge(plain.blockLen, suffix, plain.outputLen)),
    nativeFrom,
  );
}

export const SHA3_224: HashAlgorithm = /* @__PURE__ */ fixedSize('sha3-224', sha3_224, SHA3_SUFFIX, 144);
export const SHA3_256: HashAlgorithm = /* @__PURE__ */ fixedSize('sha3-256', sha3_256, SHA3_SUFFIX, 136);
export const SHA3_384: HashAlgorithm = /* @__PURE__ */ fixedSize('sha3-384', sha3_384, SHA3_SUFFIX, 104);
export const SHA3_512: HashAlgorithm = /* @__PURE__ */ fixedSize('sha3-512', sha3_512, SHA3_SUFFIX, 72);
export const KECCAK256: HashAlgorithm = /* @__PURE__ */ fixedSize('keccak256', keccak_256, KECCAK_SUFFIX);
export const KECCAK512: HashAlgorithm = /* @__PURE__ */ fixedSize('keccak512', keccak_512, KECCAK_SUFFIX);

export type ShakeBits = 128 | 256;

const SHAKE_NATIVE_FROM = 256;

/** With neither string it is SHAKE. Its `digest` has Go's size: twice the security level. */
export function beginShake(bits: ShakeBits, functionName = EMPTY, customization = EMPTY): Keccak {
  const options = { NISTfn: functionName, personalization: customization, dkLen: bits / 4 };
  return toSponge((bits === 128 ? cshake128 : cshake256).create(options));
}

export function shake(bits: ShakeBits, bytes: Uint8Array, length: number): Bytes {
  const output =
    length > 0 &&
    bytes.length + length >= SHAKE_NATIVE_FROM &&
    native((node) => node.createHash(`shake${bits}`, { outputLength: length }).update(bytes).digest());
  return output ? fromNative(output) : new Sponge(200 - bits / 4, SHAKE_SUFFIX, length).update(bytes).digest();
}

/** A SHAKE or cSHAKE as a hash of fixed size, for HMAC. */
export function spongeAlgorithm(initial: Keccak): HashAlgorithm {
  return defineAlgorithm(
    'shake',
    createHasher(() => initial.clone()),
  );
}
