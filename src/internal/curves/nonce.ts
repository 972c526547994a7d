// Hedged nonces (RFC 6979 with section 3.6's additional data). They depend on the key and the digest as well as on
// fresh bytes, so a source of randomness that repeats or is known gives no key away.
import { invert } from '@noble/curves/abstract/modular.js';
import { createHmacDrbg } from '@noble/curves/utils.js';
import { join, wipe } from '../base/bytes.js';
import { integerBytes, toInteger } from '../base/integers.js';
import type { Draw } from '../base/random.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { computeHmac } from '../hash/hmac.js';
import type { SignaturePair } from './raw-signature.js';
import { type Curve, xOfBaseProduct } from './weierstrass.js';

export interface Nonce {
  k: bigint;
  /** The x of kG. */
  x: bigint;
  /** Inverts one secret modulo n. It is blinded, as Euclid's algorithm takes a time that depends on its input. */
  invertSecret(value: bigint): bigint;
}

export interface NonceInputs {
  scalar: bigint;
  /** The digest as a number below n. */
  e: bigint;
  draw: Draw;
  hash: HashAlgorithm;
}

/** RFC 6979's bits2int, which is also how ECDSA cuts a long digest. */
export function leadingBits({ bits, size }: Curve, bytes: Uint8Array): bigint {
  const head = bytes.subarray(0, size);
  return toInteger(head) >> BigInt(Math.max(0, 8 * head.length - bits));
}

/** Calls `sign` with one nonce after another until it gives a signature. */
export function signWithNonce(
  curve: Curve,
  { scalar, e, draw, hash }: NonceInputs,
  sign: (nonce: Nonce) => SignaturePair | undefined,
): SignaturePair {
  const { order, size } = curve;
  const parts = [integerBytes(scalar, size), integerBytes(e, size), draw(size)];
  const seed = join(parts);
  const hmac = (key: Uint8Array, data: Uint8Array): Uint8Array<ArrayBuffer> => computeHmac(hash, key, [data]);
  // The output goes on past the nonce, for the blinding factor.
  const generateUntil = createHmacDrbg<SignaturePair>(hash.portable.outputLen, 2 * size, hmac);
  const signature = generateUntil(seed, (output) => {
    const k = leadingBits(curve, output);
    const blind = 1n + (leadingBits(curve, output.subarray(size)) % (order - 1n));
    wipe(output);
    if (k === 0n || k >= order) return undefined;
    const invertSecret = (value: bigint): bigint => (blind * invert((blind * value) % order, order)) % order;
    return sign({ k, x: xOfBaseProduct(curve, k), invertSecret });
  });
  wipe(seed, ...parts);
  return signature;
}
