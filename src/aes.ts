// AES in GCM (SP 800-38D) and in CBC, CFB, CTR and OFB (SP 800-38A), laid out as Go programs lay them out.

import { readBytes, readChoice, readData, readOptions } from './internal/base/arguments.js';
import { type Bytes, type Data, EMPTY } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import { nodeModule } from './internal/base/platform.js';
import type { RandomOptions } from './internal/base/random.js';
import {
  BLOCK,
  type IvPosition,
  type Layout,
  readAesKey,
  readLayout,
  splitIv,
  withIv,
} from './internal/cipher/aes-inputs.js';
import { type AesStreamMode, cbcDecryptBlocks, cbcEncryptPadded, cbcOpen, crypt } from './internal/cipher/aes-modes.js';
import { createStreamCipher } from './internal/cipher/aes-stream.js';
import { failTruncated, gcmOpen, gcmSeal, NONCE_LENGTH } from './internal/cipher/gcm.js';
import { pkcs7Padding } from './internal/cipher/padding-length.js';

export type { IvPosition } from './internal/cipher/aes-inputs.js';
export type { AesStreamMode } from './internal/cipher/aes-modes.js';

/** Options of AES-GCM. One object can serve both directions. */
export interface AesGcmOptions extends RandomOptions {
  /** Data that is authenticated but not encrypted. Decryption needs the same. */
  aad?: Data;
  /** 12 bytes, never used twice with one key. The default is random. */
  nonce?: Uint8Array;
  /** The default is `'start'`. With `'none'`, pass `nonce` on both sides. */
  noncePosition?: IvPosition;
}

/** Options of AES in CBC, CFB, CTR and OFB. One object can serve both directions. */
export interface AesOptions extends RandomOptions {
  /** 16 bytes, never used twice with one key. The default is random. */
  iv?: Uint8Array;
  /** The default is `'start'`. With `'none'`, pass `iv` on both sides. */
  ivPosition?: IvPosition;
}

/** Options of AES-CBC. */
export interface AesCbcOptions extends AesOptions {
  /** The default is `'pkcs7'`. With `'none'` the plaintext is whole blocks, and any padding is yours to handle. */
  padding?: 'pkcs7' | 'none';
}

/** Options of `createAesStream`. */
export interface AesStreamOptions {
  /** The mode. */
  mode: AesStreamMode;
  /** 16 bytes, never used twice with one key. The stream neither writes it nor reads it. */
  iv: Uint8Array;
  /** Required for CFB. CTR and OFB are the same both ways. */
  direction?: 'encrypt' | 'decrypt';
}

const GCM_OPTIONS = ['aad', 'nonce', 'noncePosition', 'random'];
const IV_OPTIONS = ['iv', 'ivPosition', 'random'];
const CBC_OPTIONS = ['iv', 'ivPosition', 'padding', 'random'];

function gcmSettings(options: AesGcmOptions | undefined): [layout: Layout, aad: Uint8Array] {
  const { aad = EMPTY, nonce, noncePosition } = readOptions(options, GCM_OPTIONS);
  return [readLayout('nonce', NONCE_LENGTH, nonce, noncePosition), readData(aad, 'aad')];
}

function ivLayout(options: AesOptions | undefined, known = IV_OPTIONS): Layout {
  const { iv, ivPosition } = readOptions(options, known);
  return readLayout('iv', BLOCK, iv, ivPosition);
}

function isPadded({ padding = 'pkcs7' }: AesCbcOptions = {}): boolean {
  return readChoice(padding, 'padding', ['pkcs7', 'none']) === 'pkcs7';
}

function encrypt(mode: AesStreamMode, aesKey: Uint8Array, plaintext: Data, options?: AesOptions): Bytes {
  const key = readAesKey(aesKey);
  const input = readData(plaintext, 'plaintext');
  return withIv(ivLayout(options), options?.random, (iv) => [crypt({ mode, key, iv, encrypting: true }, input)]);
}

function decrypt(mode: AesStreamMode, aesKey: Uint8Array, ciphertext: Uint8Array, options?: AesOptions): Bytes {
  const key = readAesKey(aesKey);
  const [iv, body] =
    splitIv(ivLayout(options), readBytes(ciphertext, 'ciphertext')) ??
    fail('DECRYPTION_FAILED', 'ciphertext is too short; pass all of it, with its 16-byte IV');
  return crypt({ mode, key, iv, encrypting: false }, body);
}

/** Encrypts and authenticates to `nonce ‖ ciphertext ‖ tag`, as Go's `gcm.Seal(nonce, nonce, …)`. Prefer this mode. */
export function aesGcmEncrypt(key: Uint8Array, plaintext: Data, options?: AesGcmOptions): Bytes {
  const aesKey = readAesKey(key);
  const input = readData(plaintext, 'plaintext');
  const [layout, aad] = gcmSettings(options);
  return withIv(layout, options?.random, (nonce) => gcmSeal(aesKey, nonce, input, aad));
}

/** Opens `nonce ‖ ciphertext ‖ tag`. Throws `DECRYPTION_FAILED` if the key, the `aad` or any byte differs. */
export function aesGcmDecrypt(key: Uint8Array, sealed: Uint8Array, options?: AesGcmOptions): Bytes {
  const aesKey = readAesKey(key);
  const [layout, aad] = gcmSettings(options);
  const [nonce, body] = splitIv(layout, readBytes(sealed, 'sealed')) ?? failTruncated();
  return gcmOpen(aesKey, nonce, body, aad);
}

/** CBC with PKCS#7 padding, to `iv ‖ ciphertext`. Not authenticated: use it only to match an existing format. */
export function aesCbcEncrypt(key: Uint8Array, plaintext: Data, options?: AesCbcOptions): Bytes {
  const aesKey = readAesKey(key);
  const input = readData(plaintext, 'plaintext');
  const layout = ivLayout(options, CBC_OPTIONS);
  if (isPadded(options)) return withIv(layout, options?.random, (iv) => cbcEncryptPadded(aesKey, iv, input));
  if (input.length % BLOCK) fail('INVALID_ARGUMENT', "plaintext must be whole 16-byte blocks when padding is 'none'");
  return withIv(layout, options?.random, (iv) => [crypt({ mode: 'cbc', key: aesKey, iv, encrypting: true }, input)]);
}

/** Decrypts CBC with PKCS#7 padding. On untrusted input, success or failure is a padding oracle: check a MAC first. */
export function aesCbcDecrypt(key: Uint8Array, ciphertext: Uint8Array, options?: AesCbcOptions): Bytes {
  const aesKey = readAesKey(key);
  const parts = splitIv(ivLayout(options, CBC_OPTIONS), readBytes(ciphertext, 'ciphertext'));
  return isPadded(options) ? cbcOpen(aesKey, parts, pkcs7Padding) : cbcDecryptBlocks(aesKey, parts);
}

/** 128-bit CFB, to `iv ‖ ciphertext`. Not authenticated: use it only to match an existing format. */
export function aesCfbEncrypt(key: Uint8Array, plaintext: Data, options?: AesOptions): Bytes {
  return encrypt('cfb', key, plaintext, options);
}

/** Decrypts 128-bit CFB. A wrong key gives wrong bytes and no error. */
export function aesCfbDecrypt(key: Uint8Array, ciphertext: Uint8Array, options?: AesOptions): Bytes {
  return decrypt('cfb', key, ciphertext, options);
}

/** CTR with a 128-bit counter, to `iv ‖ ciphertext`. Not authenticated. */
export function aesCtrEncrypt(key: Uint8Array, plaintext: Data, options?: AesOptions): Bytes {
  return encrypt('ctr', key, plaintext, options);
}

/** Decrypts CTR. A wrong key gives wrong bytes and no error. */
export function aesCtrDecrypt(key: Uint8Array, ciphertext: Uint8Array, options?: AesOptions): Bytes {
  return decrypt('ctr', key, ciphertext, options);
}

/** OFB, to `iv ‖ ciphertext`. Not authenticated: use it only to match an existing format. */
export function aesOfbEncrypt(key: Uint8Array, plaintext: Data, options?: AesOptions): Bytes {
  return encrypt('ofb', key, plaintext, options);
}

/** Decrypts OFB. A wrong key gives wrong bytes and no error. */
export function aesOfbDecrypt(key: Uint8Array, ciphertext: Uint8Array, options?: AesOptions): Bytes {
  return decrypt('ofb', key, ciphertext, options);
}

/** A WHATWG stream that does what Go's `cipher.StreamReader` does, in constant memory. Not authenticated. */
export function createAesStream(key: Uint8Array, options: AesStreamOptions): TransformStream<Uint8Array, Bytes> {
  const settings = readOptions(options, ['mode', 'iv', 'direction']);
  const mode = readChoice(settings.mode, 'mode', ['ctr', 'cfb', 'ofb']);
  const { direction = mode === 'cfb' ? undefined : 'encrypt' } = settings;
  const encrypting = readChoice(direction, 'direction', ['encrypt', 'decrypt']) === 'encrypt';
  const cipher = createStreamCipher(mode, key, settings.iv, encrypting);
  // jsdom hides the global.
  const Stream = globalThis.TransformStream ?? nodeModule('stream/web')?.TransformStream;
  if (!Stream) fail('UNSUPPORTED', 'this runtime has no TransformStream; install a polyfill for it');
  return new Stream({ transform: (chunk, output) => output.enqueue(cipher(readBytes(chunk, 'chunk'))) });
}
