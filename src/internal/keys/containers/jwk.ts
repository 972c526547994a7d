// JSON Web Keys: RSA and EC (RFC 7518 section 6), and Ed25519 and X25519 (RFC 8037).
import { decodeLooseBase64 } from '../../base/base64.js';
import { join } from '../../base/bytes.js';
import { checkLimit, MIB } from '../../base/limits.js';
import { OTHER_CURVE } from '../object-ids.js';
import { MALFORMED, unreadable } from '../problems.js';
import type { FoundCurveKey, NamedCurve, Parsed, WantedRole } from '../types.js';
import { OKP_KEY_BYTES } from './spki.js';

type Jwk = Record<string, unknown>;

/** In the order of PKCS#1. */
const RSA_MEMBERS = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'];
const RSA_COUNTS = [3, 5, 8];
const COORDINATE_BYTES = { 'P-256': 32, 'P-384': 48, 'P-521': 66, secp256k1: 32, SM2: 32 };

/** Undefined if the member is missing or is not base64. */
function memberBytes(jwk: Jwk, member: string): Uint8Array | undefined {
  const text = jwk[member];
  if (typeof text !== 'string') return undefined;
  checkLimit(text.length, MIB, `the length of "${member}" in a JWK`);
  return decodeLooseBase64(text);
}

function describeMissing(jwk: Jwk, members: string[]): string | undefined {
  const missing = members.find((member) => typeof jwk[member] !== 'string');
  return missing && `is a JWK with no "${missing}"; export it again with all its fields`;
}

function parseRsaJwk(jwk: Jwk, role: WantedRole): Parsed {
  const missing = describeMissing(jwk, ['n', 'e']);
  if (missing) return unreadable(missing);
  // A private key may end after d, or after its primes. A Go struct then writes the rest as "" or null.
  const count = RSA_COUNTS.find((each) => !RSA_MEMBERS.slice(each).some((member) => jwk[member]));
  const members = RSA_MEMBERS.slice(0, count);
  const integers = members.map((member) => memberBytes(jwk, member));
  return { family: 'RSA', role, integers, privateFlaw: describeMissing(jwk, members) };
}

/** Go's `big.Int.Bytes` drops leading zeros and Java's `toByteArray` adds one, and both end up in JWKs. */
function atWidth(bytes: Uint8Array | undefined, width: number): Uint8Array | undefined {
  if (!bytes) return undefined;
  if (bytes.length <= width) return join([new Uint8Array(width - bytes.length), bytes]);
  return bytes.subarray(0, -width).some(Boolean) ? undefined : bytes.subarray(-width);
}

function parseEcJwk(jwk: Jwk, role: WantedRole): Parsed {
  const missing = describeMissing(jwk, ['crv', 'x', 'y']);
  if (missing) return unreadable(missing);
  // P-256K is the name that secp256k1 had before RFC 8812.
  const curve = (jwk.crv === 'P-256K' ? 'secp256k1' : jwk.crv) as NamedCurve | 'SM2';
  if (!Object.hasOwn(COORDINATE_BYTES, curve)) return { ...OTHER_CURVE, role };
  const [x, y] = ['x', 'y'].map((member) => atWidth(memberBytes(jwk, member), COORDINATE_BYTES[curve]));
  const secret = memberBytes(jwk, 'd');
  if (!x || !y || (role === 'private' && !secret)) return MALFORMED;
  const algorithm: Pick<FoundCurveKey, 'family' | 'curve'> =
    curve === 'SM2' ? { family: 'SM2' } : { family: 'EC', curve };
  return { ...algorithm, role, secret, point: join([Uint8Array.of(4), x, y]) };
}

function parseOkpJwk(jwk: Jwk, role: WantedRole): Parsed {
  const missing = describeMissing(jwk, ['crv', 'x']);
  if (missing) return unreadable(missing);
  const family = jwk.crv;
  if (family !== 'Ed25519' && family !== 'X25519') {
    return { family: 'other', role, description: 'an OKP key on a curve other than Ed25519 and X25519' };
  }
  const [point, secret] = [memberBytes(jwk, 'x'), memberBytes(jwk, 'd')];
  const whole = point?.length === OKP_KEY_BYTES && (role === 'public' || secret?.length === OKP_KEY_BYTES);
  return whole ? { family, role, secret, point } : MALFORMED;
}

export function parseJwk(value: unknown): Parsed {
  const jwk: Jwk = Object(value);
  const role = jwk.d === undefined || jwk.d === null ? 'public' : 'private';
  if (jwk.kty === 'RSA') return parseRsaJwk(jwk, role);
  if (jwk.kty === 'EC') return parseEcJwk(jwk, role);
  if (jwk.kty === 'OKP') return parseOkpJwk(jwk, role);
  if (jwk.kty === 'oct') return unreadable('is the JWK of a symmetric key; pass one half of a key pair');
  if (Array.isArray(jwk.keys)) return unreadable('is a JWK set; pass one of its keys');
  if (jwk.publicKey && jwk.privateKey) return unreadable('is a key pair; pass its privateKey or its publicKey');
  return unreadable('is an object but no key; a JWK needs "kty": "RSA", "EC" or "OKP"');
}
