// Run by node:test, whose mock timers take a handle from an earlier test for one of their own.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as root from 'cryptoparity';
import useUnderFakeTimers from './checks.cjs';

for (const name of ['bcryptHash', 'bcryptHashAsync']) {
  test(`an earlier test calls ${name}`, async ({ mock }) => {
    mock.timers.enable();
    assert.match(await root[name]('p', { cost: 4 }), /^\$2a\$/);
  });

  test(`this test's own timer outlives ${name}`, async ({ mock }) => {
    mock.timers.enable();
    const callback = mock.fn();
    setTimeout(callback, 5000);
    await root[name]('p', { cost: 4 });
    mock.timers.tick(5000);
    assert.equal(callback.mock.callCount(), 1);
  });
}

test('no timer is set', ({ mock }) => {
  mock.timers.enable();
  const spy = mock.method(globalThis, 'setTimeout');
  return useUnderFakeTimers(root, () => spy.mock.callCount());
});
