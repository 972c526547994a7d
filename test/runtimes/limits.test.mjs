// Node under limits of the system, and with globals taken away.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { run } from './project.mjs';

// The Node that runs npm, which in CI is the oldest that the package supports.
const NODE = process.env.npm_node_execpath ?? process.execPath;
const CLEAN = /^node .*\n\d{3,} passed, 0 failed\n$/;

const app = (name) => fileURLToPath(new URL(`apps/${name}.mjs`, import.meta.url));
const underLimit = (limit, ...args) => run('bash', ['-c', `ulimit ${limit} && exec "$@"`, 'bash', NODE, ...args]);
const without = (...paths) => `--import=data:text/javascript,${paths.map((path) => `delete ${path}`).join(';')}`;

test('with too little address space for a WebAssembly memory, the portable engine does the work', async () => {
  const probe = 'try { new WebAssembly.Memory({ initial: 1 }) } catch { console.log("no-kernels") }';
  const refusal = (await underLimit('-v 8000000', '-e', probe)).trim();
  // Later versions of Node make do with less.
  if ((await run(NODE, ['--version'])).startsWith('v20.')) assert.equal(refusal, 'no-kernels');
  assert.match(await underLimit('-v 8000000', app('server'), refusal), CLEAN);
});

test('with no file descriptors left a hash is right, and threads are back 10 s later', async () => {
  assert.deepEqual(JSON.parse(await underLimit('-n 256', app('no-descriptors'))), {
    during: { correct: true, onThread: false },
    after: { correct: true, onThread: true },
  });
});

test('the suite passes with no atob, btoa, text codecs, performance, MessageChannel or Node modules', async () => {
  const globals = ['atob', 'btoa', 'Buffer', 'TextEncoder', 'TextDecoder', 'performance', 'MessageChannel'];
  const flag = without('process.getBuiltinModule', ...globals.map((name) => `globalThis.${name}`));
  assert.match(await run(NODE, [flag, app('server')]), CLEAN);
});

for (const [engine, ...flags] of [
  ['threads'],
  ['kernels on the main thread', without('process.getBuiltinModule')],
  ['the portable engine', without('process.getBuiltinModule', 'globalThis.WebAssembly')],
]) {
  test(`an abort stops the work of ${engine}`, async () => {
    assert.match(await run(NODE, [...flags, app('aborts')], { timeout: 40_000 }), /^(stopped\n){3,}$/);
  });
}
