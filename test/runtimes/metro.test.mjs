// Metro with React Native's Babel preset. npm has today's Hermes as a compiler only, and 0.12 as a shell.
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { LOADERS, programOf } from './bundlers.mjs';
import { ALL_FILES, assertClean, createProject, installed, run } from './project.mjs';

const require = createRequire(import.meta.url);
const Metro = require('metro');
const { FileStore } = require('metro-cache');
const { getDefaultConfig, mergeConfig } = require('metro-config');

const { folder, write } = createProject();
const BINARIES = process.platform === 'darwin' ? 'osx-bin' : 'linux64-bin';

// Hermes has no JIT, so it gets the first cases of each file.
const files = Object.fromEntries(
  Object.entries(ALL_FILES).map(([name, { cases }]) => [name, { cases: cases.slice(0, 2) }]),
);
write('files.json', JSON.stringify(files));

const config = mergeConfig(await getDefaultConfig(folder), {
  watchFolders: [folder, installed('metro-runtime'), installed('@babel/runtime')],
  cacheStores: [new FileStore({ root: `${folder}/cache` })],
  maxWorkers: 1,
  fileMapCacheDirectory: folder,
  reporter: { update() {} },
  resolver: {
    useWatchman: false,
    sourceExts: ['js', 'cjs', 'mjs', 'json'],
    resolverMainFields: ['react-native', 'browser', 'main'],
    unstable_conditionNames: ['react-native'],
    nodeModulesPaths: [installed('')],
  },
  transformer: { babelTransformerPath: require.resolve('@react-native/metro-babel-transformer') },
});

async function bundle(loader, unstable_transformProfile) {
  const entry = write(`${loader}.js`, programOf(loader, 'hermes.mjs'));
  const options = { entry, platform: 'android', dev: false, minify: false, unstable_transformProfile };
  return write(`${loader}.bundle`, (await Metro.runBuild(config, options)).code);
}

for (const loader of Object.keys(LOADERS)) {
  test(`Metro builds by ${loader}, and the bundle runs in Hermes 0.12`, async () => {
    // This profile turns classes into functions.
    const file = await bundle(loader, 'default');
    const { report, ...seen } = JSON.parse(await run(installed(`hermes-engine-cli/${BINARIES}/hermes`), ['-w', file]));
    assertClean(report, files);
    assert.deepEqual(seen, { logins: [true, false, true, false], withoutRandomness: 'UNSUPPORTED' });
  });
}

test("today's Hermes compiles the bundle that Metro makes for it", async () => {
  const file = await bundle('import', 'hermes-stable');
  await run(installed(`hermes-compiler/hermesc/${BINARIES}/hermesc`), [
    '-w',
    '-emit-binary',
    '-out',
    `${file}.hbc`,
    file,
  ]);
  assert.ok(statSync(`${file}.hbc`).size > 100_000);
});
