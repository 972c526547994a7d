// dist/diagnose.html from a file: address, in Chromium and Firefox, used as a person would use it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import axe from 'axe-core';
import puppeteer from 'puppeteer-core';
import { aesGcmEncrypt, hmac, pbkdf2, randomBytes, sha256, toBase64, toHex } from '../../dist/node/index.js';
import { serve } from '../support/site.mjs';
import { preferences } from './firefox.mjs';
import { createProject } from './project.mjs';

const SECRET = 'quince-lantern-7';
const TEXT = 'crate 52 is waiting at the north gate since noon';
const sealed = (plaintext) => aesGcmEncrypt(sha256(SECRET), plaintext);

const { folder, write } = createProject();
const command = join(folder, 'node_modules/cryptoparity/dist/node/cli.js');
const address = execFileSync(process.execPath, [command, 'page'], { encoding: 'utf8' }).trim();
const onPath = (name) => execFileSync('which', [name], { encoding: 'utf8' }).trim();

/** Each browser sends whatever is not for loopback to the test's own server. */
const BROWSERS = {
  Chromium: (port) => ({
    executablePath: process.env.CHROMIUM ?? onPath('chromium'),
    args: ['--disable-quic', `--proxy-server=127.0.0.1:${port}`, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])],
  }),
  Firefox: (port) => ({
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? onPath('firefox-esr'),
    extraPrefsFirefox: preferences(port),
  }),
};

/** Finds things by their visible words. Of two with the same words, it takes the later one. */
function visitor(page) {
  const find = async (xpath) => {
    await page.waitForSelector(`xpath/${xpath}`, { timeout: 120_000 });
    return (await page.$$(`xpath/${xpath}`)).at(-1);
  };
  const field = (label) => find(`//textarea[@id=//label[.="${label}"]/@for]`);
  const click = async (words) =>
    (await find(`//*[self::button or self::summary or self::label][text()="${words}" or span="${words}"]`)).click();
  const text = (selector) => page.$eval(selector, (found) => found.textContent);
  return {
    page,
    field,
    click,
    text,
    texts: (selector) => page.$$eval(selector, (all) => all.map((found) => found.textContent)),
    async fill(values) {
      for (const [label, value] of Object.entries(values)) await (await field(label)).type(value);
    },
    async drop(label, bytes) {
      const dropOn = (target, content) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(content)], 'sample.bin'));
        target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      };
      await (await field(label)).evaluate(dropOn, typeof bytes === 'number' ? bytes : [...bytes]);
    },
    async result(button = 'Diagnose') {
      if (button) await click(button);
      await find('//*[@id="result"]//h2');
      return text('#result');
    },
  };
}

async function accessibilityFaults({ page }) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

test('the page names the licences of what it bundles', () => {
  assert.match(readFileSync(new URL(address), 'utf8'), /@noble\/hashes \d.*bcryptjs \d/s);
});

for (const [name, launchOptions] of Object.entries(BROWSERS)) {
  describe(`the diagnosis page in ${name}`, () => {
    let browser;
    let site;
    before(async () => {
      site = await serve({});
      browser = await puppeteer.launch({ ...launchOptions(site.port), timeout: 120_000 });
    });
    after(async () => {
      site.close();
      await browser?.close();
    });

    function visit(title, action) {
      test(title, async () => {
        const page = await browser.newPage();
        const errors = [];
        page.on('pageerror', (error) => errors.push(error.message));
        await page.setViewport({ width: 1200, height: 900 });
        await page.goto(address);
        await action(visitor(page));
        assert.deepEqual(errors, []);
        await page.close();
      });
    }

    visit('each example is proven with one click', async (user) => {
      const titles = await user.texts('#examples button');
      assert.equal(titles.length, 4);
      for (const title of titles)
        assert.match(await user.result(title), title.startsWith('CryptoJS') ? /flower pot/ : /^Proven/);
    });

    visit('it can be used by keyboard alone, and shows the parts, the key and three languages', async (user) => {
      const { keyboard } = user.page;
      const tabTo = async (words) => {
        const focused = () =>
          user.page.evaluate(() => (document.activeElement.labels?.[0] ?? document.activeElement).textContent);
        for (let presses = 0; (await focused()) !== words; presses++) {
          assert.ok(presses < 15, `Tab does not reach ${words}`);
          await keyboard.press('Tab');
        }
      };
      for (const [label, value] of Object.entries({ Key: SECRET, Ciphertext: toHex(sealed(TEXT)) })) {
        await tabTo(label);
        await keyboard.type(value);
      }
      await tabTo('Diagnose');
      await keyboard.press('Enter');
      assert.match(await user.result(null), /^Proven.*AES-256-GCM/);
      assert.deepEqual(await user.texts('#result .bytes li'), [
        'nonce 12 bytes',
        'ciphertext 48 bytes',
        'tag 16 bytes',
      ]);
      assert.match(await user.text('.key-path'), /SHA-256/);
      assert.equal(await user.text('.plaintext'), TEXT);

      await tabTo('TypeScript');
      for (const start of [/function decrypt\(input: /, /function decrypt\(input\)/, /^package /m]) {
        assert.match(await user.text('[role=tabpanel]'), start);
        await keyboard.press('ArrowRight');
      }
    });

    visit('Copy puts the code on the clipboard', async (user) => {
      await user.result('Webhook');
      await user.click('Go');
      const code = await user.text('[role=tabpanel]');
      await user.click('Copy');
      await user.page.waitForSelector('::-p-text(Copied)');
      await user.click('Clear');
      const field = await user.field('Message');
      await field.focus();
      await user.page.keyboard.down('Control');
      await user.page.keyboard.press('v');
      assert.equal(await field.evaluate(({ value }) => value), code);
    });

    visit('dropped and chosen files keep every byte, and a large one is refused', async (user) => {
      const message = 'one\r\ntwo\r\n';
      await user.click('Verify');
      await user.drop('Key', 2 ** 20 + 1);
      assert.match(await user.text('.fault'), /over 1 MiB/);
      await (await user.page.$('input[type=file]')).uploadFile(write(`${name}.key`, SECRET));
      await user.drop('Message', Buffer.from(message));
      await user.drop('Signature', hmac(sha256, Buffer.from(SECRET), message));
      assert.match(await user.result(), /^Proven.*HMAC/);
    });

    visit('context, and a further sample, reach the search', async (user) => {
      const mac = (time) => toHex(hmac(sha256, Buffer.from(SECRET), `${time}.paid`));
      await user.click('Verify');
      await user.click('Context and headers');
      await user.fill({ Key: SECRET, Message: 'paid', Signature: mac(1797760800), Context: 'no name here' });
      await user.click('Diagnose');
      await user.page.waitForSelector('::-p-text(Line 1 of the context)');
      await (await user.field('Context')).evaluate((field) => field.select());
      await user.fill({ Context: 'X-Time: 1797760800' });
      assert.match(await user.result(), /^Proven.*X-Time/s);

      await user.click('Further samples');
      await user.click('Add a sample');
      await user.fill({ Signature: mac(1797760999) });
      assert.match(await user.result(), /^Nothing fits.*What to check or add.*“Further samples”.*What was tried/s);
      await user.fill({ Context: 'X-Time: 1797760999' });
      assert.match(await user.result(), /^Proven/);
    });

    visit('it goes on to the thorough search by itself, which shows progress and can be cancelled', async (user) => {
      const salt = randomBytes(16);
      const key = pbkdf2(SECRET, salt, { iterations: 600_000, length: 32 });
      await user.fill({ Key: SECRET, Ciphertext: toBase64(Buffer.concat([salt, aesGcmEncrypt(key, TEXT)])) });
      await user.click('Diagnose');
      await user.page.waitForFunction(() => document.querySelector('progress').value > 0, { timeout: 120_000 });
      assert.match(await user.text('#status'), /slow and rare/);
      await user.click('Cancel');
      await sleep(1000);
      assert.deepEqual([await user.text('#status'), await user.text('#result')], ['Cancelled.', '']);
      assert.match(await user.result(), /^Proven.*PBKDF2/);
    });

    visit('input and plaintext stay text, and nothing is stored', async (user) => {
      const markup = '<img src=x onerror="document.title=1"></pre><b>bold</b>';
      await user.fill({ Key: SECRET, Ciphertext: `<i>${toBase64(sealed(`${markup}\u202e`))}` });
      await user.result();
      assert.equal(await user.text('.plaintext'), `${markup}\\u202e`);
      assert.deepEqual(await user.texts('#result :is(img, b, i)'), []);
      const kept = await user.page.evaluate(async () => [
        location.href,
        localStorage.length + sessionStorage.length + document.cookie.length + (await indexedDB.databases()).length,
        document.querySelectorAll('textarea:not([autocomplete=off][spellcheck=false]), textarea[name]').length,
      ]);
      assert.deepEqual(kept, [address, 0, 0]);
      await user.page.reload();
      assert.equal(await (await user.field('Key')).evaluate(({ value }) => value), '');
    });

    visit('its policy stops requests and added scripts', async (user) => {
      const tryToEscape = async (url) => {
        document.body.append(Object.assign(document.createElement('script'), { textContent: 'globalThis.ran = 1' }));
        const request = await fetch(url, { mode: 'no-cors' }).then(
          () => 'sent',
          () => 'stopped',
        );
        return [request, 'ran' in globalThis];
      };
      assert.deepEqual(await user.page.evaluate(tryToEscape, site.url), ['stopped', false]);
    });

    visit('it fits 380 px, and axe finds no fault in either colour scheme', async (user) => {
      await user.page.setViewport({ width: 380, height: 800 });
      await user.click('Diagnose');
      await user.page.waitForSelector('::-p-text(Give the key)');
      assert.deepEqual(await accessibilityFaults(user), []);
      await user.result('Passphrase token');
      assert.equal(await user.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), true);
      assert.deepEqual(await accessibilityFaults(user), []);
      // Firefox cannot be told to change its scheme.
      if (name === 'Chromium') {
        await user.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
        assert.deepEqual(await accessibilityFaults(user), []);
      }
    });
  });
}
