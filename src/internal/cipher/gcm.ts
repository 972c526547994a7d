// AES-GCM (SP 800-38D) on the faster engine for the size.
import type { CipherGCMTypes } from 'node:crypto';
import { gcm } from '@noble/ciphers/aes.js';
import { type Bytes, wipe } from '../base/bytes.js';
import { attempt, fail } from '../base/errors.js';
import { fromNative, native } from '../engine/accelerators.js';

export const NONCE_LENGTH = 12;
export const TAG_LENGTH = 16;

const NATIVE_FROM = 128;

function nativeName(key: Uint8Array): CipherGCMTypes {
  return `aes-${8 * key.length}-gcm` as CipherGCMTypes;
}

/** The ciphertext and the tag, in pieces for the caller to join once. */
export function gcmSeal(key: Uint8Array, nonce: Uint8Array, plaintext: Uint8Array, aad: Uint8Array): Uint8Array[] {
  const parts =
    plaintext.length + aad.length >= NATIVE_FROM &&
    native((node) => {
      const cipher = node.createCipheriv(nativeName(key), key, nonce);
      if (aad.length) cipher.setAAD(aad);
      return [cipher.update(plaintext), cipher.final(), cipher.getAuthTag()];
    });
  return parts || [gcm(key, nonce, aad).encrypt(plaintext)];
}

/** Null for a wrong tag; undefined if the native engine did not take the job. */
function nativeOpen(key: Uint8Array, nonce: Uint8Array, body: Uint8Array, aad: Uint8Array): Bytes | null | undefined {
  return native((node) => {
    const decipher = node.createDecipheriv(nativeName(key), key, nonce);
    decipher.setAuthTag(body.subarray(-TAG_LENGTH));
    if (aad.length) decipher.setAAD(aad);
    const plaintext = decipher.update(body.subarray(0, -TAG_LENGTH));
    if (attempt(() => decipher.final())) return fromNative(plaintext);
    wipe(plaintext);
    return null;
  });
}

/** `body` is the ciphertext and the tag. */
export function gcmOpen(key: Uint8Array, nonce: Uint8Array, body: Uint8Array, aad: Uint8Array): Bytes {
  if (body.length < TAG_LENGTH) failTruncated();
  let plaintext = body.length + aad.length >= NATIVE_FROM ? nativeOpen(key, nonce, body, aad) : undefined;
  if (plaintext === undefined) plaintext = attempt(() => gcm(key, nonce, aad).decrypt(body));
  return (
    plaintext ?? fail('DECRYPTION_FAILED', 'sealed data did not authenticate; check the key, aad and nonce position')
  );
}

export function failTruncated(): never {
  return fail('DECRYPTION_FAILED', 'sealed data is too short; pass all of it, with its nonce and 16-byte tag');
}
