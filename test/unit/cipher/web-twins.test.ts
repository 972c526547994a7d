// The twins of CBC, CTR, Ed25519 and X25519. Without node:crypto they run on Node's WebCrypto, as on a browser's.
// @module-tag engines
// @module-tag isolated
import { ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import * as root from 'cryptoparity';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { concat, counting, expectBytes } from '../../support/ciphers.js';
import { engine } from '../../support/engine.js';
import { filled, unhex } from '../../support/helpers.js';
import { webTwinChecks } from '../../support/live/web-twins.mjs';

afterEach(() => vi.restoreAllMocks());

const [key, text] = [counting(32), counting(4096)];
const iv = filled(16);
const pair = root.importEd25519PrivateKey(key);
const signature = root.ed25519Sign(pair, text);

test.for(Object.entries(webTwinChecks(root)))('%s', { tags: 'slow' }, ([, check]) => check());

const CALLS = [
  ...['pkcs7', 'zero', 'none'].flatMap((padding) => [
    ['aesCbcEncrypt', 'encrypt', key, text, { iv, padding }],
    ['aesCbcDecrypt', 'decrypt', key, root.aesCbcEncrypt(key, text, { padding }), { padding }],
  ]),
  ['aesCtrEncrypt', 'encrypt', key, text, { iv }],
  ['aesCtrDecrypt', 'encrypt', key, text],
  ['ed25519Sign', 'sign', key, text],
  ['ed25519Sign', 'sign', root.exportEd25519PrivateKey(pair, { format: 'raw' }), text],
  ['ed25519Sign', 'sign', pair, text],
  ['ed25519Verify', 'verify', pair.publicKey, text, signature],
  ['x25519', 'deriveBits', key, filled(32)],
];

test.each(CALLS)('%sAsync gives what the function gives', async (name, _, ...args) => {
  expect(await root[`${name}Async`](...args)).toEqual(root[name](...args));
});

test('the twins of the curves take no other option than signal', async () => {
  for (const [name, , ...args] of CALLS.slice(-3)) {
    await expect(root[`${name}Async`](...args, { prehashed: true })).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
    });
  }
});

test.runIf(engine === 'native')('beside node:crypto, only very long input goes to WebCrypto', async () => {
  const importKey = vi.spyOn(crypto.subtle, 'importKey');
  for (const [name, , ...args] of CALLS) await root[`${name}Async`](...args);
  expect(importKey).not.toHaveBeenCalled();
  const long = filled(4 << 20);
  expectBytes(await root.aesCtrEncryptAsync(key, long, { iv }), root.aesCtrEncrypt(key, long, { iv }));
  expect(importKey).toHaveBeenCalled();
});

describe.runIf(engine === 'wasm')('on WebCrypto', () => {
  test.each(CALLS)('%sAsync calls %s, and wipes the copies that it lends', async (name, method, ...args) => {
    const [importKey, spy] = ['importKey', method].map((each) => vi.spyOn(crypto.subtle, each));
    await root[`${name}Async`](...args);
    expect(spy.mock.settledResults.at(-1).type).toBe('fulfilled');
    const secretKeys = importKey.mock.calls.filter(([, , , , usages]) => !usages.includes('verify'));
    const lent = [...secretKeys, ...spy.mock.calls].flat().filter(ArrayBuffer.isView);
    expect(lent.filter((bytes) => bytes.some(Boolean))).toEqual([]);
  });

  test.each(CALLS)('%sAsync goes on where %s lacks the algorithm', async (name, method, ...args) => {
    for (const each of ['importKey', method]) {
      const spy = vi.spyOn(crypto.subtle, each).mockRejectedValue(new DOMException('', 'NotSupportedError'));
      expect(await root[`${name}Async`](...args)).toEqual(root[name](...args));
      spy.mockRestore();
    }
  });

  test('WebCrypto is asked about ordinary Ed25519 signatures only', async () => {
    const verify = vi.spyOn(crypto.subtle, 'verify');
    for (const odd of [...ED25519_TORSION_SUBGROUP.map(unhex), filled(32, 255)]) {
      await root.ed25519VerifyAsync(odd, text, signature);
      await root.ed25519VerifyAsync(pair, text, concat(odd, signature.subarray(32)));
    }
    await root.ed25519VerifyAsync(pair, text, signature.with(63, 0x20));
    expect(verify).not.toHaveBeenCalled();
  });

  test('a shared secret of all zeros is refused where WebCrypto lets it through', async () => {
    vi.spyOn(crypto.subtle, 'deriveBits').mockResolvedValue(new ArrayBuffer(32));
    await expect(root.x25519Async(key, filled(32, 0))).rejects.toMatchObject({ code: 'INVALID_KEY' });
  });

  test('the last Ed25519 key serves again, until garbage is collected', async () => {
    const importKey = vi.spyOn(crypto.subtle, 'importKey');
    const sign = () => root.ed25519SignAsync(filled(32, 99), 'a');
    const uncollected = new Map();
    vi.spyOn(globalThis, 'WeakRef').mockImplementation(
      class {
        constructor(target) {
          uncollected.set(this, target);
          this.deref = () => uncollected.get(this);
        }
      },
    );
    await sign();
    await sign();
    expect(importKey).toHaveBeenCalledTimes(1);
    uncollected.clear();
    await sign();
    expect(importKey).toHaveBeenCalledTimes(2);
  });

  test('an engine that randomizes its Ed25519 signatures is not used', { tags: 'slow' }, async () => {
    vi.resetModules();
    const { ed25519SignAsync } = await import('../../../src/ed25519.js');
    const sign = vi.spyOn(crypto.subtle, 'sign').mockImplementation(async () => root.randomBytes(64).buffer);
    for (let i = 0; i < 2; i++) expect(await ed25519SignAsync(key, text)).toEqual(signature);
    expect(sign).toHaveBeenCalledTimes(2);
  });
});
