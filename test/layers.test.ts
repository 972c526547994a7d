// Imports run one way: go/ and testing.ts, then the flat modules, then internal/ and kernels/. Biome finds cycles.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const source = new URL('../src/', import.meta.url);

function layerOf(file) {
  if (/^(go\/|testing\.|index\.)/.test(file)) return 3;
  return file.startsWith('kernels/') ? 0 : file.startsWith('internal/') ? 1 : 2;
}

test('no file imports from a layer above it, and nothing imports an entry point', () => {
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const imports = files.flatMap((path) => {
    const file = path.replaceAll('\\', '/');
    const specifiers = readFileSync(new URL(file, source), 'utf8').matchAll(/from '(\.[^']+)'/g);
    return Array.from(specifiers, ([, specifier]) => [file, posix.join(posix.dirname(file), specifier)]);
  });
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(([from, to]) => layerOf(to) > Math.min(layerOf(from), 2))).toEqual([]);
});
