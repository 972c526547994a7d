// The public point that an EC or SM2 private key carries. It is never used, but it shows whether the scalar is whole.
import { equalBytes, join } from '../base/bytes.js';
import { integerBytes, toInteger } from '../base/integers.js';
import { failKey } from '../keys/problems.js';
import { type Curve, splitPoint } from './weierstrass.js';

/**
 * `point` is the scalar's own, uncompressed. Go ignores `stored`, so programs get it wrong unseen. It may have any
 * prefix or none, lack y or the leading zeros of a coordinate, or have y negated, as after gmsm's `Decompress`.
 */
export function checkStoredPoint(curve: Curve, point: Uint8Array, stored: Uint8Array | undefined, name: string): void {
  const isPlaceholder = !stored?.subarray(1).some(Boolean);
  if (!stored || isPlaceholder || equalBytes(stored, point)) return;
  const [x, y] = splitPoint(point).map(toInteger);
  const forms = [[x], [x, y], [x, curve.points().Fp.neg(y)]].flatMap((coordinates) =>
    [curve.size, 0].map((width) => join(coordinates.map((value) => integerBytes(value, width)))),
  );
  if (!forms.some((form) => equalBytes(form, stored) || equalBytes(form, stored.subarray(1)))) {
    failKey(name, 'is damaged: its public half does not match its private half; export it again');
  }
}
