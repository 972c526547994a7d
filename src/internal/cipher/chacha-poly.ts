// ChaCha20-Poly1305 (RFC 8439) and XChaCha20-Poly1305 (draft-irtf-cfrg-xchacha) on the fastest engine for the size.
import { chacha20poly1305, hchacha, xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { type Bytes, join, uint32LE } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { type Aead, type AeadCall, nativeOpen, nativeSeal, TAG_LENGTH } from './aead.js';
import { loadCipherKernel } from './cipher-kernel.js';
import { type Construction, kernelOpen, kernelSeal } from './kernel-aead.js';
import { underSubkey } from './subkey.js';

type NobleCipher = typeof chacha20poly1305 | typeof xchacha20poly1305;

const NATIVE_NAME = 'chacha20-poly1305';
// Shorter input is done on noble before a faster engine has been set up.
const LONG_FROM = 768;

function isLong({ input, aad }: AeadCall): boolean {
  return input.length + aad.length >= LONG_FROM;
}

function length64({ length }: Uint8Array): Bytes[] {
  return [uint32LE(length), uint32LE(length / 2 ** 32)];
}

/** Section 2.8. */
const CONSTRUCTION: Construction = {
  cipher: 'chacha',
  textPosition: 64,
  split: (body) => [body.subarray(0, -TAG_LENGTH), body.subarray(-TAG_LENGTH)],
  authenticated: (ciphertext, aad) => [aad, ciphertext, join([...length64(aad), ...length64(ciphertext)])],
};

function nobleSeal(cipher: NobleCipher, { key, nonce, input, aad }: AeadCall, before: Uint8Array[]): Uint8Array[] {
  return [...before, cipher(key, nonce, aad).encrypt(input)];
}

function nobleOpen(cipher: NobleCipher, { key, nonce, input, aad }: AeadCall): Bytes | undefined {
  return attempt(() => cipher(key, nonce, aad).decrypt(input));
}

function sealLong(call: AeadCall, before: Uint8Array[]): Uint8Array[] {
  const parts = nativeSeal(NATIVE_NAME, call, TAG_LENGTH);
  if (parts) return [...before, ...parts];
  const kernel = loadCipherKernel();
  return kernel ? [kernelSeal(kernel, CONSTRUCTION, call, before)] : nobleSeal(chacha20poly1305, call, before);
}

function openLong(call: AeadCall): Bytes | undefined {
  const opened = nativeOpen(NATIVE_NAME, call, TAG_LENGTH);
  if (opened) return opened.plaintext;
  const kernel = loadCipherKernel();
  return kernel ? kernelOpen(kernel, CONSTRUCTION, call) : nobleOpen(chacha20poly1305, call);
}

/** XChaCha is ChaCha under a key made from 16 bytes of the nonce, which lets every engine run it. */
function extended<T>(call: AeadCall, run: (inner: AeadCall) => T): T {
  const nonce = call.nonce.slice(12).fill(0, 0, 4);
  return underSubkey(hchacha, call.key, call.nonce, (key) => run({ ...call, key, nonce }));
}

export const CHACHA: Aead = {
  nonceLength: 12,
  tagLength: TAG_LENGTH,
  seal: (call, before = []) => (isLong(call) ? sealLong(call, before) : nobleSeal(chacha20poly1305, call, before)),
  open: (call) => (isLong(call) ? openLong(call) : nobleOpen(chacha20poly1305, call)),
};

export const XCHACHA: Aead = {
  nonceLength: 24,
  tagLength: TAG_LENGTH,
  seal: (call, before = []) =>
    isLong(call) ? extended(call, (inner) => sealLong(inner, before)) : nobleSeal(xchacha20poly1305, call, before),
  open: (call) => (isLong(call) ? extended(call, openLong) : nobleOpen(xchacha20poly1305, call)),
};
