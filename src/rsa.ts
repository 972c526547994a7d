// RSA (RFC 8017): keys, OAEP and PKCS#1 v1.5 encryption, and PSS and PKCS#1 v1.5 signatures.

import type { Bytes, Data } from './internal/base/bytes.js';
import { type AbortOptions, runAsync, runSync } from './internal/engine/work.js';
import { writeKey } from './internal/keys/writer.js';
import {
  planOaepDecrypt,
  planOaepEncrypt,
  planPkcs1Decrypt,
  planPkcs1Encrypt,
  planPssSign,
  planPssVerify,
  planRsaKeyPair,
  planRsaSign,
  planRsaVerify,
} from './internal/rsa/calls.js';
import { pkcs1Private, pkcs1Public, pkcs8, privateJwk, publicJwk, spki } from './internal/rsa/export.js';
import { readPrivateKey, readPublicKey } from './internal/rsa/import.js';
import {
  type RsaJwk,
  type RsaKeyPair,
  type RsaPrivateKey,
  type RsaPrivateKeyInput,
  type RsaPublicKey,
  type RsaPublicKeyInput,
  wrapPrivateKey,
  wrapPublicKey,
} from './internal/rsa/numbers.js';
import type {
  RsaChunkOptions,
  RsaKeyOptions,
  RsaOaepOptions,
  RsaPkcs1Options,
  RsaPssSignOptions,
  RsaPssVerifyOptions,
  RsaSignOptions,
} from './internal/rsa/options.js';

export type {
  RsaChunkOptions,
  RsaJwk,
  RsaKeyOptions,
  RsaKeyPair,
  RsaOaepOptions,
  RsaPkcs1Options,
  RsaPrivateKey,
  RsaPrivateKeyInput,
  RsaPssSignOptions,
  RsaPssVerifyOptions,
  RsaPublicKey,
  RsaPublicKeyInput,
  RsaSignOptions,
};

/** Options of `exportRsaPrivateKey` and `exportRsaPublicKey`. */
export interface RsaExportOptions<Format extends string> {
  /** The structure. The default is `'pkcs8'` for a private key and `'spki'` (Go's PKIX) for a public key. */
  format?: Format;
  /** Text (`'pem'`, the default) or bytes (`'der'`). A JWK is an object and takes none. */
  encoding?: 'pem' | 'der';
}

/**
 * A new RSA key pair. It has 2048 bits by default, and e = 65537. It can take a second or more, so on a server or a
 * page use `generateRsaKeyPairAsync`.
 *
 * @example
 * ```ts
 * import { exportRsaPublicKey, generateRsaKeyPair } from 'cryptoparity';
 *
 * const { publicKey } = generateRsaKeyPair();
 * console.log(exportRsaPublicKey(publicKey).split('\n')[0]); // -----BEGIN PUBLIC KEY-----
 * ```
 */
export function generateRsaKeyPair(options?: RsaKeyOptions): RsaKeyPair {
  return runSync(planRsaKeyPair(options));
}

/** `generateRsaKeyPair` without blocking the event loop. */
export async function generateRsaKeyPairAsync(options?: RsaKeyOptions & AbortOptions): Promise<RsaKeyPair> {
  return runAsync(planRsaKeyPair(options), options);
}

/**
 * Reads an RSA private key. It takes PKCS#1, PKCS#8, a JWK or a KeyObject, however it was saved: PEM, DER, base64, hex,
 * UTF-16 or in a bundle. A JWK needs only `n`, `e` and `d`.
 */
export function importRsaPrivateKey(key: RsaPrivateKeyInput): RsaPrivateKey {
  return wrapPrivateKey(readPrivateKey(key, 'key'));
}

/**
 * Reads an RSA public key. It takes SPKI, PKCS#1, a JWK, a certificate or a private key, however it was saved. A
 * certificate is not verified.
 */
export function importRsaPublicKey(key: RsaPublicKeyInput): RsaPublicKey {
  return wrapPublicKey(readPublicKey(key, 'key'));
}

/** Writes an RSA private key. The default is PKCS#8 as PEM text. It is not encrypted. */
export function exportRsaPrivateKey(
  key: RsaPrivateKeyInput,
  options?: { format?: 'pkcs8' | 'pkcs1'; encoding?: 'pem' },
): string;
/** A private key as DER bytes. */
export function exportRsaPrivateKey(
  key: RsaPrivateKeyInput,
  options: { format?: 'pkcs8' | 'pkcs1'; encoding: 'der' },
): Bytes;
/** A private key as a JWK. */
export function exportRsaPrivateKey(key: RsaPrivateKeyInput, options: { format: 'jwk' }): RsaJwk;
/** A private key in a form chosen at run time. */
export function exportRsaPrivateKey(
  key: RsaPrivateKeyInput,
  options?: RsaExportOptions<'pkcs8' | 'pkcs1' | 'jwk'>,
): string | Bytes | RsaJwk;
export function exportRsaPrivateKey(
  key: RsaPrivateKeyInput,
  options?: RsaExportOptions<string>,
): string | Bytes | RsaJwk {
  const numbers = readPrivateKey(key, 'key');
  return writeKey(options, {
    pkcs8: ['PRIVATE KEY', () => pkcs8(numbers)],
    pkcs1: ['RSA PRIVATE KEY', () => pkcs1Private(numbers)],
    jwk: () => privateJwk(numbers),
  });
}

/** Writes an RSA public key. The default is SPKI (Go's PKIX) as PEM text. */
export function exportRsaPublicKey(
  key: RsaPublicKeyInput,
  options?: { format?: 'spki' | 'pkcs1'; encoding?: 'pem' },
): string;
/** A public key as DER bytes. */
export function exportRsaPublicKey(
  key: RsaPublicKeyInput,
  options: { format?: 'spki' | 'pkcs1'; encoding: 'der' },
): Bytes;
/** A public key as a JWK. */
export function exportRsaPublicKey(key: RsaPublicKeyInput, options: { format: 'jwk' }): RsaJwk;
/** A public key in a form chosen at run time. */
export function exportRsaPublicKey(
  key: RsaPublicKeyInput,
  options?: RsaExportOptions<'spki' | 'pkcs1' | 'jwk'>,
): string | Bytes | RsaJwk;
export function exportRsaPublicKey(
  key: RsaPublicKeyInput,
  options?: RsaExportOptions<string>,
): string | Bytes | RsaJwk {
  const numbers = readPublicKey(key, 'key');
  return writeKey(options, {
    spki: ['PUBLIC KEY', () => spki(numbers)],
    pkcs1: ['RSA PUBLIC KEY', () => pkcs1Public(numbers)],
    jwk: () => publicJwk(numbers),
  });
}

/**
 * Encrypts as Go's `rsa.EncryptOAEP`. The hash is SHA-256 by default. Unless `chunked` is set, the plaintext must fit
 * one block: 190 bytes with a 2048-bit key and SHA-256.
 *
 * @example
 * ```ts
 * import { generateRsaKeyPair, rsaOaepDecrypt, rsaOaepEncrypt, toUtf8 } from 'cryptoparity';
 *
 * const { privateKey, publicKey } = generateRsaKeyPair(); // PEM text works as a key too.
 * const ciphertext = rsaOaepEncrypt(publicKey, 'hello');
 * console.log(toUtf8(rsaOaepDecrypt(privateKey, ciphertext))); // hello
 * ```
 */
export function rsaOaepEncrypt(publicKey: RsaPublicKeyInput, plaintext: Data, options?: RsaOaepOptions): Bytes {
  return runSync(planOaepEncrypt(publicKey, plaintext, options));
}

/** `rsaOaepEncrypt` on WebCrypto, where that has the hash. */
export async function rsaOaepEncryptAsync(
  publicKey: RsaPublicKeyInput,
  plaintext: Data,
  options?: RsaOaepOptions & AbortOptions,
): Promise<Bytes> {
  return runAsync(planOaepEncrypt(publicKey, plaintext, options), options);
}

/**
 * Decrypts as Go's `rsa.DecryptOAEP`. The hash is SHA-256 by default. A wrong key, hash or label and a changed
 * ciphertext all throw the same `DECRYPTION_FAILED`.
 */
export function rsaOaepDecrypt(
  privateKey: RsaPrivateKeyInput,
  ciphertext: Uint8Array,
  options?: RsaOaepOptions,
): Bytes {
  return runSync(planOaepDecrypt(privateKey, ciphertext, options));
}

/** `rsaOaepDecrypt` on WebCrypto, where that has the hash. */
export async function rsaOaepDecryptAsync(
  privateKey: RsaPrivateKeyInput,
  ciphertext: Uint8Array,
  options?: RsaOaepOptions & AbortOptions,
): Promise<Bytes> {
  return runAsync(planOaepDecrypt(privateKey, ciphertext, options), options);
}

/** Encrypts as Go's `rsa.EncryptPKCS1v15`. Only to match an existing format: prefer `rsaOaepEncrypt`. */
export function rsaPkcs1Encrypt(publicKey: RsaPublicKeyInput, plaintext: Data, options?: RsaPkcs1Options): Bytes {
  return runSync(planPkcs1Encrypt(publicKey, plaintext, options));
}

/** `rsaPkcs1Encrypt` as a promise. WebCrypto lacks this padding, so it runs on the calling thread. */
export async function rsaPkcs1EncryptAsync(
  publicKey: RsaPublicKeyInput,
  plaintext: Data,
  options?: RsaPkcs1Options & AbortOptions,
): Promise<Bytes> {
  return runAsync(planPkcs1Encrypt(publicKey, plaintext, options), options);
}

/**
 * Decrypts as Go's `rsa.DecryptPKCS1v15`, which is unsafe on untrusted input. **It is a padding oracle** whatever the
 * implementation: whoever learns which ciphertexts fail can decrypt and sign with the key. It can be a callback, as in
 * `list.map(rsaPkcs1Decrypt.bind(null, key))`: an index or a name in the place of the options is ignored.
 */
export function rsaPkcs1Decrypt(
  privateKey: RsaPrivateKeyInput,
  ciphertext: Uint8Array,
  options?: RsaPkcs1Options | number | string,
): Bytes {
  const isIndexOrName = Number.isInteger(options) || typeof options === 'string' || options === null;
  return runSync(planPkcs1Decrypt(privateKey, ciphertext, isIndexOrName ? undefined : (options as RsaPkcs1Options)));
}

/** `rsaPkcs1Decrypt` as a promise, and as much a padding oracle. WebCrypto lacks it, so it runs on this thread. */
export async function rsaPkcs1DecryptAsync(
  privateKey: RsaPrivateKeyInput,
  ciphertext: Uint8Array,
  options?: RsaPkcs1Options & AbortOptions,
): Promise<Bytes> {
  return runAsync(planPkcs1Decrypt(privateKey, ciphertext, options), options);
}

/**
 * Hashes and signs, as Go's `rsa.SignPKCS1v15`. Pass the message itself, where Go takes its digest. The hash is SHA-256
 * by default.
 *
 * @example
 * ```ts
 * import { generateRsaKeyPair, rsaSign, rsaVerify } from 'cryptoparity';
 *
 * const { privateKey, publicKey } = generateRsaKeyPair(); // PEM text works as a key too.
 * const signature = rsaSign(privateKey, 'hello');
 * console.log(rsaVerify(publicKey, 'hello', signature)); // true
 * ```
 */
export function rsaSign(privateKey: RsaPrivateKeyInput, message: Data, options?: RsaSignOptions): Bytes {
  return runSync(planRsaSign(privateKey, message, options));
}

/** `rsaSign` on WebCrypto, where that has the hash. */
export async function rsaSignAsync(
  privateKey: RsaPrivateKeyInput,
  message: Data,
  options?: RsaSignOptions & AbortOptions,
): Promise<Bytes> {
  return runAsync(planRsaSign(privateKey, message, options), options);
}

/** Whether an RSA PKCS#1 v1.5 signature is valid. Pass the message itself. The hash is SHA-256 by default. */
export function rsaVerify(
  publicKey: RsaPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: RsaSignOptions,
): boolean {
  return runSync(planRsaVerify(publicKey, message, signature, options));
}

/** `rsaVerify` on WebCrypto, where that has the hash. */
export async function rsaVerifyAsync(
  publicKey: RsaPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: RsaSignOptions & AbortOptions,
): Promise<boolean> {
  return runAsync(planRsaVerify(publicKey, message, signature, options), options);
}

/**
 * Hashes and signs, as Go's `rsa.SignPSS`. Pass the message itself, where Go takes its digest. By default the hash is
 * SHA-256 and the salt is as long as the digest.
 */
export function rsaPssSign(privateKey: RsaPrivateKeyInput, message: Data, options?: RsaPssSignOptions): Bytes {
  return runSync(planPssSign(privateKey, message, options));
}

/** `rsaPssSign` on WebCrypto, where that has the hash. */
export async function rsaPssSignAsync(
  privateKey: RsaPrivateKeyInput,
  message: Data,
  options?: RsaPssSignOptions & AbortOptions,
): Promise<Bytes> {
  return runAsync(planPssSign(privateKey, message, options), options);
}

/**
 * Whether an RSA-PSS signature is valid. By default the hash is SHA-256 and, as in Go, the salt may have any length.
 */
export function rsaPssVerify(
  publicKey: RsaPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: RsaPssVerifyOptions,
): boolean {
  return runSync(planPssVerify(publicKey, message, signature, options));
}

/** `rsaPssVerify` on WebCrypto, where that has the hash. */
export async function rsaPssVerifyAsync(
  publicKey: RsaPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: RsaPssVerifyOptions & AbortOptions,
): Promise<boolean> {
  return runAsync(planPssVerify(publicKey, message, signature, options), options);
}
