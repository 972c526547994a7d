// Writes dist/diagnose.html: one file that holds its style, its script and its worker, and may load nothing else.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

async function bundle(file, define) {
  const options = { bundle: true, minify: true, target: 'es2022', legalComments: 'none', write: false };
  const { outputFiles } = await build({ ...options, entryPoints: [here(file)], define });
  return outputFiles[0].text;
}

const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** `licences` are those of the package and of all that it bundles. */
export async function writePage(path, licences) {
  const style = await bundle('page.css');
  const script = await bundle('main.ts', { SEARCH_WORKER: JSON.stringify(await bundle('search-worker.ts')) });
  if (/<\/script|<!--/i.test(script)) throw new Error('the script holds text that would end its element');
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
    `style-src ${hashOf(style)}`,
    'worker-src blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const pieces = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>\n<!--\n${licences.replaceAll(/-{2,}/g, '')}\n-->`,
  };
  const page = readFileSync(here('page.html'), 'utf8').replace(/<!-- (\w+) -->/g, (_, name) => pieces[name]);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, page);
}
