// AES in GCM (SP 800-38D) and in CBC, ECB, CFB, CTR and OFB (SP 800-38A), laid out as Go programs lay them out.
import { asBytes, readBytes, readChoice, readData, readInteger, readOptions } from './internal/base/arguments.js';
import { type Bytes, type Data, EMPTY } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import type { RandomOptions } from './internal/base/random.js';
import { type Aead, TAG_LENGTH } from './internal/cipher/aead.js';
import {
  decryptWithIv,
  decryptWithIvAsync,
  encryptWithIv,
  encryptWithIvAsync,
  explainingSaltedAsync,
} from './internal/cipher/aes-calls.js';
import { readAesKey } from './internal/cipher/aes-inputs.js';
import type { AesStreamMode } from './internal/cipher/aes-modes.js';
import { type AesPadding, decryptPadded, encryptPadded, readPadding } from './internal/cipher/aes-padded.js';
import { createStreamCipher } from './internal/cipher/aes-stream.js';
import { failDecryption } from './internal/cipher/failure.js';
import { createGcm, NONCE_LENGTH } from './internal/cipher/gcm.js';
import { gcmOpenWork, gcmSealWork } from './internal/cipher/gcm-web.js';
import { type IvPosition, joinOutput } from './internal/cipher/layout.js';
import { explainingSalted } from './internal/cipher/salted-advice.js';
import { type AeadOptions, openMessage, sealMessage } from './internal/cipher/sealed.js';
import { createTransform } from './internal/cipher/transform.js';
import { type AbortOptions, runAsync } from './internal/engine/work.js';

export type { AesMode, AesStreamMode } from './internal/cipher/aes-modes.js';
export type { AesPadding } from './internal/cipher/aes-padded.js';
export type { IvPosition } from './internal/cipher/layout.js';
export type { AeadOptions, NonceOptions } from './internal/cipher/sealed.js';

/** Options of AES-GCM. One object can serve both directions. */
export interface AesGcmOptions extends AeadOptions {
  /** In bytes, as in Go's `NewGCMWithNonceSize`. The default is 12; shorter random nonces soon repeat. */
  nonceLength?: number;
  /** From 12 to 16 bytes, as in Go's `NewGCMWithTagSize`. The default is 16. */
  tagLength?: number;
}

/** Options of AES in CBC, CFB, CTR and OFB. One object can serve both directions. */
export interface AesOptions extends RandomOptions {
  /**
   * 16 bytes, never used twice with one key. The default is random. An IV that you pass still goes in front of the
   * ciphertext: if the other side holds the IV itself, also pass `ivPosition: 'none'`.
   */
  iv?: Uint8Array;
  /** Where the IV is in the data. The default is `'start'`. With `'none'`, pass `iv` on both sides. */
  ivPosition?: IvPosition;
}

/** Options of AES-ECB. */
export interface AesEcbOptions {
  /** The default is `'pkcs7'`. `'zero'` loses the plaintext's own trailing zero bytes. `'none'` needs whole blocks. */
  padding?: AesPadding;
}

/** Options of AES-CBC. */
export interface AesCbcOptions extends AesOptions, AesEcbOptions {}

/** Options of `createAesStream`. */
export interface AesStreamOptions {
  /** `'ctr'`, `'cfb'` or `'ofb'`. There is no default. */
  mode: AesStreamMode;
  /** 16 bytes, never used twice with one key. The stream neither writes it nor reads it. */
  iv: Uint8Array;
  /** Required for CFB. CTR and OFB are the same both ways. */
  direction?: 'encrypt' | 'decrypt';
}

/** Far more than any format has, and little enough to draw and hash at once. */
const MAX_NONCE_LENGTH = 16777216;
const GCM_OPTIONS = ['aad', 'nonce', 'noncePosition', 'nonceLength', 'tagLength', 'random', 'signal'];

/** The cipher with the sizes that the options name. */
function readGcm(options: AesGcmOptions | undefined): Aead {
  const { nonce, nonceLength = NONCE_LENGTH, tagLength = TAG_LENGTH } = readOptions(options, GCM_OPTIONS);
  readInteger(nonceLength, 'nonceLength', 1, MAX_NONCE_LENGTH);
  const given = asBytes(nonce, 'nonce')?.length ?? nonceLength;
  if (given !== nonceLength) {
    fail('INVALID_ARGUMENT', `nonce must be ${nonceLength} bytes, got ${given}; nonceLength sets another size`);
  }
  return createGcm(nonceLength, readInteger(tagLength, 'tagLength', 12, TAG_LENGTH));
}

/**
 * Encrypts and authenticates with AES-GCM, the first choice. The key has 16, 24 or 32 bytes. The result is
 * `nonce ‖ ciphertext ‖ tag`, as Go's `gcm.Seal(nonce, nonce, …)` writes it, by default with a random 12-byte nonce and
 * a 16-byte tag.
 *
 * @example
 * ```ts
 * import { aesGcmDecrypt, aesGcmEncrypt, randomBytes, toUtf8 } from 'cryptoparity';
 *
 * const key = randomBytes(32);
 * const sealed = aesGcmEncrypt(key, 'hello', { aad: 'user 7' });
 * console.log(sealed.length); // 33
 * console.log(toUtf8(aesGcmDecrypt(key, sealed, { aad: 'user 7' }))); // hello
 * ```
 */
export function aesGcmEncrypt(key: Uint8Array, plaintext: Data, options?: AesGcmOptions): Bytes {
  return sealMessage(readGcm(options), readAesKey(key), readData(plaintext, 'plaintext'), options);
}

/** `aesGcmEncrypt` on WebCrypto, which is much faster in browsers. */
export async function aesGcmEncryptAsync(
  key: Uint8Array,
  plaintext: Data,
  options?: AesGcmOptions & AbortOptions,
): Promise<Bytes> {
  return runAsync(gcmSealWork(readGcm(options), readAesKey(key), readData(plaintext, 'plaintext'), options), options);
}

/**
 * Decrypts AES-GCM's `nonce ‖ ciphertext ‖ tag`. Throws `DECRYPTION_FAILED` if the key, the `aad` or any byte differs.
 * For a nonce that travels apart, pass `nonce` and `noncePosition: 'none'`.
 *
 * @example
 * ```ts
 * import { aesGcmDecrypt, fromBase64, fromHex, toUtf8 } from 'cryptoparity';
 *
 * const key = fromHex('000102030405060708090a0b0c0d0e0f');
 * const sealed = fromBase64('nEHge1ov04YbxH4FEIZt/FcoqJyVSntkMld4n2ZCAY/c');
 * console.log(toUtf8(aesGcmDecrypt(key, sealed))); // hello
 * ```
 */
export function aesGcmDecrypt(key: Uint8Array, sealed: Uint8Array, options?: AesGcmOptions): Bytes {
  return explainingSalted(sealed, () =>
    openMessage(readGcm(options), readAesKey(key), readBytes(sealed, 'sealed'), options),
  );
}

/** `aesGcmDecrypt` on WebCrypto, which is much faster in browsers. */
export async function aesGcmDecryptAsync(
  key: Uint8Array,
  sealed: Uint8Array,
  options?: AesGcmOptions & AbortOptions,
): Promise<Bytes> {
  return explainingSaltedAsync(sealed, () =>
    runAsync(gcmOpenWork(readGcm(options), readAesKey(key), readBytes(sealed, 'sealed'), options), options),
  );
}

/**
 * Encrypts with AES-CBC, unauthenticated. The key has 16, 24 or 32 bytes. By default the padding is PKCS#7, the IV is
 * random, and the result is `iv ‖ ciphertext`. Changes to it go unnoticed, so use it only to match an existing format.
 *
 * @example
 * ```ts
 * import { aesCbcDecrypt, aesCbcEncrypt, randomBytes, toUtf8 } from 'cryptoparity';
 *
 * const key = randomBytes(32);
 * const ciphertext = aesCbcEncrypt(key, 'hello');
 * console.log(toUtf8(aesCbcDecrypt(key, ciphertext))); // hello
 * ```
 */
export function aesCbcEncrypt(key: Uint8Array, plaintext: Data, options?: AesCbcOptions): Bytes {
  return encryptWithIv('cbc', key, plaintext, options);
}

/** `aesCbcEncrypt` on WebCrypto, which is much faster in browsers. It also takes `signal`. */
export function aesCbcEncryptAsync(
  key: Uint8Array,
  plaintext: Data,
  options?: AesCbcOptions & AbortOptions,
): Promise<Bytes> {
  return encryptWithIvAsync('cbc', key, plaintext, options);
}

/**
 * Decrypts AES-CBC. By default it reads `iv ‖ ciphertext` and removes PKCS#7 padding. On untrusted input, check a MAC
 * first: whoever learns which ciphertexts fail can decrypt them (a padding oracle).
 *
 * @example
 * ```ts
 * import { aesCbcDecrypt, fromBase64, fromHex, toUtf8 } from 'cryptoparity';
 *
 * // Here the IV travels apart from the ciphertext.
 * const key = fromHex('000102030405060708090a0b0c0d0e0f');
 * const iv = fromHex('101112131415161718191a1b1c1d1e1f');
 * const ciphertext = fromBase64('MvbW6h7Ihy3rzOqFltnDww==');
 * console.log(toUtf8(aesCbcDecrypt(key, ciphertext, { iv, ivPosition: 'none' }))); // hello
 * ```
 */
export function aesCbcDecrypt(key: Uint8Array, ciphertext: Uint8Array, options?: AesCbcOptions): Bytes {
  return decryptWithIv('cbc', key, ciphertext, options);
}

/** `aesCbcDecrypt` on WebCrypto, which is much faster in browsers, and as much a padding oracle. It also takes `signal`. */
export function aesCbcDecryptAsync(
  key: Uint8Array,
  ciphertext: Uint8Array,
  options?: AesCbcOptions & AbortOptions,
): Promise<Bytes> {
  return decryptWithIvAsync('cbc', key, ciphertext, options);
}

/**
 * Encrypts with AES-ECB, which shows repeated blocks. The padding is PKCS#7 by default. It is not authenticated: use it
 * only to match an existing format.
 */
export function aesEcbEncrypt(key: Uint8Array, plaintext: Data, options?: AesEcbOptions): Bytes {
  const aesKey = readAesKey(key);
  const input = readData(plaintext, 'plaintext');
  const padding = readPadding(readOptions(options, ['padding']).padding);
  return joinOutput(encryptPadded({ mode: 'ecb', key: aesKey, iv: EMPTY, padding }, input));
}

/** Decrypts AES-ECB. The padding is PKCS#7 by default. Blocks can be dropped, repeated or reordered unseen. */
export function aesEcbDecrypt(key: Uint8Array, ciphertext: Uint8Array, options?: AesEcbOptions): Bytes {
  return explainingSalted(ciphertext, () => {
    const aesKey = readAesKey(key);
    const padding = readPadding(readOptions(options, ['padding']).padding);
    return (
      decryptPadded({ mode: 'ecb', key: aesKey, iv: EMPTY, padding }, readBytes(ciphertext, 'ciphertext')) ??
      failDecryption('ciphertext did not decrypt; check the key and the padding, and that it is whole 16-byte blocks')
    );
  });
}

/**
 * Encrypts with AES-CFB, unauthenticated. It is Go's 128-bit CFB, and by default gives `iv ‖ ciphertext` with a random
 * IV. Use it only to match an existing format.
 */
export function aesCfbEncrypt(key: Uint8Array, plaintext: Data, options?: AesOptions): Bytes {
  return encryptWithIv('cfb', key, plaintext, options);
}

/** Decrypts AES-CFB. By default it reads `iv ‖ ciphertext`. A wrong key gives wrong bytes and no error. */
export function aesCfbDecrypt(key: Uint8Array, ciphertext: Uint8Array, options?: AesOptions): Bytes {
  return decryptWithIv('cfb', key, ciphertext, options);
}

/**
 * Encrypts with AES-CTR, unauthenticated. The counter has 128 bits, as in Go. By default it gives `iv ‖ ciphertext`
 * with a random IV.
 */
export function aesCtrEncrypt(key: Uint8Array, plaintext: Data, options?: AesOptions): Bytes {
  return encryptWithIv('ctr', key, plaintext, options);
}

/** `aesCtrEncrypt` on WebCrypto, which is much faster in browsers. It also takes `signal`. */
export function aesCtrEncryptAsync(
  key: Uint8Array,
  plaintext: Data,
  options?: AesOptions & AbortOptions,
): Promise<Bytes> {
  return encryptWithIvAsync('ctr', key, plaintext, options);
}

/** Decrypts AES-CTR. By default it reads `iv ‖ ciphertext`. A wrong key gives wrong bytes and no error. */
export function aesCtrDecrypt(key: Uint8Array, ciphertext: Uint8Array, options?: AesOptions): Bytes {
  return decryptWithIv('ctr', key, ciphertext, options);
}

/** `aesCtrDecrypt` on WebCrypto, which is much faster in browsers. It also takes `signal`. */
export function aesCtrDecryptAsync(
  key: Uint8Array,
  ciphertext: Uint8Array,
  options?: AesOptions & AbortOptions,
): Promise<Bytes> {
  return decryptWithIvAsync('ctr', key, ciphertext, options);
}

/**
 * Encrypts with AES-OFB, unauthenticated. By default it gives `iv ‖ ciphertext` with a random IV. Use it only to match
 * an existing format.
 */
export function aesOfbEncrypt(key: Uint8Array, plaintext: Data, options?: AesOptions): Bytes {
  return encryptWithIv('ofb', key, plaintext, options);
}

/** Decrypts AES-OFB. By default it reads `iv ‖ ciphertext`. A wrong key gives wrong bytes and no error. */
export function aesOfbDecrypt(key: Uint8Array, ciphertext: Uint8Array, options?: AesOptions): Bytes {
  return decryptWithIv('ofb', key, ciphertext, options);
}

/**
 * AES in CTR, CFB or OFB as a web stream, unauthenticated. It does what Go's `cipher.StreamReader` does, in constant
 * memory.
 */
export function createAesStream(key: Uint8Array, options: AesStreamOptions): TransformStream<Uint8Array, Bytes> {
  const settings = readOptions(options, ['mode', 'iv', 'direction']);
  const mode = readChoice(settings.mode, 'mode', ['ctr', 'cfb', 'ofb']);
  const { direction = mode === 'cfb' ? undefined : 'encrypt' } = settings;
  const encrypting = readChoice(direction, 'direction', ['encrypt', 'decrypt']) === 'encrypt';
  const cipher = createStreamCipher(mode, key, settings.iv, encrypting);
  return createTransform({
    transform(chunk: Uint8Array, output: TransformStreamDefaultController<Bytes>): void {
      try {
        output.enqueue(cipher(readBytes(chunk, 'chunk')));
      } catch (error) {
        cipher.end?.();
        throw error;
      }
    },
    flush: cipher.end,
    cancel: cipher.end,
  });
}
