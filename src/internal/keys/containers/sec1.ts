// ECPrivateKey (RFC 5915), which holds EC and SM2 keys.
import type { Bytes } from '../../base/bytes.js';
import {
  BIT_STRING,
  bitStringBytes,
  type DerNode,
  der,
  derBitString,
  derInteger,
  derObjectId,
  EXPLICIT_0,
  hasTags,
  INTEGER,
  OCTET_STRING,
  readNode,
  SEQUENCE,
} from '../der.js';
import { CURVE_OBJECT_IDS, parseCurve } from '../object-ids.js';
import { MALFORMED } from '../problems.js';
import type { KeyAlgorithm, NamedCurve, Parsed } from '../types.js';

const EXPLICIT_1 = 0xa1;

/** The name of the curve, unless it is left open. */
function curveName(algorithm: KeyAlgorithm): string | undefined {
  return algorithm.family === 'EC' ? algorithm.curve : algorithm.family;
}

/** `outer` is what the PKCS#8 around the key says. */
export function parseSec1(fields: DerNode[], outer: KeyAlgorithm = { family: 'EC' }): Parsed {
  if (!hasTags(fields, INTEGER, OCTET_STRING)) return MALFORMED;
  const [parameters, publicKey] = [EXPLICIT_0, EXPLICIT_1].map((tag) => fields.find((field) => field.tag === tag));
  const inner = parseCurve(parameters && readNode(parameters.content));
  const algorithm = curveName(outer) ? outer : inner;
  if (algorithm.family === 'other') return { ...algorithm, role: 'private' };
  const conflicting = inner.family !== 'other' && curveName(inner) && curveName(inner) !== curveName(algorithm);
  const bits = publicKey && readNode(publicKey.content);
  const point = bits?.tag === BIT_STRING ? bitStringBytes(bits) : undefined;
  // As in Go, the outer curve wins a conflict, but only if there is a point to bear it out.
  if (algorithm.family === 'RSA' || (conflicting && !point?.length) || (publicKey && !point)) return MALFORMED;
  return { ...algorithm, role: 'private', secret: fields[1].content, point: point?.length ? point : undefined };
}

/** `scalar` is at full width. Inside PKCS#8, Go leaves the curve out. */
export function derSec1(scalar: Uint8Array, point: Uint8Array, curve?: NamedCurve | 'SM2'): Bytes {
  const parameters = curve ? [der(EXPLICIT_0, derObjectId(CURVE_OBJECT_IDS[curve]))] : [];
  return der(SEQUENCE, derInteger(1n), der(OCTET_STRING, scalar), ...parameters, der(EXPLICIT_1, derBitString(point)));
}
