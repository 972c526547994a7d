// ECDSA (FIPS 186-5) and ECDH (SP 800-56A) on P-256, P-384, P-521 and secp256k1.
import { readBytes, readData, readDataToVerify, readOptions, readSwitch } from './internal/base/arguments.js';
import type { Bytes, Data } from './internal/base/bytes.js';
import { integerBytes } from './internal/base/integers.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import { nativeEcdh } from './internal/curves/ec-engines.js';
import { ecPrivateFormats, ecPublicFormats } from './internal/curves/ec-export.js';
import {
  ecPartsOf,
  readEcPrivateKey,
  readEcPublicKey,
  wrapEcPrivateKey,
  wrapEcPublicKey,
} from './internal/curves/ec-import.js';
import { readCurve } from './internal/curves/ec-parameters.js';
import { type EcdsaScheme, ecdsaSignWork, ecdsaVerifyWork } from './internal/curves/ecdsa.js';
import { readSignatureEncoding } from './internal/curves/raw-signature.js';
import type {
  CurveExportOptions,
  EcCurve,
  EcJwk,
  EcKeyPair,
  EcPrivateKey,
  EcPrivateKeyInput,
  EcPublicKey,
  EcPublicKeyInput,
  SignatureEncoding,
} from './internal/curves/types.js';
import { type Curve, drawScalar } from './internal/curves/weierstrass.js';
import { type AbortOptions, runAsync, runSync, type Work } from './internal/engine/work.js';
import { chosenHash } from './internal/hash/hasher.js';
import type { HashFunction } from './internal/hash/types.js';
import { writeKey } from './internal/keys/writer.js';

export type {
  CurveExportOptions,
  EcCurve,
  EcJwk,
  EcKeyPair,
  EcPrivateKey,
  EcPrivateKeyInput,
  EcPublicKey,
  EcPublicKeyInput,
  SignatureEncoding,
};

/** Options of `generateEcKeyPair`. */
export interface EcKeyOptions extends RandomOptions {
  /** The default is `'P-256'`. */
  curve?: EcCurve;
}

/** Options of `importEcPrivateKey` and `importEcPublicKey`. */
export interface EcImportOptions {
  /** Needed for a bare scalar or point. A key that names another curve is refused. */
  curve?: EcCurve;
}

/** Options of `ecdsaVerify`. */
export interface EcdsaVerifyOptions {
  /** The default is `sha256`, on every curve. */
  hash?: HashFunction;
  /** `'asn1'` (the default), as Go's `SignASN1`, or `'raw'`, as WebCrypto and JWT. */
  encoding?: SignatureEncoding;
  /**
   * The message is already the bytes of a digest, as Go's functions take. Only as many leading bits count as the
   * curve has. **Compute the digest yourself**: anyone can forge a signature for a digest of their own choice.
   */
  prehashed?: boolean;
}

/** Options of `ecdsaSign`. */
export interface EcdsaSignOptions extends EcdsaVerifyOptions, RandomOptions {}

const VERIFY_OPTIONS = ['hash', 'encoding', 'prehashed', 'signal'];
const SIGN_OPTIONS = ['hash', 'encoding', 'prehashed', 'random', 'signal'];

function expectedCurve(options: EcImportOptions | undefined): Curve<EcCurve> | undefined {
  const { curve } = readOptions(options, ['curve']);
  return curve === undefined ? undefined : readCurve(curve);
}

function readScheme({ hash, encoding, prehashed }: EcdsaVerifyOptions): EcdsaScheme {
  const algorithm = chosenHash(hash);
  return {
    hash: readSwitch(prehashed, 'prehashed') ? undefined : algorithm,
    encoding: readSignatureEncoding(encoding),
  };
}

function planSign(privateKey: EcPrivateKeyInput, message: Data, options?: EcdsaSignOptions): Work<Bytes> {
  const key = readEcPrivateKey(privateKey);
  const scheme = readScheme(readOptions(options, SIGN_OPTIONS));
  const data = scheme.hash ? readData(message, 'message') : readBytes(message, 'a prehashed message');
  return ecdsaSignWork(key, data, scheme, options?.random);
}

function planVerify(
  publicKey: EcPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: EcdsaVerifyOptions,
): Work<boolean> {
  const key = readEcPublicKey(publicKey);
  const scheme = readScheme(readOptions(options, VERIFY_OPTIONS));
  const data = scheme.hash ? readDataToVerify(message, 'message') : readBytes(message, 'a prehashed message');
  return ecdsaVerifyWork(key, data, readBytes(signature, 'signature'), scheme);
}

/** A new key pair for ECDSA, ECDH or ECIES. The curve is P-256 by default. */
export function generateEcKeyPair(options?: EcKeyOptions): EcKeyPair {
  const settings = readOptions(options, ['curve', 'random']);
  const curve = readCurve(settings.curve);
  const privateKey = wrapEcPrivateKey(ecPartsOf(curve, drawScalar(curve, readRandom(settings.random))));
  return { privateKey, publicKey: privateKey.publicKey };
}

/**
 * Reads an EC private key. It takes PKCS#8, SEC 1 or a JWK, however it was saved. With `curve` it also takes a bare
 * scalar as bytes, hex or base64.
 */
export function importEcPrivateKey(key: EcPrivateKeyInput, options?: EcImportOptions): EcPrivateKey {
  return wrapEcPrivateKey(readEcPrivateKey(key, 'key', expectedCurve(options)));
}

/**
 * Reads an EC public key. It takes SPKI, a JWK, a certificate (not verified) or a private key. With `curve` it also
 * takes a bare point, compressed or not.
 */
export function importEcPublicKey(key: EcPublicKeyInput, options?: EcImportOptions): EcPublicKey {
  return wrapEcPublicKey(readEcPublicKey(key, 'key', expectedCurve(options)));
}

/** Writes an EC private key. The default is PKCS#8 as PEM text. It is not encrypted. */
export function exportEcPrivateKey(
  key: EcPrivateKeyInput,
  options?: { format?: 'pkcs8' | 'sec1'; encoding?: 'pem' },
): string;
/** A private key as DER bytes. */
export function exportEcPrivateKey(
  key: EcPrivateKeyInput,
  options: { format?: 'pkcs8' | 'sec1'; encoding: 'der' },
): Bytes;
/** A private key as a JWK. */
export function exportEcPrivateKey(key: EcPrivateKeyInput, options: { format: 'jwk' }): EcJwk;
/** The bare scalar at full width, as Go's `PrivateKey.Bytes`. */
export function exportEcPrivateKey(key: EcPrivateKeyInput, options: { format: 'raw' }): Bytes;
/** A private key in a form chosen at run time. */
export function exportEcPrivateKey(
  key: EcPrivateKeyInput,
  options?: CurveExportOptions<'pkcs8' | 'sec1' | 'jwk' | 'raw'>,
): string | Bytes | EcJwk;
export function exportEcPrivateKey(
  key: EcPrivateKeyInput,
  options?: CurveExportOptions<string>,
): string | Bytes | EcJwk {
  return writeKey(options, ecPrivateFormats(readEcPrivateKey(key, 'key')));
}

/** Writes an EC public key. The default is SPKI (Go's PKIX) as PEM text. */
export function exportEcPublicKey(key: EcPublicKeyInput, options?: { format?: 'spki'; encoding?: 'pem' }): string;
/** A public key as DER bytes. */
export function exportEcPublicKey(key: EcPublicKeyInput, options: { format?: 'spki'; encoding: 'der' }): Bytes;
/** A public key as a JWK. */
export function exportEcPublicKey(key: EcPublicKeyInput, options: { format: 'jwk' }): EcJwk;
/** The bare point. `'uncompressed'` is Go's `PublicKey.Bytes`. */
export function exportEcPublicKey(key: EcPublicKeyInput, options: { format: 'uncompressed' | 'compressed' }): Bytes;
/** A public key in a form chosen at run time. */
export function exportEcPublicKey(
  key: EcPublicKeyInput,
  options?: CurveExportOptions<'spki' | 'jwk' | 'uncompressed' | 'compressed'>,
): string | Bytes | EcJwk;
export function exportEcPublicKey(key: EcPublicKeyInput, options?: CurveExportOptions<string>): string | Bytes | EcJwk {
  return writeKey(options, ecPublicFormats(readEcPublicKey(key, 'key')));
}

/**
 * Hashes and signs, as Go's `ecdsa.SignASN1`. Pass the message itself, where Go takes its digest. The hash is SHA-256
 * by default, on every curve. Of the two valid values of S, it always gives the lower.
 *
 * @example
 * ```ts
 * import { ecdsaSign, ecdsaVerify, generateEcKeyPair } from 'cryptoparity';
 *
 * const { privateKey, publicKey } = generateEcKeyPair(); // PEM text works as a key too.
 * const signature = ecdsaSign(privateKey, 'hello');
 * console.log(ecdsaVerify(publicKey, 'hello', signature)); // true
 * ```
 */
export function ecdsaSign(privateKey: EcPrivateKeyInput, message: Data, options?: EcdsaSignOptions): Bytes {
  return runSync(planSign(privateKey, message, options));
}

/** `ecdsaSign` on WebCrypto, where that has the curve and the hash. */
export async function ecdsaSignAsync(
  privateKey: EcPrivateKeyInput,
  message: Data,
  options?: EcdsaSignOptions & AbortOptions,
): Promise<Bytes> {
  return runAsync(planSign(privateKey, message, options), options);
}

/**
 * Whether an ECDSA signature is valid. By default the hash is SHA-256 and the signature is ASN.1. As in Go's
 * `ecdsa.VerifyASN1`, a high S is valid and a malformed signature is false.
 */
export function ecdsaVerify(
  publicKey: EcPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: EcdsaVerifyOptions,
): boolean {
  return runSync(planVerify(publicKey, message, signature, options));
}

/** `ecdsaVerify` on WebCrypto, where that has the curve and the hash. */
export async function ecdsaVerifyAsync(
  publicKey: EcPublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: EcdsaVerifyOptions & AbortOptions,
): Promise<boolean> {
  return runAsync(planVerify(publicKey, message, signature, options), options);
}

/**
 * The secret that two EC keys share, as Go's `crypto/ecdh`. It is the x of the shared point at full width, and not
 * uniformly random: derive keys from it with `hkdf`. `publicKey` may also be a bare point.
 */
export function ecdh(privateKey: EcPrivateKeyInput, publicKey: EcPublicKeyInput): Bytes {
  const own = readEcPrivateKey(privateKey);
  const { curve, scalar } = own;
  const peer = readEcPublicKey(publicKey, 'publicKey', curve);
  return nativeEcdh(own, peer) ?? integerBytes(curve.points().fromBytes(peer.point).multiply(scalar).x, curve.size);
}
