// The object identifiers of key algorithms and curves (RFC 3279, 5480 and 8410), as the hex of their content.
import type { Bytes } from '../base/bytes.js';
import { type DerNode, der, derObjectId, fieldsOf, readObjectId, SEQUENCE } from './der.js';
import type { ForeignKey, KeyAlgorithm, NamedCurve } from './types.js';

export const RSA_OBJECT_ID = '2a864886f70d010101';
export const EC_OBJECT_ID = '2a8648ce3d0201';
const ED25519_OBJECT_ID = '2b6570';
const X25519_OBJECT_ID = '2b656e';

export const CURVE_OBJECT_IDS: Record<NamedCurve | 'SM2', string> = {
  'P-256': '2a8648ce3d030107',
  'P-384': '2b81040022',
  'P-521': '2b81040023',
  secp256k1: '2b8104000a',
  SM2: '2a811ccf5501822d',
};

const FOREIGN: Record<string, string | undefined> = {
  '2a8648ce380401': 'a DSA key',
  '2a864886f70d010301': 'a DH key',
  '2a8648ce3e0201': 'a DH key',
  '2a864886f70d01010a': 'a key restricted to RSA-PSS, which Go does not read',
  '2b656f': 'an X448 key',
  '2b6571': 'an Ed448 key',
};

export const OTHER_CURVE: Omit<ForeignKey, 'role'> = {
  family: 'other',
  description: 'an EC key on a curve other than P-256, P-384, P-521, secp256k1 and SM2',
};

/** ECParameters. Where there are none, the curve is left open. */
export function parseCurve(parameters: DerNode | undefined): KeyAlgorithm {
  if (parameters?.tag === SEQUENCE) {
    const advice = 'name the curve with: openssl pkey -in key.pem -ec_param_enc named_curve';
    return { family: 'other', description: 'an EC key with explicit curve parameters', advice };
  }
  const id = readObjectId(parameters);
  if (id === undefined) return { family: 'EC' };
  if (id === CURVE_OBJECT_IDS.SM2) return { family: 'SM2' };
  const curve = (Object.keys(CURVE_OBJECT_IDS) as NamedCurve[]).find((name) => CURVE_OBJECT_IDS[name] === id);
  return curve ? { family: 'EC', curve } : OTHER_CURVE;
}

/** An AlgorithmIdentifier. */
export function parseAlgorithm(identifier: DerNode): KeyAlgorithm {
  const [algorithm, parameters] = fieldsOf(identifier);
  const id = readObjectId(algorithm) ?? '';
  if (id === RSA_OBJECT_ID) return { family: 'RSA' };
  // Some writers of SM2 keys put the curve where the algorithm belongs.
  if (id === CURVE_OBJECT_IDS.SM2 || readObjectId(parameters) === CURVE_OBJECT_IDS.SM2) return { family: 'SM2' };
  if (id === EC_OBJECT_ID) return parseCurve(parameters);
  if (id === ED25519_OBJECT_ID) return { family: 'Ed25519' };
  if (id === X25519_OBJECT_ID) return { family: 'X25519' };
  return { family: 'other', description: FOREIGN[id] ?? 'a key of another algorithm' };
}

/** The AlgorithmIdentifier of a key on this curve. */
export function derCurveAlgorithm(curve: NamedCurve | 'SM2' | 'Ed25519' | 'X25519'): Bytes {
  if (curve === 'Ed25519') return der(SEQUENCE, derObjectId(ED25519_OBJECT_ID));
  if (curve === 'X25519') return der(SEQUENCE, derObjectId(X25519_OBJECT_ID));
  return der(SEQUENCE, derObjectId(EC_OBJECT_ID), derObjectId(CURVE_OBJECT_IDS[curve]));
}
