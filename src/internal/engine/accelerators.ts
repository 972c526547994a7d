// The one place that looks for accelerators. Each look-up is lazy and gives undefined where there is none, and
// every caller has a portable path behind it.
import type * as NodeCrypto from 'node:crypto';
import { attempt } from '../base/errors.js';
import { lazy, nodeModule } from '../base/platform.js';

/** The most to pass to node:crypto in one call: OpenSSL counts lengths in a signed 32-bit integer. */
export const NATIVE_CHUNK = 0x40000000;

const WEB_FROM_BESIDE_NODE = 4194304;

const nodeCrypto = /* @__PURE__ */ lazy(() => nodeModule('crypto'));

/** Runs `action` on node:crypto. Undefined if there is none or it refuses, as OpenSSL may where Go does not. */
export function native<T>(action: (crypto: typeof NodeCrypto) => T): T | undefined {
  const crypto = nodeCrypto();
  return crypto && attempt(() => action(crypto));
}

/** Runs `action` on WebCrypto. Undefined if there is none or it refuses. */
export async function subtle<T>(action: (subtle: SubtleCrypto) => Promise<T>): Promise<T | undefined> {
  try {
    const engine = globalThis.crypto?.subtle;
    return engine && (await action(engine));
  } catch {
    return undefined;
  }
}

/** Whether to hand input to WebCrypto: from `shortest` on, or beside node:crypto, which has no handover, when long. */
export function paysOnWebCrypto(length: number, shortest = 0): boolean {
  return length >= (nodeCrypto() ? WEB_FROM_BESIDE_NODE : shortest);
}

/** A result of node:crypto as plain bytes: its memory if it has that to itself, else a copy. */
export function fromNative(buffer: Uint8Array): Uint8Array<ArrayBuffer> {
  const memory = buffer.buffer;
  if (memory.byteLength === buffer.length && memory instanceof ArrayBuffer) return new Uint8Array(memory);
  const copy = new Uint8Array(buffer);
  buffer.fill(0);
  return copy;
}
