// Replays the recorded vectors against today's Go, so that their origin can be checked.
// @module-tag native
import { expect, test } from 'vitest';
import { vectorFiles } from '../support/vector-files.mjs';
import { mismatch } from '../support/vectors.mjs';
import { peer, tally } from './differential.js';

test.each(Object.keys(vectorFiles))('Go still gives the outcomes in %s', async (file) => {
  const changed = [];
  // A case with `differs` holds our outcome, and some of them make Go hang or exit.
  for (const { name, calls } of vectorFiles[file].cases.filter((testCase) => !testCase.differs)) {
    (await peer.run(calls)).forEach((outcome, i) => {
      const problem = mismatch(calls[i], outcome);
      if (problem) changed.push(`${name}, call ${i}: ${problem}`);
    });
    tally('recorded, replayed in Go', calls[0].call, calls.length);
  }
  expect(changed).toEqual([]);
});
