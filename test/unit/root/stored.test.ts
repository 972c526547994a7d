// What any release wrote opens in this one, and each seed gives what it always gave.
import { describe, test } from 'vitest';
import * as packages from '../../support/packages.mjs';
import { storedFiles } from '../../support/vector-files.mjs';
import { checkCase } from '../../support/vectors.mjs';

const SLOW = ['Argon2id hash', 'seeded RSA key', 'seeded certificate'];

describe.each(Object.keys(storedFiles))('written by %s', (version) => {
  for (const testCase of storedFiles[version].cases) {
    test(testCase.name, { tags: SLOW.includes(testCase.name) ? 'slow' : [] }, () => checkCase(packages, testCase));
  }
});
