// The product of a secret scalar and another party's point, which is most of the work of SM2 encryption.
//
// node:crypto's ECDH gives only x. SM2 needs y too, and trying both roots would also open a ciphertext whose C1 was
// negated. But OpenSSL works out the public half of a private key that lacks it, so the product is the public key of
// the scalar on a curve with SM2's equation and the point as its generator.
import type { Buffer } from 'node:buffer';
import { type Bytes, extract, wipe } from '../base/bytes.js';
import { integerBytes } from '../base/integers.js';
import { lazy } from '../base/platform.js';
import { native } from '../engine/accelerators.js';
import { der, derInteger, derObjectId, EXPLICIT_0, OCTET_STRING, SEQUENCE } from '../keys/der.js';
import { coordinates, curve, decodePoint, FIELD_BYTES, ORDER, type Point } from './sm2-curve.js';

const PRIME_FIELD = '2a8648ce3d0101';

/** SpecifiedECDomain (SEC 1 appendix C.2). */
function domainWith(generator: Point): Bytes {
  const { p, a, b } = curve().CURVE();
  return der(
    SEQUENCE,
    derInteger(1n),
    der(SEQUENCE, derObjectId(PRIME_FIELD), derInteger(p)),
    der(SEQUENCE, ...[a, b].map((value) => der(OCTET_STRING, integerBytes(value, FIELD_BYTES)))),
    der(OCTET_STRING, generator.toBytes(false)),
    derInteger(ORDER),
    // With the order and this cofactor, OpenSSL multiplies by its constant-time ladder.
    derInteger(1n),
  );
}

function nativeProduct(point: Point, scalar: bigint): Point | undefined {
  return native((node) => {
    const secret = integerBytes(scalar, FIELD_BYTES);
    const secretField = der(OCTET_STRING, secret);
    const sec1 = der(SEQUENCE, derInteger(1n), secretField, der(EXPLICIT_0, domainWith(point)));
    try {
      const key = node.createPrivateKey({ key: sec1 as Buffer, format: 'der', type: 'sec1' });
      const spki = new Uint8Array(node.createPublicKey(key).export({ format: 'der', type: 'spki' }));
      return decodePoint(extract(spki, -1 - 2 * FIELD_BYTES));
    } finally {
      wipe(secret, secretField, sec1);
    }
  });
}

/** An engine might take the domain for the named curve, whatever its generator. */
const usesGenerator = /* @__PURE__ */ lazy(() => {
  const point = curve().BASE.double();
  return nativeProduct(point, 2n)?.equals(point.double());
});

export function sharedPoint(point: Point, scalar: bigint): [x: Bytes, y: Bytes] {
  return coordinates((usesGenerator() && nativeProduct(point, scalar)) || point.multiply(scalar));
}
