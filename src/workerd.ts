// `import 'cryptoparity/workerd'` switches the WebAssembly kernels on in Cloudflare Workers, which compile only the
// .wasm files that were deployed with them.
import { KERNEL_FILES } from './internal/engine/kernel-files.js';
import { supplyKernels } from './internal/engine/modules.js';

supplyKernels(KERNEL_FILES);
