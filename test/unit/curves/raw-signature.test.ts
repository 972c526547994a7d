// Signing reaches short numbers and the middle of the range too seldom to test them.
import { DER } from '@noble/curves/abstract/weierstrass.js';
import { expect, test } from 'vitest';
import { readCurve } from '../../../src/internal/curves/ec-parameters.js';
import {
  decodeSignature,
  encodeSignature,
  joinPair,
  lowerS,
  splitPair,
} from '../../../src/internal/curves/raw-signature.js';
import { hex } from '../../support/helpers.js';

const curves = ['P-256', 'P-384', 'P-521', 'secp256k1'];

test.each(curves)('on %s, numbers of every length make the shortest DER and are read back', (name) => {
  const curve = readCurve(name);
  const numbers = Array.from({ length: curve.bits }, (_, bit) => 1n << BigInt(bit));
  for (const pair of numbers.flatMap((value) => [
    [value, curve.order - 1n],
    [1n, value],
    [value, value],
  ])) {
    const der = encodeSignature(curve, joinPair(curve, pair), 'asn1');
    expect(hex(der)).toBe(DER.hexFromSig({ r: pair[0], s: pair[1] }));
    expect(splitPair(curve, decodeSignature(curve, der, 'asn1'))).toEqual(pair);
  }
});

test.each(curves)('on %s, S is lowered from just above half of n', (name) => {
  const curve = readCurve(name);
  const half = curve.order / 2n;
  const lowered = [1n, half, half + 1n, curve.order - 256n].map((s) =>
    splitPair(curve, lowerS(curve, joinPair(curve, [7n, s]))),
  );
  expect(lowered).toEqual([1n, half, half, 256n].map((s) => [7n, s]));
});
