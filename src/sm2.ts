// SM2 signatures (GB/T 32918.2) and public-key encryption (GB/T 32918.4).

import {
  readBytes,
  readChoice,
  readData,
  readDataToVerify,
  readFilledData,
  readOptions,
} from './internal/base/arguments.js';
import { type Bytes, type Data, EMPTY } from './internal/base/bytes.js';
import { integerBytes } from './internal/base/integers.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import {
  decodeSignature,
  encodeSignature,
  joinPair,
  readSignatureEncoding,
  splitPair,
} from './internal/curves/raw-signature.js';
import type { Sm2Encoding } from './internal/curves/sm2-ciphertext.js';
import { FIELD_BYTES, SM2 } from './internal/curves/sm2-curve.js';
import { decryptSm2, encryptSm2 } from './internal/curves/sm2-encryption.js';
import { readSm2PrivateKey, readSm2PublicKey } from './internal/curves/sm2-keys.js';
import { effectiveUserId, signSm2, verifySm2 } from './internal/curves/sm2-signature.js';
import type { EcJwk, SignatureEncoding } from './internal/curves/types.js';
import { compressPoint, drawScalar, multiplyBase } from './internal/curves/weierstrass.js';
import type { NodeKeyObject } from './internal/keys/types.js';

export type { Sm2Encoding } from './internal/curves/sm2-ciphertext.js';

/** Options of `generateSm2KeyPair`. */
export interface Sm2KeyOptions extends RandomOptions {
  /**
   * The public key's form: `'uncompressed'` (prefix 04, the default), `'compressed'` (02 or 03), or `'gmsm'`
   * (00 or 01), which is the only one that Go's doraemon and `sm2.Decompress` read correctly.
   */
  format?: 'uncompressed' | 'compressed' | 'gmsm';
}

/** An SM2 key pair as bytes. */
export interface Sm2KeyPair {
  /** 32 bytes, big-endian. */
  privateKey: Bytes;
  /** The curve point, in the `format` that was asked for. */
  publicKey: Bytes;
}

/** Options of `sm2Encrypt` and `sm2Decrypt`. */
export interface Sm2Options extends RandomOptions {
  /** The default is `'asn1'`. The other two are written with a leading 04, as Go does, and read with or without. */
  encoding?: Sm2Encoding;
}

/** A bare SM2 key as bytes, hex or base64, or a container in any saved form. */
export type Sm2KeyInput = Uint8Array | string | EcJwk | NodeKeyObject;

/** Options of `sm2Verify`. */
export interface Sm2VerifyOptions {
  /** The signer's identity, of up to 8191 bytes. Left out or empty, it is `1234567812345678`, as in gmsm. */
  userId?: Data;
  /** `'asn1'` (the default), as gmsm's `Sign`, or `'raw'`, as sm-crypto's default. */
  encoding?: SignatureEncoding;
}

/** Options of `sm2Sign`. */
export interface Sm2SignOptions extends Sm2VerifyOptions, RandomOptions {}

function readEncoding(options: Sm2Options | undefined): Sm2Encoding {
  const { encoding = 'asn1' } = readOptions(options, ['encoding', 'random']);
  return readChoice(encoding, 'encoding', ['asn1', 'c1c3c2', 'c1c2c3']);
}

/** A new SM2 key pair. For a Go service that uses doraemon, pass `format: 'gmsm'`. */
export function generateSm2KeyPair(options?: Sm2KeyOptions): Sm2KeyPair {
  const { format = 'uncompressed', random } = readOptions(options, ['format', 'random']);
  readChoice(format, 'format', ['uncompressed', 'compressed', 'gmsm']);
  const scalar = drawScalar(SM2, readRandom(random));
  const point = multiplyBase(SM2, scalar);
  const publicKey = format === 'uncompressed' ? point : compressPoint(point);
  if (format === 'gmsm') publicKey[0] -= 2;
  return { privateKey: integerBytes(scalar, FIELD_BYTES), publicKey };
}

/**
 * Encrypts with SM2. The plaintext has one byte or more, and the result is ASN.1 by default. The key is a point with
 * prefix 00 to 04, as bytes or hex, or SPKI in any form.
 */
export function sm2Encrypt(publicKey: Sm2KeyInput, plaintext: Data, options?: Sm2Options): Bytes {
  const recipient = readSm2PublicKey(publicKey);
  const message = readFilledData(plaintext, 'plaintext');
  return encryptSm2(recipient, message, readEncoding(options), readRandom(options?.random));
}

/**
 * Decrypts SM2. The ciphertext is ASN.1 by default, and its checksum is checked. The key is up to 32 big-endian bytes,
 * as bytes or hex, or PKCS#8 or SEC 1 in any form.
 */
export function sm2Decrypt(privateKey: Sm2KeyInput, ciphertext: Uint8Array, options?: Sm2Options): Bytes {
  const scalar = readSm2PrivateKey(privateKey);
  return decryptSm2(scalar, readBytes(ciphertext, 'ciphertext'), readEncoding(options), 'ciphertext');
}

/**
 * Signs with SM2, as gmsm's `PrivateKey.Sign`. Pass the message itself: SM3 and the signer's identity are part of the
 * scheme.
 */
export function sm2Sign(privateKey: Sm2KeyInput, message: Data, options?: Sm2SignOptions): Bytes {
  const scalar = readSm2PrivateKey(privateKey);
  const data = readData(message, 'message');
  const { userId = EMPTY, encoding, random } = readOptions(options, ['userId', 'encoding', 'random']);
  const layout = readSignatureEncoding(encoding);
  const pair = signSm2(scalar, effectiveUserId(readData(userId, 'userId')), data, readRandom(random));
  return encodeSignature(SM2, joinPair(SM2, pair), layout);
}

/** Whether an SM2 signature is valid. As in gmsm's `PublicKey.Verify`, a malformed one is false. */
export function sm2Verify(
  publicKey: Sm2KeyInput,
  message: Data,
  signature: Uint8Array,
  options?: Sm2VerifyOptions,
): boolean {
  const key = readSm2PublicKey(publicKey);
  const data = readDataToVerify(message, 'message');
  const { userId = EMPTY, encoding } = readOptions(options, ['userId', 'encoding']);
  const raw = decodeSignature(SM2, readBytes(signature, 'signature'), readSignatureEncoding(encoding));
  const given = readDataToVerify(userId, 'userId');
  const signer = given && effectiveUserId(given);
  return Boolean(data && signer && raw && verifySm2(key, signer, data, splitPair(SM2, raw)));
}
