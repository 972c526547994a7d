// Hashes that are kept only to read old data.
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';

export const MD5: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('md5', md5, 120);
export const SHA1: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('sha1', sha1, 120);
export const RIPEMD160: HashAlgorithm = /* @__PURE__ */ defineAlgorithm('ripemd160', ripemd160, 248);
