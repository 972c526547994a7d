// The unauthenticated AES modes of SP 800-38A on the faster engine for the size.
import type { Cipher } from 'node:crypto';
import { cbc, cfb, ctr, ecb } from '@noble/ciphers/aes.js';
import { type Bytes, extract, xorInto } from '../base/bytes.js';
import { fromNative, native } from '../engine/accelerators.js';
import { BLOCK } from './aes-inputs.js';
import { failDecryption } from './failure.js';
import { type PaddingMeasure, removePadding } from './padding-length.js';

/** The modes that turn AES into a stream cipher. CFB is the 128-bit kind that Go has. */
export type AesStreamMode = 'ctr' | 'cfb' | 'ofb';

/** The modes of AES that have no tag. */
export type AesMode = 'cbc' | 'ecb' | AesStreamMode;

export interface ModeSetup {
  mode: AesMode;
  key: Uint8Array;
  /** ECB ignores it. */
  iv: Uint8Array;
  encrypting: boolean;
}

const NATIVE_FROM = 256;
const UNPADDED = { disablePadding: true };

export function nativeCipher({ mode, key, iv, encrypting }: ModeSetup): Cipher | undefined {
  return native((node) => {
    const create = encrypting ? node.createCipheriv : node.createDecipheriv;
    const cipher = create(`aes-${8 * key.length}-${mode}`, key, mode === 'ecb' ? null : iv);
    cipher.setAutoPadding(false);
    return cipher;
  });
}

function portableCipher(mode: AesMode, key: Uint8Array, iv: Uint8Array): ReturnType<typeof cbc> {
  if (mode === 'ecb') return ecb(key, UNPADDED);
  return mode === 'cbc' ? cbc(key, iv, UNPADDED) : (mode === 'ctr' ? ctr : cfb)(key, iv);
}

export function portableCrypt({ mode, key, iv, encrypting }: ModeSetup, input: Uint8Array): Bytes {
  if (mode === 'ofb') {
    // OFB's key stream is the CBC encryption of zeros.
    const keyStream = cbc(key, iv, UNPADDED).encrypt(new Uint8Array(BLOCK * Math.ceil(input.length / BLOCK)));
    return xorInto(extract(keyStream, 0, input.length), input);
  }
  const cipher = portableCipher(mode, key, iv);
  return encrypting ? cipher.encrypt(input) : cipher.decrypt(input);
}

/** No padding: CBC and ECB need whole blocks. */
export function crypt(setup: ModeSetup, input: Uint8Array): Bytes {
  const output = input.length >= NATIVE_FROM && native(() => nativeCipher(setup)?.update(input));
  return output && output.length === input.length ? fromNative(output) : portableCrypt(setup, input);
}

/** One message for every cause, so that it tells an attacker nothing about the padding. */
export function failCbc(name = 'ciphertext'): never {
  const advice = 'check the key and the IV position, and that it holds the IV and whole 16-byte blocks';
  return failDecryption(`${name} did not decrypt; ${advice}`);
}

/** The plaintext with its padding still on. `parts` is what `splitIv` gave. */
export function cbcDecryptBlocks(key: Uint8Array, parts: Uint8Array[] | undefined, name: string): Bytes {
  if (!parts || parts[1].length % BLOCK) failCbc(name);
  return crypt({ mode: 'cbc', key, iv: parts[0], encrypting: false }, parts[1]);
}

export function cbcOpen(
  key: Uint8Array,
  parts: Uint8Array[] | undefined,
  measure: PaddingMeasure,
  name: string,
): Bytes {
  return removePadding(cbcDecryptBlocks(key, parts, name), BLOCK, measure) ?? failCbc(name);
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
