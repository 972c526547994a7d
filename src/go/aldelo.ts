// github.com/aldelo/common/crypto. Hex is written in upper case and read in either.

import { aesCbcDecrypt, aesCbcEncrypt, aesCfbDecrypt, aesCfbEncrypt, aesGcmDecrypt, aesGcmEncrypt } from '../aes.js';
import { fnv1a32, hmac, sha256, verifyHmac } from '../hashing.js';
import { openAsGo, sealAsGo } from '../internal/adapters/aldelo-envelope.js';
import { goAsync } from '../internal/adapters/async.js';
import { bcryptWork, matchWork } from '../internal/adapters/bcrypt.js';
import { goString } from '../internal/adapters/values.js';
import { readData, readDataToVerify, readFilledData, readInteger } from '../internal/base/arguments.js';
import { type Bytes, type Data, join } from '../internal/base/bytes.js';
import { CryptoParityError, fail } from '../internal/base/errors.js';
import { decodeHex, encodeHex, hexBytes } from '../internal/base/hex.js';
import { secureRandom } from '../internal/base/random.js';
import { latin1Text } from '../internal/base/text.js';
import { BLOCK } from '../internal/cipher/aes-inputs.js';
import { type AbortOptions, type ProgressOptions, runSync, type Work } from '../internal/engine/work.js';
import { TRAILER_LENGTH } from '../internal/envelope/format.js';
import { hexOfPem } from '../internal/envelope/key-text.js';
import { type HashAlgorithm, hashParts } from '../internal/hash/algorithm.js';
import { MD5 } from '../internal/hash/legacy.js';
import { SHA256 } from '../internal/hash/sha2.js';
import { MAX_COST } from '../internal/kdf/bcrypt-format.js';
import { scryptWork } from '../internal/kdf/scrypt.js';
import { readCiphertext } from '../internal/rsa/calls.js';
import { oaepDecryptWork, oaepEncryptWork } from '../internal/rsa/encryption.js';
import { pkcs1Private, pkcs1Public } from '../internal/rsa/export.js';
import { newRsaKeyWork } from '../internal/rsa/generate.js';
import { readPrivateKey, readPublicKey } from '../internal/rsa/import.js';
import type { RsaPrivateKeyInput, RsaPublicKeyInput } from '../internal/rsa/numbers.js';
import { signWork, verify } from '../internal/rsa/signature.js';

const KEY_BYTES = 32;
const HMAC_HEX_LENGTH = 64;
/** What fits a 2048-bit key. Go applies it to every size. */
const MAX_RSA_PLAINTEXT = 190;

function upperHex(bytes: Uint8Array): string {
  return encodeHex(bytes, true);
}

function readHex(text: Data, name: string): Bytes {
  return decodeHex(readFilledData(text, name), name);
}

/** The first 32 bytes of the text are the key as they are: nothing is decoded or derived. */
function readPassphrase(value: Data, name = 'passphrase'): Uint8Array {
  const bytes = readData(value, name);
  if (bytes.length < KEY_BYTES) fail('INVALID_KEY', `${name} must be at least ${KEY_BYTES} bytes, got ${bytes.length}`);
  return bytes.subarray(0, KEY_BYTES);
}

/** The root's advice is about options that these functions do not have. */
function decrypt(data: Data, passphrase: Data, open: (key: Uint8Array, bytes: Uint8Array) => Bytes): Bytes {
  try {
    return open(readPassphrase(passphrase), readHex(data, 'data'));
  } catch (error) {
    if (!(error instanceof CryptoParityError) || error.code !== 'DECRYPTION_FAILED') throw error;
    return fail(error.code, 'data did not decrypt; check passphrase, and that data is whole', error);
  }
}

function saltedDigest(algorithm: HashAlgorithm, data: Data, salt: Data): string {
  return upperHex(hashParts(algorithm, [readData(data, 'data'), readData(salt, 'salt')]));
}

function* planRandomKey(passphrase: Data): Work<string> {
  const key = yield* scryptWork(
    readFilledData(passphrase, 'passphrase'),
    secureRandom(32),
    { N: 32768, r: 8, p: 1 },
    KEY_BYTES,
  );
  return upperHex(key);
}

function* planPasswordHash(password: Data, cost: number): Work<string> {
  const clamped = readInteger(cost, 'cost') <= 0 ? 13 : Math.min(Math.max(cost, 12), MAX_COST);
  return latin1Text(yield* bcryptWork(readData(password, 'password'), clamped));
}

function planPasswordVerify(password: Data, hash: Data): Work<boolean> {
  return matchWork(hash, password, { hash: 'hash', password: 'password' });
}

function rsaEncrypt(data: Data, publicKey: RsaPublicKeyInput, keyName: string): string {
  const bytes = readFilledData(data, 'data');
  if (bytes.length > MAX_RSA_PLAINTEXT) {
    fail('INVALID_ARGUMENT', `data must be at most ${MAX_RSA_PLAINTEXT} bytes, got ${bytes.length}; use an envelope`);
  }
  return upperHex(runSync(oaepEncryptWork(readPublicKey(publicKey, keyName), bytes, SHA256, { name: 'data' })));
}

function rsaDecrypt(data: Data, privateKey: RsaPrivateKeyInput, keyName: string): string {
  const bytes = readHex(data, 'data');
  const key = readPrivateKey(privateKey, keyName);
  const block = readCiphertext(bytes, key, 'rsaOaepDecrypt', { name: 'data' });
  return goString(runSync(oaepDecryptWork(key, block, SHA256, { name: 'data' })), 'rsaOaepDecrypt');
}

function rsaSign(data: Data, privateKey: RsaPrivateKeyInput, keyName: string): string {
  const bytes = readFilledData(data, 'data');
  return upperHex(runSync(signWork(readPrivateKey(privateKey, keyName), bytes, SHA256)));
}

function checkRsaSignature(data: Data, signatureHex: Data, publicKey: RsaPublicKeyInput, keyName: string): void {
  const bytes = readDataToVerify(data, 'data');
  if (bytes?.length === 0) fail('INVALID_ARGUMENT', 'data must not be empty');
  const signature = readHex(signatureHex, 'signatureHex');
  const key = readPublicKey(publicKey, keyName);
  if (!bytes || !verify(key, bytes, signature, SHA256)) {
    fail('VERIFICATION_FAILED', 'signatureHex is not the signature of data under this key');
  }
}

function* planCreateKey(): Work<[privateKey: string, publicKey: string]> {
  const key = yield* newRsaKeyWork(2048, 2048);
  return [hexOfPem('RSA PRIVATE KEY', pkcs1Private(key)), hexOfPem('RSA PUBLIC KEY', pkcs1Public(key))];
}

/** Hex of `nonce ‖ ciphertext ‖ tag`. The key is the first 32 bytes of `passphrase`, so it must not be a password. */
export function AesGcmEncrypt(data: Data, passphrase: Data): string {
  return upperHex(aesGcmEncrypt(readPassphrase(passphrase), readFilledData(data, 'data')));
}

/** Decrypts what `AesGcmEncrypt` wrote. */
export function AesGcmDecrypt(data: Data, passphrase: Data): string {
  return goString(decrypt(data, passphrase, aesGcmDecrypt), 'aesGcmDecrypt');
}

/** @deprecated CFB is not authenticated. Use `AesGcmEncrypt`. */
export function AesCfbEncrypt(data: Data, passphrase: Data): string {
  return upperHex(aesCfbEncrypt(readPassphrase(passphrase), readFilledData(data, 'data')));
}

/** @deprecated CFB is not authenticated. Use `AesGcmDecrypt`. */
export function AesCfbDecrypt(data: Data, passphrase: Data): string {
  return goString(decrypt(data, passphrase, aesCfbDecrypt), 'aesCfbDecrypt');
}

/** @deprecated Not authenticated, and it pads with NULs, so NULs in the data are lost. Use `AesGcmEncrypt`. */
export function AesCbcEncrypt(data: Data, passphrase: Data): string {
  const key = readPassphrase(passphrase);
  const bytes = readFilledData(data, 'data');
  const padded = join([bytes, new Uint8Array(-bytes.length & (BLOCK - 1))]);
  return upperHex(aesCbcEncrypt(key, padded, { padding: 'none' }));
}

/** @deprecated Not authenticated, and as in Go it removes **every** NUL, inner ones too. Use `AesGcmDecrypt`. */
export function AesCbcDecrypt(data: Data, passphrase: Data): string {
  const padded = decrypt(data, passphrase, (key, bytes) => aesCbcDecrypt(key, bytes, { padding: 'none' }));
  return goString(padded.filter(Boolean), "aesCbcDecrypt with padding: 'none'");
}

/** The text followed by the hex of its HMAC-SHA256 under the first 32 bytes of `key`. */
export function AppendHmac(encryptedData: Data, key: Data): string {
  const text = readFilledData(encryptedData, 'encryptedData');
  return goString(join([text, hexBytes(hmac(sha256, readPassphrase(key, 'key'), text), true)]), 'hmac');
}

/** The text before the HMAC that `AppendHmac` added. Throws `VERIFICATION_FAILED` if that HMAC is wrong. */
export function ValidateHmac(encryptedDataWithHmac: Data, key: Data): string {
  const name = 'encryptedDataWithHmac';
  const failWrong = (): never =>
    fail('VERIFICATION_FAILED', `${name} has a wrong HMAC; the key differs or the text was altered`);
  const bytes = readDataToVerify(encryptedDataWithHmac, name) ?? failWrong();
  if (bytes.length <= HMAC_HEX_LENGTH)
    fail('INVALID_ARGUMENT', `${name} must be text followed by 64 hex digits of HMAC`);
  const text = bytes.subarray(0, -HMAC_HEX_LENGTH);
  const tag = decodeHex(bytes.subarray(-HMAC_HEX_LENGTH), `the HMAC of ${name}`);
  if (!verifyHmac(sha256, readPassphrase(key, 'key'), text, tag)) failWrong();
  return goString(text, 'verifyHmac');
}

/** A number from 1 to `digitLimit` - 1, from the FNV-1a hash of the data. Not for security. */
export function FnvHashDigit(data: Data, digitLimit: number): number {
  const modulus = Number(BigInt.asUintN(32, BigInt(Math.max(readInteger(digitLimit, 'digitLimit'), 2)) - 1n));
  if (modulus === 0) fail('INVALID_ARGUMENT', 'digitLimit - 1 must not be a multiple of 2^32; use a limit below 2^32');
  return (fnv1a32(data) % modulus) + 1;
}

/** @deprecated MD5 is broken. Use `Sha256`, or `PasswordHash` for passwords. */
export function Md5(data: Data, salt: Data): string {
  return saltedDigest(MD5, data, salt);
}

/** The SHA-256 of the data followed by the salt. Not for passwords. */
export function Sha256(data: Data, salt: Data): string {
  return saltedDigest(SHA256, data, salt);
}

/** 64 random hex digits. The scrypt salt is thrown away, so the passphrase cannot give this key again. */
export function Generate32ByteRandomKey(passphrase: Data): string {
  return runSync(planRandomKey(passphrase));
}

/** `Generate32ByteRandomKey` without blocking the event loop. */
export async function Generate32ByteRandomKeyAsync(passphrase: Data, options?: ProgressOptions): Promise<string> {
  return goAsync(planRandomKey(passphrase), options);
}

/** A bcrypt hash. A cost of 0 or less becomes 13, and any other is clamped to 12 to 31. */
export function PasswordHash(password: Data, cost: number): string {
  return runSync(planPasswordHash(password, cost));
}

/** `PasswordHash` without blocking the event loop. */
export async function PasswordHashAsync(password: Data, cost: number, options?: ProgressOptions): Promise<string> {
  return goAsync(planPasswordHash(password, cost), options);
}

/** Whether the password matches a bcrypt hash. A wrong password gives false, and a damaged hash throws. */
export function PasswordVerify(password: Data, hash: Data): boolean {
  return runSync(planPasswordVerify(password, hash));
}

/** `PasswordVerify` without blocking the event loop. */
export async function PasswordVerifyAsync(password: Data, hash: Data, options?: ProgressOptions): Promise<boolean> {
  return goAsync(planPasswordVerify(password, hash), options);
}

/** A 2048-bit key pair, each half as the hex of PKCS#1 PEM. */
export function RsaCreateKey(): [privateKey: string, publicKey: string] {
  return runSync(planCreateKey());
}

/** `RsaCreateKey` without blocking the event loop. */
export async function RsaCreateKeyAsync(options?: AbortOptions): Promise<[privateKey: string, publicKey: string]> {
  return goAsync(planCreateKey(), options);
}

/** RSA-OAEP with SHA-256, of 1 to 190 bytes. */
export function RsaPublicKeyEncrypt(data: Data, publicKeyHexOrPem: RsaPublicKeyInput): string {
  return rsaEncrypt(data, publicKeyHexOrPem, 'publicKeyHexOrPem');
}

/** Decrypts what `RsaPublicKeyEncrypt` wrote. */
export function RsaPrivateKeyDecrypt(data: Data, privateKeyHexOrPem: RsaPrivateKeyInput): string {
  return rsaDecrypt(data, privateKeyHexOrPem, 'privateKeyHexOrPem');
}

/** The PKCS#1 v1.5 signature of the SHA-256 of the data. */
export function RsaPrivateKeySign(data: Data, privateKeyHexOrPem: RsaPrivateKeyInput): string {
  return rsaSign(data, privateKeyHexOrPem, 'privateKeyHexOrPem');
}

/** Throws `VERIFICATION_FAILED` unless `signatureHex` is this key's signature of the data. */
export function RsaPublicKeyVerify(data: Data, publicKeyHexOrPem: RsaPublicKeyInput, signatureHex: Data): void {
  checkRsaSignature(data, signatureHex, publicKeyHexOrPem, 'publicKeyHexOrPem');
}

/** `RsaPublicKeyEncrypt` and `RsaPrivateKeySign` of the same data. */
export function RsaPublicKeyEncryptAndPrivateKeySign(
  data: Data,
  recipientPublicKeyHexOrPem: RsaPublicKeyInput,
  senderPrivateKeyHexOrPem: RsaPrivateKeyInput,
): [encryptedData: string, signature: string] {
  return [
    rsaEncrypt(data, recipientPublicKeyHexOrPem, 'recipientPublicKeyHexOrPem'),
    rsaSign(data, senderPrivateKeyHexOrPem, 'senderPrivateKeyHexOrPem'),
  ];
}

/** Decrypts and verifies. A wrong signature throws, so `verified` is always true. */
export function RsaPrivateKeyDecryptAndPublicKeyVerify(
  data: Data,
  recipientPrivateKeyHexOrPem: RsaPrivateKeyInput,
  signatureHex: Data,
  senderPublicKeyHexOrPem: RsaPublicKeyInput,
): [plaintext: string, verified: boolean] {
  const plaintext = rsaDecrypt(data, recipientPrivateKeyHexOrPem, 'recipientPrivateKeyHexOrPem');
  checkRsaSignature(plaintext, signatureHex, senderPublicKeyHexOrPem, 'senderPublicKeyHexOrPem');
  return [plaintext, true];
}

/** Seals a V2 envelope. The recipient's key has 2048 bits, and the sender's two keys are a pair. */
export function RsaAesPublicKeyEncryptAndSignHmac(
  plainText: Data,
  recipientPublicKeyHexOrPem: RsaPublicKeyInput,
  senderPublicKeyHexOrPem: RsaPublicKeyInput,
  senderPrivateKeyHexOrPem: RsaPrivateKeyInput,
): string {
  return sealAsGo(2, plainText, recipientPublicKeyHexOrPem, senderPublicKeyHexOrPem, senderPrivateKeyHexOrPem);
}

/** Opens a V2 envelope. The sender's key comes from inside it: compare it with one you trust, or use `openEnvelope`. */
export function RsaAesPrivateKeyDecryptAndVerifyHmac(
  encryptedData: Data,
  recipientPrivateKeyHexOrPem: RsaPrivateKeyInput,
): [plainText: string, senderPublicKeyHexOrPem: string] {
  return openAsGo(2, encryptedData, recipientPrivateKeyHexOrPem);
}

/** @deprecated Seals a V1 envelope, which cannot hold the byte 0x0B. Use `RsaAesPublicKeyEncryptAndSignHmac`. */
export function RsaAesPublicKeyEncryptAndSign(
  plainText: Data,
  recipientPublicKeyHexOrPem: RsaPublicKeyInput,
  senderPublicKeyHexOrPem: RsaPublicKeyInput,
  senderPrivateKeyHexOrPem: RsaPrivateKeyInput,
): string {
  return sealAsGo(1, plainText, recipientPublicKeyHexOrPem, senderPublicKeyHexOrPem, senderPrivateKeyHexOrPem);
}

/** @deprecated Opens a V1 envelope. Use `RsaAesPrivateKeyDecryptAndVerifyHmac`, or `openEnvelope` for both kinds. */
export function RsaAesPrivateKeyDecryptAndVerify(
  encryptedData: Data,
  recipientPrivateKeyHexOrPem: RsaPrivateKeyInput,
): [plainText: string, senderPublicKeyHexOrPem: string] {
  return openAsGo(1, encryptedData, recipientPrivateKeyHexOrPem);
}

/** The hash of the recipient's key that ends a V1 envelope. It is a look-up hint, which nothing authenticates. */
export function RsaAesParseTPKHashFromEncryptedPayload(encryptedData: Data): string {
  return goString(readData(encryptedData, 'encryptedData').subarray(1, -1).subarray(-TRAILER_LENGTH), 'fromUtf8');
}
