// Three ways to get the package into a page.
import { readdirSync, readFileSync } from 'node:fs';
import { pageOf, pageWith } from '../support/site.mjs';

const CHECKOUT = new URL('../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, CHECKOUT));

const scriptsIn = (...folders) =>
  Object.fromEntries(
    folders.flatMap((folder) =>
      readdirSync(new URL(folder, CHECKOUT), { recursive: true })
        .filter((file) => /\.m?js$/.test(file))
        .map((file) => [`/${folder}/${file}`, read(`${folder}/${file}`)]),
    ),
  );

export const NONCE = 'import-map';

export const bundled = await pageOf(new URL('all-entry-points.mjs', import.meta.url), { minify: true });

const goEntries = readdirSync(new URL('dist/esm/go', CHECKOUT)).map((file) => `go/${file.slice(0, -'.js'.length)}`);
const imports = {
  cryptoparity: '/dist/esm/index.js',
  '@noble/': '/node_modules/@noble/',
  ...Object.fromEntries(['testing', ...goEntries].map((name) => [`cryptoparity/${name}`, `/dist/esm/${name}.js`])),
};

export const importMap = {
  ...scriptsIn('dist/esm', 'node_modules/@noble', 'test/support', 'test/browser'),
  '/index.html': `<script type="importmap" nonce="${NONCE}">${JSON.stringify({ imports })}</script>
    <script type="module" src="/test/browser/all-entry-points.mjs"></script>`,
};

export const oneFile = {
  ...scriptsIn('test/support', 'test/browser'),
  '/cryptoparity.min.js': read('dist/cryptoparity.min.js'),
  ...pageWith(`import * as root from '/cryptoparity.min.js';
    import { offer } from '/test/browser/page.mjs';
    offer({ root });`),
};
