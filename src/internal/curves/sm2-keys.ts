// SM2 keys: bare as Go keeps them, or in any container that the key reader knows.
import { asBytes } from '../base/arguments.js';
import { EMPTY } from '../base/bytes.js';
import { toInteger } from '../base/integers.js';
import { fieldsOf, isOneSequence, readNode } from '../keys/der.js';
import { failKey, findKey } from '../keys/reader.js';
import type { KeyStructure } from '../keys/structure.js';
import { cleanText, decodeBare } from '../keys/unwrap.js';
import { curve, decodePoint, FIELD_BYTES, ORDER, type Point } from './sm2-curve.js';

const UNCOMPRESSED_BYTES = 1 + 2 * FIELD_BYTES;

/** The bytes, if the input is a bare key, as it is or as hex or base64. */
function bareBytes(input: unknown): Uint8Array | undefined {
  const bytes = typeof input === 'string' && input.length < 256 ? decodeBare(cleanText(input)) : asBytes(input);
  // Short text is more likely a path or a mistake, which the key reader can name.
  const minLength = typeof input === 'string' ? FIELD_BYTES - 2 : 1;
  if (!bytes || bytes.length < minLength || bytes.length > UNCOMPRESSED_BYTES) return undefined;
  // A SEC 1 private key can be as short as a point.
  return bytes.length > FIELD_BYTES && isOneSequence(bytes) ? undefined : bytes;
}

function readScalar(bytes: Uint8Array): bigint {
  const scalar = bytes.length <= FIELD_BYTES + 1 ? toInteger(bytes) : 0n;
  return scalar > 0n && scalar < ORDER
    ? scalar
    : failKey('privateKey', 'is out of range for SM2; is it the public key?');
}

function scalarOf({ body }: KeyStructure): bigint {
  return readScalar(fieldsOf(readNode(body))[1]?.content ?? EMPTY);
}

export function readSm2PrivateKey(input: unknown): bigint {
  const bare = bareBytes(input);
  if (!bare) return scalarOf(findKey(input, 'privateKey', 'SM2', 'private') as KeyStructure);
  if (bare.length > FIELD_BYTES) {
    const advice = 'is it the public key, or hex text that needs fromHex?';
    failKey('privateKey', `must be at most ${FIELD_BYTES} bytes, got ${bare.length}; ${advice}`);
  }
  return readScalar(bare);
}

export function readSm2PublicKey(input: unknown): Point {
  let encoded = bareBytes(input);
  if (!encoded) {
    const found = findKey(input, 'publicKey', 'SM2', 'public') as KeyStructure;
    if (found.role === 'private') return curve().BASE.multiply(scalarOf(found));
    encoded = found.body;
  }
  const forms = '33 bytes that start with 00 to 03, or 65 that start with 04';
  return decodePoint(encoded) ?? failKey('publicKey', `is not a point on the SM2 curve; pass ${forms}`);
}
