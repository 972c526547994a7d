// The curve of GB/T 32918.5, and its points as bytes.
import type { WeierstrassPointCons } from '@noble/curves/abstract/weierstrass.js';
import { type Bytes, join } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { integerBytes } from '../base/integers.js';
import { type Curve, defineCurve, type Point } from './weierstrass.js';

export type { Point };

export const FIELD_BYTES = 32;
export const ORDER = 0xfffffffeffffffffffffffffffffffff7203df6b21c6052b53bbf40939d54123n;

export const SM2: Curve = /* @__PURE__ */ defineCurve('SM2', 'SM2', {
  p: 0xfffffffeffffffffffffffffffffffffffffffff00000000ffffffffffffffffn,
  a: 0xfffffffeffffffffffffffffffffffffffffffff00000000fffffffffffffffcn,
  b: 0x28e9fa9e9d9f5e344d5a9e4bcf6509a7f39789f515ab8f92ddbcbd414d940e93n,
  Gx: 0x32c4ae2c1f1981195f9904466a39c9948fe30bbff2660be1715a4589334c74c7n,
  Gy: 0xbc3736a2f4f6779c59bdcee36b692153d0a9877cc62a474002df32e52139f0a0n,
  n: ORDER,
});

export function curve(): WeierstrassPointCons<bigint> {
  return SM2.points();
}

/** Reads SEC 1's prefixes 02, 03 and 04, and gmsm's 00 and 01. Undefined unless the point is on the curve. */
export function decodePoint(bytes: Uint8Array): Point | undefined {
  const standard = bytes[0] < 2 ? join([Uint8Array.of(bytes[0] + 2), bytes.subarray(1)]) : bytes;
  return attempt(() => curve().fromBytes(standard));
}

export function coordinates(point: Point): [x: Bytes, y: Bytes] {
  const { x, y } = point.toAffine();
  return [integerBytes(x, FIELD_BYTES), integerBytes(y, FIELD_BYTES)];
}
