// An unauthenticated AES mode together with its padding.
import { readChoice } from '../base/arguments.js';
import { type Bytes, extract, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { BLOCK } from './aes-inputs.js';
import { type AesMode, cbcEncryptPadded, crypt } from './aes-modes.js';
import { cryptCounter32 } from './counter32.js';
import { pkcs7Padding, removePadding } from './padding-length.js';

/** How the last block is filled. `'zero'` adds nothing to whole blocks, and removes every zero byte at the end. */
export type AesPadding = 'pkcs7' | 'zero' | 'none';

export interface PaddedSetup {
  /** `'ctr32'` is CryptoJS's CTR. */
  mode: AesMode | 'ctr32';
  key: Uint8Array;
  iv: Uint8Array;
  padding: AesPadding;
}

export function readPadding(padding: unknown = 'pkcs7'): AesPadding {
  return readChoice(padding, 'padding', ['pkcs7', 'zero', 'none']);
}

export function isBlockMode(mode: PaddedSetup['mode']): boolean {
  return mode === 'cbc' || mode === 'ecb';
}

function runMode({ mode, key, iv }: PaddedSetup, encrypting: boolean, input: Uint8Array): Bytes {
  if (mode !== 'ctr32') return crypt({ mode, key, iv, encrypting }, input);
  return cryptCounter32((counter, piece) => crypt({ mode: 'ctr', key, iv: counter, encrypting }, piece), iv, input);
}

/** The ciphertext, in pieces for the caller to join. */
export function encryptPadded(setup: PaddedSetup, plaintext: Uint8Array): Uint8Array[] {
  const { mode, padding } = setup;
  if (mode === 'cbc' && padding === 'pkcs7') return cbcEncryptPadded(setup.key, setup.iv, plaintext);
  const excess = plaintext.length % BLOCK;
  if (padding === 'none' && excess && isBlockMode(mode)) {
    fail('INVALID_ARGUMENT', "plaintext must be whole 16-byte blocks when padding is 'none'");
  }
  if (padding === 'none' || (padding === 'zero' && !excess)) return [runMode(setup, true, plaintext)];
  const padded = new Uint8Array(plaintext.length + BLOCK - excess);
  padded.set(plaintext);
  if (padding === 'pkcs7') padded.fill(BLOCK - excess, plaintext.length);
  const ciphertext = runMode(setup, true, padded);
  wipe(padded);
  return [ciphertext];
}

/** Wipes `padded`. The time this takes tells no more than the length of the result. */
export function removeZeros(padded: Uint8Array): Bytes {
  let end = padded.length;
  while (end > 0 && padded[end - 1] === 0) end--;
  return extract(padded, 0, end);
}

/** Undefined for a wrong length and for wrong padding alike. */
export function decryptPadded(setup: PaddedSetup, ciphertext: Uint8Array): Bytes | undefined {
  const { mode, padding } = setup;
  if (ciphertext.length % BLOCK && (padding !== 'none' || isBlockMode(mode))) return undefined;
  const padded = runMode(setup, false, ciphertext);
  if (padding === 'none') return padded;
  return padding === 'pkcs7' ? removePadding(padded, BLOCK, pkcs7Padding) : removeZeros(padded);
}
