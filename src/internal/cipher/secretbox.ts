// NaCl's XSalsa20-Poly1305, whose tag comes before the ciphertext and which has no associated data.
import { hsalsa, xsalsa20poly1305 } from '@noble/ciphers/salsa.js';
import { type Bytes, extract } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { type Aead, type AeadCall, TAG_LENGTH } from './aead.js';
import { loadCipherKernel } from './cipher-kernel.js';
import { type Construction, kernelOpen, kernelSeal } from './kernel-aead.js';
import { underSubkey } from './subkey.js';

// Shorter input does not repay the calls and the copies.
const KERNEL_FROM = 256;

const CONSTRUCTION: Construction = {
  cipher: 'salsa',
  textPosition: 32,
  split: (body) => [body.subarray(TAG_LENGTH), body.subarray(0, TAG_LENGTH)],
  authenticated: (ciphertext) => [ciphertext],
};

/** XSalsa20 is Salsa20 under a key made from 16 bytes of the nonce. */
function extended<T>(call: AeadCall, run: (inner: AeadCall) => T): T {
  return underSubkey(hsalsa, call.key, call.nonce, (key) => run({ ...call, key, nonce: call.nonce.subarray(16) }));
}

function seal(call: AeadCall, before: Uint8Array[] = []): Uint8Array[] {
  const kernel = call.input.length >= KERNEL_FROM && loadCipherKernel();
  if (kernel) return [extended(call, (inner) => kernelSeal(kernel, CONSTRUCTION, inner, before))];
  return [...before, xsalsa20poly1305(call.key, call.nonce).encrypt(call.input)];
}

function open(call: AeadCall): Bytes | undefined {
  const kernel = call.input.length >= KERNEL_FROM && loadCipherKernel();
  if (kernel) return extended(call, (inner) => kernelOpen(kernel, CONSTRUCTION, inner));
  // noble gives a view of its working memory.
  return attempt(() => extract(xsalsa20poly1305(call.key, call.nonce).decrypt(call.input), 0));
}

export const SECRETBOX: Aead = { nonceLength: 24, tagLength: TAG_LENGTH, seal, open };
