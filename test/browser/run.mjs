// Runs the suite on the built package in Chromium, with WebAssembly and under a policy that forbids it.
import { pageOf, withChromium } from '../support/chromium.mjs';
import { printReport } from '../support/suite.mjs';
import { storedFiles, vectorFiles } from '../support/vector-files.mjs';

const site = await pageOf(new URL('page.mjs', import.meta.url), { minify: true });

for (const kernels of [true, false]) {
  const policy = `default-src 'self'${kernels ? " 'wasm-unsafe-eval'" : ''}`;
  await withChromium(site, { 'content-security-policy': policy }, async (open, version) => {
    const page = await open();
    await page.evaluate((args) => void globalThis.start(...args), [{ ...vectorFiles, ...storedFiles }, { kernels }]);
    const report = await page.evaluate(() => globalThis.report);
    if (kernels) report.failures.push(...page.problems);
    if (!printReport(`Chromium ${version}, Content-Security-Policy: ${policy}`, report)) process.exitCode = 1;
  });
}
