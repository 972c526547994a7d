// PrivateKeyInfo (RFC 5208), and its second version, which adds the public key (RFC 5958).
import { type Bytes, equalBytes } from '../../base/bytes.js';
import {
  BIT_STRING,
  bitStringBytes,
  type DerNode,
  der,
  derInteger,
  fieldsOf,
  OCTET_STRING,
  readNode,
  SEQUENCE,
} from '../der.js';
import { parseAlgorithm } from '../object-ids.js';
import { MALFORMED } from '../problems.js';
import type { FoundCurveKey, Parsed } from '../types.js';
import { parsePkcs1Private } from './pkcs1.js';
import { parseSec1 } from './sec1.js';
import { OKP_KEY_BYTES } from './spki.js';

const PUBLIC_KEY = 0x81;
/** Older versions of Rust's ring wrap the public key in this instead. */
const WRAPPED_PUBLIC_KEY = 0xa1;

function addPublicKey(key: FoundCurveKey, optionalFields: DerNode[]): Parsed {
  const field = optionalFields.find(({ tag }) => tag === PUBLIC_KEY || tag === WRAPPED_PUBLIC_KEY);
  if (!field) return key;
  const bits = field.tag === PUBLIC_KEY ? { ...field, tag: BIT_STRING } : readNode(field.content);
  const point = bits?.tag === BIT_STRING ? bitStringBytes(bits) : undefined;
  if (!point) return MALFORMED;
  if (key.family === 'Ed25519' || key.family === 'X25519') {
    return point.length === OKP_KEY_BYTES ? { ...key, point } : MALFORMED;
  }
  // SEC 1 may carry the point too, perhaps in the other of its two forms.
  return key.point?.length === point.length && !equalBytes(key.point, point) ? MALFORMED : { ...key, point };
}

export function parsePkcs8([_version, identifier, { content }, ...optionalFields]: DerNode[]): Parsed {
  const algorithm = parseAlgorithm(identifier);
  if (algorithm.family === 'other') return { ...algorithm, role: 'private' };
  const inner = readNode(content);
  if (algorithm.family === 'RSA') return parsePkcs1Private(fieldsOf(inner));
  if (algorithm.family === 'EC' || algorithm.family === 'SM2') {
    const key = parseSec1(fieldsOf(inner), algorithm);
    return 'secret' in key ? addPublicKey(key, optionalFields) : key;
  }
  if (inner?.tag !== OCTET_STRING || inner.content.length !== OKP_KEY_BYTES) return MALFORMED;
  return addPublicKey({ ...algorithm, role: 'private', secret: inner.content }, optionalFields);
}

/** `key` is RSAPrivateKey, ECPrivateKey, or for Ed25519 and X25519 an OCTET STRING of the 32 bytes. */
export function derPkcs8(algorithm: Uint8Array, key: Uint8Array): Bytes {
  return der(SEQUENCE, derInteger(0n), algorithm, der(OCTET_STRING, key));
}
