// The runtimes that read the package from disk. The Node here is the newest; `npm test` runs on the oldest.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { installed, run } from './project.mjs';

const app = fileURLToPath(new URL('apps/server.mjs', import.meta.url));
const host = fileURLToPath(new URL('../support/host-checks.mjs', import.meta.url));
const env = { ...process.env, DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1' };

for (const [runtime, ...args] of [
  ['node'],
  ['bun'],
  ['deno', 'run', '--allow-read', '--allow-env', '--allow-sys', '--no-lock'],
]) {
  test(`the suite passes in ${runtime}`, async () => {
    const output = await run(installed(`.bin/${runtime}`), [...args, app], { env });
    assert.match(output, new RegExp(`^${runtime} .*\\n\\d{3,} passed, 0 failed\\n$`));
  });

  test(`${runtime} is not disturbed`, async (context) => {
    const check = (...name) => run(installed(`.bin/${runtime}`), [...args, host, ...name], { env });
    for (const name of (await check()).trim().split('\n')) {
      await context.test(name, async () => assert.equal(await check(name), 'ok\n'));
    }
  });
}
