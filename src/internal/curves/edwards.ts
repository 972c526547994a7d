// Ed25519 (RFC 8032 section 5.1) on noble's points. Its own verifier has other rules than Go's.
import { type EdwardsPoint, edwards } from '@noble/curves/abstract/edwards.js';
import { type Bytes, equalBytes, join, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { integerBytes, toInteger } from '../base/integers.js';
import { lazy } from '../base/platform.js';
import { hashParts } from '../hash/algorithm.js';
import { SHA512 } from '../hash/sha2.js';

/** Of a seed, a point and a scalar. */
export const ED25519_BYTES = 32;

const PRIME = 0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffedn;
const ORDER = 0x1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3edn;
/** Bytes 4 to 7 of a y near 0, of one near p, and of the two that the points of order 8 have. */
const SUSPECT_WORDS = [0x00000000, 0xffffffff, 0x3d4dd84f, 0xc2b227b0];

const points = /* @__PURE__ */ lazy(() =>
  edwards({
    p: PRIME,
    a: PRIME - 1n,
    d: 0x52036cee2b6ffe738cc740797779e89800700a4d4141d8ab75eb4dca135978a3n,
    Gx: 0x216936d3cd6e53fec0a4e231fdd6dc5c692cc7609525a7b2c9562d608f25d51an,
    Gy: 0x6666666666666666666666666666666666666666666666666666666666666658n,
    n: ORDER,
    h: 8n,
  }),
);

function littleEndian(bytes: Uint8Array): bigint {
  const reversed = bytes.slice().reverse();
  const value = toInteger(reversed);
  wipe(reversed);
  return value;
}

function hashToScalar(parts: Uint8Array[]): bigint {
  const digest = hashParts(SHA512, parts);
  const scalar = littleEndian(digest) % ORDER;
  wipe(digest);
  return scalar;
}

/** Section 5.1.5. */
function expandSeed(seed: Uint8Array): { scalar: bigint; prefix: Uint8Array } {
  const digest = hashParts(SHA512, [seed]);
  digest[0] &= 0xf8;
  digest[31] = (digest[31] & 0x7f) | 0x40;
  const scalar = littleEndian(digest.subarray(0, ED25519_BYTES)) % ORDER;
  digest.fill(0, 0, ED25519_BYTES);
  return { scalar, prefix: digest.subarray(ED25519_BYTES) };
}

/** As Go, it takes a y that is not reduced, and a sign bit on an x of zero. Undefined if it is not on the curve. */
export function decodeEdwardsPoint(bytes: Uint8Array): EdwardsPoint | undefined {
  return attempt(() => points().fromBytes(bytes, true));
}

/**
 * False for every encoding on which engines disagree: a point of small order, or a y that is not reduced. It is also
 * false for one other point in 2^30, which is then only verified more slowly. The point may start a signature.
 */
export function isOrdinaryPoint(bytes: Uint8Array): boolean {
  return !SUSPECT_WORDS.includes(((bytes[4] << 24) | (bytes[5] << 16) | (bytes[6] << 8) | bytes[7]) >>> 0);
}

/** Whether it has the right length and its S is reduced. The order is just above 2^252, so one byte nearly decides. */
export function isEdwardsSignature(signature: Uint8Array): boolean {
  if (signature.length !== 2 * ED25519_BYTES) return false;
  return signature[63] < 0x10 || littleEndian(signature.subarray(ED25519_BYTES)) < ORDER;
}

export function edwardsPublicKey(seed: Uint8Array): Bytes {
  const { scalar, prefix } = expandSeed(seed);
  wipe(prefix);
  return new Uint8Array(points().BASE.multiply(scalar).toBytes());
}

/** `publicKey` must be that of the seed: two signatures of one message under different ones give the secret away. */
export function edwardsSign(seed: Uint8Array, publicKey: Uint8Array, message: Uint8Array): Bytes {
  const { scalar, prefix } = expandSeed(seed);
  const nonce = hashToScalar([prefix, message]);
  wipe(prefix);
  const r = points().BASE.multiply(nonce).toBytes();
  const s = (nonce + hashToScalar([r, publicKey, message]) * scalar) % ORDER;
  return join([r, integerBytes(s, ED25519_BYTES).reverse()]);
}

/** Go's rule: sB - kA, with no cofactor, must encode to the very bytes of R. */
export function edwardsVerify(
  point: EdwardsPoint,
  publicKey: Uint8Array,
  message: Uint8Array,
  signature: Uint8Array,
): boolean {
  const r = signature.subarray(0, ED25519_BYTES);
  const s = littleEndian(signature.subarray(ED25519_BYTES));
  const k = hashToScalar([r, publicKey, message]);
  return equalBytes(r, points().BASE.multiplyUnsafe(s).subtract(point.multiplyUnsafe(k)).toBytes());
}
