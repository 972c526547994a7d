// Small operations on byte arrays.

/** A plain `Uint8Array` over its own `ArrayBuffer`. Every function here returns bytes in this form. */
export type Bytes = ReturnType<typeof Uint8Array.of>;

/** Bytes, or text that stands for its UTF-8. */
export type Data = Uint8Array | string;

export const EMPTY: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Whether it is a plain `ArrayBuffer` of this realm. Browsers refuse to decode or hash shared or resizable memory. */
export function hasFixedMemory({ buffer }: Uint8Array): boolean {
  return buffer instanceof ArrayBuffer && !(buffer as { resizable?: boolean }).resizable;
}

export function join(parts: readonly Uint8Array[]): Bytes {
  let length = 0;
  for (const part of parts) length += part.length;
  const joined = new Uint8Array(length);
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Takes the same time for any contents of the same length. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  let difference = 0;
  for (let i = 0; i < a.length; i++) difference |= a[i] ^ b[i];
  return difference === 0;
}

/** XORs the start of `mask` into the whole of `target`. */
export function xorInto<T extends Uint8Array>(target: T, mask: Uint8Array): T {
  for (let i = 0; i < target.length; i++) target[i] ^= mask[i];
  return target;
}

export function wipe(...secrets: Uint8Array[]): void {
  for (const secret of secrets) secret.fill(0);
}

/** A copy of one part of a buffer that held secrets, which is then wiped. */
export function extract(buffer: Uint8Array, start: number, end?: number): Bytes {
  const part = buffer.slice(start, end);
  wipe(buffer);
  return part;
}

export function uint32BE(value: number): Bytes {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

export function uint32LE(value: number): Bytes {
  return uint32BE(value).reverse();
}

/** Each part behind its length, as 4 bytes little-endian. */
export function lengthPrefixed(parts: readonly Uint8Array[]): Uint8Array[] {
  return parts.flatMap((part) => [uint32LE(part.length), part]);
}

/** Views of `size` bytes each; the last may be shorter. */
export function chunks(bytes: Uint8Array, size: number): Uint8Array[] {
  const views = [];
  for (let start = 0; start < bytes.length; start += size) views.push(bytes.subarray(start, start + size));
  return views;
}

/** 1 for a zero byte and 0 for any other, with no branch. */
export function isZero(byte: number): number {
  return (byte - 1) >>> 31;
}
