// SM2 keys: bare as Go keeps them, or in any container that the key reader knows.
import { asBytes } from '../base/arguments.js';
import { EMPTY, join } from '../base/bytes.js';
import { toInteger } from '../base/integers.js';
import { textOfFile } from '../keys/bare.js';
import { type FoundCurveKey, failKey, findKey, readBareKey } from '../keys/reader.js';
import { curve, decodePoint, FIELD_BYTES, ORDER, type Point, SM2 } from './sm2-curve.js';
import { checkStoredPoint } from './stored-point.js';
import { multiplyBase } from './weierstrass.js';

/** gmsm writes a scalar without its leading zeros. Text shorter than this is cut off, but for one key in 2^40. */
const SCALAR_LENGTHS = [28, 29, 30, 31, 32];
/** Compressed, x and y with no prefix, and uncompressed. */
const POINT_LENGTHS = [33, 64, 65];

function readScalar(bytes: Uint8Array, name: string): bigint {
  const scalar = bytes.length <= FIELD_BYTES + 1 ? toInteger(bytes) : 0n;
  return scalar > 0n && scalar < ORDER ? scalar : failKey(name, 'is out of range for SM2; is it the public key?');
}

function scalarOf({ secret = EMPTY, point }: FoundCurveKey, name: string): bigint {
  const scalar = readScalar(secret, name);
  if (point) checkStoredPoint(SM2, multiplyBase(SM2, scalar), point, name);
  return scalar;
}

export function readSm2PrivateKey(input: unknown, name = 'privateKey'): bigint {
  const raw = asBytes(input, name);
  if (raw && raw.length <= FIELD_BYTES && textOfFile(raw) === undefined) return readScalar(raw, name);
  const bare = readBareKey(input, SCALAR_LENGTHS, true);
  if (!bare) return scalarOf(findKey(input, name, 'SM2', 'private'), name);
  if (bare.length > FIELD_BYTES) {
    failKey(name, `must be at most ${FIELD_BYTES} bytes, got ${bare.length}; is it the public key?`);
  }
  if (bare.length < SCALAR_LENGTHS[0]) failKey(name, `is text for only ${bare.length} bytes of 32; is it cut off?`);
  return readScalar(bare, name);
}

function readPoint(bytes: Uint8Array, name: string): Point {
  const prefixed = bytes.length === 2 * FIELD_BYTES ? join([Uint8Array.of(4), bytes]) : bytes;
  const forms = '33 bytes that start with 00 to 03, or 65 that start with 04, or the 64 of x and y';
  return decodePoint(prefixed) ?? failKey(name, `is not a point on the SM2 curve; pass ${forms}`);
}

export function readSm2PublicKey(input: unknown, name = 'publicKey'): Point {
  const bare = readBareKey(input, POINT_LENGTHS);
  if (bare) return readPoint(bare, name);
  const found = findKey(input, name, 'SM2', 'public');
  return found.secret ? curve().BASE.multiply(scalarOf(found, name)) : readPoint(found.point ?? EMPTY, name);
}
