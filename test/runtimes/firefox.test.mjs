// The firefox-esr on PATH (or the browser in $FIREFOX), with a throwaway profile.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pageOf, serve } from '../support/site.mjs';
import { preferences } from './firefox.mjs';
import { ALL_FILES, assertClean } from './project.mjs';

async function reportOf(files) {
  const site = await serve(files, { 'content-security-policy': "default-src 'self' 'wasm-unsafe-eval'" });
  const profile = mkdtempSync(join(tmpdir(), 'cryptoparity-'));
  const lines = Object.entries(preferences(site.port)).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const args = ['--headless', '--no-remote', '--profile', profile, site.url];
  const env = { PATH: process.env.PATH, HOME: profile, MOZ_CRASHREPORTER_DISABLE: '1' };
  const firefox = spawn(process.env.FIREFOX ?? 'firefox-esr', args, { env, stdio: 'ignore', timeout: 480_000 });
  const exited = once(firefox, 'exit');
  try {
    return await Promise.race([site.posted, exited.then(() => assert.fail('Firefox ended with no report'))]);
  } finally {
    site.close();
    firefox.kill();
    await exited;
    rmSync(profile, { recursive: true, maxRetries: 10 });
  }
}

const page = { ...(await pageOf(new URL('apps/page.mjs', import.meta.url))), '/files.json': JSON.stringify(ALL_FILES) };
const worker = { ...page, '/main.js': "new Worker('/worker.js', { type: 'module' });", '/worker.js': page['/main.js'] };

for (const [scope, files] of Object.entries({ Window: page, DedicatedWorkerGlobalScope: worker })) {
  test(`the suite passes in Firefox's ${scope}`, async () => {
    const report = await reportOf(files);
    assertClean(report);
    assert.equal(report.scope, scope);
  });
}
