// The options of the root's RSA functions, and their checks.
import { readBytes, readData, readOptions, readSwitch, typeName } from '../base/arguments.js';
import { type Data, EMPTY } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import type { RandomOptions } from '../base/random.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { chosenHash, readAlgorithm } from '../hash/hasher.js';
import type { HashFunction } from '../hash/types.js';
import type { OaepSettings } from './encryption.js';
import { modulusBits, type PublicNumbers } from './numbers.js';
import { maxSaltLength } from './pss.js';
import type { SignatureScheme } from './pss-signature.js';

/** Options of `generateRsaKeyPair`. */
export interface RsaKeyOptions extends RandomOptions {
  /** From 2048 (the default) to 16384. */
  bits?: number;
}

/** The option of all RSA encryption and decryption. */
export interface RsaChunkOptions {
  /**
   * Data of any length, cut into the longest pieces that fit, with the blocks joined. Empty data has no block.
   * Only to match an existing format: **blocks can be dropped or reordered unseen**.
   */
  chunked?: boolean;
}

/** Options of `rsaPkcs1Encrypt` and `rsaPkcs1Decrypt`, which draws no randomness. */
export interface RsaPkcs1Options extends RsaChunkOptions, RandomOptions {}

/** Options of RSA-OAEP. */
export interface RsaOaepOptions extends RsaChunkOptions, RandomOptions {
  /** For the label, and for MGF1 unless `mgfHash` is given. The default is `sha256`. */
  hash?: HashFunction;
  /** For MGF1, as Go's `OAEPOptions.MGFHash`. Java's `OAEPWithSHA-256AndMGF1Padding` usually needs `sha1`. */
  mgfHash?: HashFunction;
  /** Not encrypted, but decryption needs the same. */
  label?: Data;
}

/** Options of `rsaSign` and `rsaVerify`. */
export interface RsaSignOptions {
  /** SHA-2, SHA-3, SHA-1 or MD5. The default is `sha256`. */
  hash?: HashFunction;
  /** The message is already the bytes of its digest under `hash`, which is what Go's functions take. */
  prehashed?: boolean;
}

/** Options of `rsaPssVerify`. */
export interface RsaPssVerifyOptions extends RsaSignOptions {
  /** The only salt length to accept: a number of bytes, `'hash'` or `'max'`. Left out, any is accepted, as in Go. */
  saltLength?: number | 'hash' | 'max';
}

/** Options of `rsaPssSign`. */
export interface RsaPssSignOptions extends RsaSignOptions, RandomOptions {
  /** A number of bytes, `'hash'` (the default) for the digest's length, or `'max'` (Go's default). 0 is no salt. */
  saltLength?: number | 'hash' | 'max';
}

export function readChunked({ chunked }: RsaChunkOptions): boolean {
  return readSwitch(chunked, 'chunked');
}

export function readOaepOptions(options: RsaOaepOptions | undefined): [HashAlgorithm, OaepSettings] {
  const given = readOptions(options, ['hash', 'mgfHash', 'label', 'chunked', 'random', 'signal']);
  const { hash, mgfHash, label = EMPTY, random } = given;
  const mask = mgfHash === undefined ? undefined : readAlgorithm(mgfHash, 'mgfHash');
  return [chosenHash(hash), { mgfHash: mask, label: readData(label, 'label'), chunked: readChunked(given), random }];
}

export function readSignatureScheme({ hash, prehashed }: RsaSignOptions): SignatureScheme {
  return { hash: chosenHash(hash), prehashed: readSwitch(prehashed, 'prehashed') };
}

export function readDigest(message: unknown, { name, portable: { outputLen } }: HashAlgorithm): Uint8Array {
  const digest = readBytes(message, 'a prehashed message');
  if (digest.length === outputLen) return digest;
  const expected = `the ${outputLen} bytes of a ${name} digest`;
  return fail('INVALID_ARGUMENT', `a prehashed message must be ${expected}, got ${digest.length}; check hash`);
}

export function readSaltLength(value: unknown, key: PublicNumbers, hash: HashAlgorithm): number {
  if (value === 'hash') return hash.portable.outputLen;
  if (value === 'max') return maxSaltLength(modulusBits(key), hash);
  if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return value;
  const got = typeof value === 'number' ? value : typeName(value);
  const advice = value === -1 ? "; Go's PSSSaltLengthEqualsHash is 'hash'" : '';
  return fail('INVALID_ARGUMENT', `saltLength must be a number of bytes, 'hash' or 'max', got ${got}${advice}`);
}

export function readSigningSaltLength(value: unknown, key: PublicNumbers, hash: HashAlgorithm): number {
  const length = readSaltLength(value === undefined ? 'hash' : value, key, hash);
  const max = maxSaltLength(modulusBits(key), hash);
  if (length <= max) return length;
  return fail('INVALID_ARGUMENT', `saltLength must be at most ${max} for this key and hash, got ${length}; use 'max'`);
}
