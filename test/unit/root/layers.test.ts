// The layout of src/: imports run one way, and names are told apart by more than a plural. Biome finds cycles.
// @module-tag native
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const source = new URL('../../../src/', import.meta.url);
const paths = readdirSync(source, { recursive: true }).map((path) => path.replaceAll('\\', '/'));
const files = paths.filter((path) => path.endsWith('.ts'));
const read = (file) => readFileSync(new URL(file, source), 'utf8');

// From the bottom up. A file is in the first layer that it matches.
const LAYERS = [
  /^internal\/base\//,
  /^internal\/engine\//,
  /^internal\/hash\//,
  /^internal\/cipher\//,
  /^internal\/kdf\//,
  /^internal\/keys\//,
  /^internal\/rsa\//,
  /^internal\/curves\//,
  /^internal\/(?!adapters\/|diagnosis\/|command\/|page\/)/,
  /^(?!(testing|diagnose|workerd|cli)\.)[\w-]+\.[jt]s$/,
  /^internal\/adapters\/|^internal\/diagnosis\/|^diagnose\./,
  /^internal\/(command|page)\//,
];
const layerOf = (file) => [...LAYERS, /./].findIndex((layer) => layer.test(file));

const imports = files.flatMap((file) =>
  Array.from(read(file).matchAll(/from '(\.[^']+)'/g), ([, target]) => [file, posix.join(posix.dirname(file), target)]),
);

test('no file imports from a layer above it, and nothing imports a file of go/', () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(([from, to]) => layerOf(to) > Math.min(layerOf(from), LAYERS.length - 1))).toEqual([]);
});

test('internal/ holds folders only', () => {
  expect(files.filter((file) => posix.dirname(file) === 'internal')).toEqual([]);
});

const exported = files
  .filter((file) => file.startsWith('internal/') && !file.includes('/kernels/'))
  .flatMap((file) => read(file).match(/(?<=^export (async )?(function\*?|const|class|interface|type) )\w+/gm) ?? []);

test.each([
  ['files or folders', paths.map((path) => posix.parse(path).name)],
  ['internal exports', exported],
])('no two %s differ only by a plural', (_, names) => {
  expect(names.length).toBeGreaterThan(50);
  // BLAKE2s is no plural.
  expect(names.filter((name) => !/^blake2$/i.test(name) && names.includes(`${name}s`))).toEqual([]);
});

test('no two internal exports have one name', () => {
  expect(exported.filter((name, i) => exported.indexOf(name) !== i)).toEqual([]);
});
