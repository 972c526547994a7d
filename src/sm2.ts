// SM2 public-key encryption (GB/T 32918.4).
import { readBytes, readChoice, readFilledData, readOptions } from './internal/base/arguments.js';
import { type Bytes, type Data, equalBytes, wipe } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import { integerBytes } from './internal/base/integers.js';
import { failStuckRandom, type RandomOptions, readRandom } from './internal/base/random.js';
import { decodeCiphertext, encodeCiphertext, type Sm2Encoding } from './internal/curves/sm2-ciphertext.js';
import { coordinates, curve, drawScalar, FIELD_BYTES } from './internal/curves/sm2-curve.js';
import { readSm2PrivateKey, readSm2PublicKey } from './internal/curves/sm2-keys.js';
import { hashParts } from './internal/hash/algorithm.js';
import { applyMask } from './internal/hash/mask.js';
import { SM3 } from './internal/hash/sm3.js';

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

function readEncoding(options: Sm2Options | undefined): Sm2Encoding {
  const { encoding = 'asn1' } = readOptions(options, ['encoding', 'random']);
  return readChoice(encoding, 'encoding', ['asn1', 'c1c3c2', 'c1c2c3']);
}

/** XORs the key stream of section 5.4.3 into a copy of `data`. Undefined if that stream is all zeros, or empty. */
function applyKeyStream(shared: Uint8Array[], data: Uint8Array): Bytes | undefined {
  const output = data.slice();
  applyMask(SM3, shared, output, 1);
  return equalBytes(output, data) ? undefined : output;
}

/** A new SM2 key pair. For a Go service that uses doraemon, pass `format: 'gmsm'`. */
export function generateSm2KeyPair(options?: Sm2KeyOptions): Sm2KeyPair {
  const { format = 'uncompressed', random } = readOptions(options, ['format', 'random']);
  readChoice(format, 'format', ['uncompressed', 'compressed', 'gmsm']);
  const scalar = drawScalar(readRandom(random));
  const publicKey = new Uint8Array(
    curve()
      .BASE.multiply(scalar)
      .toBytes(format !== 'uncompressed'),
  );
  if (format === 'gmsm') publicKey[0] -= 2;
  return { privateKey: integerBytes(scalar, FIELD_BYTES), publicKey };
}

/** Encrypts one byte or more. The key is a point with prefix 00 to 04, as bytes or hex, or SPKI in any form. */
export function sm2Encrypt(publicKey: Uint8Array | string, plaintext: Data, options?: Sm2Options): Bytes {
  const recipient = readSm2PublicKey(publicKey);
  const message = readFilledData(plaintext, 'plaintext');
  const encoding = readEncoding(options);
  const draw = readRandom(options?.random);
  // One try in 256 fails for a message of one byte.
  for (let tries = 0; tries < 16; tries++) {
    const scalar = drawScalar(draw);
    const shared = coordinates(recipient.multiply(scalar));
    const c2 = applyKeyStream(shared, message);
    const c3 = hashParts(SM3, [shared[0], message, shared[1]]);
    wipe(...shared);
    if (c2) return encodeCiphertext({ c1: curve().BASE.multiply(scalar), c2, c3 }, encoding);
  }
  return failStuckRandom();
}

/** Decrypts and checks. The key is up to 32 big-endian bytes, as bytes or hex, or PKCS#8 or SEC 1 in any form. */
export function sm2Decrypt(privateKey: Uint8Array | string, ciphertext: Uint8Array, options?: Sm2Options): Bytes {
  const scalar = readSm2PrivateKey(privateKey);
  const parts = decodeCiphertext(readBytes(ciphertext, 'ciphertext'), readEncoding(options));
  if (parts) {
    const shared = coordinates(parts.c1.multiply(scalar));
    const message = applyKeyStream(shared, parts.c2);
    const intact = message && equalBytes(parts.c3, hashParts(SM3, [shared[0], message, shared[1]]));
    wipe(...shared);
    if (intact) return message;
    message?.fill(0);
  }
  return fail('DECRYPTION_FAILED', 'ciphertext did not decrypt; check the key and the encoding, and that it is whole');
}
