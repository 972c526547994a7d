import * as root from 'cryptoparity';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { engine } from '../../support/engine.js';
import { filled } from '../../support/helpers.js';

const salt = filled(16);

// Each takes long enough to be seen part-way.
const SLOW = {
  argon2id: { time: 8, memoryKiB: 16384, threads: 2 },
  scrypt: { N: 16384, r: 8, p: 3 },
  pbkdf2: { iterations: 100_000 },
  bcryptHash: { cost: 10, random: filled },
  hashPassword: { time: 8, memoryKiB: 16384, random: filled },
};

describe.each(Object.entries(SLOW))('%s', { tags: 'slow' }, (name, settings) => {
  const run = (twin, password, extra) =>
    root[name + twin](password, ...(settings.random ? [] : [salt]), { ...settings, ...extra });
  let expected = null;
  beforeAll(() => {
    expected = run('', filled(9));
  });
  const canTell = name !== 'pbkdf2' || engine === 'portable';

  test('equals the function, reports rising progress, and has read its input by the time it returns', async () => {
    const fractions = [];
    const password = filled(9);
    const pending = run('Async', password, { onProgress: (fraction) => fractions.push(fraction) });
    password.fill(0);
    expect(await pending).toEqual(expected);
    expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
    expect([fractions.at(-1), fractions.length > 1]).toEqual([1, canTell]);
  });

  test("rejects with the signal's reason, before or during the work, and the next call is sound", async () => {
    const reason = new Error('stop');
    await expect(run('Async', 'p', { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    const controller = new AbortController();
    const pending = run('Async', 'p', { signal: controller.signal, onProgress: () => controller.abort(reason) });
    if (!canTell) controller.abort(reason);
    await expect(pending).rejects.toBe(reason);
    expect(await run('Async', filled(9))).toEqual(expected);
  });

  test('rejects with what onProgress throws, and rejects bad input without throwing', async () => {
    const error = new Error('from the callback');
    const onProgress = () => {
      throw error;
    };
    await expect(run('Async', 'p', { onProgress })).rejects.toBe(error);
    for (const [password, extra] of [
      [1, {}],
      ['p', { signal: {} }],
      ['p', { onProgress: 1 }],
    ]) {
      await expect(run('Async', password, extra)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    }
  });
});

test('concurrent jobs, and synchronous calls among them, keep apart', { tags: 'slow' }, async () => {
  const derive = (twin, i) =>
    i % 2
      ? root[`argon2id${twin}`](`p${i}`, salt, { time: 2, memoryKiB: 2000 + i, threads: 1 })
      : root[`scrypt${twin}`](`p${i}`, salt, { N: 1024, r: 1 + i, p: 1 });
  const numbers = [...Array(12).keys()];
  const pending = numbers.map((i) => derive('Async', i));
  const expected = [];
  for (const i of numbers) {
    await new Promise(setImmediate);
    expected.push(derive('', i));
  }
  expect(await Promise.all(pending)).toEqual(expected);
});

test('verifying has twins too', async () => {
  const [argon2, bcrypt] = [root.hashPassword('p', { memoryKiB: 64 }), root.bcryptHash('p', { cost: 4 })];
  const verdicts = [
    root.verifyPasswordAsync('p', argon2),
    root.verifyPasswordAsync('q', bcrypt),
    root.bcryptVerifyAsync('p', bcrypt),
  ];
  expect(await Promise.all(verdicts)).toEqual([true, false, true]);
});

test('key generation can be aborted', async () => {
  const controller = new AbortController();
  const pending = root.generateRsaKeyPairAsync({ signal: controller.signal });
  controller.abort('enough');
  await expect(pending).rejects.toBe('enough');
});

// noble's own scheduling, on the portable engine, needs real timers.
test.runIf(engine !== 'portable')("a test runner's fake timers do not hold work up", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  expect(await root.verifyPasswordAsync('p', await root.hashPasswordAsync('p', { memoryKiB: 8192 }))).toBe(true);
});
