// SHA-2 (FIPS 180-4).
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';

export const SHA224: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha224', sha224, 120);
export const SHA256: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha256', sha256, 120);
export const SHA384: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha384', sha384, 112);
export const SHA512: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha512', sha512, 112);
export const SHA512_224: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha512-224', sha512_224, 112);
export const SHA512_256: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha512-256', sha512_256, 112);
