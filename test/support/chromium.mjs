// Opens pages in the Chromium on PATH (or in $CHROMIUM).
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { serve } from './site.mjs';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const candidates = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error('install chromium, or set CHROMIUM to the path of a browser');
  return found;
}

/** Gives `action` a function that opens a fresh page. Each page keeps its warnings and errors in `problems`. */
export async function withChromium(files, headers, action) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
  const site = await serve(files, headers);
  try {
    return await action(async () => {
      const page = Object.assign(await browser.newPage(), { problems: [] });
      page.on('pageerror', (error) => page.problems.push(error.message));
      page.on('console', (message) => /warning|error/.test(message.type()) && page.problems.push(message.text()));
      await page.goto(site.url, { timeout: 120_000 });
      return page;
    }, browser.version());
  } finally {
    await browser.close();
    site.close();
  }
}
