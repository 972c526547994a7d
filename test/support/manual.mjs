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

/** The code of each fenced block of the text in this language. */
export const blocksIn = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), ([, code]) => code);

/** A name and the code of each fenced block of the manual in this language. */
export const snippetsIn = (language) =>
  Object.entries(pages).flatMap(([path, text]) =>
    blocksIn(text, language).map((code, i) => [`${path.replace(/\W/g, '-')}-${i + 1}`, code]),
  );

/** What a snippet must print: the comment after each `console.log(…);` or `fmt.Println(…)`. */
export const outputOf = (code) =>
  Array.from(code.matchAll(/(?:console\.log\(.*\);|fmt\.Println\(.*\)) \/\/ (.*)/g), ([, line]) => `${line}\n`).join(
    '',
  );
