// Cloudflare Workers. One isolate serves many requests, and drops a request's timers and promises when it ends.
import assert from 'node:assert/strict';
import { pbkdf2Sync } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { describe, test } from 'node:test';
import { ALL_FILES, assertClean } from './project.mjs';
import { bundleWorker, startWorker } from './workerd.mjs';

const CHEAP = { time: 2, memoryKiB: 8192 };
const ENDLESS = { time: 2 ** 16, memoryKiB: 8192 };
const KERNELS = readdirSync(new URL('../../src/internal/engine/generated', import.meta.url)).filter((file) =>
  file.endsWith('.wasm'),
);

// The dates matter too. Before October 2024 a request could not wait for another's promise at all, and since August
// 2025 there is a MessageChannel, whose messages let no timer run.
const SETUPS = {
  'nodejs_compat and the kernels': { date: '2026-12-01', flags: ['nodejs_compat'], kernels: true },
  'nodejs_compat alone': { date: '2025-06-01', flags: ['nodejs_compat'], kernels: false },
  'the kernels alone': { date: '2026-06-01', flags: [], kernels: true },
  neither: { date: '2024-09-23', flags: ['enable_weak_ref'], kernels: false },
};

async function assertLogins({ call }) {
  const hashes = await Promise.all(['a', 'b', 'c'].map((password) => call('together', 3, 'hash', password, CHEAP)));
  const answers = await Promise.all(hashes.map((hash) => call('together', 3, 'verify', 'a', hash)));
  assert.deepEqual(answers, [true, false, false]);
}

for (const [title, setup] of Object.entries(SETUPS)) {
  const modules = await bundleWorker(setup);
  const inIsolate = (name, check) =>
    test(name, async (context) => {
      const worker = await startWorker(modules, setup);
      context.after(worker.stop);
      await check(worker);
    });

  describe(`workerd with ${title}`, () => {
    test('the kernels are deployed only when asked for', () => {
      assert.equal(Object.keys(modules).length - 1, setup.kernels ? KERNELS.length : 0);
    });

    inIsolate('the suite passes', async ({ call }) => {
      assert.equal(await call('hasNodeModules'), setup.flags.includes('nodejs_compat'));
      assertClean(await call('suite', ALL_FILES, { kernels: setup.kernels }));
    });

    inIsolate('overlapping requests succeed, and so do later ones', async (worker) => {
      await assertLogins(worker);
      await assertLogins(worker);
    });

    inIsolate('a call that its request left behind holds up no other', async (worker) => {
      for (const action of ['forget', 'forgetMidway']) {
        await worker.call(action, action, ENDLESS);
        await assertLogins(worker);
      }
    });

    inIsolate('an aborted call stops, whether it runs or waits', async (worker) => {
      const aborted = [300, 50].map((ms) => worker.call('abortAfter', ms, 'p', ENDLESS));
      const [, ...reasons] = await Promise.all([assertLogins(worker), ...aborted]);
      assert.deepEqual(reasons, ['TimeoutError', 'TimeoutError']);
    });

    inIsolate('a client that disconnects in mid-hash holds up no other', async (worker) => {
      const disconnect = worker.begin('hash', 'gone', ENDLESS);
      await worker.call('untilBegun', 'gone');
      disconnect();
      await assertLogins(worker);
    });

    inIsolate('two hashes of the default memory are never in memory together', async ({ call }) => {
      await call('watchMemory');
      await Promise.all(['a', 'b'].map((password) => call('together', 2, 'hash', password, { time: 1 })));
      await call('forgetMidway', 'left behind');
      await call('hash', 'c', { time: 1 });
      const most = await call('mostMiB');
      assert.ok(most >= 64 && most < 80, `${most} MiB`);
    });

    inIsolate('PBKDF2 falls back where the platform refuses the iterations', async ({ call }) => {
      const { keys, refusals } = await call('pbkdf2Refused', 100_000, 100_001);
      const expected = pbkdf2Sync('p', 's', 100_001, 32, 'sha256').toString('hex');
      assert.deepEqual(keys, [expected, expected]);
      assert.ok(refusals > 0);
    });
  });
}
