// What is in the installed package, and which build each kind of consumer gets.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { CHECKOUT, ENTRY_POINTS, run } from './shell.js';

const { empty, consumer } = inject('folders');
const dist = join(empty, 'node_modules/cryptoparity/dist');
const read = (...path) => readFileSync(join(...path), 'utf8');
const filesIn = (folder, pattern) => readdirSync(folder, { recursive: true }).filter((file) => pattern.test(file));

/** The program as esbuild bundles it, and the builds in dist/ that went into it. */
function bundle(contents, options) {
  const settings = { bundle: true, write: false, metafile: true, format: 'esm', absWorkingDir: empty, ...options };
  const { metafile, outputFiles } = buildSync({ stdin: { contents, resolveDir: empty }, ...settings });
  const builds = Object.keys(metafile.inputs).flatMap((path) => path.match(/(?<=cryptoparity\/dist\/)[^/]+/) ?? []);
  return { builds: [...new Set(builds)], code: outputFiles[0].text };
}

test('no build that reaches a browser or Metro names a Node module', () => {
  const files = filesIn(dist, /^(esm|cjs)\/.*\.c?js$|^cryptoparity\.min\.js$/);
  expect(files.length).toBeGreaterThan(100);
  const found = files.flatMap((file) => {
    const { code } = transformSync(read(dist, file), { minifyWhitespace: true, legalComments: 'none' });
    const specifiers = Array.from(code.matchAll(/\b(?:from|import\(?|require\()"([\w@:/.-]+)"/g), ([, name]) => name);
    const outside = specifiers.filter((name) => !name.startsWith('.') && !name.startsWith('@noble/'));
    return [...outside, ...(code.match(/["'`]node:[^"'`]*/g) ?? [])].map((name) => `${file}: ${name}`);
  });
  expect(found).toEqual([]);
});

test('cryptoparity.min.js is the root with no imports', () => {
  expect(bundle("export * from 'cryptoparity/dist/cryptoparity.min.js'").builds).toEqual(['cryptoparity.min.js']);
  expect(read(dist, 'cryptoparity.min.js')).not.toMatch(/\b(from|import\(?)"[.@]/);
  const namesOf = (path) => run(empty, 'node', '-e', `import('${path}').then((m) => console.log(Object.keys(m) + ''))`);
  expect(namesOf('cryptoparity/dist/cryptoparity.min.js')).toBe(namesOf('cryptoparity'));
});

test.each([
  ['a browser', { platform: 'browser' }],
  ['Node', { platform: 'node' }],
  ['workerd', { platform: 'node', conditions: ['workerd'] }],
])('a bundle for %s holds one copy of the package, and the kernels that it asks for', (_, options) => {
  const program = `import 'cryptoparity/workerd';
    import { sha256 } from 'cryptoparity';
    console.log(sha256, require('cryptoparity/go/argon2'));`;
  const { builds, code } = bundle(program, { external: ['*.wasm'], ...options });
  expect(builds).toEqual(['esm']);
  const kernels = filesIn(join(CHECKOUT, 'src/internal/engine/generated'), /\.wasm$/).sort();
  expect(kernels).toContain('argon2.wasm');
  expect(code.match(/[\w-]+\.wasm/g).sort()).toEqual(kernels);
  expect(filesIn(join(dist, 'esm/internal/engine/generated'), /\.wasm$/).sort()).toEqual(kernels);
});

test('a bundle that does not ask for the kernel files needs no loader for them', () => {
  const program = Object.entries(ENTRY_POINTS).map(([name, path]) => `export * as ${name} from '${path}';`);
  expect(bundle(program.join('\n'), { conditions: ['workerd'] }).builds).toEqual(['esm']);
});

test.each(['import', 'require'])('by %s in Node, entry points share one error class and one pool', (loader) => {
  expect(JSON.parse(run(consumer, 'node', 'one-copy.mjs', loader))).toEqual({
    oneErrorClass: true,
    onThread: true,
    onePool: true,
  });
});

const pinned = JSON.parse(read(dist, '../package.json')).dependencies;

test('each build names the version and carries the licence of what it bundles', () => {
  const notice = (name) => `${name} ${pinned[name]}\n\n${read(empty, 'node_modules', name, 'LICENSE')}`;
  expect(read(dist, 'esm/THIRD-PARTY-LICENSES.txt')).toContain(notice('bcryptjs'));
  for (const file of ['node/THIRD-PARTY-LICENSES.txt', 'cjs/THIRD-PARTY-LICENSES.txt', 'cryptoparity.min.js']) {
    for (const name of Object.keys(pinned)) expect(read(dist, file)).toContain(notice(name));
  }
});

test.each(['@noble/ciphers', '@noble/curves', '@noble/hashes', 'bcryptjs'])(
  'the copy of %s was made from the one version that npm ls shows',
  (name) => {
    const shown = JSON.parse(run(empty, 'npm', 'query', `[name="${name}"]`));
    expect(shown.map(({ version }) => version)).toEqual([pinned[name]]);
    // The scripts that the build read, nested packages included, against those that the registry gave the user.
    const scriptsIn = (project) => {
      const folder = join(project, 'node_modules', name);
      return Object.fromEntries(filesIn(folder, /\.js$/).map((file) => [file, read(folder, file)]));
    };
    expect(Object.keys(scriptsIn(empty))).toContain('index.js');
    expect(scriptsIn(CHECKOUT)).toEqual(scriptsIn(empty));
  },
);

const entryFiles = (build, extension) =>
  Object.values(ENTRY_POINTS).map((path) => `${build}/${path.replace(/^cryptoparity\/?/, '') || 'index'}.${extension}`);

test.each([
  ['node', entryFiles('node', 'js'), 14],
  ['cjs', entryFiles('cjs', 'cjs'), 14],
  ['esm', entryFiles('esm', 'js'), 14],
  ['the minified one', ['cryptoparity.min.js'], 1],
])('classes and errors log under their own names, in %s', (_, files, count) => {
  const logged = JSON.parse(
    run(CHECKOUT, 'node', 'test/package/class-names.mjs', ...files.map((file) => join(dist, file))),
  );
  expect(logged.length).toBeGreaterThanOrEqual(count);
  for (const [name, ...shown] of logged) expect(shown).toEqual([name, name]);
});

test('nothing runs on install, and no lock file names a registry', () => {
  expect(read(empty, 'package-lock.json')).not.toContain('hasInstallScript');
  for (const folder of ['.', 'test/runtimes', 'test/package/consumer']) {
    expect(read(CHECKOUT, folder, 'package-lock.json')).not.toContain('"resolved"');
  }
});

test('npx runs the installed command', async () => {
  const { aesGcmEncrypt } = await import(join(dist, 'node/index.js'));
  const key = new Uint8Array(32).map((_, i) => 200 - i);
  writeFileSync(join(empty, 'key.bin'), key);
  writeFileSync(join(empty, 'data.bin'), aesGcmEncrypt(key, 'hello'));
  const diagnose = (file) =>
    run(empty, 'npx', '--no', 'cryptoparity', 'diagnose', '--key-file', 'key.bin', '--ciphertext-file', file);
  expect(diagnose('data.bin')).toMatch(/AES.*GCM/);
  expect(() => diagnose('missing.bin')).toThrow(/no such file/);
});
