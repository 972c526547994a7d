// Ed25519 on node:crypto where that is sure to give Go's answer, and otherwise on BigInt.
import type { JsonWebKey } from 'node:crypto';
import { encodeBase64 } from '../base/base64.js';
import { type Bytes, EMPTY } from '../base/bytes.js';
import { cachedBy } from '../base/cache.js';
import { fromNative, native } from '../engine/accelerators.js';
import {
  decodeEdwardsPoint,
  edwardsPublicKey,
  edwardsSign,
  edwardsVerify,
  isEdwardsSignature,
  isOrdinaryPoint,
} from './edwards.js';
import { nativeKeyOfSecret, publicHalfOf } from './engine-keys25519.js';
import type { Ed25519Jwk } from './types.js';

export interface Ed25519PublicParts {
  /** 32 bytes, which need not be on the curve. */
  point: Uint8Array;
}

export interface Ed25519PrivateParts extends Ed25519PublicParts {
  seed: Uint8Array;
}

export function ed25519PublicJwk({ point }: Ed25519PublicParts): Ed25519Jwk {
  return { kty: 'OKP', crv: 'Ed25519', x: encodeBase64(point, 'rawUrl') };
}

export function ed25519PrivateJwk(key: Ed25519PrivateParts): Ed25519Jwk {
  return { ...ed25519PublicJwk(key), d: encodeBase64(key.seed, 'rawUrl') };
}

// JWKs, because OpenSSL 3 takes ten times as long to decode DER.
const nativePublicKey = /* @__PURE__ */ cachedBy((key: Ed25519PublicParts) =>
  native((node) =>
    isOrdinaryPoint(key.point)
      ? node.createPublicKey({ key: ed25519PublicJwk(key) as JsonWebKey, format: 'jwk' })
      : undefined,
  ),
);
const nativePrivateKey = /* @__PURE__ */ cachedBy((key: Ed25519PrivateParts) =>
  key.point === EMPTY
    ? nativeKeyOfSecret('Ed25519', key.seed)
    : native((node) => node.createPrivateKey({ key: ed25519PrivateJwk(key) as JsonWebKey, format: 'jwk' })),
);

/** Undefined if the key is not on the curve. */
export const ed25519Point = /* @__PURE__ */ cachedBy(({ point }: Ed25519PublicParts) => decodeEdwardsPoint(point));

/** Takes `seed` over. */
export function ed25519PartsOf(seed: Uint8Array): Ed25519PrivateParts {
  const key = { seed, point: EMPTY };
  const point = publicHalfOf(nativePrivateKey(key));
  // The same object finds the engine's key again when it signs.
  return point ? Object.assign(key, { point }) : { seed, point: edwardsPublicKey(seed) };
}

export function signEd25519(key: Ed25519PrivateParts, message: Uint8Array): Bytes {
  // It is read twice, and a change by another thread in between would give the secret away.
  const data = message.buffer instanceof ArrayBuffer ? message : message.slice();
  const keyObject = nativePrivateKey(key);
  const signature = keyObject && native((node) => node.sign(null, data, keyObject));
  return signature ? fromNative(signature) : edwardsSign(key.seed, key.point, data);
}

export function verifyEd25519(key: Ed25519PublicParts, message: Uint8Array, signature: Uint8Array): boolean {
  if (!isEdwardsSignature(signature)) return false;
  const keyObject = nativePublicKey(key);
  const agreed = keyObject && isOrdinaryPoint(signature);
  const verdict = agreed ? native((node) => node.verify(null, message, keyObject, signature)) : undefined;
  if (verdict !== undefined) return verdict;
  const point = ed25519Point(key);
  return point !== undefined && edwardsVerify(point, key.point, message, signature);
}
