// The one page of memory on which the kernels of hashes and ciphers run. They share it, since each memory reserves
// gigabytes of address space. A call leaves nothing in it.
import { instantiate } from './job.js';
import { type KernelSource, loadKernel } from './modules.js';
import { retrying } from './retry.js';

const page = /* @__PURE__ */ retrying(() => new WebAssembly.Memory({ initial: 1, maximum: 1 }));
const hosts = /* @__PURE__ */ new Map<WebAssembly.Module, () => unknown>();

/** What `createHost` makes of a kernel and the page, made once for each kernel. Undefined where it cannot run now. */
export function onSharedPage<Exports, Host>(
  source: KernelSource,
  createHost: (kernel: Exports, page: ArrayBuffer) => Host,
): Host | undefined {
  const module = loadKernel(source);
  const memory = module && page();
  if (!memory) return undefined;
  const host = hosts.get(module) ?? retrying(() => createHost(instantiate<Exports>(module, memory), memory.buffer));
  hosts.set(module, host);
  return host() as Host | undefined;
}
