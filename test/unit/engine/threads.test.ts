// The pool of worker threads, on a machine that claims four cores.
// @module-tag native
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { engine } from '../../support/engine.js';
import { filled } from '../../support/helpers.js';

const salt = filled(16);
const LONG = { time: 3, memoryKiB: 16384, threads: 2 };

describe.runIf(engine === 'native')('worker threads', () => {
  const workerThreads = process.getBuiltinModule?.('worker_threads');
  let root = null;
  let workers = null;

  beforeEach(async () => {
    vi.resetModules();
    root = await import('../../../src/kdf.js');
    workers = [];
    vi.spyOn(process.getBuiltinModule('os'), 'availableParallelism').mockReturnValue(4);
    const { Worker } = workerThreads;
    vi.spyOn(workerThreads, 'Worker').mockImplementation(
      class {
        constructor(script, options) {
          // No thread ends for idleness, however slow the machine.
          workers.push(new Worker(script, { ...options, workerData: 2 ** 30 }));
          // biome-ignore lint/correctness/noConstructorReturn: the caller needs the real thread.
          return workers.at(-1);
        }
      },
    );
  });

  afterEach(async () => {
    vi.restoreAllMocks();
    vi.useRealTimers();
    await Promise.all(workers.map((worker) => worker.terminate()));
  });

  test('a lone Argon2 call spreads its lanes over idle threads, with the same result', { tags: 'slow' }, async () => {
    for (const [name, threads] of [
      ['argon2id', 1],
      ['argon2id', 2],
      ['argon2i', 3],
      ['argon2id', 5],
      ['argon2id', 255],
    ]) {
      const options = { time: 3, memoryKiB: 4101, threads, length: 1100 };
      expect(await root[`${name}Async`]('p', salt, options)).toEqual(root[name]('p', salt, options));
      if (threads < 3) expect(workers).toHaveLength(threads);
    }
    expect(workers).toHaveLength(4);
  });

  test('helpers give their threads up to other jobs', { tags: 'slow' }, async () => {
    const controller = new AbortController();
    const endless = { ...LONG, threads: 4, time: 2 ** 20, signal: controller.signal };
    let first = null;
    await new Promise((onProgress) => {
      first = root.argon2idAsync('p', salt, { ...endless, onProgress }).catch((reason) => reason);
    });
    const options = { time: 1, memoryKiB: 4096, threads: 4 };
    const others = await Promise.all([...'abcdef'].map((password) => root.argon2idAsync(password, salt, options)));
    expect(others).toEqual([...'abcdef'].map((password) => root.argon2id(password, salt, options)));
    expect(workers).toHaveLength(4);
    controller.abort('enough');
    expect(await first).toBe('enough');
  });

  test('an abort stops the threads, and frees them for the next call', { tags: 'slow' }, async () => {
    for (let i = 0; i < 5; i++) {
      const controller = new AbortController();
      const options = { ...LONG, time: 2 ** 20, signal: controller.signal, onProgress: () => controller.abort(i) };
      await expect(root.argon2idAsync('p', salt, options)).rejects.toBe(i);
    }
    expect(await root.argon2idAsync('p', salt, LONG)).toEqual(root.argon2id('p', salt, LONG));
  });

  test.each([
    ['leads', 0, 4],
    ['helps', 1, 3],
  ])(
    'a call survives the death of the thread that %s, and later calls get threads again',
    { tags: 'slow' },
    async (_role, victim, count) => {
      const expected = root.argon2id('p', salt, LONG);
      await root.argon2idAsync('p', salt, LONG);
      let death = null;
      const onProgress = () => {
        death ??= workers[victim].terminate();
      };
      expect(await root.argon2idAsync('p', salt, { ...LONG, onProgress })).toEqual(expected);
      await death;
      expect(await root.argon2idAsync('p', salt, LONG)).toEqual(expected);
      // A helper ends with its leader, whose memory it would keep alive.
      expect(workers).toHaveLength(count);
    },
  );

  test('a call survives a thread that dies before it is given the job, or cannot be sent it', async () => {
    const options = { N: 16, r: 1, p: 1 };
    const expected = root.scrypt('p', salt, options);
    const pending = root.scryptAsync('p', salt, options);
    await new Promise((resolve) => process.once('worker', resolve));
    workers[0].terminate();
    expect(await pending).toEqual(expected);

    let copy = null;
    vi.spyOn(Object.getPrototypeOf(workers[0]), 'postMessage').mockImplementation(({ job }) => {
      copy = job.input;
      throw new Error('could not be cloned');
    });
    expect(await root.scryptAsync('p', salt, options)).toEqual(expected);
    expect(copy).toEqual(filled(128, 0));
  });

  test.each([
    [
      'throws',
      class {
        constructor() {
          throw new Error('EMFILE');
        }
      },
    ],
    ['is a polyfill that does nothing', class {}],
  ])('a Worker that %s is tried again within 10 s', async (_fault, Broken) => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const options = { N: 16, r: 1, p: 1 };
    const expected = root.scrypt('p', salt, options);
    workerThreads.Worker.mockImplementationOnce(Broken);
    for (const threadsAfterwards of [0, 0, 1]) {
      expect(await root.scryptAsync('p', salt, options)).toEqual(expected);
      expect(workers).toHaveLength(threadsAfterwards);
      vi.advanceTimersByTime(4000);
    }
  });

  test("a thread that exits inside `terminate`, as Deno's does, loses no call and no thread", {
    tags: 'slow',
  }, async () => {
    // So large that the next call ends its thread.
    const large = { time: 1, memoryKiB: 300_000, threads: 1, onProgress: () => expect.unreachable() };
    await expect(root.argon2idAsync('p', salt, large)).rejects.toThrow();
    const [first] = workers;
    vi.spyOn(first, 'terminate').mockImplementationOnce(() => first.emit('exit'));
    const options = { N: 16, r: 1, p: 1 };
    expect(await root.scryptAsync('p', salt, options)).toEqual(root.scrypt('p', salt, options));
    expect([first.terminate.mock.calls.length, workers.length]).toEqual([1, 2]);
  });

  test('jobs that would exceed 1 GiB together run one after the other', { tags: 'slow' }, async () => {
    const controller = new AbortController();
    const huge = { time: 2 ** 20, memoryKiB: 1_040_000, threads: 1, signal: controller.signal };
    const events = [];
    const onProgress = () => {
      if (events.push('huge') === 20) controller.abort();
    };
    const first = root.argon2idAsync('p', salt, { ...huge, onProgress }).catch(() => {});
    await vi.waitUntil(() => events.length, { interval: 1, timeout: 60_000 });
    await root.argon2idAsync('p', salt, { time: 1, memoryKiB: 16384, threads: 1 });
    // It got a thread only once the first had given that thread back, which was then ended for its size.
    expect(controller.signal.aborted).toBe(true);
    await vi.waitUntil(() => workers[0].threadId === -1, 60_000);
    await first;
  });
});
