import { createRequire } from 'node:module';
import { test, vi } from 'vitest';

const require = createRequire(import.meta.url);
const useUnderFakeTimers = require('./checks.cjs');
const root = await import('cryptoparity');

// The two builds keep their state apart, so each makes its first call here.
test.each([
  ['after', () => root],
  ['before', () => require('cryptoparity')],
])('fake timers, installed %s the import', async (_when, load) => {
  vi.useFakeTimers();
  await useUnderFakeTimers(load(), vi.getTimerCount);
  vi.useRealTimers();
});
