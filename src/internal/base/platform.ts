// What the runtime offers, looked up on first use.
import { attempt } from './errors.js';

interface NodeModules {
  buffer: typeof import('node:buffer');
  crypto: typeof import('node:crypto');
  fs: typeof import('node:fs');
  os: typeof import('node:os');
  'stream/web': typeof import('node:stream/web');
  worker_threads: typeof import('node:worker_threads');
}

/** Reaches Node's own modules with no import for a bundler to trip over. */
export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  return attempt(() => globalThis.process?.getBuiltinModule?.(name) as NodeModules[Name] | undefined);
}

/** Computes a value on first use and keeps it, undefined included. */
export function lazy<T>(compute: () => T): () => T {
  let box: [T] | undefined;
  return () => {
    box ??= [compute()];
    return box[0];
  };
}
