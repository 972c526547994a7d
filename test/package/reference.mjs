// Writes docs/reference.md from the doc comments in src/. Run it with `npm run docs`.
import { realpathSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readDocComments } from './doc-comments.mjs';

const INTRODUCTION = `# Reference, A to Z

<!-- \`npm run docs\` writes this page from the doc comments. -->

Each line gives the first sentence of a doc comment. Hover over a name in your editor for the rest: warnings and, on the
common functions, an example. Each option has its own comment, with its default.

A † marks a function with an Async twin, such as \`aesGcmEncryptAsync\`, which returns a promise. \`a ‖ b\` means the
bytes of \`a\`, then those of \`b\`. See also the [conventions and errors](api.md).
`;

/** A full stop inside code or inside a word, as in v1.5, ends no sentence. */
const firstSentence = (comment) => comment.match(/^(?:`[^`]*`|[^`])*?\.(?= |$)/)?.[0] ?? comment;

function sectionOf({ path, values }) {
  const names = new Set(values.map(({ name }) => name));
  const twins = new Set(values.map(({ name }) => `${name}Async`));
  const lines = values
    .filter(({ name }) => !twins.has(name))
    .map(
      ({ name, form, comment }) => `- \`${form}\`${names.has(`${name}Async`) ? '†' : ''}: ${firstSentence(comment)}`,
    );
  return `## \`${path}\`\n\n${lines.join('\n')}\n`;
}

/** The text of the page, for what `readDocComments` gives. */
export const referenceOf = (entryPoints) => [INTRODUCTION, ...entryPoints.map(sectionOf)].join('\n');

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
  writeFileSync(
    inCheckout('docs/reference.md'),
    referenceOf(readDocComments((entry) => inCheckout(`src/${entry}.ts`))),
  );
}
