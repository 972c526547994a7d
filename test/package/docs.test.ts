// Type-checks and runs every TypeScript snippet of the README and the docs against the installed package.
// A comment after `console.log(…);` is what that line must print.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { CHECKOUT, run, tool } from './shell.js';

const { consumer } = inject('folders');
const pages = [
  'README.md',
  ...readdirSync(join(CHECKOUT, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const snippets = pages.flatMap((page) =>
  Array.from(
    readFileSync(join(CHECKOUT, page), 'utf8').matchAll(/^```(?:ts|typescript)\n(.*?)^```/gms),
    ([, code], i) => [`${page.replace(/\W/g, '-')}-${i + 1}`, code],
  ),
);

mkdirSync(join(consumer, 'snippets'), { recursive: true });

function save(name, code) {
  writeFileSync(join(consumer, 'snippets', name), code);
  return join('snippets', name);
}

test('every snippet type-checks', () => {
  expect(snippets.length).toBeGreaterThan(8);
  const flags = '--noEmit --strict --skipLibCheck --target es2022 --lib es2023 --module nodenext --types node'.split(
    ' ',
  );
  expect(tool(consumer, 'tsc', ...flags, ...snippets.map(([name, code]) => save(`${name}.mts`, code)))).toBe('');
});

test.each(snippets)('%s runs', (name, code) => {
  const compile = (format) => transformSync(code, { loader: 'ts', format }).code;
  if (code.includes("from 'vitest'")) {
    expect(tool(consumer, 'vitest', 'run', save(`${name}.test.mjs`, compile('esm')))).toMatch(/Tests +\d+ passed/);
  } else if (code.includes("from '@jest/globals'")) {
    expect(tool(consumer, 'jest', save(`${name}.test.js`, compile('cjs')))).toMatch(/Tests: +\d+ passed/);
  } else {
    const expected = Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, line]) => `${line}\n`);
    expect(expected.length).toBeGreaterThan(0);
    expect(run(consumer, 'node', save(`${name}.mjs`, compile('esm')))).toBe(expected.join(''));
  }
});

test.each(pages)('the links of %s lead to files', (page) => {
  for (const [, target] of readFileSync(join(CHECKOUT, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#\s]+)[)#]/g)) {
    expect(() => readFileSync(join(CHECKOUT, page, '..', target)), target).not.toThrow();
  }
});
