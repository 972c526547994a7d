// @module-tag engines
import { describe, expect, test } from 'vitest';
import { engine, isQuick } from '../../support/engine.js';
import * as packages from '../../support/packages.mjs';
import { vectorFiles } from '../../support/vector-files.mjs';
import { checkCase, checkUnsupported, KERNEL_ONLY } from '../../support/vectors.mjs';

// These make an RSA key, or hash a password at its real cost.
const SLOW = /^(PasswordHash|Generate32ByteRandomKey|fresh (RSA )?key|IDKey recommended|100000 iterations)$/;
// `npm test` runs every case on the native engine, and one in five on the others, which are several times slower.
const stride = isQuick && engine !== 'native' ? 5 : 1;

describe.each(Object.keys(vectorFiles))('%s', (file) => {
  const check = engine === 'portable' && KERNEL_ONLY.includes(file) ? checkUnsupported : checkCase;
  for (const testCase of vectorFiles[file].cases.filter((_, i) => i % stride === 0)) {
    test(testCase.name, { tags: SLOW.test(testCase.name) ? 'slow' : [] }, () => check(packages, testCase));
  }
});

test('all recorded cases are present', () => {
  expect(Object.values(vectorFiles).flatMap((file) => file.cases)).toHaveLength(1006);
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
