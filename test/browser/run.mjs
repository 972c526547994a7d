// Runs the suite on the built package in Chromium: with no bundler, and bundled under a policy that forbids WebAssembly.
import { setTimeout } from 'node:timers/promises';
import { withChromium } from '../support/chromium.mjs';
import { printReport } from '../support/suite.mjs';
import { storedFiles, vectorFiles } from '../support/vector-files.mjs';
import { bundled, importMap, NONCE, oneFile } from './sites.mjs';

const noFiles = {
  name: 'no files',
  calls: [{ call: 'doraemon.LoadX509KeyPairTLSConfig', args: ['a', 'b'], throws: true }],
};
const allFiles = { ...vectorFiles, ...storedFiles, browser: { cases: [noFiles] } };

const needsOnlyRoot = ({ calls }) => !/"(call|func|throws)":"(?!root\.)\w+\./.test(JSON.stringify(calls));
const rootFiles = Object.fromEntries(
  Object.entries(allFiles).map(([name, { cases }]) => [name, { cases: cases.filter(needsOnlyRoot) }]),
);

const act = (page, ...request) => page.evaluate((args) => globalThis.act(...args), request);

/** Work that went on after its abort would keep the page's thread busy for good. */
async function fallsIdle(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busySeconds = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  for (let tries = 0; tries < 10; tries++) {
    const before = await busySeconds();
    await setTimeout(400);
    if ((await busySeconds()) - before < 0.004) return true;
  }
  return false;
}

async function checkAborts(open, names, report) {
  for (const name of names) {
    const page = await open();
    if ((await act(page, 'abort', name)) === 'TimeoutError' && (await fallsIdle(page))) report.passed++;
    else report.failures.push(`${name} does not stop when it is aborted`);
    await page.close();
  }
}

for (const [title, site, files, kernels] of [
  ['an import map', importMap, allFiles, true],
  ['cryptoparity.min.js', oneFile, rootFiles, true],
  ['a bundle', bundled, allFiles, false],
]) {
  const policy = `default-src 'self' 'nonce-${NONCE}'${kernels ? " 'wasm-unsafe-eval'" : ''}`;
  await withChromium(site, { 'content-security-policy': policy }, async (open, version) => {
    const page = await open();
    if (page.problems.length) throw new Error(`${title} does not load: ${page.problems.join('\n')}`);
    const report = await act(page, 'suite', JSON.stringify(files), { kernels });
    if (kernels) report.failures.push(...page.problems);
    if (site !== importMap) await checkAborts(open, await act(page, 'endlessCalls'), report);
    if (!printReport(`Chromium ${version}, ${title}, Content-Security-Policy: ${policy}`, report)) process.exitCode = 1;
  });
}
