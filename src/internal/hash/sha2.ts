// SHA-2 (FIPS 180-4): noble's, with kernels for long input.
import {
  _SHA224,
  _SHA256,
  _SHA384,
  _SHA512,
  _SHA512_224,
  _SHA512_256,
  sha224,
  sha256,
  sha384,
  sha512,
  sha512_224,
  sha512_256,
} from '@noble/hashes/sha2.js';
import type { CHash } from '@noble/hashes/utils.js';
import { SHA256_KERNEL } from '../engine/generated/sha256.js';
import { SHA512_KERNEL } from '../engine/generated/sha512.js';
import type { KernelSource } from '../engine/modules.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';
import { kernelFor, splitAtBlocks, withStates } from './block-kernel.js';

function sha2(name: string, plain: CHash, Base: new () => _SHA256 | _SHA512, kernel: KernelSource): HashAlgorithm {
  // The classes differ only in their sizes.
  class State extends (Base as typeof _SHA256) {
    override update(data: Uint8Array): this {
      const absorb = kernelFor(kernel, data);
      if (!absorb) return super.update(data);
      const [head, blocks, tail] = splitAtBlocks(data, this.blockLen, this.pos);
      super.update(head);
      absorb(this.S, blocks, this.blockLen, this.length);
      this.length += blocks.length;
      return super.update(tail);
    }
  }
  const nativeFrom = plain.blockLen === 64 ? 120 : 112;
  return defineAlgorithm(
    name,
    withStates(plain, () => new State()),
    nativeFrom,
  );
}

export const SHA224: HashAlgorithm = /* @__PURE__ */ sha2('sha224', sha224, _SHA224, SHA256_KERNEL);
export const SHA256: HashAlgorithm = /* @__PURE__ */ sha2('sha256', sha256, _SHA256, SHA256_KERNEL);
export const SHA384: HashAlgorithm = /* @__PURE__ */ sha2('sha384', sha384, _SHA384, SHA512_KERNEL);
export const SHA512: HashAlgorithm = /* @__PURE__ */ sha2('sha512', sha512, _SHA512, SHA512_KERNEL);
export const SHA512_224: HashAlgorithm = /* @__PURE__ */ sha2('sha512-224', sha512_224, _SHA512_224, SHA512_KERNEL);
export const SHA512_256: HashAlgorithm = /* @__PURE__ */ sha2('sha512-256', sha512_256, _SHA512_256, SHA512_KERNEL);
