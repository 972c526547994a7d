// What the package does to the process around it. Each check needs a process of its own: `host-checks.mjs NAME`.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners, once } from 'node:events';
import os from 'node:os';
import process from 'node:process';
import { setImmediate } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import * as root from 'cryptoparity';

const MIB = 2 ** 20;
const SALT = 'saltsalt';
const QUICK = { time: 1 };

// The same pool on every machine.
os.availableParallelism = () => 4;

const rss = () => process.memoryUsage.rss() / MIB;
const peak = () => process.resourceUsage().maxRSS / 1024;
const many = (length, call) => Promise.all(Array.from({ length }, (_, i) => call(i)));
const assertUnder = (value, limit, unit) => assert.ok(value < limit, `${Math.round(value)} ${unit}, over ${limit}`);

function withoutThreads() {
  process.getBuiltinModule = undefined;
}

async function withinLimit(limit, calls) {
  process.constrainedMemory = () => limit * MIB;
  for (let burst = 0; burst < 2; burst++) await many(4, (i) => calls[i % calls.length]());
  assertUnder(peak(), limit, 'MiB');
}

const login = () => root.hashPasswordAsync('p', QUICK);
const scrypt64 = () => root.scryptAsync('p', SALT, { N: 65536, r: 8, p: 1 });

/** Keeps up `call` after a burst, until the process holds under `limit` MiB more than at its start. */
async function shrinksUnder(limit, call) {
  const before = rss();
  await many(8, login);
  assert.ok(peak() - before > limit, 'the burst did not fill the pool');
  for (let i = 0; i < 150 && rss() - before >= limit; i++) await Promise.all([call(), sleep(100)]);
  assertUnder(rss() - before, limit, 'MiB');
}

async function abortAtStart(derive) {
  const before = peak();
  const controller = new AbortController();
  await assert.rejects(derive({ signal: controller.signal, onProgress: () => controller.abort() }));
  // This one starts only once the other has wiped its memory.
  await root.scryptAsync('p', SALT, { N: 2048, r: 8, p: 1 });
  // Threads work on while this one waits for the processor.
  assertUnder(peak() - before, 500, 'MiB');
}

const hugeArgon2 = (threads) => (options) =>
  root.argon2idAsync('p', SALT, { time: 1, memoryKiB: 2 ** 20, threads, ...options });
const hugeScrypt = (options) => root.scryptAsync('p', SALT, { N: 2 ** 20, r: 8, p: 1, ...options });

/** The most times that `count` is called in one turn of the event loop, while the clock stands still. */
async function mostInOneTurn(run) {
  Date.now = () => 0;
  let [inTurn, most, isOver] = [0, 0, false];
  const nextTurn = () => {
    inTurn = 0;
    if (!isOver) setImmediate(nextTurn);
  };
  nextTurn();
  await run(() => {
    most = Math.max(most, ++inTurn);
  });
  isOver = true;
  assert.ok(most > 0);
  return most;
}

async function oneSliceInATurn() {
  withoutThreads();
  const steps = await mostInOneTurn((count) => {
    const { Instance } = WebAssembly;
    WebAssembly.Instance = class {
      constructor(...args) {
        const { exports } = new Instance(...args);
        this.exports = { ...exports, step: () => count() ?? exports.step() };
      }
    };
    return many(200, () => root.bcryptHashAsync('p', { cost: 5 }));
  });
  assertUnder(steps, 33, 'steps');
}

const CHECKS = {
  async 'a stall in the first call does not make later ones need timers'() {
    const first = root.bcryptHashAsync('p', { cost: 4 });
    for (let i = 0; i < 100; i++) await undefined;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150);
    await first;
    globalThis.setTimeout = () => assert.fail('a timer was set');
    await root.bcryptHashAsync('p', { cost: 4 });
  },

  async 'onProgress runs in the async context of its own call'() {
    const storage = new AsyncLocalStorage();
    const calls = [
      (options) => root.bcryptHashAsync('p', { cost: 8, ...options }),
      (options) => root.hashPasswordAsync('p', { memoryKiB: 8192, ...options }),
      (options) => root.pbkdf2Async('p', SALT, { hash: root.keccak256, iterations: 3000, ...options }),
      (options) => root.hashAsync(root.sha256, new Blob([new Uint8Array(3 * MIB)]), options),
    ];
    await many(12, async (request) => {
      const stores = [];
      await storage.run(request, calls[request % 4], { onProgress: () => stores.push(storage.getStore()) });
      assert.deepEqual([...new Set(stores)], [request]);
    });
  },

  'so it does without threads'() {
    withoutThreads();
    return CHECKS['onProgress runs in the async context of its own call']();
  },

  async 'no listener stays on a signal'() {
    const controller = new AbortController();
    const { signal } = controller;
    await root.bcryptHashAsync('p', { cost: 4, signal });
    const stuck = root.hashAsync(
      root.sha256,
      { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) },
      { signal },
    );
    await sleep(1);
    controller.abort();
    await assert.rejects(stuck);
    assert.deepEqual(getEventListeners(signal, 'abort'), []);
  },

  async 'idle threads end, and the first ones sooner'() {
    const exits = [];
    process.on('worker', (worker) => exits.push(once(worker, 'exit')));
    const alive = setInterval(() => {}, 1000);
    const idleTimes = [];
    for (let i = 0; i < 2; i++) {
      await root.bcryptHashAsync('p', { cost: 4 });
      const start = performance.now();
      await exits[i];
      idleTimes.push(performance.now() - start);
    }
    clearInterval(alive);
    assertUnder(idleTimes[0], idleTimes[1] - 1000, 'ms');
  },

  'logins stay under a limit of 256 MiB': () => withinLimit(256, [login]),
  'logins and scrypt stay under a limit of 192 MiB': () => withinLimit(192, [login, scrypt64]),

  "a limit counts the program's own memory too"() {
    globalThis.ballast = new Uint8Array(280 * MIB).fill(1);
    return withinLimit(512, [login]);
  },

  'after a burst, small calls keep no large memory': () =>
    shrinksUnder(64, () => root.bcryptHashAsync('p', { cost: 4 })),
  'after a burst, lone logins keep the memory of one': () => shrinksUnder(128 + 16, login),

  'an abort at the start of Argon2 touches little memory': () => abortAtStart(hugeArgon2(4)),
  'nor does one of scrypt': () => abortAtStart(hugeScrypt),
  'nor one without threads'() {
    withoutThreads();
    return abortAtStart(hugeArgon2(255));
  },

  '200 waiting calls share one slice in each turn': oneSliceInATurn,
  'so they do where only timers work'() {
    globalThis.MessageChannel = undefined;
    return oneSliceInATurn();
  },

  async 'calls that do not wait in line take a turn each'() {
    const options = { hash: root.keccak256, iterations: 2100 };
    const slices = await mostInOneTurn((count) =>
      many(20, () => root.pbkdf2Async('p', SALT, { ...options, onProgress: (done) => done < 1 && count() })),
    );
    assertUnder(slices, 2, 'slices');
  },

  async 'secrets are moved to a thread, and not copied'() {
    const left = [];
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request, transfer) {
      postMessage.call(this, request, transfer);
      if (request.job) left.push(request.job.input.buffer.byteLength);
    };
    await root.bcryptHashAsync('p', { cost: 4 });
    await root.hashPasswordAsync('p', { memoryKiB: 4096 });
    await root.scryptAsync('p', SALT, { N: 16, r: 1, p: 1 });
    assert.deepEqual(left, [0, 0, 0]);
  },

  async 'a web stream that was already read is refused'() {
    const stream = new Blob(['abc']).stream();
    await stream.pipeTo(new WritableStream());
    await assert.rejects(root.hashAsync(root.sha256, stream), { code: 'INVALID_ARGUMENT' });
  },
};

// Bun and Deno deliver several messages in one turn.
if (process.versions.bun || process.versions.deno) {
  delete CHECKS['200 waiting calls share one slice in each turn'];
  delete CHECKS['calls that do not wait in line take a turn each'];
}

const [name] = process.argv.slice(2);
if (name) await CHECKS[name]();
console.log(name ? 'ok' : Object.keys(CHECKS).join('\n'));
