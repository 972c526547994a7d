// Opens pages in the Chromium on PATH (or in $CHROMIUM), served from memory on loopback.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const candidates = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error('install chromium, or set CHROMIUM to the path of a browser');
  return found;
}

/** The files of a page that runs one module. */
export async function pageOf(moduleUrl, options) {
  const entryPoints = [fileURLToPath(moduleUrl)];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false, ...options });
  return { '/index.html': '<script type="module" src="/main.js"></script>', '/main.js': outputFiles[0].text };
}

/** Gives `action` a function that opens a fresh page. Each page keeps its warnings and errors in `problems`. */
export async function withChromium(files, headers, action) {
  const server = createServer(({ url }, response) => {
    const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(url in files ? 200 : 204, { 'content-type': `${type}; charset=utf-8`, ...headers });
    response.end(files[url]);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
  try {
    return await action(async () => {
      const page = Object.assign(await browser.newPage(), { problems: [] });
      page.on('pageerror', (error) => page.problems.push(error.message));
      page.on('console', (message) => /warning|error/.test(message.type()) && page.problems.push(message.text()));
      await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
      return page;
    }, browser.version());
  } finally {
    await browser.close();
    server.close();
  }
}
