// The unauthenticated AES modes of SP 800-38A on the faster engine for the size.
import type { Cipher } from 'node:crypto';
import { cbc, cfb, ctr } from '@noble/ciphers/aes.js';
import { type Bytes, extract, wipe, xorInto } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { fromNative, native } from '../engine/accelerators.js';
import { BLOCK } from './aes-inputs.js';

/** The modes that turn AES into a stream cipher. CFB is the 128-bit kind that Go has. */
export type AesStreamMode = 'ctr' | 'cfb' | 'ofb';

export interface ModeSetup {
  mode: AesStreamMode | 'cbc';
  key: Uint8Array;
  iv: Uint8Array;
  encrypting: boolean;
}

const NATIVE_FROM = 256;
const UNPADDED = { disablePadding: true };

export function nativeCipher({ mode, key, iv, encrypting }: ModeSetup): Cipher | undefined {
  return native((node) => {
    const cipher = (encrypting ? node.createCipheriv : node.createDecipheriv)(`aes-${8 * key.length}-${mode}`, key, iv);
    cipher.setAutoPadding(false);
    return cipher;
  });
}

export function portableCrypt({ mode, key, iv, encrypting }: ModeSetup, input: Uint8Array): Bytes {
  if (mode === 'ofb') {
    // OFB's key stream is the CBC encryption of zeros.
    const keyStream = cbc(key, iv, UNPADDED).encrypt(new Uint8Array(BLOCK * Math.ceil(input.length / BLOCK)));
    return xorInto(extract(keyStream, 0, input.length), input);
  }
  const cipher = mode === 'cbc' ? cbc(key, iv, UNPADDED) : (mode === 'ctr' ? ctr : cfb)(key, iv);
  return encrypting ? cipher.encrypt(input) : cipher.decrypt(input);
}

/** No padding: CBC needs whole blocks. */
export function crypt(setup: ModeSetup, input: Uint8Array): Bytes {
  const output = input.length >= NATIVE_FROM && native(() => nativeCipher(setup)?.update(input));
  return output && output.length === input.length ? fromNative(output) : portableCrypt(setup, input);
}

/** One message for every cause, so that it tells an attacker nothing about the padding. */
export function failCbc(): never {
  const advice = 'check the key and the IV position, and that it holds the IV and whole 16-byte blocks';
  return fail('DECRYPTION_FAILED', `ciphertext did not decrypt; ${advice}`);
}

/** The plaintext with its padding still on. `parts` is what `splitIv` gave. */
export function cbcDecryptBlocks(key: Uint8Array, parts: Uint8Array[] | undefined): Bytes {
  if (!parts || parts[1].length % BLOCK) failCbc();
  return crypt({ mode: 'cbc', key, iv: parts[0], encrypting: false }, parts[1]);
}

/** `measure` gives the length of the padding, or 0 where it is not valid. */
export function cbcOpen(
  key: Uint8Array,
  parts: Uint8Array[] | undefined,
  measure: (padded: Uint8Array, blockSize: number) => number,
): Bytes {
  const padded = cbcDecryptBlocks(key, parts);
  const count = padded.length && measure(padded, BLOCK);
  if (count) return extract(padded, 0, -count);
  wipe(padded);
  return failCbc();
}

/** CBC with PKCS#7 padding, in pieces for the caller to join. Both engines pad without copying the plaintext. */
export function cbcEncryptPadded(key: Uint8Array, iv: Uint8Array, plaintext: Uint8Array): Uint8Array[] {
  const parts =
    plaintext.length >= NATIVE_FROM &&
    native((node) => {
      const cipher = node.createCipheriv(`aes-${8 * key.length}-cbc`, key, iv);
      return [cipher.update(plaintext), cipher.final()];
    });
  return parts || [cbc(key, iv).encrypt(plaintext)];
}
