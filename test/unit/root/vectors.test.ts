// @module-tag engines
import { describe, expect, test } from 'vitest';
import { engine } from '../../support/engine.js';
import * as packages from '../../support/packages.mjs';
import { vectorFiles } from '../../support/vector-files.mjs';
import { checkCase, checkUnsupported, KERNEL_ONLY } from '../../support/vectors.mjs';

describe.each(Object.keys(vectorFiles))('%s', (file) => {
  const check = engine === 'portable' && KERNEL_ONLY.includes(file) ? checkUnsupported : checkCase;
  for (const testCase of vectorFiles[file].cases) test(testCase.name, () => check(packages, testCase));
});

test('all recorded cases are present', () => {
  expect(Object.values(vectorFiles).flatMap((file) => file.cases)).toHaveLength(986);
});

test.each([
  [{ returns: { hex: '00' } }, /it returned/],
  [{ throws: true }, /did not throw/],
  [{ length: 5 }, /length/],
  [{ matches: '^x' }, /does not match/],
])('the runner fails a wrong record %j', (record, message) => {
  const calls = [{ call: 'aileron.PadPKCS7', args: [4, null], ...record }];
  expect(() => checkCase(packages, { calls })).toThrow(message);
});
