// The text of the envelopes of github.com/aldelo/common, outside and inside the encryption.
import { readData } from '../base/arguments.js';
import { type Bytes, join, uint32BE } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { hexBytes } from '../base/hex.js';
import { decodeUtf8, latin1Bytes, latin1Text } from '../base/text.js';

export type EnvelopeVersion = 1 | 2;

/** Go's reader cuts the wrapped key at this length, and refuses a shorter sender key or signature. */
export const RSA_HEX_LENGTH = 512;
export const TRAILER_LENGTH = 64;
export const SESSION_KEY_BYTES = 32;

const STX = '\x02';
const ETX = '\x03';
const V1_SEPARATOR = 0x0b;
const LENGTH_DIGITS = 8;

export interface Frame {
  version: EnvelopeVersion;
  /** The hex of the session key under RSA-OAEP. */
  wrapped: Uint8Array;
  /** The hex of the inner text under AES-GCM. */
  body: Uint8Array;
  /** V1: a hash of the recipient's key, which nothing checks. V2: the HMAC. */
  trailer: Uint8Array;
}

export function writeFrame({ version, wrapped, body, trailer }: Frame): Bytes {
  return join([latin1Bytes(version === 2 ? `${STX}V2` : STX), wrapped, body, trailer, latin1Bytes(ETX)]);
}

export function readFrame(envelope: unknown, name = 'envelope'): Frame {
  const text = readData(envelope, name);
  const head = latin1Text(text.subarray(0, 3));
  if (head[0] !== STX || latin1Text(text.subarray(-1)) !== ETX) {
    fail('INVALID_ENCODING', `${name} must start with the byte 0x02 and end with 0x03; pass it whole, with no newline`);
  }
  const version = head.endsWith('V2') ? 2 : 1;
  const content = text.subarray(version === 2 ? 3 : 1, -1);
  if (content.length <= RSA_HEX_LENGTH + TRAILER_LENGTH)
    fail('INVALID_ENCODING', `${name} is too short; pass it whole`);
  return {
    version,
    wrapped: content.subarray(0, RSA_HEX_LENGTH),
    body: content.subarray(RSA_HEX_LENGTH, -TRAILER_LENGTH),
    trailer: content.subarray(-TRAILER_LENGTH),
  };
}

/** Empty after Go's `strings.TrimSpace`, for which a byte-order mark is no space. */
export function isBlank(text: Uint8Array): boolean {
  if (text.some((byte) => byte > 0x20 && byte < 0x80)) return false;
  return !/\P{White_Space}/u.test(decodeUtf8(text) ?? '?');
}

export function checkPlaintext(version: EnvelopeVersion, plaintext: Uint8Array, name: string): void {
  if (isBlank(plaintext)) fail('INVALID_ARGUMENT', `${name} must not be empty or all white space, which Go refuses`);
  if (version === 1 && plaintext.includes(V1_SEPARATOR)) {
    fail('INVALID_ARGUMENT', `${name} must not hold the byte 0x0B in a V1 envelope; write V2`);
  }
}

/** The fields are the plaintext, the sender's key text and the signature. */
export function joinFields(version: EnvelopeVersion, fields: Uint8Array[]): Bytes {
  if (version === 2) return join(fields.flatMap((field) => [hexBytes(uint32BE(field.length), true), field]));
  return join(fields.flatMap((field) => [Uint8Array.of(V1_SEPARATOR), field]).slice(1));
}

/** Undefined unless there are exactly three fields. */
export function splitFields(version: EnvelopeVersion, inner: Uint8Array): Uint8Array[] | undefined {
  if (version === 1) {
    const first = inner.indexOf(V1_SEPARATOR);
    const second = inner.indexOf(V1_SEPARATOR, first + 1);
    if (second < 0 || inner.includes(V1_SEPARATOR, second + 1)) return undefined;
    return [inner.subarray(0, first), inner.subarray(first + 1, second), inner.subarray(second + 1)];
  }
  const fields = [];
  let offset = 0;
  while (fields.length < 3) {
    const start = offset + LENGTH_DIGITS;
    const digits = latin1Text(inner.subarray(offset, start));
    if (!/^[\da-f]{8}$/i.test(digits)) return undefined;
    offset = start + Number.parseInt(digits, 16);
    fields.push(inner.subarray(start, offset));
  }
  return offset === inner.length ? fields : undefined;
}
