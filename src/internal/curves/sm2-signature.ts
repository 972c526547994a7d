// SM2 signatures (GB/T 32918.2).
import { mod } from '@noble/curves/abstract/modular.js';
import { fail } from '../base/errors.js';
import { integerBytes, toInteger } from '../base/integers.js';
import type { Draw } from '../base/random.js';
import { latin1Bytes } from '../base/text.js';
import { hashParts } from '../hash/algorithm.js';
import { SM3 } from '../hash/sm3.js';
import { failKey } from '../keys/reader.js';
import { signWithNonce } from './nonce.js';
import type { SignaturePair } from './raw-signature.js';
import { coordinates, curve, FIELD_BYTES, ORDER, type Point, SM2 } from './sm2-curve.js';
import { multiplyBase, splitPoint, xOfSum } from './weierstrass.js';

const DEFAULT_USER_ID = '1234567812345678';
/** Its length in bits must fit in two bytes. */
const MAX_USER_ID_BYTES = 8191;

/** gmsm takes an empty id for the default one. */
export function effectiveUserId(userId: Uint8Array): Uint8Array {
  if (userId.length > MAX_USER_ID_BYTES) {
    fail('INVALID_ARGUMENT', `userId must be at most ${MAX_USER_ID_BYTES} bytes, got ${userId.length}`);
  }
  return userId.length ? userId : latin1Bytes(DEFAULT_USER_ID);
}

/** The digest of the message behind Z (section 5.5), which names the signer, the curve and the key. */
function digestValue(publicKey: Uint8Array[], userId: Uint8Array, message: Uint8Array): bigint {
  const { a, b, Gx, Gy } = curve().CURVE();
  const domain = [a, b, Gx, Gy].map((value) => integerBytes(value, FIELD_BYTES));
  const z = hashParts(SM3, [integerBytes(BigInt(8 * userId.length), 2), userId, ...domain, ...publicKey]);
  return toInteger(hashParts(SM3, [z, message])) % ORDER;
}

export function signSm2(scalar: bigint, userId: Uint8Array, message: Uint8Array, draw: Draw): SignaturePair {
  if (scalar === ORDER - 1n) failKey('privateKey', 'is n - 1, the one SM2 key that cannot sign; make a new key');
  const e = digestValue(splitPoint(multiplyBase(SM2, scalar)), userId, message);
  return signWithNonce(SM2, { scalar, e, draw, hash: SM3 }, ({ k, x, invertSecret }) => {
    const r = (e + x) % ORDER;
    const s = mod(invertSecret(1n + scalar) * (k - r * scalar), ORDER);
    return r && s && r + k !== ORDER ? [r, s] : undefined;
  });
}

export function verifySm2(publicKey: Point, userId: Uint8Array, message: Uint8Array, [r, s]: SignaturePair): boolean {
  const t = (r + s) % ORDER;
  const x = t ? xOfSum(SM2, s, publicKey, t) : undefined;
  return x !== undefined && (digestValue(coordinates(publicKey), userId, message) + x) % ORDER === r;
}
