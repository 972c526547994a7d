// The WebAssembly kernels, each compiled on first use.
import { decodeLooseBase64 } from '../base/base64.js';
import { attempt } from '../base/errors.js';

/** A kernel as the build writes it to generated/. */
export interface KernelSource {
  name: string;
  base64: string;
}

const compiled = /* @__PURE__ */ new Map<string, WebAssembly.Module | undefined>();

/** Takes kernels that the runtime has compiled itself, by name, for where compiling at run time is forbidden. */
export function supplyKernels(modules: Record<string, WebAssembly.Module>): void {
  for (const [name, module] of Object.entries(modules)) compiled.set(name, module);
}

/** Undefined where WebAssembly or SIMD is missing, or a policy forbids compiling. */
export function loadKernel({ name, base64 }: KernelSource): WebAssembly.Module | undefined {
  if (!compiled.has(name)) {
    compiled.set(
      name,
      attempt(() => new WebAssembly.Module(decodeLooseBase64(base64) as BufferSource)),
    );
  }
  return compiled.get(name);
}
