// Derivations on the calling thread, when the runtime fails them or calls vanish.
// @module-tag engines
import nodeCrypto from 'node:crypto';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { engine } from '../../support/engine.js';
import { filled } from '../../support/helpers.js';

const salt = filled(16);
const SMALL = { time: 2, memoryKiB: 2048, threads: 2 };
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
let root = null;

beforeEach(async () => {
  vi.resetModules();
  root = { ...(await import('../../../src/kdf.js')), ...(await import('../../../src/password.js')) };
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

/** A MessageChannel that hands each message's delivery to `send`. */
function stubChannel(send) {
  vi.stubGlobal(
    'MessageChannel',
    class {
      port1 = { close() {} };
      port2 = { postMessage: () => send(() => this.port1.onmessage()) };
    },
  );
}

describe.runIf(engine !== 'native')('without threads', () => {
  test.each([
    [
      'throws',
      () => {
        throw new Error('not supported');
      },
    ],
    ['never delivers', () => {}],
    ['delivers in a microtask', queueMicrotask],
  ])('timers still run under a MessageChannel that %s', async (_fault, send) => {
    stubChannel(send);
    const hash = await root.bcryptHashAsync('p', { cost: 4 });
    expect(await root.verifyPasswordAsync('p', hash)).toBe(true);
    const slow = root.bcryptHashAsync('p', { cost: 14, signal: AbortSignal.timeout(20) });
    await expect(slow).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test('a message that is lost only delays the calls that wait for it', async () => {
    let count = 0;
    stubChannel((deliver) => ++count === 4 || setImmediate(deliver));
    // Each call waits for a message of its own, so five reach beyond the lost one however fast the processor is.
    const hashes = await Promise.all([...'abcde'].map((text) => root.bcryptHashAsync(text, { cost: 4 })));
    expect(hashes.map((hash) => root.bcryptVerify('b', hash))).toEqual([false, true, false, false, false]);
    expect(count).toBeGreaterThan(4);
  });

  test('overlapping jobs have their memory one after the other', { tags: 'slow' }, async () => {
    const order = [];
    const derive = (name) =>
      root.argon2idAsync(name, salt, { ...SMALL, time: 6, onProgress: (done) => done < 1 && order.push(name) });
    const keys = await Promise.all([...'abc'].map(derive));
    expect(keys).toEqual([...'abc'].map((name) => root.argon2id(name, salt, { ...SMALL, time: 6 })));
    expect(order).toEqual(order.toSorted());
    expect(order.length).toBeGreaterThan(0);
  });

  test('a call that vanishes half-way holds up no other', { tags: 'slow' }, async () => {
    let vanishing = false;
    const { setTimeout } = globalThis;
    // As on Cloudflare, which drops a request's timers when it ends.
    stubChannel(queueMicrotask);
    vi.stubGlobal('setTimeout', (callback, ms) => {
      if (!vanishing) return setTimeout(callback, ms);
      vanishing = false;
    });
    await new Promise((resolve) => {
      const onProgress = () => {
        vanishing = true;
        resolve();
      };
      root.argon2idAsync('p', salt, { ...SMALL, time: 2 ** 20, onProgress });
    });
    expect(vanishing).toBe(false);
    expect(await root.argon2idAsync('p', salt, SMALL)).toEqual(root.argon2id('p', salt, SMALL));
  });

  test('a clock that stands still does not make a slice endless', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const fractions = [];
    await root.bcryptHashAsync('p', { cost: 9, onProgress: (done) => fractions.push(done) });
    expect(fractions.length).toBeGreaterThan(1);
  });

  test.each([
    ['bcrypt', (options) => root.bcryptHashAsync('p', { cost: 30, ...options })],
    [
      'PBKDF2 with SHA-3',
      async (options) => {
        const { sha3_256 } = await import('../../../src/hashing.js');
        return root.pbkdf2Async('p', salt, { hash: sha3_256, iterations: 2 ** 30, ...options });
      },
    ],
  ])('an abort stops %s', async (_name, start) => {
    const send = vi.fn(setImmediate);
    stubChannel(send);
    const controller = new AbortController();
    await expect(start({ signal: controller.signal, onProgress: () => controller.abort('stop') })).rejects.toBe('stop');
    await sleep(50);
    send.mockClear();
    await sleep(50);
    expect(send).not.toHaveBeenCalled();
  });
});

describe.runIf(engine === 'wasm')('kernel memory', () => {
  function watchMemories() {
    const { Memory } = WebAssembly;
    const memories = [];
    vi.spyOn(WebAssembly, 'Memory').mockImplementation(
      class {
        constructor(options) {
          if (memories.refused) throw new RangeError('could not allocate memory');
          // biome-ignore lint/correctness/noConstructorReturn: kernels take only the real class.
          return memories[memories.push(new Memory(options)) - 1];
        }
      },
    );
    return memories;
  }
  const largeOnes = (memories) => memories.filter(({ buffer }) => buffer.byteLength > 2 ** 20);

  test('when it is refused the portable engine takes over, until it is tried again within 10 s', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const derivations = (twin, password) => [
      () => root[`argon2id${twin}`](password, salt, SMALL),
      () => root[`scrypt${twin}`](password, salt, { N: 64, r: 2, p: 1 }),
      () => root[`bcryptHash${twin}`](password, { cost: 4, random: filled }),
    ];
    const memories = Object.assign(watchMemories(), { refused: true });
    const results = [];
    for (const twin of ['', 'Async']) {
      for (let i = 0; i < 3; i++) {
        const password = filled(9);
        const pending = derivations(twin, password)[i]();
        password.fill(0);
        results.push(await pending);
        vi.advanceTimersByTime(9000);
      }
    }
    memories.refused = false;
    const expected = derivations('', filled(9)).map((derive) => derive());
    expect(results).toEqual([...expected, ...expected]);
    expect(largeOnes(memories)).toHaveLength(1);
  });

  test.each([1, 40])(
    'a synchronous hash shares one memory with a sliced one of %i passes',
    { tags: 'slow' },
    async (time) => {
      const memories = watchMemories();
      const costs = { time: 1, memoryKiB: 50_000, threads: 1 };
      const controller = new AbortController();
      let sliced = null;
      await new Promise((onProgress) => {
        sliced = root.argon2idAsync('p', salt, { ...costs, time, onProgress, signal: controller.signal });
      });
      const key = root.argon2id('p', salt, costs);
      expect(largeOnes(memories)).toHaveLength(1);
      if (time > 1) controller.abort(key);
      expect(await sliced.catch((reason) => reason)).toEqual(key);
    },
  );

  test('a call that was taken for vanished, and comes back, starts again', { tags: 'slow' }, async () => {
    let hold = null;
    let held = null;
    const { setTimeout } = globalThis;
    vi.stubGlobal('MessageChannel', undefined);
    vi.stubGlobal('setTimeout', (callback, ms) => {
      if (!hold) return setTimeout(callback, ms);
      [hold, held] = [false, callback];
    });
    const costs = { ...SMALL, time: 1 };
    const long = { cost: 12, random: filled };
    const first = root.bcryptHashAsync('p', { ...long, onProgress: () => (hold ??= true) });
    await vi.waitUntil(() => held, { interval: 1, timeout: 60_000 });
    await root.argon2idAsync('p', salt, costs);
    held();
    expect(await first).toBe(root.bcryptHash('p', long));
  });
});

test('PBKDF2 falls back when the platform refuses the iterations', async () => {
  const options = { iterations: 70, length: 45 };
  const expected = new Uint8Array(nodeCrypto.pbkdf2Sync('p', salt, 70, 45, 'sha256'));
  const refuse = () => {
    throw new Error('iteration counts above 100000 are not supported');
  };
  vi.spyOn(nodeCrypto, 'pbkdf2Sync').mockImplementation(refuse);
  vi.spyOn(nodeCrypto, 'pbkdf2').mockImplementation((...args) => args.at(-1)(new Error('refused')));
  if (crypto.subtle) vi.spyOn(crypto.subtle, 'deriveBits').mockImplementation(refuse);
  expect([root.pbkdf2('p', salt, options), await root.pbkdf2Async('p', salt, options)]).toEqual([expected, expected]);
});

test.each([
  ['argon2id', [salt], SMALL],
  ['scrypt', [salt], { N: 16, r: 1, p: 1 }],
  ['pbkdf2', [salt], { iterations: 2 }],
  ['bcryptHash', [], { cost: 4 }],
])('%s wipes its copies of the password, however it ends', async (name, args, options) => {
  const password = filled(25, 0x61);
  const copies = [];
  const { slice } = Uint8Array.prototype;
  vi.spyOn(Uint8Array.prototype, 'slice').mockImplementation(function (...range) {
    const copy = slice.apply(this, range);
    if (copy.length === password.length && copy[0] === password[0]) copies.push(copy);
    return copy;
  });
  root[name](password, ...args, options);
  await root[`${name}Async`](password, ...args, options);
  await root[`${name}Async`](password, ...args, { ...options, signal: AbortSignal.abort() }).catch(() => {});
  await sleep(10);
  expect(copies.length).toBeGreaterThanOrEqual(3);
  expect(copies).toEqual(copies.map(() => filled(25, 0)));
});
