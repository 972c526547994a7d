// @module-tag engines
import * as nobleBlake2 from '@noble/hashes/blake2.js';
import { hmac as nobleHmac } from '@noble/hashes/hmac.js';
import * as nobleSha2 from '@noble/hashes/sha2.js';
import * as nobleSha3 from '@noble/hashes/sha3.js';
import { cshake256 } from '@noble/hashes/sha3-addons.js';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { check, integer } from '../../support/arbitraries.js';
import { engine } from '../../support/engine.js';
import { filled, hex } from '../../support/helpers.js';

const data = crypto.getRandomValues(new Uint8Array(65_000));
const key = data.subarray(7, 39);

/** Fresh copies of the hash modules, with spies on the memories that they make and the kernels that they call. */
async function load() {
  vi.resetModules();
  const { Memory, Instance } = WebAssembly;
  const absorbed = vi.fn();
  // biome-ignore-start lint/complexity/useArrowFunction: these are called with `new`.
  const memories = vi.spyOn(WebAssembly, 'Memory').mockImplementation(function (size) {
    return new Memory(size);
  });
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module, imports) {
    const { absorb } = new Instance(module, imports).exports;
    return { exports: { absorb: (...args) => absorb(...args) ?? absorbed() } };
  });
  // biome-ignore-end lint/complexity/useArrowFunction: end of the constructors.
  const [root, sha256, sha512] = [
    await import('../../../src/hashing.js'),
    await import('cryptoparity/go/sha256'),
    await import('cryptoparity/go/sha512'),
  ];
  return { root, go: { sha256, sha512 }, memories, absorbed };
}

const oneOfEach = (root) =>
  [root.sha256, root.sha512, root.keccak256, root.blake2b, root.blake2s].map((hash) => hex(hash(data)));
const EXPECTED = oneOfEach({ ...nobleSha2, ...nobleBlake2, keccak256: nobleSha3.keccak_256 });

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe.runIf(engine === 'wasm')('the hash kernels', () => {
  test('agree with noble on any split at any alignment, also in clones, HMAC and go/*', async () => {
    const { root, go, absorbed } = await load();
    const fromGo = (hash) => ({ update: hash.Write, digest: hash.Sum });
    const hmac = (hash, parts = []) => ({
      update: (part) => parts.push(part),
      digest: () => root.hmac(hash, key, Buffer.concat(parts)),
    });
    const pairs = [
      ...['sha256', 'sha384', 'sha512'].map((name) => [() => root[name].create(), nobleSha2[name]]),
      ...[224, 256, 384, 512].map((bits) => [() => root[`sha3_${bits}`].create().clone(), nobleSha3[`sha3_${bits}`]]),
      [() => root.keccak512.create(), nobleSha3.keccak_512],
      [() => root.shake128.create(200), (input) => nobleSha3.shake128(input, { dkLen: 200 })],
      [() => root.cshake256.create(32, { customization: key }), (input) => cshake256(input, { personalization: key })],
      ...['blake2b', 'blake2s'].flatMap((name) => [
        [() => root[name].create().clone(), nobleBlake2[name]],
        [() => root[name].create({ key, length: 20 }), (input) => nobleBlake2[name](input, { key, dkLen: 20 })],
      ]),
      [() => fromGo(go.sha256.New224()), nobleSha2.sha224],
      [() => fromGo(go.sha512.New512_256()), nobleSha2.sha512_256],
      [() => hmac(root.sha512), (input) => nobleHmac(nobleSha2.sha512, key, input)],
    ];
    const wholeBlocks = fc.tuple(fc.constantFrom(64, 72, 104, 128, 136, 144, 168), integer(0, 9));
    const length = fc.oneof(
      integer(0, 1000),
      integer(6000, 17_000),
      wholeBlocks.map(([size, count]) => size * count),
    );
    for (const [create, reference] of pairs) {
      absorbed.mockClear();
      check(25, integer(0, 7), fc.array(length, { maxLength: 3 }), (offset, lengths) => {
        const hasher = create();
        let end = offset;
        for (const count of lengths) {
          hasher.update(data.subarray(end, end + count));
          end += count;
        }
        expect(hex(hasher.digest())).toBe(hex(reference(data.subarray(offset, end))));
      });
      expect(absorbed).toHaveBeenCalled();
    }
  });

  test('carry the counter of BLAKE2 past 32 bits', async () => {
    vi.resetModules();
    const { BLAKE2B, BLAKE2S } = await import('../../../src/internal/hash/blake2.js');
    const finish = (state) =>
      hex(
        Object.assign(state, { length: 2 ** 32 - 1024 })
          .update(data)
          .digest(),
      );
    expect(finish(BLAKE2B.begin())).toBe(finish(nobleBlake2.blake2b.create()));
    expect(finish(BLAKE2S.begin())).toBe(finish(nobleBlake2.blake2s.create()));
  });

  test('share one page of memory, which is all zeros after each call', async () => {
    const { root, memories } = await load();
    expect(oneOfEach(root)).toEqual(EXPECTED);
    expect(memories).toHaveBeenCalledOnce();
    const memory = new Uint8Array(memories.mock.results[0].value.buffer);
    for (const hash of [root.sha256, root.sha512, root.keccak256, root.blake2b, root.blake2s]) {
      for (const length of [384, 450, 20_000]) {
        hash(filled(length));
        expect([memory.length, memory.findIndex(Boolean)]).toEqual([65_536, -1]);
      }
    }
  });

  test('give way when memory is refused, and ask again only after some seconds', async () => {
    const { root, memories, absorbed } = await load();
    vi.useFakeTimers({ toFake: ['Date'] });
    // biome-ignore lint/complexity/useArrowFunction: it is called with `new`.
    memories.mockImplementationOnce(function () {
      throw new RangeError('could not allocate memory');
    });
    expect([oneOfEach(root), memories.mock.calls.length, absorbed.mock.calls.length]).toEqual([EXPECTED, 1, 0]);
    vi.setSystemTime(Date.now() + 10_000);
    expect(oneOfEach(root)).toEqual(EXPECTED);
    expect(absorbed).toHaveBeenCalled();
  });
});

test('one-shot hashes of long input agree with noble', async () => {
  expect(oneOfEach(await import('../../../src/hashing.js'))).toEqual(EXPECTED);
});
