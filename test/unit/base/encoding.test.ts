import {
  concatBytes,
  constantTimeEqual,
  fromBase64,
  fromHex,
  fromUtf8,
  randomBytes,
  toBase64,
  toHex,
  toUtf8,
} from 'cryptoparity';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { bytes, check, text } from '../../support/arbitraries.js';
import { expectCode, filled, utf8 } from '../../support/helpers.js';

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

test('base64 is read as Go reads it: line breaks anywhere, and spare bits', () => {
  for (const input of ['Zh==', 'Z\r\ng=\n=', '\nZg==\r']) expect(fromBase64(input)).toEqual(utf8('f'));
  expect(fromBase64('Zm\n9', { variant: 'rawUrl' })).toEqual(utf8('fo'));
  const data = randomBytes(10_000);
  expect(fromBase64(toBase64(data).replace(/.{76}/g, '$&\r\n'))).toEqual(data);
});

describe.each([
  ['fromHex', fromHex, '666f'],
  ['fromBase64', fromBase64, 'Zm8='],
])('%s of a saved file', (_name, decode, saved) => {
  test('ignores a byte-order mark and white space around the text', () => {
    const file = Buffer.from(`\ufeff \t${saved} \r\n`);
    for (const encoding of ['utf8', 'latin1']) expect(decode(file.toString(encoding))).toEqual(utf8('fo'));
    expect(decode('\ufeff\n')).toEqual(filled(0));
  });

  test("counts the index of a bad character in the caller's text", () => {
    expectCode(() => decode(`\ufeff ${saved.slice(0, 2)} ${saved.slice(2)}`), 'INVALID_ENCODING', /index 4/);
  });

  test('names UTF-16', () => {
    for (const start of ['', '\ufeff', '\ufeff\r\n', ' ']) {
      const little = Buffer.from(`${start}${saved}\r\n`, 'utf16le');
      for (const file of [little, Buffer.from(little).swap16()]) {
        for (const encoding of ['utf8', 'latin1'])
          expectCode(() => decode(file.toString(encoding)), 'INVALID_ENCODING', /UTF-16/);
      }
    }
    expectCode(() => toUtf8(Buffer.from(`\ufeff${saved}`, 'utf16le')), 'INVALID_ENCODING', /UTF-16/);
  });
});

test.each([
  ['-_8', /variant: 'rawUrl'/],
  ['Zg', /variant: 'rawStd'/],
  ['+_8=', /mixes/],
  ['Zg==Zg==', /after the = at index 3/],
  ['Zm9vY', /cut off/],
  ['Zm v', /index 2: a space/],
  ['Zm9v \nZm9v', /index 4: a space, .* end a line/],
  ['Zg%3D%3D', /index 2/],
])('the message for base64 %s names the cause', (input, cause) =>
  expectCode(() => fromBase64(input), 'INVALID_ENCODING', cause),
);

test('base64 needs no atob, btoa or TextDecoder', () => {
  for (const name of ['atob', 'btoa', 'TextDecoder']) vi.stubGlobal(name, undefined);
  check(100, bytes(200), (data) => {
    const expected = Buffer.from(data).toString('base64');
    expect([toBase64(data), fromBase64(expected)]).toEqual([expected, data]);
  });
});

test('toUtf8 gives the decoder no resizable or shared memory, which browsers refuse', () => {
  const decode = vi.spyOn(TextDecoder.prototype, 'decode');
  for (const memory of [new ArrayBuffer(2, { maxByteLength: 4 }), new SharedArrayBuffer(2)]) {
    expect(toUtf8(new Uint8Array(memory).fill(97))).toBe('aa');
    expect(decode.mock.lastCall[0].buffer).not.toBe(memory);
  }
  decode.mockRestore();
});

test('concatBytes joins bytes and text in a new array', () => {
  const part = Uint8Array.of(1, 2);
  expect(concatBytes(part, 'é', '', Buffer.of(3))).toEqual(Uint8Array.of(1, 2, 0xc3, 0xa9, 3));
  expect(concatBytes()).toEqual(new Uint8Array(0));
  expect(concatBytes(part).buffer).not.toBe(part.buffer);
  expectCode(() => concatBytes([part, part]), 'INVALID_ARGUMENT', /concatBytes\(\.\.\.list\)/);
  expectCode(() => concatBytes(part, 1), 'INVALID_ARGUMENT', /parts\[1\]/);
});

test('a list of numbers passed as bytes is told the conversion', () => {
  for (const read of [toHex, concatBytes]) {
    expectCode(() => read([1, 2]), 'INVALID_ARGUMENT', /Uint8Array\.from\(list\)/);
    expectCode(() => read(Buffer.of(1).toJSON()), 'INVALID_ARGUMENT', /Uint8Array\.from\(value\.data\)/);
  }
});
