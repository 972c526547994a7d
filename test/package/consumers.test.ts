// The places where people install the package.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync, transformSync } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { withChromium } from '../support/chromium.mjs';
import { storedFiles, vectorFiles } from '../support/vector-files.mjs';
import { CHECKOUT, ENTRY_POINTS, run, tool } from './shell.js';

const { folder, empty, consumer, tarball } = inject('folders');
const files = { ...vectorFiles, ...storedFiles };
const example = readFileSync(join(CHECKOUT, 'docs/examples/open-go-data.mjs'), 'utf8');
const EXAMPLE_OUTPUT = 'AES-GCM:  hello from Go\nHMAC:     true\nbcrypt:   true\nArgon2id: true\n';
// Turns off require() of ESM, which would hide a CommonJS build that needs it.
const STRICT_COMMONJS = '--no-experimental-require-module';

function write(project, name, content) {
  writeFileSync(join(project, name), content);
  return name;
}

cpSync(join(CHECKOUT, 'test/support'), join(consumer, 'support'), { recursive: true });

test('the example runs by import and by require in an empty project', () => {
  expect(run(empty, 'node', write(empty, 'example.mjs', example))).toBe(EXAMPLE_OUTPUT);
  const commonJs = transformSync(example, { format: 'cjs' }).code;
  expect(run(empty, 'node', STRICT_COMMONJS, write(empty, 'example.cjs', commonJs))).toBe(EXAMPLE_OUTPUT);
});

test('an install from a git URL builds the package', () => {
  // A repository of the working tree, so that uncommitted changes are tested too.
  const [repository, project] = ['repository', 'from-git'].map((name) => join(folder, name));
  cpSync(CHECKOUT, repository, {
    recursive: true,
    filter: (path) => !/^(\.git|dist)$|node_modules$/.test(path.slice(CHECKOUT.length)),
  });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.test'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']]) run(repository, 'git', ...args);
  mkdirSync(project);
  run(project, 'npm', 'init', '--yes');
  run(project, 'npm', 'install', `git+${pathToFileURL(repository)}`);
  expect(run(project, 'node', write(project, 'example.mjs', example))).toBe(EXAMPLE_OUTPUT);
});

test.each(['node', 'jsdom'])('Jest with no configuration, in its %s environment', (environment) => {
  const runner = transformSync(readFileSync(join(consumer, 'support/vectors.mjs'), 'utf8'), { format: 'cjs' }).code;
  write(
    consumer,
    'vectors.cjs',
    `${runner}\nObject.assign(module.exports, ${JSON.stringify({ files, entryPoints: ENTRY_POINTS })});`,
  );
  const output = tool(consumer, 'jest', `--env=${environment}`, 'jest.test.js');
  expect(output).toMatch(/Tests: +4 passed, 4 total/);
  expect(output).not.toMatch(/did not exit|warn/i);
});

test('a Vite production build runs in Chromium with no polyfill or warning', async () => {
  write(consumer, 'index.html', '<script type="module" src="/page.mjs"></script>');
  const imports =
    "import * as packages from './support/packages.mjs';\nimport { runSuite } from './support/suite.mjs';";
  write(consumer, 'page.mjs', `${imports}\nglobalThis.run = (files) => runSuite(packages, files);`);
  expect(tool(consumer, 'vite', 'build', '--logLevel', 'warn')).toBe('');
  const built = ['index.html', ...readdirSync(join(consumer, 'dist/assets')).map((file) => `assets/${file}`)];
  const site = Object.fromEntries(built.map((file) => [`/${file}`, readFileSync(join(consumer, 'dist', file))]));
  await withChromium(site, {}, async (open) => {
    const page = await open();
    const { passed, failures } = await page.evaluate((all) => globalThis.run(all), files);
    expect([...failures, ...page.problems]).toEqual([]);
    expect(passed).toBeGreaterThan(705);
  });
});

test.each([
  ['node16', 'mts', '--module node16 --lib es2022 --types node'],
  ['node16', 'cts', '--module node16 --lib es2022 --types node'],
  ['bundler', 'ts', '--module esnext --lib es2022,dom --typeRoots nowhere'],
])('TypeScript under %s resolution, from a .%s file', (resolution, extension, flags) => {
  const source = `${Object.entries(ENTRY_POINTS)
    .map(([name, path]) => `import * as ${name} from '${path}';`)
    .join('\n')}
    import 'cryptoparity/workerd';
    const key: Uint8Array<ArrayBuffer> = pbkdf2.Key('p', 's', 1, 32, sha256.New);
    const pem: string = root.exportRsaPublicKey(testing.seededRsaKeyPair(1).publicKey);
    // @ts-expect-error A key is bytes.
    root.aesGcmEncrypt(pem, key);`;
  const args = `--noEmit --strict --target es2022 --moduleResolution ${resolution} ${flags}`.split(' ');
  expect(tool(consumer, 'tsc', ...args, write(consumer, `types.${extension}`, source))).toBe('');
});

test('publint and arethetypeswrong are clean', () => {
  expect(tool(consumer, 'publint', '--strict', tarball)).toContain('All good');
  const entryPoints = [...Object.values(ENTRY_POINTS).map((path) => path.replace('cryptoparity', '.')), './workerd'];
  expect(tool(consumer, 'attw', tarball, '--entrypoints', ...entryPoints)).toContain('No problems found');
});

test('errors, hashes and keys pass between entry points and between builds', () => {
  expect(run(consumer, 'node', 'both-builds.mjs')).toBe('ok\n');
});

test.each(['', 'without WebAssembly'])('limits are enforced under a capped heap %s', (withoutKernels) => {
  const flags = [
    '--max-old-space-size=48',
    ...(withoutKernels ? ['--import=data:text/javascript,delete globalThis.WebAssembly'] : []),
  ];
  expect(run(consumer, 'node', ...flags, 'limits.mjs')).toBe('ok\n');
});

test('the thread pool is lazy and small, survives bundling, stops aborted work and lets the process exit', () => {
  const outfile = join(folder, 'bundled.cjs');
  buildSync({
    entryPoints: [join(consumer, 'threads.cjs')],
    outfile,
    bundle: true,
    minify: true,
    keepNames: true,
    platform: 'node',
  });
  for (const script of ['threads.cjs', outfile]) {
    const { threads, ...seen } = JSON.parse(run(consumer, 'node', script));
    expect(seen).toEqual({ lazy: true, aborted: 'TimeoutError', correct: true, keptAlive: [] });
    expect([1, 2, 3, 4]).toContain(threads);
  }
});

test('where threads are forbidden, the work is done on the main thread', () => {
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  const output = run(consumer, 'node', flag, '--no-warnings', '--allow-fs-read=*', 'threads.cjs');
  expect(JSON.parse(output)).toMatchObject({ aborted: 'TimeoutError', correct: true, threads: 0 });
});
