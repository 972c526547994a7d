// Ed25519 signatures (RFC 8032).
import { readBytes, readData, readDataToVerify, readOptions } from './internal/base/arguments.js';
import { type Bytes, type Data, EMPTY } from './internal/base/bytes.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import { ed25519PartsOf, signEd25519, verifyEd25519 } from './internal/curves/ed25519-engines.js';
import {
  ed25519PrivateFormats,
  ed25519PublicFormats,
  readEd25519PrivateKey,
  readEd25519PublicKey,
  readEd25519Signer,
  readEd25519Verifier,
  wrapEd25519PrivateKey,
  wrapEd25519PublicKey,
} from './internal/curves/ed25519-keys.js';
import { ed25519SignWork, ed25519VerifyWork } from './internal/curves/ed25519-web.js';
import { ED25519_BYTES } from './internal/curves/edwards.js';
import type {
  CurveExportOptions,
  Ed25519Jwk,
  Ed25519KeyPair,
  Ed25519PrivateKey,
  Ed25519PrivateKeyInput,
  Ed25519PublicKey,
  Ed25519PublicKeyInput,
} from './internal/curves/types.js';
import { type AbortOptions, runAsync } from './internal/engine/work.js';
import { writeKey } from './internal/keys/writer.js';

export type {
  Ed25519Jwk,
  Ed25519KeyPair,
  Ed25519PrivateKey,
  Ed25519PrivateKeyInput,
  Ed25519PublicKey,
  Ed25519PublicKeyInput,
};

/** A new Ed25519 key pair. */
export function generateEd25519KeyPair(options?: RandomOptions): Ed25519KeyPair {
  const draw = readRandom(readOptions(options, ['random']).random);
  const privateKey = wrapEd25519PrivateKey(ed25519PartsOf(draw(ED25519_BYTES)));
  return { privateKey, publicKey: privateKey.publicKey };
}

/**
 * Reads an Ed25519 private key. It takes PKCS#8 or a JWK, however it was saved. It also takes Go's 64 bytes or a seed
 * of 32, as bytes, hex or base64.
 */
export function importEd25519PrivateKey(key: Ed25519PrivateKeyInput): Ed25519PrivateKey {
  return wrapEd25519PrivateKey(readEd25519PrivateKey(key, 'key'));
}

/**
 * Reads an Ed25519 public key. It takes SPKI, a JWK, a certificate (not verified) or a private key. It also takes Go's
 * 32 bytes, as bytes, hex or base64.
 */
export function importEd25519PublicKey(key: Ed25519PublicKeyInput): Ed25519PublicKey {
  return wrapEd25519PublicKey(readEd25519PublicKey(key, 'key'));
}

/** Writes an Ed25519 private key. The default is PKCS#8 as PEM text. It is not encrypted. */
export function exportEd25519PrivateKey(
  key: Ed25519PrivateKeyInput,
  options?: { format?: 'pkcs8'; encoding?: 'pem' },
): string;
/** A private key as DER bytes. */
export function exportEd25519PrivateKey(
  key: Ed25519PrivateKeyInput,
  options: { format?: 'pkcs8'; encoding: 'der' },
): Bytes;
/** A private key as a JWK. */
export function exportEd25519PrivateKey(key: Ed25519PrivateKeyInput, options: { format: 'jwk' }): Ed25519Jwk;
/** Go's 64 bytes: the seed, then the public key. */
export function exportEd25519PrivateKey(key: Ed25519PrivateKeyInput, options: { format: 'raw' }): Bytes;
/** A private key in a form chosen at run time. */
export function exportEd25519PrivateKey(
  key: Ed25519PrivateKeyInput,
  options?: CurveExportOptions<'pkcs8' | 'jwk' | 'raw'>,
): string | Bytes | Ed25519Jwk;
export function exportEd25519PrivateKey(
  key: Ed25519PrivateKeyInput,
  options?: CurveExportOptions<string>,
): string | Bytes | Ed25519Jwk {
  return writeKey(options, ed25519PrivateFormats(readEd25519PrivateKey(key, 'key')));
}

/** Writes an Ed25519 public key. The default is SPKI (Go's PKIX) as PEM text. */
export function exportEd25519PublicKey(
  key: Ed25519PublicKeyInput,
  options?: { format?: 'spki'; encoding?: 'pem' },
): string;
/** A public key as DER bytes. */
export function exportEd25519PublicKey(
  key: Ed25519PublicKeyInput,
  options: { format?: 'spki'; encoding: 'der' },
): Bytes;
/** A public key as a JWK. */
export function exportEd25519PublicKey(key: Ed25519PublicKeyInput, options: { format: 'jwk' }): Ed25519Jwk;
/** Go's 32 bytes. */
export function exportEd25519PublicKey(key: Ed25519PublicKeyInput, options: { format: 'raw' }): Bytes;
/** A public key in a form chosen at run time. */
export function exportEd25519PublicKey(
  key: Ed25519PublicKeyInput,
  options?: CurveExportOptions<'spki' | 'jwk' | 'raw'>,
): string | Bytes | Ed25519Jwk;
export function exportEd25519PublicKey(
  key: Ed25519PublicKeyInput,
  options?: CurveExportOptions<string>,
): string | Bytes | Ed25519Jwk {
  return writeKey(options, ed25519PublicFormats(readEd25519PublicKey(key, 'key')));
}

/**
 * Signs as Go's `ed25519.Sign`. One key and message always give the same 64 bytes.
 *
 * @example
 * ```ts
 * import { ed25519Sign, ed25519Verify, generateEd25519KeyPair } from 'cryptoparity';
 *
 * const { privateKey, publicKey } = generateEd25519KeyPair();
 * const signature = ed25519Sign(privateKey, 'hello');
 * console.log(ed25519Verify(publicKey, 'hello', signature)); // true
 * ```
 */
export function ed25519Sign(privateKey: Ed25519PrivateKeyInput, message: Data): Bytes {
  return signEd25519(readEd25519PrivateKey(privateKey, 'privateKey'), readData(message, 'message'));
}

/** `ed25519Sign` on WebCrypto, which is much faster in browsers. Its one option is `signal`. */
export async function ed25519SignAsync(
  privateKey: Ed25519PrivateKeyInput,
  message: Data,
  options?: AbortOptions,
): Promise<Bytes> {
  const work = ed25519SignWork(readEd25519Signer(privateKey, 'privateKey'), readData(message, 'message'));
  return runAsync(work, readOptions(options, ['signal']));
}

/**
 * Whether an Ed25519 signature is valid. It accepts exactly what Go's `ed25519.Verify` accepts. A malformed signature
 * is false, as is a key off the curve.
 */
export function ed25519Verify(publicKey: Ed25519PublicKeyInput, message: Data, signature: Uint8Array): boolean {
  const key = readEd25519Verifier(publicKey);
  const data = readDataToVerify(message, 'message');
  const claimed = readBytes(signature, 'signature');
  return data !== undefined && verifyEd25519(key, data, claimed);
}

/** `ed25519Verify` on WebCrypto, which is much faster in browsers, with the same verdicts. Its one option is `signal`. */
export async function ed25519VerifyAsync(
  publicKey: Ed25519PublicKeyInput,
  message: Data,
  signature: Uint8Array,
  options?: AbortOptions,
): Promise<boolean> {
  const key = readEd25519Verifier(publicKey);
  const data = readDataToVerify(message, 'message');
  const claimed = readBytes(signature, 'signature');
  // Text with no UTF-8 goes on with no signature, so that its `signal` counts as any other call's does.
  const work = data ? ed25519VerifyWork(key, data, claimed) : ed25519VerifyWork(key, EMPTY, EMPTY);
  return runAsync(work, readOptions(options, ['signal']));
}
