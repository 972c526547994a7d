// github.com/doraemonkeys/doraemon/crypto.

import { goAsync } from '../internal/adapters/async.js';
import { bcryptWork, compareWork, equalWork } from '../internal/adapters/bcrypt.js';
import { AESCBC, AESCBC2, AESGCM, CbcAESCrypt, type SymmetricCipher } from '../internal/adapters/doraemon-ciphers.js';
import { type GoBytes, type GoData, goBytes, goData, goDataToVerify, goKey } from '../internal/adapters/values.js';
import { readData, readFilledData, readInteger, readString } from '../internal/base/arguments.js';
import type { Bytes, Data } from '../internal/base/bytes.js';
import { fail } from '../internal/base/errors.js';
import { decodeHex } from '../internal/base/hex.js';
import { integerBytes, toInteger } from '../internal/base/integers.js';
import { checkLimit, MAX_RANDOM_BYTES } from '../internal/base/limits.js';
import { secureRandom } from '../internal/base/random.js';
import { latin1Bytes, latin1Text } from '../internal/base/text.js';
import { loadTlsFiles } from '../internal/certificate/tls-files.js';
import { certificateWork, type TlsCredentials } from '../internal/certificate/x509.js';
import { readAesKey } from '../internal/cipher/aes-inputs.js';
import { countedPadding } from '../internal/cipher/padding-length.js';
import { decryptSm2, encryptSm2 } from '../internal/curves/sm2-encryption.js';
import { readSm2PrivateKey, readSm2PublicKey } from '../internal/curves/sm2-keys.js';
import { type AbortOptions, type ProgressOptions, runSync, type Work } from '../internal/engine/work.js';
import { SHA256 } from '../internal/hash/sha2.js';
import { MIN_COST } from '../internal/kdf/bcrypt-format.js';
import { encodePem } from '../internal/keys/pem.js';
import { oaepDecryptWork, oaepEncryptWork, pkcs1DecryptWork, pkcs1EncryptWork } from '../internal/rsa/encryption.js';
import { pkcs1Private, spki } from '../internal/rsa/export.js';
import { newRsaKeyWork } from '../internal/rsa/generate.js';
import { MIN_BITS, readPrivateKey, readPublicKey } from '../internal/rsa/import.js';
import type { RsaPrivateKeyInput, RsaPublicKeyInput } from '../internal/rsa/numbers.js';
import { padPkcs7 } from '../padding.js';
import { rsaSign, rsaVerify } from '../rsa.js';
import { generateSm2KeyPair } from '../sm2.js';

export type { SymmetricCipher, TlsCredentials };
export { AESCBC, AESCBC2, AESGCM, CbcAESCrypt };

const MAX_INT64 = 2n ** 63n - 1n;

function fromHexKey<T>(Cipher: new (key: GoBytes) => T, hexKey: Data, name = 'hexKey'): T {
  const key = decodeHex(readData(hexKey, name), name);
  if ([16, 24, 32].includes(key.length)) return new Cipher(key);
  return fail('INVALID_KEY', `${name} must be 32, 48 or 64 hex digits, got ${2 * key.length}`);
}

function planBcryptMatch(hash: Data, str: Data): Work<boolean> {
  return equalWork(hash, str, { hash: 'hash', password: 'str' });
}

function* planRsaKey(bits: number): Work<[Private: Bytes, Public: Bytes]> {
  const key = yield* newRsaKeyWork(bits, MIN_BITS);
  return [
    latin1Bytes(encodePem('RSA Private Key', pkcs1Private(key))),
    latin1Bytes(encodePem('RSA Public Key', spki(key))),
  ];
}

function planCertificate(): Work<TlsCredentials> {
  return certificateWork({
    organization: latin1Bytes('doraemon'),
    alternativeNames: [],
    notBefore: new Date(),
    validDays: 3650,
  });
}

function* planKeyPair(): Work<[rawCert: Bytes, rawKey: Bytes]> {
  const { cert, key } = yield* planCertificate();
  return [latin1Bytes(cert), latin1Bytes(key)];
}

function* planBcryptHash(str: Data): Work<string> {
  return latin1Text(yield* bcryptWork(readData(str, 'str'), MIN_COST, 'str'));
}

/** AES-GCM, with a key of 16, 24 or 32 bytes. */
export function NewAESGCM(key: GoBytes): AESGCM {
  return new AESGCM(key);
}

/** `NewAESGCM` with the key in hex. */
export function NewAESGCMFromHex(hexKey: Data): AESGCM {
  return fromHexKey(AESGCM, hexKey);
}

/** AES-CBC with the IV first, with a key of 16, 24 or 32 bytes. */
export function NewAESCBC(key: GoBytes): AESCBC {
  return new AESCBC(key);
}

/** `NewAESCBC` with the key in hex. */
export function NewAESCBCFromHex(hexKey: Data): AESCBC {
  return fromHexKey(AESCBC, hexKey);
}

/** AES-CBC with the IV last, with a key of 16, 24 or 32 bytes. */
export function NewAESCBC2(key: GoBytes): AESCBC2 {
  return new AESCBC2(key);
}

/** `NewAESCBC2` with the key in hex. */
export function NewAESCBCFromHex2(hexKey: Data): AESCBC2 {
  return fromHexKey(AESCBC2, hexKey);
}

/** @deprecated Use `NewAESCBC2`. AES-CBC with the IV last, with a key of 16, 24 or 32 bytes. */
export function NewAESCrypt(key: GoBytes): CbcAESCrypt {
  return new CbcAESCrypt(readAesKey(goKey(key, 'SecretKey'), 'SecretKey'));
}

/** @deprecated Use `NewAESCBC2`. `NewAESCrypt` with the key in hex. */
export function NewAESCryptFromHex(hexKey: Data): CbcAESCrypt {
  return fromHexKey(CbcAESCrypt, hexKey, 'HexSecretKey');
}

/** Adds PKCS#7 padding for a block size from 1 to 255. */
export function PKCS7Padding(plainText: GoData, blockSize: number): Bytes {
  return padPkcs7(goData(plainText, 'plainText'), blockSize);
}

/** Removes PKCS#7 padding. As in Go, only the last byte is checked; the root's `unpadPkcs7` is strict. */
export function PKCS7UnPadding(plainText: GoBytes, blockSize: number): Bytes {
  const bytes = goBytes(plainText, 'plainText');
  readInteger(blockSize, 'blockSize', 1);
  const count = bytes.length && countedPadding(bytes, blockSize);
  return count
    ? bytes.slice(0, -count)
    : fail('INVALID_PADDING', 'plainText does not end in PKCS#7 padding; check the key');
}

/** A bcrypt hash at **cost 4**, as in Go, which is far too cheap for real passwords. Use `hashPassword`. */
export function BcryptHash2(password: GoData): Bytes {
  return runSync(bcryptWork(password, MIN_COST));
}

/** `BcryptHash2` without blocking the event loop. */
export async function BcryptHash2Async(password: GoData, options?: ProgressOptions): Promise<Bytes> {
  return goAsync(bcryptWork(password, MIN_COST), options);
}

/** Throws `bcrypt.ErrMismatchedHashAndPassword` for a wrong password. */
export function BcryptMatch2(hashedPassword: GoData, password: GoData): void {
  runSync(compareWork(hashedPassword, password));
}

/** `BcryptMatch2` without blocking the event loop. */
export async function BcryptMatch2Async(
  hashedPassword: GoData,
  password: GoData,
  options?: ProgressOptions,
): Promise<void> {
  return goAsync(compareWork(hashedPassword, password), options);
}

/** @deprecated A bcrypt hash at **cost 4**, which is far too cheap for real passwords. Use `hashPassword`. */
export function BcryptHash(str: Data): string {
  return runSync(planBcryptHash(str));
}

/** @deprecated Use `hashPasswordAsync`. */
export async function BcryptHashAsync(str: Data, options?: ProgressOptions): Promise<string> {
  return goAsync(planBcryptHash(str), options);
}

/** @deprecated False for a wrong password and for a damaged hash. Use `BcryptMatch2` or `verifyPassword`. */
export function BcryptMatch(hash: Data, str: Data): boolean {
  return runSync(planBcryptMatch(hash, str));
}

/** @deprecated Use `BcryptMatch2Async` or `verifyPasswordAsync`. */
export async function BcryptMatchAsync(hash: Data, str: Data, options?: ProgressOptions): Promise<boolean> {
  return goAsync(planBcryptMatch(hash, str), options);
}

/** `n` bytes from the platform's CSPRNG. */
export function RandNByte(n: number): Bytes {
  return secureRandom(checkLimit(readInteger(n, 'n', 0), MAX_RANDOM_BYTES, 'n'));
}

/** A uniformly random integer from 0 up to, but not including, 2^63 - 1. */
export function GenerateRandomSeed(): bigint {
  const seed = toInteger(secureRandom(8)) >> 1n;
  return seed < MAX_INT64 ? seed : GenerateRandomSeed();
}

/** A key pair in PEM under Go's labels `RSA Private Key` (PKCS#1) and `RSA Public Key` (PKIX), which OpenSSL refuses. */
export function GenerateRSAKey(bits: number): [Private: Bytes, Public: Bytes] {
  return runSync(planRsaKey(bits));
}

/** `GenerateRSAKey` without blocking the event loop. */
export async function GenerateRSAKeyAsync(
  bits: number,
  options?: AbortOptions,
): Promise<[Private: Bytes, Public: Bytes]> {
  return goAsync(planRsaKey(bits), options);
}

/** RSA-OAEP with SHA-256. Long input is cut into chunks, whose order nothing protects. */
export function RSA_EncryptOAEP(plainText: GoData, publicKey: RsaPublicKeyInput, label: GoData): Bytes {
  const settings = { label: goData(label, 'label'), chunked: true };
  return runSync(oaepEncryptWork(readPublicKey(publicKey), goData(plainText, 'plainText'), SHA256, settings));
}

/** Decrypts what `RSA_EncryptOAEP` wrote. */
export function RSA_DecryptOAEP(cipherText: GoBytes, privateKey: RsaPrivateKeyInput, label: GoData): Bytes {
  const settings = { label: goData(label, 'label'), chunked: true, name: 'cipherText' };
  return runSync(oaepDecryptWork(readPrivateKey(privateKey), goBytes(cipherText, 'cipherText'), SHA256, settings));
}

/** RSA with PKCS#1 v1.5 padding, in chunks. Only to match an existing format: prefer `RSA_EncryptOAEP`. */
export function RSA_EncryptPKCS1v15(plainText: GoData, publicKey: RsaPublicKeyInput): Bytes {
  return runSync(pkcs1EncryptWork(readPublicKey(publicKey), goData(plainText, 'plainText'), { chunked: true }));
}

/** Decrypts what `RSA_EncryptPKCS1v15` wrote. **On untrusted input this is a padding oracle.** */
export function RSA_DecryptPKCS1v15(cipherText: GoBytes, privateKey: RsaPrivateKeyInput): Bytes {
  const settings = { chunked: true, name: 'cipherText' };
  return runSync(pkcs1DecryptWork(readPrivateKey(privateKey), goBytes(cipherText, 'cipherText'), settings));
}

/** The PKCS#1 v1.5 signature of the SHA-256 of `src`. */
export function RsaSignPKCS1v15(src: GoData, privateKey: RsaPrivateKeyInput): Bytes {
  return rsaSign(privateKey, goData(src, 'src'));
}

/** Throws `VERIFICATION_FAILED` unless `sign` is this key's signature of `src`. */
export function RsaVerifyPKCS1v15(src: GoData, sign: GoBytes, publicKey: RsaPublicKeyInput): void {
  const message = goDataToVerify(src, 'src');
  if (!message || !rsaVerify(publicKey, message, goBytes(sign, 'sign'))) {
    fail('VERIFICATION_FAILED', 'sign is not the signature of src under this key');
  }
}

/** An SM2 key pair as Go keeps it: a public key with prefix 00 or 01, and a private key with no leading zeros. */
export function GenerateSM2Key(): [pubKey: Bytes, priKey: Bytes] {
  const { publicKey, privateKey } = generateSm2KeyPair({ format: 'gmsm' });
  return [publicKey, integerBytes(toInteger(privateKey))];
}

/** SM2 encryption of one byte or more, to ASN.1. */
export function SM2EncryptAsn1(pubKey: Uint8Array | string, plainText: GoData): Bytes {
  return encryptSm2(
    readSm2PublicKey(pubKey, 'pubKey'),
    readFilledData(goData(plainText, 'plainText'), 'plainText'),
    'asn1',
    secureRandom,
  );
}

/** Decrypts what `SM2EncryptAsn1` wrote. */
export function SM2DecryptAsn1(priKey: Uint8Array | string, cipherText: GoBytes): Bytes {
  return decryptSm2(readSm2PrivateKey(priKey, 'priKey'), goBytes(cipherText, 'cipherText'), 'asn1', 'cipherText');
}

/** A self-signed certificate and its key, in PEM. It names no host; `createSelfSignedCertificate` does. */
export function GenerateKeyPair(): [rawCert: Bytes, rawKey: Bytes] {
  return runSync(planKeyPair());
}

/** `GenerateKeyPair` without blocking the event loop. */
export async function GenerateKeyPairAsync(options?: AbortOptions): Promise<[rawCert: Bytes, rawKey: Bytes]> {
  return goAsync(planKeyPair(), options);
}

/** What `GenerateKeyPair` makes, as `{ cert, key }` for Node's `tls` and `https`. */
export function GenCertificate(): TlsCredentials {
  return runSync(planCertificate());
}

/** `GenCertificate` without blocking the event loop. */
export async function GenCertificateAsync(options?: AbortOptions): Promise<TlsCredentials> {
  return goAsync(planCertificate(), options);
}

/** Options for a Node TLS server with a new self-signed certificate that names no host. */
export function GenerateTLSConfig(): TlsCredentials {
  return runSync(planCertificate());
}

/** `GenerateTLSConfig` without blocking the event loop. */
export async function GenerateTLSConfigAsync(options?: AbortOptions): Promise<TlsCredentials> {
  return goAsync(planCertificate(), options);
}

/** Reads a certificate chain and its RSA, ECDSA or Ed25519 key, which must match. `UNSUPPORTED` in a browser. */
export function LoadX509KeyPairTLSConfig(certFile: string, keyFile: string): TlsCredentials {
  return loadTlsFiles(readString(certFile, 'certFile'), readString(keyFile, 'keyFile'));
}
