// Hands a bare private key of X25519 or Ed25519 to an engine, which works out the public half.
import type { KeyObject } from 'node:crypto';
import { decodeLooseBase64, encodeBase64 } from '../base/base64.js';
import { type Bytes, join, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { decodeHex } from '../base/hex.js';
import { native } from '../engine/accelerators.js';

type Curve25519 = 'X25519' | 'Ed25519';

/** What comes before the key in PKCS#8 (RFC 8410 section 7). */
const PREFIXES = { X25519: '302e020100300506032b656e04220420', Ed25519: '302e020100300506032b657004220420' };

const POINT_LENGTH = 32;

/** Node 26 and Bun refuse a JWK with no public half, and a refusal takes as long as an import. */
let needsDer = false;

/** Lends `use` the DER until it returns. Even WebCrypto has copied it by then. */
export function underPkcs8<T>(curve: Curve25519, secret: Uint8Array, use: (der: Bytes) => T): T {
  const der = join([decodeHex(PREFIXES[curve], 'prefix'), secret]);
  try {
    return use(der);
  } finally {
    wipe(der);
  }
}

/** As a JWK where that is taken, because Node 20 takes ten times as long to decode DER. */
export function nativeKeyOfSecret(curve: Curve25519, secret: Uint8Array): KeyObject | undefined {
  return native((node) => {
    const asJwk = (): KeyObject =>
      node.createPrivateKey({
        key: { kty: 'OKP', crv: curve, d: encodeBase64(secret, 'rawUrl'), x: '' },
        format: 'jwk',
      });
    const fromJwk = !needsDer && attempt(asJwk);
    if (fromJwk) return fromJwk;
    const fromDer = underPkcs8(curve, secret, (der) =>
      node.createPrivateKey({ key: der as Buffer, format: 'der', type: 'pkcs8' }),
    );
    needsDer = true;
    return fromDer;
  });
}

/** Undefined if the engine did not work it out, and gives back the empty half that it got. */
export function publicHalfOf(key: KeyObject | undefined): Bytes | undefined {
  const point = attempt(() => decodeLooseBase64(key?.export({ format: 'jwk' }).x ?? ''));
  return point?.length === POINT_LENGTH ? point : undefined;
}
