// RSA (RFC 8017): keys, OAEP and PKCS#1 v1.5 encryption, and PKCS#1 v1.5 signatures.
import { readBytes, readChoice, readData, readOptions } from './internal/base/arguments.js';
import { type Bytes, type Data, EMPTY } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import type { RandomOptions } from './internal/base/random.js';
import { type AbortOptions, runAsync, runSync, type Work } from './internal/engine/work.js';
import type { HashAlgorithm } from './internal/hash/algorithm.js';
import { chosenHash } from './internal/hash/hasher.js';
import type { HashFunction } from './internal/hash/types.js';
import { encodePem } from './internal/keys/pem.js';
import { oaepDecryptWork, oaepEncryptWork, pkcs1DecryptWork, pkcs1EncryptWork } from './internal/rsa/encryption.js';
import { pkcs1Private, pkcs1Public, pkcs8, privateJwk, publicJwk, spki } from './internal/rsa/export.js';
import { newRsaKeyWork } from './internal/rsa/generate.js';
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
import { signWork, verifyWork } from './internal/rsa/signature.js';

export type { RsaJwk, RsaKeyPair, RsaPrivateKey, RsaPrivateKeyInput, RsaPublicKey, RsaPublicKeyInput };

/** Options of `generateRsaKeyPair`. */
export interface RsaKeyOptions extends RandomOptions {
  /** From 2048 (the default) to 16384. */
  bits?: number;
}

/** Options of `exportRsaPrivateKey` and `exportRsaPublicKey`. */
export interface RsaExportOptions<Format extends string> {
  /** The structure. The default is `'pkcs8'` for a private key and `'spki'` (Go's PKIX) for a public key. */
  format?: Format;
  /** Text (`'pem'`, the default) or bytes (`'der'`). A JWK is an object and takes none. */
  encoding?: 'pem' | 'der';
}

/** Options of RSA-OAEP. */
export interface RsaOaepOptions extends RandomOptions {
  /** For both the label and MGF1, as in Go. The default is `sha256`. */
  hash?: HashFunction;
  /** Not encrypted, but decryption needs the same. */
  label?: Data;
}

/** Options of `rsaSign` and `rsaVerify`. */
export interface RsaSignOptions {
  /** SHA-2, SHA-3, SHA-1 or MD5. The default is `sha256`. */
  hash?: HashFunction;
}

const MIN_NEW_BITS = 2048;

function oaepSettings(options: RsaOaepOptions | undefined): [hash: HashAlgorithm, label: Uint8Array] {
  const { hash, label = EMPTY } = readOptions(options, ['hash', 'label', 'random', 'signal']);
  return [chosenHash(hash), readData(label, 'label')];
}

function signatureHash(options: RsaSignOptions | undefined): HashAlgorithm {
  return chosenHash(readOptions(options, ['hash', 'signal']).hash);
}

/** `structures` gives the PEM label and the DER of each format; the first is the default. */
function exportKey(
  options: RsaExportOptions<string> | undefined,
  jwk: () => RsaJwk,
  structures: Record<string, [label: string, der: () => Bytes]>,
): string | Bytes | RsaJwk {
  const formats = [...Object.keys(structures), 'jwk'];
  const { format = formats[0], encoding } = readOptions(options, ['format', 'encoding']);
  if (readChoice(format, 'format', formats) === 'jwk') {
    return encoding === undefined ? jwk() : fail('INVALID_ARGUMENT', "encoding must be left out for the format 'jwk'");
  }
  const [label, der] = structures[format];
  return readChoice(encoding ?? 'pem', 'encoding', ['pem', 'der']) === 'der' ? der() : encodePem(label, der());
}

function* planKeyPair(options: RsaKeyOptions | undefined): Work<RsaKeyPair> {
  const { bits = MIN_NEW_BITS, random } = readOptions(options, ['bits', 'random', 'signal']);
  const privateKey = wrapPrivateKey(yield* newRsaKeyWork(bits, MIN_NEW_BITS, random));
  return { privateKey, publicKey: privateKey.publicKey };
}

function planOaepDecrypt(
  privateKey: RsaPrivateKeyInput,
  ciphertext: Uint8Array,
  options?: RsaOaepOptions,
): Work<Bytes> {
  return oaepDecryptWork(readPrivateKey(privateKey), readBytes(ciphertext, 'ciphertext'), ...oaepSettings(options));
}

function planPkcs1Decrypt(privateKey: RsaPrivateKeyInput, ciphertext: Uint8Array): Work<Bytes> {
  return pkcs1DecryptWork(readPrivateKey(privateKey), readBytes(ciphertext, 'ciphertext'));
}

function planSign(privateKey: RsaPrivateKeyInput, message: Data, options?: RsaSignOptions): Work<Bytes> {
  return signWork(readPrivateKey(privateKey), readData(message, 'message'), signatureHash(options));
}

function planOaepEncrypt(publicKey: RsaPublicKeyInput, plaintext: Data, options?: RsaOaepOptions): Work<Bytes> {
  return oaepEncryptWork(
    readPublicKey(publicKey),
    readData(plaintext, 'plaintext'),
    ...oaepSettings(options),
    options?.random,
  );
}

function planPkcs1Encrypt(publicKey: RsaPublicKeyInput, plaintext: Data, options?: RandomOptions): Work<Bytes> {
  const { random } = readOptions(options, ['random', 'signal']);
  return pkcs1EncryptWork(readPublicKey(publicKey), readData(plaintext, 'plaintext'), random);
}

function planVerify(
  publicKey: RsaPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: RsaSignOptions,
): Work<boolean> {
  const key = readPublicKey(publicKey);
  return verifyWork(key, readData(message, 'message'), readBytes(signature, 'signature'), signatureHash(options));
}

/** A new key pair with e = 65537. It can take a second or more: on a server or a page, use the Async twin. */
export function generateRsaKeyPair(options?: RsaKeyOptions): RsaKeyPair {
  return runSync(planKeyPair(options));
}

/** `generateRsaKeyPair` without blocking the event loop. */
export async function generateRsaKeyPairAsync(options?: RsaKeyOptions & AbortOptions): Promise<RsaKeyPair> {
  return runAsync(planKeyPair(options), options);
}

/** Reads PKCS#1, PKCS#8 or a JWK, however it was saved: PEM, DER, base64, hex, UTF-16, escaped or in a bundle. */
export function importRsaPrivateKey(key: RsaPrivateKeyInput): RsaPrivateKey {
  return wrapPrivateKey(readPrivateKey(key, 'key'));
}

/** Reads SPKI, PKCS#1, a JWK, a certificate or a private key, however it was saved. A certificate is not verified. */
export function importRsaPublicKey(key: RsaPublicKeyInput): RsaPublicKey {
  return wrapPublicKey(readPublicKey(key, 'key'));
}

/** A private key as PEM text: PKCS#8 unless `format` says otherwise. It is not encrypted. */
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
  return exportKey(options, () => privateJwk(numbers), {
    pkcs8: ['PRIVATE KEY', () => pkcs8(numbers)],
    pkcs1: ['RSA PRIVATE KEY', () => pkcs1Private(numbers)],
  });
}

/** A public key as PEM text: SPKI unless `format` says otherwise. */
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
  return exportKey(options, () => publicJwk(numbers), {
    spki: ['PUBLIC KEY', () => spki(numbers)],
    pkcs1: ['RSA PUBLIC KEY', () => pkcs1Public(numbers)],
  });
}

/** Encrypts one block, as Go's `rsa.EncryptOAEP`: up to 190 bytes with a 2048-bit key and SHA-256. */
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

/** Decrypts one block, as Go's `rsa.DecryptOAEP`. Every failure is the same `DECRYPTION_FAILED`. */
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

/** Encrypts one block, as Go's `rsa.EncryptPKCS1v15`. Only to match an existing format: prefer `rsaOaepEncrypt`. */
export function rsaPkcs1Encrypt(publicKey: RsaPublicKeyInput, plaintext: Data, options?: RandomOptions): Bytes {
  return runSync(planPkcs1Encrypt(publicKey, plaintext, options));
}

/** `rsaPkcs1Encrypt` as a promise. WebCrypto lacks this padding, so it runs on the calling thread. */
export async function rsaPkcs1EncryptAsync(
  publicKey: RsaPublicKeyInput,
  plaintext: Data,
  options?: RandomOptions & AbortOptions,
): Promise<Bytes> {
  return runAsync(planPkcs1Encrypt(publicKey, plaintext, options), options);
}

/**
 * Decrypts one block, as Go's `rsa.DecryptPKCS1v15`. **On untrusted input this is a padding oracle** whatever the
 * implementation: whoever learns which ciphertexts fail can decrypt and sign with the key.
 */
export function rsaPkcs1Decrypt(privateKey: RsaPrivateKeyInput, ciphertext: Uint8Array): Bytes {
  return runSync(planPkcs1Decrypt(privateKey, ciphertext));
}

/** `rsaPkcs1Decrypt` as a promise, and as much a padding oracle. WebCrypto lacks it, so it runs on this thread. */
export async function rsaPkcs1DecryptAsync(
  privateKey: RsaPrivateKeyInput,
  ciphertext: Uint8Array,
  options?: AbortOptions,
): Promise<Bytes> {
  return runAsync(planPkcs1Decrypt(privateKey, ciphertext), readOptions(options, ['signal']));
}

/** Hashes the message and signs it, as Go's `rsa.SignPKCS1v15` does with a digest. */
export function rsaSign(privateKey: RsaPrivateKeyInput, message: Data, options?: RsaSignOptions): Bytes {
  return runSync(planSign(privateKey, message, options));
}

/** `rsaSign` on WebCrypto, where that has the hash. */
export async function rsaSignAsync(
  privateKey: RsaPrivateKeyInput,
  message: Data,
  options?: RsaSignOptions & AbortOptions,
): Promise<Bytes> {
  return runAsync(planSign(privateKey, message, options), options);
}

/** Whether `signature` is this key's PKCS#1 v1.5 signature of the message. */
export function rsaVerify(
  publicKey: RsaPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: RsaSignOptions,
): boolean {
  return runSync(planVerify(publicKey, message, signature, options));
}

/** `rsaVerify` on WebCrypto, where that has the hash. */
export async function rsaVerifyAsync(
  publicKey: RsaPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: RsaSignOptions & AbortOptions,
): Promise<boolean> {
  return runAsync(planVerify(publicKey, message, signature, options), options);
}
