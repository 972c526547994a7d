// Each project of vitest.config.ts must really run on the engine that it is named for.
// @module-tag engines
import nodeCrypto from 'node:crypto';
import { aesGcmEncrypt, argon2id, argon2idAsync, bcryptHash, blake2b, scrypt, sha256, sha384 } from 'cryptoparity';
import { afterEach, expect, test, vi } from 'vitest';
import { engine } from '../../support/engine.js';
import { filled } from '../../support/helpers.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

test('node:crypto takes long input where there is one, and short input never', () => {
  sha256(filled(4096));
  const spies = [vi.spyOn(nodeCrypto, 'createHash'), vi.spyOn(nodeCrypto, 'createCipheriv')];
  for (const length of [16, 4096]) aesGcmEncrypt(sha256(filled(length)), filled(length));
  expect(spies.map((spy) => spy.mock.calls.length)).toEqual(engine === 'native' ? [1, 1] : [0, 0]);
});

test('a node:crypto that refuses changes no result', () => {
  const compute = () => aesGcmEncrypt(sha256(filled(4096)), filled(4096), { nonce: filled(12) });
  const expected = compute();
  for (const name of ['createHash', 'createCipheriv']) {
    vi.spyOn(nodeCrypto, name).mockImplementation(() => {
      throw new Error('disabled for FIPS');
    });
  }
  expect(compute()).toEqual(expected);
});

test.runIf(engine === 'native')('a hash that node:crypto refused on its first use is offered again within 10 s', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const createHash = vi.spyOn(nodeCrypto, 'createHash').mockImplementationOnce(() => {
    throw new Error('not now');
  });
  const digest = sha384(filled(4096));
  vi.advanceTimersByTime(9000);
  createHash.mockClear();
  expect(sha384(filled(4096))).toEqual(digest);
  expect(createHash).toHaveBeenCalled();
});

test.runIf(engine !== 'portable')('kernel memory is reused, wiped after each call and held only weakly', async () => {
  let references = new Map();
  vi.stubGlobal(
    'WeakRef',
    class {
      constructor(value) {
        references.set(this, value);
      }
      deref = () => references.get(this);
    },
  );
  const collectGarbage = () => {
    references = new Map();
  };
  // The first scrypt times the processor, in a memory of no size.
  scrypt('p', 's', { N: 2, r: 1, p: 1 });
  collectGarbage();
  const memories = new Set();
  const { Instance } = WebAssembly;
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(
    class {
      constructor(module, imports) {
        memories.add(imports.env.memory);
        this.exports = new Instance(module, imports).exports;
      }
    },
  );
  const expectWiped = (count) => {
    expect(memories.size).toBe(count);
    for (const { buffer } of memories) expect(Buffer.from(buffer).equals(Buffer.alloc(buffer.byteLength))).toBe(true);
  };
  const costs = { time: 40, memoryKiB: 9000, threads: 3, length: 2000 };
  for (const derive of [
    () => bcryptHash('p', { cost: 4 }),
    () => scrypt('p', 's', { N: 256, r: 3, p: 2 }),
    () => argon2id('p', 's', { ...costs, time: 2 }),
  ]) {
    derive();
    expectWiped(1);
  }

  const controller = new AbortController();
  await expect(
    argon2idAsync('p', 's', { ...costs, signal: controller.signal, onProgress: () => controller.abort() }),
  ).rejects.toThrow();
  // Without threads jobs run in turn, so the aborted one has ended once this one has.
  await argon2idAsync('p', 's', { ...costs, time: 1, memoryKiB: 8 });
  expectWiped(1);

  collectGarbage();
  bcryptHash('p', { cost: 4 });
  expectWiped(2);
  blake2b(filled(40_000), { key: filled(9) });
  expectWiped(3);
});
