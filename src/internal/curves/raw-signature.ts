// ECDSA and SM2 signatures are handled as r and s joined at full width, and stay bytes here: going through BigInt
// would be a large part of the time that node:crypto takes to sign on P-256.
import { readChoice } from '../base/arguments.js';
import { type Bytes, join } from '../base/bytes.js';
import { integerBytes, toInteger } from '../base/integers.js';
import { fieldsOf, INTEGER, readNode, SEQUENCE, unsignedBytes } from '../keys/der.js';
import type { SignatureEncoding } from './types.js';
import type { Curve } from './weierstrass.js';

export type SignaturePair = [r: bigint, s: bigint];

export function readSignatureEncoding(encoding: unknown = 'asn1'): SignatureEncoding {
  return readChoice(encoding, 'encoding', ['asn1', 'raw']);
}

export function joinPair({ size }: Curve, pair: SignaturePair): Bytes {
  return join(pair.map((value) => integerBytes(value, size)));
}

export function splitPair({ size }: Curve, raw: Uint8Array): SignaturePair {
  return [toInteger(raw.subarray(0, size)), toInteger(raw.subarray(size))];
}

/** Whether the number at `start` is above 0 and below `limit`, which gives its width. */
function isInRange(raw: Uint8Array, start: number, limit: Uint8Array): boolean {
  let zeros = 0;
  let same = 0;
  while (zeros < limit.length && raw[start + zeros] === 0) zeros++;
  while (same < limit.length && raw[start + same] === limit[same]) same++;
  return zeros < limit.length && same < limit.length && raw[start + same] < limit[same];
}

/** Turns s into n - s where that is lower. In ECDSA both are valid, but some verifiers and engines take only this one. */
export function lowerS({ size, orderBytes, lowSLimit }: Curve, raw: Bytes): Bytes {
  if (isInRange(raw, size, lowSLimit)) return raw;
  for (let i = size - 1, borrow = 0; i >= 0; i--) {
    const difference = orderBytes[i] - raw[size + i] - borrow;
    raw[size + i] = difference;
    borrow = difference >>> 31;
  }
  return raw;
}

/** How long the content of a DER INTEGER is for the number, not zero, from `start` to `end`. */
function integerLength(raw: Uint8Array, start: number, end: number): number {
  let first = start;
  while (raw[first] === 0) first++;
  return end - first + (raw[first] >> 7);
}

export function encodeSignature({ size }: Curve, raw: Bytes, encoding: SignatureEncoding): Bytes {
  if (encoding === 'raw') return raw;
  const rLength = integerLength(raw, 0, size);
  const sLength = integerLength(raw, size, 2 * size);
  const length = 4 + rLength + sLength;
  const start = length < 0x80 ? 2 : 3;
  const der = new Uint8Array(start + length);
  der[0] = SEQUENCE;
  if (start === 3) der[1] = 0x81;
  der[start - 1] = length;
  const writeInteger = (at: number, count: number, end: number): void => {
    der[at] = INTEGER;
    der[at + 1] = count;
    for (let i = Math.min(count, size); i > 0; i--) der[at + 2 + count - i] = raw[end - i];
  };
  writeInteger(start, rLength, size);
  writeInteger(start + 2 + rLength, sLength, 2 * size);
  return der;
}

function rawFromDer(bytes: Uint8Array, size: number): Bytes | undefined {
  const sequence = readNode(bytes);
  const [r, s, ...rest] = fieldsOf(sequence);
  const [first, second] = [r && unsignedBytes(r), s && unsignedBytes(s)];
  if (sequence?.size !== bytes.length || rest.length) return undefined;
  if (!first || !second || first.length > size || second.length > size) return undefined;
  const raw = new Uint8Array(2 * size);
  raw.set(first, size - first.length);
  raw.set(second, 2 * size - second.length);
  return raw;
}

/**
 * A copy, or undefined unless r and s are from 1 to n - 1 and any DER is strict, as in Go's `VerifyASN1`. No engine
 * sees a signature that has not passed here, so none can be more lenient.
 */
export function decodeSignature(
  { size, orderBytes }: Curve,
  bytes: Uint8Array,
  encoding: SignatureEncoding,
): Bytes | undefined {
  const raw = encoding === 'asn1' ? rawFromDer(bytes, size) : bytes.length === 2 * size ? bytes.slice() : undefined;
  return raw && isInRange(raw, 0, orderBytes) && isInRange(raw, size, orderBytes) ? raw : undefined;
}
