// SHA-3, SHAKE (FIPS 202), cSHAKE (SP 800-185) and the original Keccak: noble's sponge, with a kernel for long input.
import { Keccak, keccak_256, keccak_512, sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import { cshake128, cshake256 } from '@noble/hashes/sha3-addons.js';
import { type CHash, createHasher } from '@noble/hashes/utils.js';
import { KECCAK_KERNEL } from '../../kernels/compiled.js';
import { type Bytes, EMPTY } from '../bytes.js';
import { fromNative, lazy, native } from '../engine.js';
import { createAbsorb } from '../kernel/absorb.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';

const KERNEL_FROM = 512;
const SHAKE_NATIVE_FROM = 256;

// The bits that each variant puts after the message.
const KECCAK_SUFFIX = 0x01;
const SHA3_SUFFIX = 0x06;
const SHAKE_SUFFIX = 0x1f;

const kernel = /* @__PURE__ */ lazy(() => createAbsorb(KECCAK_KERNEL));

class Sponge extends Keccak {
  override update(data: Uint8Array): this {
    const absorb = data.length >= KERNEL_FROM && kernel();
    if (!absorb) return super.update(data);
    const start = this.blockLen - this.pos;
    const end = data.length - ((data.length - start) % this.blockLen);
    super.update(data.subarray(0, start));
    absorb(this.state, data.subarray(start, end), this.blockLen, 0);
    return super.update(data.subarray(end));
  }

  override clone(): Keccak {
    return this._cloneInto(new Sponge(this.blockLen, this.suffix, this.outputLen));
  }
}

/** Keeps noble's own function for short input, where it skips setting up a state. */
function withKernel(noble: CHash, suffix: number): CHash {
  const long = createHasher(() => new Sponge(noble.blockLen, suffix, noble.outputLen));
  return Object.assign((bytes: Uint8Array) => (bytes.length < KERNEL_FROM ? noble : long)(bytes), long);
}

function sha3(noble: CHash): HashAlgorithm {
  return defineAlgorithm(`sha3-${8 * noble.outputLen}`, withKernel(noble, SHA3_SUFFIX), noble.blockLen);
}

function keccak(noble: CHash): HashAlgorithm {
  return defineAlgorithm(`keccak${8 * noble.outputLen}`, withKernel(noble, KECCAK_SUFFIX));
}

export const SHA3_224: HashAlgorithm = /* @__PURE__ */ sha3(sha3_224);
export const SHA3_256: HashAlgorithm = /* @__PURE__ */ sha3(sha3_256);
export const SHA3_384: HashAlgorithm = /* @__PURE__ */ sha3(sha3_384);
export const SHA3_512: HashAlgorithm = /* @__PURE__ */ sha3(sha3_512);
export const KECCAK256: HashAlgorithm = /* @__PURE__ */ keccak(keccak_256);
export const KECCAK512: HashAlgorithm = /* @__PURE__ */ keccak(keccak_512);

export type ShakeBits = 128 | 256;

/** Its `digest` has Go's size: twice the security level. */
export function beginShake(bits: ShakeBits): Keccak {
  return new Sponge(200 - bits / 4, SHAKE_SUFFIX, bits / 4, true);
}

export function beginCshake(bits: ShakeBits, functionName = EMPTY, customization = EMPTY): Keccak {
  if (!functionName.length && !customization.length) return beginShake(bits);
  const options = { NISTfn: functionName, personalization: customization, dkLen: bits / 4 };
  const prefixed = (bits === 128 ? cshake128 : cshake256).create(options);
  return prefixed._cloneInto(beginShake(bits));
}

export function shake(bits: ShakeBits, bytes: Uint8Array, length: number): Bytes {
  const output =
    length > 0 &&
    bytes.length + length >= SHAKE_NATIVE_FROM &&
    native((node) => node.createHash(`shake${bits}`, { outputLength: length }).update(bytes).digest());
  if (output) return fromNative(output);
  const state = beginShake(bits).update(bytes);
  const squeezed = state.xof(length);
  state.destroy();
  return squeezed;
}

/** A SHAKE or cSHAKE as a hash of fixed size, for HMAC. */
export function spongeAlgorithm(initial: Keccak): HashAlgorithm {
  return defineAlgorithm(
    'shake',
    createHasher(() => initial.clone()),
  );
}
