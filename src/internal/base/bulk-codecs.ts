// The runtime's own hex and base64, for long input. Each function gives undefined where there is none, and for any
// text that it cannot vouch for, so the portable code alone decides what is an error.
import { type Bytes, hasFixedMemory } from './bytes.js';
import { attempt } from './errors.js';
import { lazy, nodeModule } from './platform.js';

export type BulkEncoding = 'hex' | 'base64' | 'base64url';

/** The methods of `Uint8Array` from ES2026. */
interface StandardCodecs {
  fromHex?(text: string): Bytes;
  fromBase64?(text: string, options: { alphabet: string }): Bytes;
  toHex?(): string;
  toBase64?(options: { alphabet: string; omitPadding: boolean }): string;
}

// These codecs index tables with the data. Up to this size, which holds an RSA-4096 key, the data may be a secret.
const LONGEST_KEY = 4096;

const nodeBuffer = /* @__PURE__ */ lazy(() => nodeModule('buffer')?.Buffer);

function asBuffer(bytes: Uint8Array): Buffer | undefined {
  return nodeBuffer()?.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** As in Node, `base64` is padded and `base64url` is not. */
export function encodeInBulk(bytes: Uint8Array, encoding: BulkEncoding): string | undefined {
  if (bytes.length <= LONGEST_KEY) return undefined;
  const standard = bytes as StandardCodecs;
  const options = { alphabet: encoding, omitPadding: encoding === 'base64url' };
  return attempt(
    () =>
      (encoding === 'hex' ? standard.toHex?.() : standard.toBase64?.(options)) ?? asBuffer(bytes)?.toString(encoding),
  );
}

function decodeWithBuffer(text: string, encoding: BulkEncoding, length: number): Bytes | undefined {
  // Buffer reads only the low byte of a character, and takes both base64 alphabets at once.
  const foreign = { hex: [], base64: ['-', '_'], base64url: ['+', '/'] }[encoding];
  const NodeBuffer = nodeBuffer();
  if (!NodeBuffer || /[^\0-\xff]/.test(text) || foreign.some((digit) => text.includes(digit))) return undefined;
  // Zeroing would take as long as decoding. The memory is given out only once all of it has been written.
  const output = NodeBuffer.allocUnsafeSlow(length);
  if (output.write(text, encoding) !== length) return undefined;
  // In a test runner's realm it is another realm's memory, and is copied.
  return hasFixedMemory(output) ? new Uint8Array(output.buffer) : new Uint8Array(output);
}

/**
 * `length` is what the text holds if all of it but the padding is digits, and one digit fewer must hold less. These
 * decoders skip or stop at some other characters, which then shows as a shorter result.
 */
export function decodeInBulk(text: string, encoding: BulkEncoding, length: number): Bytes | undefined {
  if (length <= LONGEST_KEY) return undefined;
  const standard = Uint8Array as StandardCodecs;
  const bytes = attempt(
    () =>
      (encoding === 'hex' ? standard.fromHex?.(text) : standard.fromBase64?.(text, { alphabet: encoding })) ??
      decodeWithBuffer(text, encoding, length),
  );
  return bytes?.length === length ? bytes : undefined;
}
