// The installed package as a guest: in test runners with fake timers, in servers, and in containers.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { CHECKOUT, run, tool } from './shell.js';

const { consumer } = inject('folders');
cpSync(join(CHECKOUT, 'test/support/host-checks.mjs'), join(consumer, 'host-checks.mjs'));

const TIMERS = { real: '', modern: 'jest.useFakeTimers();', legacy: 'jest.useFakeTimers({ legacyFakeTimers: true });' };

test('Jest is left with no timer and no thread by 12 test files', () => {
  mkdirSync(join(consumer, 'timers/files'), { recursive: true });
  const load = "const root = require('cryptoparity');";
  for (const environment of ['node', 'jsdom']) {
    for (const [timers, install] of Object.entries(TIMERS)) {
      for (const [when, lines] of Object.entries({ before: [install, load], after: [load, install] })) {
        const source = `/** @jest-environment ${environment} */
          ${lines.join('\n')}
          const count = ${install ? 'jest.getTimerCount' : '() => 0'};
          test('logs in', () => require('../checks.cjs')(root, count), 60_000);`;
        writeFileSync(join(consumer, `timers/files/${environment}-${timers}-${when}.test.js`), source);
      }
    }
  }
  const hooks = ['--globalSetup', '--globalTeardown'].map((flag) => `${flag}=./timers/count-threads.cjs`);
  const output = tool(consumer, 'jest', '--runInBand', ...hooks, 'timers/files');
  expect(output).toMatch(/Tests: +12 passed, 12 total/);
  expect(output).toMatch(/threads: \d{2} started, 0 left/);
  expect(output).not.toMatch(/did not exit|warn|torn down/i);
});

test("node:test's mock timers stay the test's own", () => {
  expect(run(consumer, 'node', '--test', '--test-reporter=tap', 'timers/node.mjs')).toMatch(/# pass 5\n# fail 0/);
});

test('Vitest is left with no timer', () => {
  expect(tool(consumer, 'vitest', 'run', 'timers/vitest.spec.mjs')).toMatch(/Tests +2 passed/);
});

test.each(run(consumer, 'node', 'host-checks.mjs').trim().split('\n'))('%s', (name) => {
  expect(run(consumer, 'node', 'host-checks.mjs', name)).toBe('ok\n');
});
