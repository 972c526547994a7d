// The pages of the manual, and the code in them.
import { readdirSync, readFileSync } from 'node:fs';

const checkout = new URL('../../', import.meta.url);
const docs = readdirSync(new URL('docs/', checkout)).filter((file) => file.endsWith('.md'));

/** The text of each page, by its path. */
export const pages = Object.fromEntries(
  ['README.md', ...docs.map((file) => `docs/${file}`)].map((path) => [
    path,
    readFileSync(new URL(path, checkout), 'utf8'),
  ]),
);

/** A name and the code of each fenced block in this language. */
export function snippetsIn(language) {
  const block = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms');
  return Object.entries(pages).flatMap(([path, text]) =>
    Array.from(text.matchAll(block), ([, code], i) => [`${path.replace(/\W/g, '-')}-${i + 1}`, code]),
  );
}
