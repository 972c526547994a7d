// EC on node:crypto and WebCrypto. Each function gives undefined where its engine is missing or refuses.
// Signatures come and go as r and s joined.
import type { JsonWebKey } from 'node:crypto';
import type { Bytes } from '../base/bytes.js';
import { cachedBy } from '../base/cache.js';
import { fromNative, native, subtle } from '../engine/accelerators.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { webCryptoName } from '../hash/web-name.js';
import { ecPrivateJwk, ecPublicJwk } from './ec-export.js';
import type { EcPrivateParts, EcPublicParts } from './ec-import.js';

const nativePublicKey = /* @__PURE__ */ cachedBy((key: EcPublicParts) =>
  native((node) => node.createPublicKey({ key: ecPublicJwk(key) as JsonWebKey, format: 'jwk' })),
);
const nativePrivateKey = /* @__PURE__ */ cachedBy((key: EcPrivateParts) =>
  native((node) => node.createPrivateKey({ key: ecPrivateJwk(key) as JsonWebKey, format: 'jwk' })),
);

/** Engines differ in which other hashes they sign with, and not all say so by an error. */
const NATIVE_HASHES = ['sha256', 'sha384', 'sha512', 'sha1', 'sha3-224', 'sha3-256', 'sha3-384', 'sha3-512'];

function nativeSigningHash(hash: HashAlgorithm): string | undefined {
  return NATIVE_HASHES.includes(hash.name) ? hash.nativeName() : undefined;
}

export function nativeEcdsaSign(parts: EcPrivateParts, hash: HashAlgorithm, message: Uint8Array): Bytes | undefined {
  const name = nativeSigningHash(hash);
  const key = name ? nativePrivateKey(parts) : undefined;
  const raw = key && native((node) => node.sign(name, message, { key, dsaEncoding: 'ieee-p1363' }));
  // An imitation of node:crypto may ignore the option and write DER.
  return raw?.length === 2 * parts.curve.size ? fromNative(raw) : undefined;
}

export function nativeEcdsaVerify(
  parts: EcPublicParts,
  hash: HashAlgorithm,
  message: Uint8Array,
  signature: Bytes,
): boolean | undefined {
  const name = nativeSigningHash(hash);
  const key = name ? nativePublicKey(parts) : undefined;
  return key && native((node) => node.verify(name, message, { key, dsaEncoding: 'ieee-p1363' }, signature));
}

export function nativeEcdh(own: EcPrivateParts, peer: EcPublicParts): Bytes | undefined {
  const [privateKey, publicKey] = [nativePrivateKey(own), nativePublicKey(peer)];
  const secret = privateKey && publicKey && native((node) => node.diffieHellman({ privateKey, publicKey }));
  return secret && fromNative(secret);
}

const webKeys = /* @__PURE__ */ cachedBy((): { sign?: CryptoKey; verify?: CryptoKey } => ({}));

function onWebCrypto<T>(
  usage: 'sign' | 'verify',
  key: EcPublicParts,
  algorithm: HashAlgorithm,
  action: (engine: SubtleCrypto, parameters: EcdsaParams, key: CryptoKey) => Promise<T>,
): Promise<T | undefined> | undefined {
  const [hash, namedCurve] = [webCryptoName(algorithm), key.curve.name];
  if (!hash || namedCurve === 'secp256k1') return undefined;
  return subtle(async (engine) => {
    const keys = webKeys(key);
    keys[usage] ??= await engine.importKey(
      'jwk',
      usage === 'sign' ? ecPrivateJwk(key as EcPrivateParts) : ecPublicJwk(key),
      { name: 'ECDSA', namedCurve },
      false,
      [usage],
    );
    return action(engine, { name: 'ECDSA', hash }, keys[usage]);
  });
}

export function webEcdsaSign(
  key: EcPrivateParts,
  hash: HashAlgorithm,
  message: Bytes,
): Promise<ArrayBuffer | undefined> | undefined {
  return onWebCrypto('sign', key, hash, (engine, parameters, webKey) => engine.sign(parameters, webKey, message));
}

export function webEcdsaVerify(
  key: EcPublicParts,
  hash: HashAlgorithm,
  message: Bytes,
  signature: Bytes,
): Promise<boolean | undefined> | undefined {
  return onWebCrypto('verify', key, hash, (engine, parameters, webKey) =>
    engine.verify(parameters, webKey, signature, message),
  );
}
