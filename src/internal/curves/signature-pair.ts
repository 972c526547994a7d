// The two numbers of an ECDSA or SM2 signature, and their two encodings.
import { readChoice } from '../base/arguments.js';
import { type Bytes, join } from '../base/bytes.js';
import { integerBytes, toInteger } from '../base/integers.js';
import { der, derInteger, fieldsOf, isOneSequence, readNode, SEQUENCE, unsignedBytes } from '../keys/der.js';
import type { SignatureEncoding } from './types.js';
import type { Curve } from './weierstrass.js';

export type SignaturePair = [r: bigint, s: bigint];

export function readSignatureEncoding(encoding: unknown = 'asn1'): SignatureEncoding {
  return readChoice(encoding, 'encoding', ['asn1', 'raw']);
}

export function encodeSignature({ size }: Curve, pair: SignaturePair, encoding: SignatureEncoding): Bytes {
  return encoding === 'raw'
    ? join(pair.map((value) => integerBytes(value, size)))
    : der(SEQUENCE, ...pair.map(derInteger));
}

function splitSignature(bytes: Uint8Array, size: number, encoding: SignatureEncoding): (Uint8Array | undefined)[] {
  if (encoding === 'asn1') return isOneSequence(bytes) ? fieldsOf(readNode(bytes)).map(unsignedBytes) : [];
  return bytes.length === 2 * size ? [bytes.subarray(0, size), bytes.subarray(size)] : [];
}

/**
 * Undefined unless both numbers are from 1 to n - 1 and any DER is strict, as in Go's `VerifyASN1`. No engine sees a
 * signature that has not passed here, so none can be more lenient.
 */
export function decodeSignature(
  { size, order }: Curve,
  bytes: Uint8Array,
  encoding: SignatureEncoding,
): SignaturePair | undefined {
  const parts = splitSignature(bytes, size, encoding);
  if (parts.length !== 2) return undefined;
  const [r, s] = parts.map((part) => (part && part.length <= size ? toInteger(part) : 0n));
  return r > 0n && r < order && s > 0n && s < order ? [r, s] : undefined;
}
