// The three encodings of an SM2 ciphertext.
import { type Bytes, join } from '../base/bytes.js';
import { toInteger } from '../base/integers.js';
import {
  der,
  derInteger,
  fieldsOf,
  hasTags,
  INTEGER,
  isOneSequence,
  OCTET_STRING,
  readNode,
  SEQUENCE,
  unsignedBytes,
} from '../keys/der.js';
import { coordinates, decodePoint, FIELD_BYTES, type Point } from './sm2-curve.js';
import { UNCOMPRESSED } from './weierstrass.js';

/** DER as in GB/T 32918.4 and Go's `EncryptAsn1`, or the three parts joined in one of two orders. */
export type Sm2Encoding = 'asn1' | 'c1c3c2' | 'c1c2c3';

export interface Ciphertext {
  /** The ephemeral public key. */
  c1: Point;
  /** The masked message. */
  c2: Uint8Array;
  /** The SM3 check value. */
  c3: Uint8Array;
}

const C3_BYTES = 32;

export function encodeCiphertext({ c1, c2, c3 }: Ciphertext, encoding: Sm2Encoding): Bytes {
  const point = coordinates(c1);
  if (encoding !== 'asn1')
    return join([Uint8Array.of(UNCOMPRESSED), ...point, ...(encoding === 'c1c3c2' ? [c3, c2] : [c2, c3])]);
  return der(SEQUENCE, ...point.map(toInteger).map(derInteger), der(OCTET_STRING, c3), der(OCTET_STRING, c2));
}

function pointFrom(x: Uint8Array | undefined, y: Uint8Array | undefined): Point | undefined {
  if (!x || !y || x.length > FIELD_BYTES || y.length > FIELD_BYTES) return undefined;
  const zeros = (coordinate: Uint8Array): Bytes => new Uint8Array(FIELD_BYTES - coordinate.length);
  return decodePoint(join([Uint8Array.of(UNCOMPRESSED), zeros(x), x, zeros(y), y]));
}

function decodeAsn1(bytes: Uint8Array): Ciphertext | undefined {
  const fields = isOneSequence(bytes) ? fieldsOf(readNode(bytes)) : [];
  if (fields.length !== 4 || !hasTags(fields, INTEGER, INTEGER, OCTET_STRING, OCTET_STRING)) return undefined;
  const c1 = pointFrom(unsignedBytes(fields[0]), unsignedBytes(fields[1]));
  return c1 && { c1, c3: fields[2].content, c2: fields[3].content };
}

function decodeJoined(bytes: Uint8Array, encoding: Sm2Encoding): Ciphertext | undefined {
  const c1 = pointFrom(bytes.subarray(0, FIELD_BYTES), bytes.subarray(FIELD_BYTES, 2 * FIELD_BYTES));
  const rest = bytes.subarray(2 * FIELD_BYTES);
  if (encoding === 'c1c3c2') return c1 && { c1, c3: rest.subarray(0, C3_BYTES), c2: rest.subarray(C3_BYTES) };
  return c1 && { c1, c2: rest.subarray(0, -C3_BYTES), c3: rest.subarray(-C3_BYTES) };
}

/** Undefined unless it is well formed and C1 is on the curve. */
export function decodeCiphertext(bytes: Uint8Array, encoding: Sm2Encoding): Ciphertext | undefined {
  if (encoding === 'asn1') return decodeAsn1(bytes);
  // Go writes the 04 before C1 and sm-crypto does not. Only one reading can lie on the curve.
  return (
    (bytes[0] === UNCOMPRESSED ? decodeJoined(bytes.subarray(1), encoding) : undefined) ?? decodeJoined(bytes, encoding)
  );
}
