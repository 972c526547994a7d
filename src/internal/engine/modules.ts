// The WebAssembly kernels, each compiled on first use.
import { decodeLooseBase64 } from '../base/base64.js';
import { retrying } from './retry.js';

/** A kernel as the build writes it to generated/. */
export interface KernelSource {
  name: string;
  base64: string;
}

const loaders = /* @__PURE__ */ new Map<string, () => WebAssembly.Module | undefined>();

/** Takes kernels that the runtime has compiled itself, by name, for where compiling at run time is forbidden. */
export function supplyKernels(modules: Record<string, WebAssembly.Module>): void {
  for (const [name, module] of Object.entries(modules)) loaders.set(name, () => module);
}

/** Undefined where WebAssembly or SIMD is missing, or a policy forbids compiling. */
export function loadKernel({ name, base64 }: KernelSource): WebAssembly.Module | undefined {
  let load = loaders.get(name);
  if (!load) {
    load = retrying(() => new WebAssembly.Module(decodeLooseBase64(base64) as BufferSource));
    loaders.set(name, load);
  }
  return load();
}
