// ChaCha20-Poly1305 (RFC 8439) and XChaCha20-Poly1305 (draft-irtf-cfrg-xchacha) on the faster engine for the size.
import { chacha20poly1305, hchacha, xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { type Bytes, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { type Aead, type AeadCall, nativeOpen, nativeSeal, TAG_LENGTH } from './aead.js';
import { deriveSubkey } from './subkey.js';

const NATIVE_NAME = 'chacha20-poly1305';
const NATIVE_FROM = 768;

function isLong({ input, aad }: AeadCall): boolean {
  return input.length + aad.length >= NATIVE_FROM;
}

function seal(call: AeadCall): Uint8Array[] {
  const parts = isLong(call) && nativeSeal(NATIVE_NAME, call, TAG_LENGTH);
  return parts || [chacha20poly1305(call.key, call.nonce, call.aad).encrypt(call.input)];
}

function open(call: AeadCall): Bytes | undefined {
  const opened = isLong(call) && nativeOpen(NATIVE_NAME, call, TAG_LENGTH);
  return opened
    ? opened.plaintext
    : attempt(() => chacha20poly1305(call.key, call.nonce, call.aad).decrypt(call.input));
}

/** XChaCha is ChaCha under a key made from 16 bytes of the nonce, which lets node:crypto run it too. */
function extended<T>(call: AeadCall, run: (inner: AeadCall) => T): T {
  const key = deriveSubkey(hchacha, call.key, call.nonce.subarray(0, 16));
  try {
    return run({ ...call, key, nonce: call.nonce.slice(12).fill(0, 0, 4) });
  } finally {
    wipe(key);
  }
}

export const CHACHA: Aead = { nonceLength: 12, tagLength: TAG_LENGTH, seal, open };

export const XCHACHA: Aead = {
  nonceLength: 24,
  tagLength: TAG_LENGTH,
  seal: (call) =>
    isLong(call) ? extended(call, seal) : [xchacha20poly1305(call.key, call.nonce, call.aad).encrypt(call.input)],
  open: (call) =>
    isLong(call)
      ? extended(call, open)
      : attempt(() => xchacha20poly1305(call.key, call.nonce, call.aad).decrypt(call.input)),
};
