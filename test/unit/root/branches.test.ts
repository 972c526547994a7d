// Code that must not branch on secret bytes runs each of its blocks equally often for all of them. V8 does the counting.
// @module-tag native
import { execFileSync } from 'node:child_process';
import { createCipheriv } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const block = (byteAt) => Array.from({ length: 16 }, (_, i) => byteAt(16 - i));
const pkcs7 = (count) => block((fromEnd) => (fromEnd <= count ? count : 0x61));
const iso7816 = (count) => block((fromEnd) => (fromEnd < count ? 0 : 0x80));

const zeros = Buffer.alloc(16);
const inCbc = (padded) => [...zeros, ...createCipheriv('aes-128-cbc', zeros, zeros).update(Buffer.from(padded))];

const COUNTS = [1, 2, 9, 16];
const GOOD = COUNTS.map(pkcs7);
const BAD = [pkcs7(16).with(0, 1), pkcs7(16).with(14, 1), pkcs7(3).with(13, 4), block(() => 0), block(() => 17)];

/** An expression of `input`, and the inputs for which it must take one path. */
const CASES = {
  'unpadPkcs7, for every length': ['unpadPkcs7(input, 16)', GOOD],
  'unpadPkcs7, for every fault': ['unpadPkcs7(input, 16)', BAD],
  'aesCbcDecrypt, for every length': ['aesCbcDecrypt(new Uint8Array(16), input)', GOOD.map(inCbc)],
  'aesCbcDecrypt, for every fault': ['aesCbcDecrypt(new Uint8Array(16), input)', BAD.map(inCbc)],
  'unpadIso7816, for every length': ['unpadIso7816(input, 16)', COUNTS.map(iso7816)],
  'equalBytes, wherever a tag differs': ['equalBytes(new Uint8Array(16).fill(16), input)', [pkcs7(16), ...BAD]],
};

const { outputFiles } = buildSync({
  stdin: {
    contents: `export { aesCbcDecrypt } from './aes.js';
      export { unpadIso7816, unpadPkcs7 } from './padding.js';
      export { equalBytes } from './internal/base/bytes.js';`,
    resolveDir: fileURLToPath(new URL('../../../src', import.meta.url)),
  },
  bundle: true,
  globalName: 'library',
  write: false,
});

/** Runs in a process of its own, with no JIT: optimised code loses counts, and code compiled earlier has none. */
const script = `
  const session = new (require('node:inspector').Session)();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  const source = ${JSON.stringify(`${outputFiles[0].text};Object.assign(globalThis, library)`)};
  require('node:vm').runInThisContext(source, { filename: 'library' });

  function countBlocks(action, input) {
    try {
      action(Uint8Array.from(input));
    } catch (error) {
      if (!/INVALID_PADDING|DECRYPTION_FAILED/.test(error.code)) throw error;
    }
    let functions;
    session.post('Profiler.takePreciseCoverage', (_error, { result }) => {
      ({ functions } = result.find(({ url }) => url === 'library'));
    });
    return functions.filter(({ ranges }) => ranges[0].count).map(({ functionName, ranges }) => [functionName, ranges]);
  }

  const paths = Object.entries(${JSON.stringify(CASES)}).map(([name, [expression, inputs]]) => {
    const action = new Function('input', expression);
    // The first call also sets things up.
    countBlocks(action, inputs[0]);
    return [name, inputs.map((input) => countBlocks(action, input))];
  });
  console.log(JSON.stringify(Object.fromEntries(paths)));
`;

const paths = JSON.parse(execFileSync(process.execPath, ['--jitless', '-'], { input: script, stdio: 'pipe' }));

test.each(Object.keys(CASES))('%s, takes one path', (name) => {
  const [first, ...others] = paths[name];
  // Each action has a loop, which shows that blocks are counted and not only calls.
  expect(first.some(([, ranges]) => ranges.some(({ count }) => count === 16))).toBe(true);
  expect(others).toEqual(others.map(() => first));
});
