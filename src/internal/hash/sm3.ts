// SM3 (GB/T 32905-2016).
import { rotl } from '@noble/hashes/utils.js';
import { defineAlgorithm, type HashAlgorithm } from './algorithm.js';
import { wordHash } from './word-hash.js';

function compress(state: Int32Array, w: Int32Array): void {
  for (let j = 16; j < 68; j++) {
    const x = w[j - 16] ^ w[j - 9] ^ rotl(w[j - 3], 15);
    w[j] = x ^ rotl(x, 15) ^ rotl(x, 23) ^ rotl(w[j - 13], 7) ^ w[j - 6];
  }
  let [a, b, c, d, e, f, g, h] = state;
  for (let j = 0; j < 64; j++) {
    const early = j < 16;
    const a12 = rotl(a, 12);
    const ss1 = rotl((a12 + e + rotl(early ? 0x79cc4519 : 0x7a879d8a, j & 31)) | 0, 7);
    const tt1 = ((early ? a ^ b ^ c : (a & b) | (a & c) | (b & c)) + d + (ss1 ^ a12) + (w[j] ^ w[j + 4])) | 0;
    const tt2 = ((early ? e ^ f ^ g : (e & f) | (~e & g)) + h + ss1 + w[j]) | 0;
    d = c;
    c = rotl(b, 9);
    b = a;
    a = tt1;
    h = g;
    g = rotl(f, 19);
    f = e;
    e = tt2 ^ rotl(tt2, 9) ^ rotl(tt2, 17);
  }
  const mixed = [a, b, c, d, e, f, g, h];
  for (let i = 0; i < 8; i++) state[i] ^= mixed[i];
}

export const SM3: HashAlgorithm = /* @__PURE__ */ defineAlgorithm(
  'sm3',
  /* @__PURE__ */ wordHash({
    initial: [0x7380166f, 0x4914b2b9, 0x172442d7, 0xda8a0600, 0xa96f30bc, 0x163138aa, 0xe38dee4d, 0xb0fb0e4e],
    littleEndian: false,
    schedule: /* @__PURE__ */ new Int32Array(68),
    compress,
  }),
  56,
);
