// The WebAssembly kernels, each compiled on first use. Undefined where this runtime cannot run one.

import type { Bytes } from '../base/bytes.js';
import { lazy } from '../base/platform.js';
import { latin1Bytes } from '../base/text.js';
import { compileWebAssembly } from './accelerators.js';
import { ARGON2_KERNEL, BCRYPT_KERNEL, SCRYPT_KERNEL } from './kernels/compiled.js';

type LazyKernel = () => WebAssembly.Module | undefined;

/** A byte is 86 for each leading `!`, plus the code of its last character less 40. */
function unpack(packed: string): Bytes {
  const bytes = new Uint8Array(packed.length);
  let length = 0;
  for (const code of latin1Bytes(packed)) {
    if (code < 40) bytes[length] += 86;
    else bytes[length++] += code - 40;
  }
  return bytes.subarray(0, length);
}

function kernel(packed: string): LazyKernel {
  return lazy(() => compileWebAssembly(unpack(packed)));
}

/** Holds BLAKE2b too. */
export const argon2Kernel: LazyKernel = /* @__PURE__ */ kernel(ARGON2_KERNEL);
export const bcryptKernel: LazyKernel = /* @__PURE__ */ kernel(BCRYPT_KERNEL);
export const scryptKernel: LazyKernel = /* @__PURE__ */ kernel(SCRYPT_KERNEL);
