// AES-GCM (SP 800-38D) on the faster engine for the size.
import type { Bytes } from '../base/bytes.js';
import { type Aead, type AeadCall, nativeOpen, nativeSeal, TAG_LENGTH } from './aead.js';
import { NONCE_LENGTH, portableGcmOpen, portableGcmSeal } from './gcm-portable.js';
import { openMessage } from './sealed.js';

export { NONCE_LENGTH } from './gcm-portable.js';

const NATIVE_FROM = 128;

function isLong({ input, aad }: AeadCall): boolean {
  return input.length + aad.length >= NATIVE_FROM;
}

function nativeName({ key }: AeadCall): string {
  return `aes-${8 * key.length}-gcm`;
}

export function createGcm(nonceLength = NONCE_LENGTH, tagLength = TAG_LENGTH): Aead {
  return {
    nonceLength,
    tagLength,
    seal(call: AeadCall, before: Uint8Array[] = []): Uint8Array[] {
      const parts = isLong(call) && nativeSeal(nativeName(call), call, tagLength);
      return [...before, ...(parts || portableGcmSeal(call, tagLength))];
    },
    open(call: AeadCall): Bytes | undefined {
      const opened = isLong(call) && nativeOpen(nativeName(call), call, tagLength);
      return opened ? opened.plaintext : portableGcmOpen(call, tagLength);
    },
  };
}

/** With Go's usual sizes. */
export const GCM: Aead = /* @__PURE__ */ createGcm();

/** The ciphertext and the tag, in pieces for the caller to join once. */
export function gcmSeal(key: Uint8Array, nonce: Uint8Array, plaintext: Uint8Array, aad: Uint8Array): Uint8Array[] {
  return GCM.seal({ key, nonce, input: plaintext, aad });
}

/** `body` is the ciphertext and the tag. */
export function gcmOpen(key: Uint8Array, nonce: Uint8Array, body: Uint8Array, aad: Uint8Array): Bytes {
  return openMessage(GCM, key, body, { nonce, noncePosition: 'none', aad });
}
