// The safeguards that every family relies on, and the limits of the encodings.
import * as root from 'cryptoparity';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { decodeBase64, decodeLooseBase64 } from '../../../src/internal/base/base64.js';
import { equalBytes, extract, wipe } from '../../../src/internal/base/bytes.js';
import { errorOf, expectCode, filled, flipped, utf8 } from '../../support/helpers.js';

vi.mock('../../../src/internal/base/bytes.js', { spy: true });
afterEach(() => vi.unstubAllGlobals());

const MIB = 1 << 20;

test('wipe zeroes all of each view and nothing around it, and extract wipes what it leaves', () => {
  const [first, second, third] = [filled(3), filled(4), Uint8Array.of(1, 2, 3)];
  wipe(first, second.subarray(1, 3));
  expect([first, second]).toEqual([filled(3, 0), Uint8Array.of(7, 0, 0, 7)]);
  expect([extract(third, 1), third]).toEqual([Uint8Array.of(2, 3), filled(3, 0)]);
});

test('a comparison reads the same bytes in the same order wherever the difference is', () => {
  const readsOf = (a, b) => {
    const reads = [];
    const watch = (bytes) => new Proxy(bytes, { get: (target, key) => reads.push(key) && target[key] });
    return [equalBytes(watch(a), watch(b)), reads];
  };
  const [equal, reads] = readsOf(filled(32), filled(32));
  expect([equal, reads.filter((key) => key !== 'length').length]).toEqual([true, 64]);
  for (let i = 0; i < 32; i++) expect(readsOf(filled(32), flipped(filled(32), i))).toEqual([false, reads]);
});

test('constantTimeEqual and verifyHmac use that comparison, and the true tag is wiped', () => {
  equalBytes.mockClear();
  expect([root.constantTimeEqual('a', 'b'), root.verifyHmac(root.sha256, filled(1), 'm', filled(32))]).toEqual([
    false,
    false,
  ]);
  expect(equalBytes.mock.calls).toEqual([
    [utf8('a'), utf8('b')],
    [filled(32), filled(32, 0)],
  ]);
});

test('randomBytes comes from getRandomValues', () => {
  vi.stubGlobal('crypto', { getRandomValues: (bytes) => bytes.fill(9) });
  expect(root.randomBytes(5)).toEqual(filled(5, 9));
  vi.stubGlobal('crypto', {});
  expectCode(() => root.randomBytes(5), 'UNSUPPORTED');
});

// The pages of these arrays are never touched, so they cost no memory.
test.each([
  ['toHex', () => root.toHex(new Uint8Array(255.5 * MIB + 1))],
  ['toBase64', () => root.toBase64(new Uint8Array(383.25 * MIB + 1))],
  ['toUtf8', () => root.toUtf8(new Uint8Array(511 * MIB + 1))],
  ['randomBytes', () => root.randomBytes(2048 * MIB + 1, { random: () => filled(0) })],
  ['shake128', () => root.shake128('', 512 * MIB)],
  ['cshake128', () => root.cshake128('', 512 * MIB)],
  ['blake2xb', () => root.blake2xb('', 512 * MIB)],
  ['read', () => root.blake2xs.create(1).read(512 * MIB)],
])('%s refuses one byte more than its limit', (_name, call) => expectCode(call, 'LIMIT_EXCEEDED'));

describe('a view whose memory is gone', () => {
  const detach = (view) => structuredClone(view.buffer, { transfer: [view.buffer] }) && view;
  const shrink = (...range) => {
    const view = new Uint8Array(new ArrayBuffer(64, { maxByteLength: 64 }), ...range);
    view.buffer.resize(8);
    return view;
  };

  test.each([
    ['detached', () => detach(filled(32))],
    ['a detached Buffer', () => detach(Buffer.alloc(32))],
    ['past the end', () => shrink(0, 32)],
    ['starting past the end', () => shrink(16)],
  ])('is refused when it is %s', (_kind, make) => {
    for (const call of [
      root.sha256,
      root.toHex,
      root.hashPassword,
      root.importRsaPublicKey,
      (view) => root.sha256.create().update(view),
      (view) => root.constantTimeEqual(view, ''),
      (view) => root.hmac(root.sha256, view, 'm'),
      (view) => root.blake2b('m', { key: view }),
      (view) => root.aesGcmEncrypt(view, 'm'),
      (view) => root.aesGcmEncrypt(filled(16), 'm', { aad: view }),
    ]) {
      expectCode(() => call(make()), 'INVALID_ARGUMENT', /detached or out of bounds/);
    }
  });

  test('is not confused with an empty one', () => {
    for (const empty of [filled(0), Buffer.alloc(0), filled(4).subarray(4), shrink(8)])
      expect(root.toHex(empty)).toBe('');
  });
});

test.each([
  [new Blob(['a']), /got Blob; .*blob\.arrayBuffer/],
  [new File(['a'], 'name'), /got File; .*blob\.arrayBuffer/],
  [new DataView(new ArrayBuffer(1)), /got DataView; .*view\.byteOffset/],
  [new Uint16Array(1), /got Uint16Array; .*view\.byteOffset/],
  [new SharedArrayBuffer(1), /wrap it/],
  [Promise.resolve(), /await it/],
])('a holder of bytes is told how to give them (%#)', (value, message) => {
  for (const call of [root.sha256, root.toHex]) expectCode(() => call(value), 'INVALID_ARGUMENT', message);
});

test('a message quotes nothing of a value that may be secret', () => {
  const secret = 'hunter2!';
  const { fromHex, fromBase64, toHex, sha256, hmac } = root;
  for (const call of [fromHex, fromBase64, toHex, (text) => sha256(text, 'hex'), (key) => hmac(sha256, key, 'm')]) {
    expect(errorOf(() => call(secret)).message).not.toMatch(/hunter|!/);
  }
});

test('the exact reader of base64 takes one spelling, and the reader for keys takes any', () => {
  expect([decodeBase64('Zg', 'rawStd'), decodeBase64('Zm8=', 'std')]).toEqual([utf8('f'), utf8('fo')]);
  for (const text of ['Zh', 'Zm9', 'Zg\n', 'Z\ng', ' Zg', 'Zg==', '-w'])
    expect(decodeBase64(text, 'rawStd')).toBeUndefined();
  for (const text of ['+/8=', '-_8', ' +\t_\r\n9 = ']) expect(decodeLooseBase64(text)).toEqual(Uint8Array.of(251, 255));
  for (const text of ['Z', 'Zg=', 'Zg==Zg==', 'Zg.']) expect(decodeLooseBase64(text)).toBeUndefined();
});
