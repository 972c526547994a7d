// What a user's test does under fake timers, in whichever runner. `countTimers` is the runner's own count.
const assert = require('node:assert/strict');

module.exports = async function useUnderFakeTimers(root, countTimers) {
  const assertNoTimer = (after) => assert.equal(countTimers(), 0, `a timer is left after ${after}`);
  const stored = root.bcryptHash('p', { cost: 4 });
  assertNoTimer('a synchronous call');

  const controller = new AbortController();
  const aborted = root.bcryptHashAsync('p', { cost: 30, signal: controller.signal });
  controller.abort();
  await assert.rejects(aborted);
  assertNoTimer('an abort');

  const [hash, isRight] = await Promise.all([
    root.hashPasswordAsync('p', { time: 1 }),
    root.verifyPasswordAsync('p', stored),
    root.pbkdf2Async('p', 's', { hash: root.keccak256, iterations: 10 }),
    root.hashAsync(root.sha256, new Uint8Array(9 << 20)),
  ]);
  assert.ok(hash.startsWith('$argon2id$') && isRight);
  assertNoTimer('Async calls');
};
