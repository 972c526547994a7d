// The WebAssembly kernels, each compiled on first use. Undefined where this runtime cannot run one.
import { ARGON2_KERNEL, BCRYPT_KERNEL, SCRYPT_KERNEL } from '../../kernels/compiled.js';
import type { Bytes } from '../bytes.js';
import { compileWebAssembly, lazy } from '../engine.js';

type LazyKernel = () => WebAssembly.Module | undefined;

/** A byte is 86 for each leading `!`, plus the code of its last character less 40. */
function unpack(packed: string): Bytes {
  return Uint8Array.from(
    packed.match(/!*./g) ?? [],
    (byte) => 86 * (byte.length - 1) + byte.charCodeAt(byte.length - 1) - 40,
  );
}

function kernel(packed: string): LazyKernel {
  return lazy(() => compileWebAssembly(unpack(packed)));
}

/** Holds BLAKE2b too. */
export const argon2Kernel: LazyKernel = /* @__PURE__ */ kernel(ARGON2_KERNEL);
export const bcryptKernel: LazyKernel = /* @__PURE__ */ kernel(BCRYPT_KERNEL);
export const scryptKernel: LazyKernel = /* @__PURE__ */ kernel(SCRYPT_KERNEL);
