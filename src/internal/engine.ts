// The one place that looks for accelerators. Each look-up is lazy and gives undefined where there is none, and
// every caller has a portable path behind it.
import type * as NodeCrypto from 'node:crypto';
import { attempt } from './error.js';

interface NodeModules {
  buffer: typeof import('node:buffer');
  crypto: typeof NodeCrypto;
  fs: typeof import('node:fs');
  os: typeof import('node:os');
  'stream/web': typeof import('node:stream/web');
  worker_threads: typeof import('node:worker_threads');
}

/** Reaches Node's own modules with no import for a bundler to trip over. */
export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  return attempt(() => globalThis.process?.getBuiltinModule?.(`node:${name}`) as NodeModules[Name] | undefined);
}

/** Computes a value on first use and keeps it, undefined included. */
export function lazy<T>(compute: () => T): () => T {
  let box: [T] | undefined;
  return () => {
    box ??= [compute()];
    return box[0];
  };
}

/** The most to pass to node:crypto in one call: OpenSSL counts lengths in a signed 32-bit integer. */
export const NATIVE_CHUNK = 0x40000000;

const nodeCrypto = /* @__PURE__ */ lazy(() => nodeModule('crypto'));

/** Runs `action` on node:crypto. Undefined if there is none or it refuses, as OpenSSL may where Go does not. */
export function native<T>(action: (crypto: typeof NodeCrypto) => T): T | undefined {
  const crypto = nodeCrypto();
  return crypto && attempt(() => action(crypto));
}

/** Runs `action` on WebCrypto. Undefined if there is none or it refuses. */
export async function subtle<T>(action: (subtle: SubtleCrypto) => Promise<T>): Promise<T | undefined> {
  const engine = globalThis.crypto?.subtle;
  return engine && action(engine).catch(() => undefined);
}

/** Undefined where WebAssembly or SIMD is missing, or a Content-Security-Policy forbids compiling. */
export function compileWebAssembly(binary: BufferSource): WebAssembly.Module | undefined {
  return attempt(() => new WebAssembly.Module(binary));
}

/** A result of node:crypto as plain bytes: its memory if it has that to itself, else a copy. */
export function fromNative(buffer: Uint8Array): Uint8Array<ArrayBuffer> {
  const memory = buffer.buffer;
  if (memory.byteLength === buffer.length && memory instanceof ArrayBuffer) return new Uint8Array(memory);
  const copy = new Uint8Array(buffer);
  buffer.fill(0);
  return copy;
}
