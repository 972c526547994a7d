// Type-checks and runs every TypeScript snippet of the README and the docs against the installed package.
// A comment after `console.log(…);` is what that line must print.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, inject, test } from 'vitest';
import { outputOf, pages, snippetsIn } from '../support/manual.mjs';
import { CHECKOUT, run, tool } from './shell.js';

const { consumer } = inject('folders');
const snippets = snippetsIn('(?:ts|typescript)');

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

// Those defaults have the DOM's types and not Node's. One file that brings Node's would lend them to all the others.
const bringsNodeTypes = ([, code]) => /<reference types|from '(vitest|@jest\/globals)'/.test(code);

test.each([
  ['browser', snippets.filter((snippet) => !bringsNodeTypes(snippet))],
  ['node', snippets.filter(bringsNodeTypes)],
])('every %s snippet type-checks under the defaults of tsc --init', (group, members) => {
  const project = join(consumer, `snippets-${group}`);
  mkdirSync(project);
  for (const [name, code] of members) writeFileSync(join(project, `${name}.mts`), code);
  run(project, join(consumer, 'node_modules/.bin/tsc'), '--init');
  expect(tool(consumer, 'tsc', '--noEmit', '--project', project)).toBe('');
});

test.each(snippets)('%s runs', (name, code) => {
  const compile = (format) => transformSync(code, { loader: 'ts', format }).code;
  if (code.includes("from 'vitest'")) {
    expect(tool(consumer, 'vitest', 'run', save(`${name}.test.mjs`, compile('esm')))).toMatch(/Tests +\d+ passed/);
  } else if (code.includes("from '@jest/globals'")) {
    expect(tool(consumer, 'jest', save(`${name}.test.js`, compile('cjs')))).toMatch(/Tests: +\d+ passed/);
  } else {
    expect(outputOf(code)).not.toBe('');
    expect(run(consumer, 'node', save(`${name}.mjs`, compile('esm')))).toBe(outputOf(code));
  }
});

/** As GitHub makes them. */
const anchorsOf = (text) =>
  Array.from(text.matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(Object.keys(pages))('the links of %s lead to files and headings', (page) => {
  for (const [link, target, anchor] of pages[page].matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)) {
    const text = target ? readFileSync(join(CHECKOUT, page, '..', target), 'utf8') : pages[page];
    if (anchor) expect(anchorsOf(text), link).toContain(anchor);
  }
});
