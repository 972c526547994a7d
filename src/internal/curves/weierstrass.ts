// What ECDSA, ECDH and SM2 share: a curve of prime order, and its scalars and points as bytes.
import {
  type WeierstrassExtraOpts,
  type WeierstrassOpts,
  type WeierstrassPoint,
  type WeierstrassPointCons,
  weierstrass,
} from '@noble/curves/abstract/weierstrass.js';
import { type Bytes, join, wipe } from '../base/bytes.js';
import { bitLength, integerBytes, toInteger } from '../base/integers.js';
import { lazy } from '../base/platform.js';
import { type Draw, failStuckRandom } from '../base/random.js';
import { native } from '../engine/accelerators.js';

export type Point = WeierstrassPoint<bigint>;

export interface Curve<Name extends string = string> {
  name: Name;
  /** The name in node:crypto. */
  nativeName: string;
  order: bigint;
  orderBytes: Uint8Array;
  /** (n + 1) / 2, the first S that counts as high. */
  lowSLimit: Uint8Array;
  /** Of the order, and on these curves of the field too. */
  bits: number;
  /** The bytes of a scalar or a coordinate. */
  size: number;
  /** noble's arithmetic, set up on first use: its ready-made curves would all be built when the package loads. */
  points(): WeierstrassPointCons<bigint>;
}

/** SEC 1's prefix for a point with both coordinates. */
export const UNCOMPRESSED = 4;

export function defineCurve<Name extends string>(
  name: Name,
  nativeName: string,
  parameters: Omit<WeierstrassOpts<bigint>, 'h'>,
  speedUps?: WeierstrassExtraOpts<bigint>,
): Curve<Name> {
  const order = parameters.n;
  const bits = bitLength(order);
  const size = Math.ceil(bits / 8);
  const [orderBytes, lowSLimit] = [order, (order + 1n) / 2n].map((value) => integerBytes(value, size));
  const points = lazy(() => weierstrass({ ...parameters, h: 1n }, speedUps));
  return { name, nativeName, order, orderBytes, lowSLimit, bits, size, points };
}

/** The first draw from 1 to n - 2, cut to the low bits of n. Seeded keys depend on this rule, so it never changes. */
export function drawScalar({ order, bits, size }: Curve, draw: Draw): bigint {
  for (let tries = 0; tries < 8; tries++) {
    const bytes = draw(size);
    const scalar = BigInt.asUintN(bits, toInteger(bytes));
    wipe(bytes);
    if (scalar > 0n && scalar < order - 1n) return scalar;
  }
  return failStuckRandom();
}

function nativeBaseProduct(curve: Curve, scalar: bigint): Uint8Array | undefined {
  const point = native((node) => {
    const exchange = node.createECDH(curve.nativeName);
    const secret = integerBytes(scalar, curve.size);
    exchange.setPrivateKey(secret);
    wipe(secret);
    return exchange.getPublicKey();
  });
  // Not every imitation of node:crypto gives the uncompressed form.
  return point?.length === 1 + 2 * curve.size ? point : undefined;
}

/** The uncompressed point of a secret scalar, which is from 1 to n - 1. */
export function multiplyBase(curve: Curve, scalar: bigint): Bytes {
  return new Uint8Array(nativeBaseProduct(curve, scalar) ?? curve.points().BASE.multiply(scalar).toBytes(false));
}

/** The x of that point. */
export function xOfBaseProduct(curve: Curve, scalar: bigint): bigint {
  const point = nativeBaseProduct(curve, scalar);
  return point ? toInteger(splitPoint(point)[0]) : curve.points().BASE.multiply(scalar).x;
}

/** Views of an uncompressed point. */
export function splitPoint(point: Uint8Array): [x: Uint8Array, y: Uint8Array] {
  const size = point.length >> 1;
  return [point.subarray(1, 1 + size), point.subarray(1 + size)];
}

export function compressPoint(point: Uint8Array): Bytes {
  return join([Uint8Array.of(2 + (point[point.length - 1] & 1)), splitPoint(point)[0]]);
}

/** The x of aG + bP for public scalars, as both kinds of signature need. Undefined for the point at infinity. */
export function xOfSum(curve: Curve, a: bigint, point: Point, b: bigint): bigint | undefined {
  const sum = curve.points().BASE.mulAddUnsafe(a, point, b);
  return sum.is0() ? undefined : sum.x;
}
