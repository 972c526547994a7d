// From any form of an EC key to parts that have been checked.
import { type Bytes, EMPTY } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { toInteger } from '../base/integers.js';
import { hiddenParts, hideParts } from '../keys/imported.js';
import { failKey, findKey, readBareKey } from '../keys/reader.js';
import type { FoundCurveKey, WantedRole } from '../keys/types.js';
import { readCurve } from './ec-parameters.js';
import { checkStoredPoint } from './stored-point.js';
import type { EcCurve, EcPrivateKey, EcPublicKey } from './types.js';
import { type Curve, multiplyBase } from './weierstrass.js';

export interface EcPublicParts {
  curve: Curve<EcCurve>;
  /** Uncompressed, and on the curve. */
  point: Bytes;
}

export interface EcPrivateParts extends EcPublicParts {
  scalar: bigint;
}

/** Go's `D.Bytes()` drops leading zeros, but hardly ever more than these. Java's `toByteArray` can add one. */
const MISSING_ZEROS = [4, 3, 2, 1, 0, -1];

/** x ‖ y with no prefix counts as bare too, so that its error can ask for the prefix. */
function bareLengths(role: WantedRole, curve: Curve | undefined): number[] {
  return (curve ? [curve.size] : [32, 48, 66]).flatMap((size) =>
    role === 'private' ? MISSING_ZEROS.map((zeros) => size - zeros) : [1 + size, 2 * size, 1 + 2 * size],
  );
}

function readPoint(curve: Curve<EcCurve>, bytes: Uint8Array, name: string): EcPublicParts {
  const point = attempt(() => new Uint8Array(curve.points().fromBytes(bytes).toBytes(false)));
  if (point) return { curve, point };
  const forms = `${1 + 2 * curve.size} bytes that start with 04, or ${1 + curve.size} that start with 02 or 03`;
  return failKey(name, `is not a point on ${curve.name}, which is ${forms}; check the key and the curve`);
}

export function ecPartsOf(curve: Curve<EcCurve>, scalar: bigint): EcPrivateParts {
  return { curve, point: multiplyBase(curve, scalar), scalar };
}

function readScalar(
  curve: Curve<EcCurve>,
  secret: Uint8Array,
  claimed: Uint8Array | undefined,
  name: string,
): EcPrivateParts {
  const scalar = secret.subarray(0, -curve.size).some(Boolean) ? 0n : toInteger(secret.subarray(-curve.size));
  if (scalar === 0n || scalar >= curve.order) failKey(name, `is out of range for ${curve.name}; is it the public key?`);
  const key = ecPartsOf(curve, scalar);
  checkStoredPoint(curve, key.point, claimed, name);
  return key;
}

function findEcKey(input: unknown, name: string, role: WantedRole, curve: Curve | undefined): Partial<FoundCurveKey> {
  const lengths = bareLengths(role, curve);
  const bare = readBareKey(input, lengths, role === 'private');
  if (!bare) return findKey(input, name, 'EC', role);
  if (!curve && !lengths.includes(bare.length)) {
    failKey(name, `is ${bare.length} bytes, which is no EC ${role} key; pass PEM, DER, a JWK or an imported key`);
  }
  if (role === 'public') return { point: bare };
  if (curve && !lengths.includes(bare.length)) {
    failKey(name, `must be ${curve.size} bytes for ${curve.name}, got ${bare.length}; check the key and the curve`);
  }
  return { secret: bare };
}

function parseEcKey(input: unknown, name: string, role: WantedRole, expected?: Curve<EcCurve>): EcPublicParts {
  const found = findEcKey(input, name, role, expected);
  const importer = role === 'private' ? 'importEcPrivateKey' : 'importEcPublicKey';
  const curve =
    (found.curve ? readCurve(found.curve) : expected) ??
    failKey(name, `does not name its curve; give that with ${importer}(key, { curve: 'P-256' })`);
  return found.secret
    ? readScalar(curve, found.secret, found.point, name)
    : readPoint(curve, found.point ?? EMPTY, name);
}

/** `expected` is the curve of a key that names none, and the only one that a key may name. */
function readEcKey(input: unknown, name: string, role: WantedRole, expected?: Curve<EcCurve>): EcPublicParts {
  const key = hiddenParts<EcPublicParts>('EC', input) ?? parseEcKey(input, name, role, expected);
  if (expected && key.curve.name !== expected.name) {
    failKey(name, `is on ${key.curve.name}; pass a key on ${expected.name}`);
  }
  return key;
}

export function readEcPublicKey(input: unknown, name = 'publicKey', expected?: Curve<EcCurve>): EcPublicParts {
  return readEcKey(input, name, 'public', expected);
}

export function readEcPrivateKey(input: unknown, name = 'privateKey', expected?: Curve<EcCurve>): EcPrivateParts {
  const key = readEcKey(input, name, 'private', expected);
  return 'scalar' in key ? (key as EcPrivateParts) : failKey(name, 'is a public key; pass the private key');
}

export function wrapEcPublicKey({ curve, point }: EcPublicParts): EcPublicKey {
  return hideParts('EC', { type: 'public', curve: curve.name }, { curve, point });
}

export function wrapEcPrivateKey(key: EcPrivateParts): EcPrivateKey {
  return hideParts('EC', { type: 'private', curve: key.curve.name, publicKey: wrapEcPublicKey(key) }, key);
}
