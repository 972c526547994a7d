// webpack 5 for the web with no configuration, and its bundles in Chromium.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { withChromium } from '../support/chromium.mjs';
import { pageWith } from '../support/site.mjs';
import { LOADERS, programOf } from './bundlers.mjs';
import { ALL_FILES, assertClean, createProject } from './project.mjs';

const { folder, write } = createProject();

async function bundle(program) {
  const stats = await promisify(webpack)({
    mode: 'production',
    context: folder,
    entry: write('main.js', program),
    output: { path: join(folder, 'out') },
    // The whole package is over the size at which webpack gives advice.
    performance: false,
  });
  assert.equal(stats.toString('errors-warnings'), 'webpack compiled successfully');
  return readFileSync(join(folder, 'out/main.js'), 'utf8');
}

for (const loader of Object.keys(LOADERS)) {
  test(`webpack builds by ${loader}, and the suite passes`, async () => {
    await withChromium(pageWith(await bundle(programOf(loader, 'webpack.mjs'))), {}, async (open) => {
      const page = await open();
      assertClean(await page.evaluate((files) => globalThis.run(JSON.parse(files)), JSON.stringify(ALL_FILES)));
      assert.deepEqual(page.problems, []);
    });
  });
}

test('webpack leaves out what is not used', async () => {
  for (const program of [
    "import { sha256 } from 'cryptoparity'; console.log(sha256('m'));",
    "console.log(require('cryptoparity').sha256('m'));",
  ]) {
    const { length } = await bundle(program);
    assert.ok(length < 40_000, `${length} bytes for ${program}`);
  }
});
