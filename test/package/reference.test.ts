// Holds docs/reference.md and each `@example` to the installed package. A comment after `console.log(…);` is what that
// line must print.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { outputOf, pages } from '../support/manual.mjs';
import { readDocComments } from './doc-comments.mjs';
import { referenceOf } from './reference.mjs';
import { run, tool } from './shell.js';

const { consumer } = inject('folders');
const entryPoints = readDocComments((entry) => join(consumer, `node_modules/cryptoparity/dist/types/${entry}.d.ts`));
const reference = pages['docs/reference.md'];

test('the reference is what `npm run docs` writes', () => {
  expect(reference).toBe(referenceOf(entryPoints));
});

test.each(entryPoints.map(({ path }) => path))('the reference lists exactly what %s exports at run time', (path) => {
  const script = `import('${path}').then((module) => console.log(JSON.stringify(Object.keys(module))))`;
  const section = reference.split('\n## ').find((text) => text.startsWith(`\`${path}\``));
  const listed = [...section.matchAll(/^- `(\w+)[^`]*`(†?): \S.*\.$/gm)].flatMap(([, name, twin]) =>
    twin ? [name, `${name}Async`] : [name],
  );
  expect(listed.sort()).toEqual(JSON.parse(run(consumer, 'node', '--eval', script)).sort());
});

describe('the examples', () => {
  const folder = join(consumer, 'doc-examples');
  const examples = entryPoints
    .flatMap(({ values }) => values)
    .flatMap(({ name, examples }) =>
      examples.map((text, i) => ({ name, file: `${name}-${i + 1}`, code: text.match(/^```ts\n(.*)```$/s)?.[1] ?? '' })),
    );
  let outputs = [];

  // One process runs them all, and ends the output of each with a form feed. An error counts as output.
  beforeAll(() => {
    mkdirSync(folder, { recursive: true });
    for (const { file, code } of examples) {
      writeFileSync(join(folder, `${file}.mts`), code);
      writeFileSync(join(folder, `${file}.mjs`), transformSync(code, { loader: 'ts' }).code);
    }
    const steps = examples.map(({ file }) => `await import('./${file}.mjs').catch(console.log); console.log('\\f');`);
    outputs = run(folder, 'node', '--input-type=module', '--eval', steps.join('\n')).split('\f\n');
  });

  test('are found in the declarations', () => {
    expect(examples.length).toBeGreaterThanOrEqual(25);
  });

  test('type-check under the defaults of tsc --init', () => {
    run(folder, join(consumer, 'node_modules/.bin/tsc'), '--init');
    expect(tool(consumer, 'tsc', '--noEmit', '--project', folder)).toBe('');
  });

  test.for(examples)('$file is fenced, uses its function and prints what it says', (example) => {
    expect(example.code).toMatch(new RegExp(`\\b${example.name}(Async)?\\(`));
    expect(outputOf(example.code)).not.toBe('');
    expect(outputs[examples.indexOf(example)]).toBe(outputOf(example.code));
  });
});
