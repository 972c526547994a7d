import { hex } from '../vectors.mjs';

export const salt = new Uint8Array(16);
/** Long enough for the faster engines, and no multiple of a block. */
export const long = new Uint8Array(140_001).map((_, i) => i * i + (i >> 8));

export function assertSame(actual, expected) {
  const show = (value) => (ArrayBuffer.isView(value) ? hex(value) : String(value));
  if (show(actual) !== show(expected)) {
    throw new Error(`got ${show(actual).slice(0, 200)}, expected ${show(expected).slice(0, 200)}`);
  }
}

export function thrownCode(action) {
  try {
    action();
  } catch (error) {
    return error.code;
  }
}

/** Holds a function's Async twin to its result. */
export async function assertTwin(root, name, ...args) {
  assertSame(await root[`${name}Async`](...args), root[name](...args));
}
