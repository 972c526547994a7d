// X25519 (RFC 7748) on 32-byte strings. The platform comes first, since BigInt arithmetic leaks through timing.
import type { KeyObject } from 'node:crypto';
import { x25519 } from '@noble/curves/ed25519.js';
import { encodeBase64 } from '../base/base64.js';
import { type Bytes, equalBytes } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { fromNative, native, paysOnWebCrypto, subtle } from '../engine/accelerators.js';
import { offloadIf } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import { nativeKeyOfSecret, publicHalfOf, underPkcs8 } from './engine-keys25519.js';

export const X25519_LENGTH = 32;

/** A private key in its engine, so that a call which needs both of these imports it once. */
export interface X25519Party {
  publicKey(): Bytes;
  /** Undefined for a public key of low order, with which every private key gives zeros. */
  secretWith(publicKey: Uint8Array): Bytes | undefined;
}

function nativeMultiply(privateKey: KeyObject | undefined, point: Uint8Array): Bytes | undefined {
  if (!privateKey) return undefined;
  return native((node) => {
    const publicKey = node.createPublicKey({
      key: { kty: 'OKP', crv: 'X25519', x: encodeBase64(point, 'rawUrl') },
      format: 'jwk',
    });
    return fromNative(node.diffieHellman({ privateKey, publicKey }));
  });
}

/** OpenSSL, WebCrypto and noble are meant to refuse such a secret themselves, but not every runtime's engine does. */
function unlessZero(secret: Bytes | undefined): Bytes | undefined {
  return secret && !equalBytes(secret, new Uint8Array(X25519_LENGTH)) ? secret : undefined;
}

export function x25519Party(privateKey: Uint8Array): X25519Party {
  const key = nativeKeyOfSecret('X25519', privateKey);
  return {
    publicKey: () => publicHalfOf(key) ?? nativeMultiply(key, x25519.GuBytes) ?? x25519.getPublicKey(privateKey),
    secretWith: (point) =>
      unlessZero(nativeMultiply(key, point) ?? attempt(() => x25519.getSharedSecret(privateKey, point))),
  };
}

export function x25519PublicKeyOf(privateKey: Uint8Array): Bytes {
  return x25519Party(privateKey).publicKey();
}

function webMultiply(scalar: Uint8Array, point: Bytes): Promise<Bytes | undefined> {
  return subtle(async (engine) => {
    const [own, peer] = await Promise.all([
      underPkcs8('X25519', scalar, (der) => engine.importKey('pkcs8', der, 'X25519', false, ['deriveBits'])),
      engine.importKey('raw', point, 'X25519', false, []),
    ]);
    return unlessZero(
      new Uint8Array(await engine.deriveBits({ name: 'X25519', public: peer }, own, 8 * X25519_LENGTH)),
    );
  });
}

/** `secretWith`, on WebCrypto where there is no node:crypto. */
export function x25519Work(privateKey: Uint8Array, publicKey: Uint8Array): Work<Bytes | undefined> {
  return offloadIf(
    paysOnWebCrypto(X25519_LENGTH),
    [privateKey, publicKey],
    (scalar, point) => x25519Party(scalar).secretWith(point),
    webMultiply,
  );
}
