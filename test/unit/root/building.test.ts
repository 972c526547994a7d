// What the build refuses, and when it compiles the kernels again. Each test has a small copy of the project.
// @module-tag native
// @module-tag slow
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CHECKOUT, run } from '../../package/shell.js';

const ENGINE = 'src/internal/engine';

function createProject(...copied) {
  const folder = mkdtempSync(join(tmpdir(), 'cryptoparity-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  symlinkSync(join(CHECKOUT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  for (const path of ['package.json', ...copied]) cpSync(join(CHECKOUT, path), join(folder, path), { recursive: true });
  return {
    node: (...args) => run(folder, process.execPath, ...args),
    read: (path) => readFileSync(join(folder, path), 'latin1'),
    remove: (path) => rmSync(join(folder, path)),
    write(path, text) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    },
  };
}

test('a dependency that is not at its pinned version is refused', () => {
  const { node, read, write } = createProject('src', 'LICENSE', 'tsup.config.ts');
  write('package.json', read('package.json').replace(/("@noble\/curves": )".*"/, '$1"2.0.0"'));
  expect(() => node('node_modules/tsup/dist/cli-default.js', '--no-dts')).toThrow(/curves is pinned to 2\.0\.0, but/);
});

test('a type that needs inferring is refused if it is public, and only then', () => {
  const { node, read, write } = createProject('src/internal/declarations.mjs');
  const declare = () =>
    node('-e', "import('./src/internal/declarations.mjs').then((m) => m.writeDeclarations(['index']))");
  write('src/sizes.ts', 'export const SIZES = [16, 32];\nexport const BLOCK: number = 16;');
  write('src/index.ts', "export { BLOCK } from './sizes.js';");
  declare();
  expect(read('dist/types/index.d.cts')).toContain('declare const BLOCK: number;');
  write('src/index.ts', "export { SIZES } from './sizes.js';");
  expect(declare).toThrow(/SIZES is public/);
});

test('kernels are compiled again when a source changes or an output is missing, and only then', () => {
  const { node, read, remove, write } = createProject(`${ENGINE}/kernels/build.mjs`, `${ENGINE}/kernels/markers.mjs`);
  const output = `${ENGINE}/generated/tiny.wasm`;
  const build = () => {
    node(`${ENGINE}/kernels/build.mjs`);
    return read(output);
  };
  write(`${ENGINE}/worker.ts`, '');
  write(`${ENGINE}/kernels/tiny.ts`, "export * from './parts/part';");
  write(`${ENGINE}/kernels/parts/part.ts`, 'export function first(): void {}');
  const compiled = build();

  write(output, 'left alone');
  expect(build()).toBe('left alone');
  remove(output);
  expect(build()).toBe(compiled);
  write(`${ENGINE}/kernels/parts/part.ts`, 'export function added(): void {}');
  expect(build()).toContain('added');
});
