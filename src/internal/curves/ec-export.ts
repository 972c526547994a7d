// EC keys as PKCS#8, SEC 1, SPKI, JWK and bare bytes, each as Go writes it.
import { encodeBase64 } from '../base/base64.js';
import type { Bytes } from '../base/bytes.js';
import { integerBytes } from '../base/integers.js';
import { derPkcs8 } from '../keys/containers/pkcs8.js';
import { derSec1 } from '../keys/containers/sec1.js';
import { derSpki } from '../keys/containers/spki.js';
import { derCurveAlgorithm } from '../keys/object-ids.js';
import type { KeyFormat } from '../keys/writer.js';
import type { EcPrivateParts, EcPublicParts } from './ec-import.js';
import type { EcJwk } from './types.js';
import { compressPoint, splitPoint } from './weierstrass.js';

export function ecPublicJwk({ curve, point }: EcPublicParts): EcJwk {
  const [x, y] = splitPoint(point).map((coordinate) => encodeBase64(coordinate, 'rawUrl'));
  return { kty: 'EC', crv: curve.name, x, y };
}

export function ecPrivateJwk(key: EcPrivateParts): EcJwk {
  return { ...ecPublicJwk(key), d: encodeBase64(integerBytes(key.scalar, key.curve.size), 'rawUrl') };
}

export function ecPublicFormats(key: EcPublicParts): Record<string, KeyFormat<EcJwk | Bytes>> {
  return {
    spki: ['PUBLIC KEY', () => derSpki(derCurveAlgorithm(key.curve.name), key.point)],
    jwk: () => ecPublicJwk(key),
    uncompressed: () => key.point.slice(),
    compressed: () => compressPoint(key.point),
  };
}

export function ecPrivateFormats(key: EcPrivateParts): Record<string, KeyFormat<EcJwk | Bytes>> {
  const { curve, point, scalar } = key;
  const raw = (): Bytes => integerBytes(scalar, curve.size);
  return {
    pkcs8: ['PRIVATE KEY', () => derPkcs8(derCurveAlgorithm(curve.name), derSec1(raw(), point))],
    sec1: ['EC PRIVATE KEY', () => derSec1(raw(), point, curve.name)],
    jwk: () => ecPrivateJwk(key),
    raw,
  };
}
