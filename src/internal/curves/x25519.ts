// X25519 (RFC 7748) on 32-byte strings. The platform comes first, since BigInt arithmetic leaks through timing.
import type { KeyObject } from 'node:crypto';
import { x25519 } from '@noble/curves/ed25519.js';
import { decodeLooseBase64, encodeBase64 } from '../base/base64.js';
import { type Bytes, equalBytes } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { fromNative, native, paysOnWebCrypto, subtle } from '../engine/accelerators.js';
import { offloadIf } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import { underPkcs8 } from './pkcs8-25519.js';

export const X25519_LENGTH = 32;

/** A private key in its engine, so that a call which needs both of these imports it once. */
export interface X25519Party {
  publicKey(): Bytes;
  /** Undefined for a public key of low order, with which every private key gives zeros. */
  secretWith(publicKey: Uint8Array): Bytes | undefined;
}

const JWK = { kty: 'OKP', crv: 'X25519' };

/** A JWK, because OpenSSL 3 takes ten times as long to decode DER. Some engines refuse one with no public half. */
function nativePrivateKey(privateKey: Uint8Array): KeyObject | undefined {
  return (
    native((node) =>
      node.createPrivateKey({ key: { ...JWK, d: encodeBase64(privateKey, 'rawUrl'), x: '' }, format: 'jwk' }),
    ) ??
    native((node) =>
      underPkcs8('X25519', privateKey, (der) =>
        node.createPrivateKey({ key: der as Buffer, format: 'der', type: 'pkcs8' }),
      ),
    )
  );
}

function nativeMultiply(privateKey: KeyObject, point: Uint8Array): Bytes | undefined {
  return native((node) => {
    const publicKey = node.createPublicKey({ key: { ...JWK, x: encodeBase64(point, 'rawUrl') }, format: 'jwk' });
    return fromNative(node.diffieHellman({ privateKey, publicKey }));
  });
}

/** OpenSSL worked it out on import. Other engines may give back the empty half that they got. */
function nativePublicKey(privateKey: KeyObject): Bytes | undefined {
  const known = attempt(() => decodeLooseBase64(privateKey.export({ format: 'jwk' }).x ?? ''));
  return known?.length === X25519_LENGTH ? known : nativeMultiply(privateKey, x25519.GuBytes);
}

/** OpenSSL, WebCrypto and noble are meant to refuse such a secret themselves, but not every runtime's engine does. */
function unlessZero(secret: Bytes | undefined): Bytes | undefined {
  return secret && !equalBytes(secret, new Uint8Array(X25519_LENGTH)) ? secret : undefined;
}

export function x25519Party(privateKey: Uint8Array): X25519Party {
  const key = nativePrivateKey(privateKey);
  return {
    publicKey: () => (key && nativePublicKey(key)) ?? x25519.getPublicKey(privateKey),
    secretWith: (point) =>
      unlessZero((key && nativeMultiply(key, point)) ?? attempt(() => x25519.getSharedSecret(privateKey, point))),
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
