import { constantTimeEqual, fromBase64, fromHex, fromUtf8, randomBytes, toBase64, toHex, toUtf8 } from 'cryptoparity';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { bytes, check, text } from './support/arbitraries.js';
import { expectCode, filled, utf8 } from './support/helpers.js';

afterEach(() => vi.unstubAllGlobals());

test('hex is lower case unless asked, and read in either case', () => {
  check(100, bytes(200), (data) => {
    const expected = Buffer.from(data).toString('hex');
    expect([toHex(data), toHex(data, { upperCase: true })]).toEqual([expected, expected.toUpperCase()]);
    expect([fromHex(expected), fromHex(expected.toUpperCase())]).toEqual([data, data]);
  });
});

test('every character that is not a hex digit is refused', () => {
  for (let code = 0; code < 0x300; code++) {
    const character = String.fromCharCode(code);
    if (!/[\da-f]/i.test(character)) expectCode(() => fromHex(`0${character}000`), 'INVALID_ENCODING', /index 1/);
  }
  expectCode(() => fromHex('abc'), 'INVALID_ENCODING', /even number/);
});

test.each([
  ['std', '+/8='],
  ['url', '-_8='],
  ['rawStd', '+/8'],
  ['rawUrl', '-_8'],
])('base64 %s reads only itself', (variant, expected) => {
  expect(toBase64(Uint8Array.of(0xfb, 0xff), { variant })).toBe(expected);
  for (const other of ['+/8=', '-_8=', '+/8', '-_8'].filter((form) => form !== expected)) {
    expectCode(() => fromBase64(other, { variant }), 'INVALID_ENCODING');
  }
  for (const length of [0, 1, 2, 3, 24_575, 24_576, 24_577, 70_000]) {
    const data = randomBytes(length);
    expect(Buffer.compare(fromBase64(toBase64(data, { variant }), { variant }), data)).toBe(0);
  }
});

test.each(['Zg', 'Zg=', 'Z g==', 'Zg==Zg==', '=', '==', '====', 'Z', 'Zm9é', `${'A'.repeat(32_766)}==AAAA`])(
  'bad base64 %#',
  (input) => expectCode(() => fromBase64(input), 'INVALID_ENCODING'),
);

describe.each(['with', 'without'])('UTF-8 %s TextEncoder', (codecs) => {
  test('keeps every character, a leading BOM too, and replaces nothing', () => {
    const samples = ['\ufeffa', '', 'é世🔑\0'.repeat(5000)].map((sample) => [sample, utf8(sample)]);
    if (codecs === 'without') vi.stubGlobal('TextEncoder', undefined).stubGlobal('TextDecoder', undefined);
    for (const [sample, encoded] of samples) expect([fromUtf8(sample), toUtf8(encoded)]).toEqual([encoded, sample]);
    check(50, text(100), (sample) => toUtf8(fromUtf8(sample)) === sample);
    expectCode(() => fromUtf8('a\ud83d'), 'INVALID_ENCODING', /surrogate/);
    for (const bad of ['ff', 'c080', 'eda080', 'e4b8']) expectCode(() => toUtf8(fromHex(bad)), 'INVALID_ENCODING');
  });
});

test('randomBytes fills past the quota of getRandomValues', () => {
  const data = randomBytes(200_000);
  expect(new Set(data.subarray(-20_000)).size).toBe(256);
  expect(randomBytes(16)).not.toEqual(randomBytes(16));
});

test('a random option is checked and its result copied', () => {
  const pool = filled(4);
  expect(randomBytes(4, { random: () => pool })).toEqual(pool);
  expect(randomBytes(4, { random: () => pool })).not.toBe(pool);
  expectCode(() => randomBytes(5, { random: () => pool }), 'INVALID_ARGUMENT', /random\(5\)/);
});

test('constantTimeEqual', () => {
  expect(constantTimeEqual(utf8('é'), 'é')).toBe(true);
  expect([constantTimeEqual('ab', 'ac'), constantTimeEqual('a', 'a\0')]).toEqual([false, false]);
});
