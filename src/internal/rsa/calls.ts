// From the arguments of each root function, checked, to the work that it and its Async twin share.
import { readBytes, readData, readDataToVerify, readOptions } from '../base/arguments.js';
import { type Bytes, type Data, EMPTY } from '../base/bytes.js';
import { failDecryption } from '../cipher/failure.js';
import type { Work } from '../engine/work.js';
import type { BlockOptions } from './blocks.js';
import { oaepDecryptWork, oaepEncryptWork, pkcs1DecryptWork, pkcs1EncryptWork } from './encryption.js';
import { newRsaKeyWork } from './generate.js';
import { readPrivateKey, readPublicKey } from './import.js';
import { modulusLength, type PublicNumbers, type RsaKeyPair, wrapPrivateKey } from './numbers.js';
import {
  type RsaChunkOptions,
  type RsaKeyOptions,
  type RsaOaepOptions,
  type RsaPkcs1Options,
  type RsaPssSignOptions,
  type RsaPssVerifyOptions,
  type RsaSignOptions,
  readChunked,
  readDigest,
  readOaepOptions,
  readSaltLength,
  readSignatureScheme,
  readSigningSaltLength,
} from './options.js';
import { pssSignWork, pssVerifyWork, type SignatureScheme } from './pss-signature.js';
import { signWork, verifyWork } from './signature.js';

const MIN_NEW_BITS = 2048;

export function* planRsaKeyPair(options?: RsaKeyOptions): Work<RsaKeyPair> {
  const { bits = MIN_NEW_BITS, random } = readOptions(options, ['bits', 'random', 'signal']);
  const privateKey = wrapPrivateKey(yield* newRsaKeyWork(bits, MIN_NEW_BITS, random));
  return { privateKey, publicKey: privateKey.publicKey };
}

/** The length is public, so it may have a message of its own. */
export function readCiphertext(
  value: unknown,
  key: PublicNumbers,
  reader: string,
  { chunked, name = 'ciphertext' }: BlockOptions,
): Uint8Array {
  const ciphertext = readBytes(value, name);
  const blocks = ciphertext.length / modulusLength(key);
  if (!chunked && blocks > 1 && Number.isInteger(blocks)) {
    failDecryption(`${name} is as long as ${blocks} blocks of this key; ${reader} reads them with chunked: true`);
  }
  return ciphertext;
}

export function planOaepEncrypt(publicKey: unknown, plaintext: Data, options?: RsaOaepOptions): Work<Bytes> {
  return oaepEncryptWork(readPublicKey(publicKey), readData(plaintext, 'plaintext'), ...readOaepOptions(options));
}

export function planOaepDecrypt(privateKey: unknown, ciphertext: Uint8Array, options?: RsaOaepOptions): Work<Bytes> {
  const key = readPrivateKey(privateKey);
  const [hash, settings] = readOaepOptions(options);
  return oaepDecryptWork(key, readCiphertext(ciphertext, key, 'rsaOaepDecrypt', settings), hash, settings);
}

export function planPkcs1Encrypt(publicKey: unknown, plaintext: Data, options?: RsaPkcs1Options): Work<Bytes> {
  const given = readOptions(options, ['chunked', 'random', 'signal']);
  const settings = { chunked: readChunked(given), random: given.random };
  return pkcs1EncryptWork(readPublicKey(publicKey), readData(plaintext, 'plaintext'), settings);
}

/** `random`, `hash` and `label` are unused. Version 0.1.0 read no options, so callers pass those of encryption. */
export function planPkcs1Decrypt(privateKey: unknown, ciphertext: Uint8Array, options?: RsaChunkOptions): Work<Bytes> {
  const key = readPrivateKey(privateKey);
  const chunked = readChunked(readOptions(options, ['chunked', 'signal', 'random', 'hash', 'label']));
  return pkcs1DecryptWork(key, readCiphertext(ciphertext, key, 'rsaPkcs1Decrypt', { chunked }), { chunked });
}

function readToSign(message: Data, { hash, prehashed }: SignatureScheme): Uint8Array {
  return prehashed ? readDigest(message, hash) : readData(message, 'message');
}

/** Text with no UTF-8 was never signed. It goes on with an empty signature, so the other checks still run. */
function readToVerify(message: Data, signature: Uint8Array, scheme: SignatureScheme): [Uint8Array, Uint8Array] {
  const data = scheme.prehashed ? readDigest(message, scheme.hash) : readDataToVerify(message, 'message');
  const claimed = readBytes(signature, 'signature');
  return data ? [data, claimed] : [EMPTY, EMPTY];
}

export function planRsaSign(privateKey: unknown, message: Data, options?: RsaSignOptions): Work<Bytes> {
  const key = readPrivateKey(privateKey);
  const scheme = readSignatureScheme(readOptions(options, ['hash', 'prehashed', 'signal']));
  return signWork(key, readToSign(message, scheme), scheme.hash, scheme.prehashed);
}

export function planRsaVerify(
  publicKey: unknown,
  message: Data,
  signature: Uint8Array,
  options?: RsaSignOptions,
): Work<boolean> {
  const key = readPublicKey(publicKey);
  const scheme = readSignatureScheme(readOptions(options, ['hash', 'prehashed', 'signal']));
  const [data, claimed] = readToVerify(message, signature, scheme);
  return verifyWork(key, data, claimed, scheme.hash, scheme.prehashed);
}

export function planPssSign(privateKey: unknown, message: Data, options?: RsaPssSignOptions): Work<Bytes> {
  const key = readPrivateKey(privateKey);
  const given = readOptions(options, ['hash', 'saltLength', 'prehashed', 'random', 'signal']);
  const scheme = readSignatureScheme(given);
  const saltLength = readSigningSaltLength(given.saltLength, key, scheme.hash);
  return pssSignWork(key, readToSign(message, scheme), scheme, saltLength, given.random);
}

export function planPssVerify(
  publicKey: unknown,
  message: Data,
  signature: Uint8Array,
  options?: RsaPssVerifyOptions,
): Work<boolean> {
  const key = readPublicKey(publicKey);
  const given = readOptions(options, ['hash', 'saltLength', 'prehashed', 'signal']);
  const scheme = readSignatureScheme(given);
  const saltLength = given.saltLength === undefined ? undefined : readSaltLength(given.saltLength, key, scheme.hash);
  const [data, claimed] = readToVerify(message, signature, scheme);
  return pssVerifyWork(key, data, claimed, scheme, saltLength);
}
