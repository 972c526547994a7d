// Vercel's edge runtime, with and without WebAssembly.
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { EdgeRuntime } from 'edge-runtime';
import { build } from 'esbuild';
import { ALL_FILES, assertClean } from './project.mjs';

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('apps/edge.mjs', import.meta.url))],
  bundle: true,
  conditions: ['edge-light', 'worker', 'browser'],
  // Looking up a global is slow in this runtime, and portable Argon2 asks for Math in its inner loop.
  banner: { js: '{ const { Math } = globalThis;' },
  footer: { js: '}' },
  write: false,
});

function unsupported() {
  throw new Error('A Node.js API is used which is not supported in the Edge Runtime');
}

/** Next.js gives these names to functions that throw. */
const AS_IN_NEXT = {
  extend: (context) =>
    Object.assign(context, {
      MessageChannel: unsupported,
      MessagePort: unsupported,
      BroadcastChannel: unsupported,
      CountQueuingStrategy: unsupported,
      ByteLengthQueuingStrategy: unsupported,
      setImmediate: unsupported,
      clearImmediate: unsupported,
      process: { env: {}, getBuiltinModule: unsupported, nextTick: unsupported },
    }),
};

for (const [title, settings, kernels] of [
  ['edge-runtime that may not compile WebAssembly', { codeGeneration: { strings: false, wasm: false } }, false],
  ["edge-runtime with Next.js's stubs", AS_IN_NEXT, true],
]) {
  test(`the suite passes in ${title}`, async (context) => {
    // This runtime's timers do not keep Node alive.
    const alive = setInterval(() => {}, 1000);
    context.after(() => clearInterval(alive));
    const runtime = new EdgeRuntime({ ...settings, initialCode: outputFiles[0].text });
    const body = JSON.stringify([ALL_FILES, { kernels }]);
    const response = await runtime.dispatchFetch('http://localhost/', { method: 'POST', body });
    assertClean(await response.json());
  });
}
