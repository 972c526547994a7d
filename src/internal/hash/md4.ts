// MD4 (RFC 1320), which neither noble nor OpenSSL 3 offers.
import { rotl } from '@noble/hashes/utils.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';
import { wordHash } from './word-hash.js';

const SHIFTS = [3, 7, 11, 19, 3, 5, 9, 13, 3, 9, 11, 15];
const THIRD_ROUND_ORDER = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

function compress(state: Int32Array, words: Int32Array): void {
  let [a, b, c, d] = state;
  for (let step = 0; step < 48; step++) {
    const i = step & 15;
    let sum: number;
    if (step < 16) sum = ((b & c) | (~b & d)) + words[i];
    else if (step < 32) sum = ((b & c) | (b & d) | (c & d)) + words[4 * (i & 3) + (i >> 2)] + 0x5a827999;
    else sum = (b ^ c ^ d) + words[THIRD_ROUND_ORDER[i]] + 0x6ed9eba1;
    const next = rotl((a + sum) | 0, SHIFTS[4 * (step >> 4) + (i & 3)]);
    a = d;
    d = c;
    c = b;
    b = next;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
}

export const MD4: HashAlgorithm = /* @__PURE__ */ defineAlgorithm(
  'md4',
  /* @__PURE__ */ wordHash({
    initial: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476],
    littleEndian: true,
    schedule: /* @__PURE__ */ new Int32Array(16),
    compress,
  }),
);
