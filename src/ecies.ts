// ECIES: encryption to an EC public key. It has no single format, so these are the two that Go programs write.
import { readBytes, readChoice, readData, readOptions } from './internal/base/arguments.js';
import { type Bytes, type Data, EMPTY, join } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import { failDecryption } from './internal/cipher/failure.js';
import {
  type EcPrivateParts,
  type EcPublicParts,
  readEcPrivateKey,
  readEcPublicKey,
} from './internal/curves/ec-import.js';
import { readCurve } from './internal/curves/ec-parameters.js';
import { type EciesScheme, eciesgoScheme, gethScheme, openEcies, sealEcies } from './internal/curves/ecies-formats.js';
import type { EcCurve, EcPrivateKeyInput, EcPublicKeyInput } from './internal/curves/types.js';
import { type Curve, UNCOMPRESSED } from './internal/curves/weierstrass.js';
import { failKey, readBareKey } from './internal/keys/reader.js';

/** `'geth'` is go-ethereum's `crypto/ecies`. `'eciesgo'` is `github.com/ecies/go`, and npm's `eciesjs`. */
export type EciesFormat = 'geth' | 'eciesgo';

/** Options of ECIES. One object can serve both directions. */
export interface EciesOptions extends RandomOptions {
  /** Required, as the ciphertext does not say which it is. */
  format: EciesFormat;
  /** For `'geth'`: its `s1`, which goes into the derived keys. The default is none. Decryption needs the same. */
  sharedInfo1?: Data;
  /** For `'geth'`: its `s2`, which goes into the MAC. The default is none. Decryption needs the same. */
  sharedInfo2?: Data;
}

const CURVES: Record<EciesFormat, EcCurve[]> = { geth: ['secp256k1', 'P-256', 'P-384'], eciesgo: ['secp256k1'] };

function readScheme(options: EciesOptions, curve: Curve<EcCurve>, keyName: string): EciesScheme {
  const settings = readOptions(options, ['format', 'sharedInfo1', 'sharedInfo2', 'random']);
  const format = readChoice(settings.format, 'format', ['geth', 'eciesgo']);
  if (!CURVES[format].includes(curve.name)) {
    failKey(keyName, `is on ${curve.name}; the format '${format}' takes ${CURVES[format].join(', ')}`);
  }
  const { sharedInfo1 = EMPTY, sharedInfo2 = EMPTY } = settings;
  const infos = [readData(sharedInfo1, 'sharedInfo1'), readData(sharedInfo2, 'sharedInfo2')] as const;
  if (format === 'geth') return gethScheme(curve, ...infos);
  if (infos.some((info) => info.length > 0)) {
    fail('INVALID_ARGUMENT', "the format 'eciesgo' has no sharedInfo1 or sharedInfo2; they belong to 'geth'");
  }
  return eciesgoScheme();
}

function readRecipientPublicKey(key: unknown): EcPublicParts {
  const bare = readBareKey(key, [33, 64, 65]);
  if (!bare) return readEcPublicKey(key);
  // Ethereum often writes x and y with no prefix.
  const point = bare.length === 64 ? join([Uint8Array.of(UNCOMPRESSED), bare]) : key;
  return readEcPublicKey(point, 'publicKey', readCurve('secp256k1'));
}

function readRecipientPrivateKey(key: unknown): EcPrivateParts {
  const isBare = readBareKey(key, [32], true) !== undefined;
  return readEcPrivateKey(key, 'privateKey', isBare ? readCurve('secp256k1') : undefined);
}

/**
 * Encrypts to an EC public key, as go-ethereum or `ecies/go`. `format` says which, and is required. A bare key is on
 * secp256k1; `'geth'` also takes a key that names P-256 or P-384. Changes to the result are detected, but it does not
 * show who wrote it.
 *
 * @example
 * ```ts
 * import { eciesDecrypt, eciesEncrypt, generateEcKeyPair, toUtf8 } from 'cryptoparity';
 *
 * const { privateKey, publicKey } = generateEcKeyPair({ curve: 'secp256k1' });
 * const ciphertext = eciesEncrypt(publicKey, 'hello', { format: 'geth' });
 * console.log(toUtf8(eciesDecrypt(privateKey, ciphertext, { format: 'geth' }))); // hello
 * ```
 */
export function eciesEncrypt(publicKey: EcPublicKeyInput, plaintext: Data, options: EciesOptions): Bytes {
  const key = readRecipientPublicKey(publicKey);
  const scheme = readScheme(options, key.curve, 'publicKey');
  return sealEcies(scheme, key, readData(plaintext, 'plaintext'), readRandom(options.random));
}

/**
 * Decrypts ECIES. A bare key is on secp256k1. A wrong key, format or shared info, and any change to the ciphertext,
 * all throw the same `DECRYPTION_FAILED`.
 */
export function eciesDecrypt(privateKey: EcPrivateKeyInput, ciphertext: Uint8Array, options: EciesOptions): Bytes {
  const key = readRecipientPrivateKey(privateKey);
  return (
    openEcies(readScheme(options, key.curve, 'privateKey'), key, readBytes(ciphertext, 'ciphertext')) ??
    failDecryption('ciphertext did not decrypt; check the key and its curve, the format and any shared info')
  );
}
