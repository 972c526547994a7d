import * as root from 'cryptoparity';
import { describe, expect, test } from 'vitest';
import { engine } from '../../support/engine.js';
import { expectCode, filled, hex, recorded, unhex } from '../../support/helpers.js';
import { vectorFiles } from '../../support/vector-files.mjs';
import { decodeValue } from '../../support/vectors.mjs';

const rfc9106 = { time: 3, memoryKiB: 32, threads: 4, secret: filled(8, 3), associatedData: filled(12, 4) };

describe.each(['', 'Async'])("the standards' examples %s", (twin) => {
  test.each([
    [
      'argon2id',
      filled(32, 1),
      filled(16, 2),
      rfc9106,
      '0d640df58d78766c08c037a34a8b53c9d01ef0452d75b65eb52520e96b01e659',
    ],
    [
      'argon2i',
      filled(32, 1),
      filled(16, 2),
      rfc9106,
      'c814d9d1dc7f37aa13f0d77f2494bda1c8de6b016dd388d29952a4c4672b6ce8',
    ],
    ['scrypt', '', '', { N: 16, r: 1, p: 1 }, '77d6576238657b203b19ca42c18a0497f16b4844e3074ae8dfdffa3fede21442'],
    [
      'scrypt',
      'password',
      'NaCl',
      { N: 1024, r: 8, p: 16 },
      'fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162',
    ],
    ['pbkdf2', 'passwd', 'salt', { iterations: 1 }, '55ac046e56e3089fec1691c22544b605f94185216dde0465e68b9d57c20dacbc'],
    [
      'pbkdf2',
      'password',
      'salt',
      { hash: root.sha1, iterations: 4096, length: 20 },
      '4b007901b765489abead49d926f721d065a429c1',
    ],
  ])('RFC 9106, 7914 and 6070: %s %#', async (name, password, salt, options, expected) => {
    expect(hex(await root[name + twin](password, salt, options))).toBe(expected);
  });
});

test('RFC 5869, test cases 1 and 3', () => {
  const [secret, salt, info] = [filled(22, 0x0b), unhex('000102030405060708090a0b0c'), unhex('f0f1f2f3f4f5f6f7f8f9')];
  const key = root.hkdfExtract(secret, { salt });
  const expected = '3cb25f25faacd57a90434f64d0362f2a2d2d0a90cf1a5a4c5db02d56ecc4c5bf34007208d5b887185865';
  expect(hex(key)).toBe('077709362c2e32df0ddc3f0dc47bba6390b6c73bb50f9c3122ec844ad7c2b3e5');
  expect(hex(root.hkdfExpand(key, { info, length: 42 }))).toBe(expected);
  expect(hex(root.hkdf(secret, { hash: root.sha256, salt, info, length: 42 }))).toBe(expected);
  expect(hex(root.hkdf(secret))).toBe('8da4e775a563c18f715f802a063c5a31b8a11f5c5ee1879ec3454e5f3c738d2d');
});

test.each([
  ['argon2.IDKey', root.argon2id],
  ['argon2.Key', root.argon2i],
])("gives Go's %s", (name, derive) => {
  for (const { args, returns } of recorded(name).filter((call) => call.args[3] < 65536)) {
    const [password, salt, time, memoryKiB, threads, length] = args;
    const action = () => derive(password, salt, { time, memoryKiB, threads, length });
    const beyondRfc = salt.length < 8 || length < 4 || memoryKiB < 8 * threads;
    if (engine === 'portable' && beyondRfc) expectCode(action, 'UNSUPPORTED', /WebAssembly/);
    else expect(action()).toEqual(returns);
  }
});

test("gives Go's scrypt.Key", () => {
  for (const { args, returns } of recorded('scrypt.Key')) {
    const [password, salt, N, r, p, length] = args;
    expect(root.scrypt(password, salt, { N, r, p, length })).toEqual(returns);
  }
});

test("gives Go's pbkdf2.Key, synchronously and not", { tags: 'slow' }, async () => {
  const hashes = { 'sha3.New256': root.sha3_256, 'sha3.NewLegacyKeccak256': root.keccak256 };
  for (const { args, returns } of vectorFiles.pbkdf2.cases
    .map(({ calls }) => calls[0])
    .filter((call) => call.args[2] > 0)) {
    const [password, salt, iterations, length] = decodeValue(args.slice(0, 4));
    const options = { hash: hashes[args[4].func] ?? root[args[4].func.split('.')[0]], iterations, length };
    expect(hex(root.pbkdf2(password, salt, options))).toBe(returns.hex);
    expect(hex(await root.pbkdf2Async(password, salt, options))).toBe(returns.hex);
  }
});

test.each([
  [() => root.argon2id('p', 'saltsalt', { time: 0, memoryKiB: 8, threads: 1 }), /time/],
  [() => root.argon2id('p', 'saltsalt', { time: 1, memory: 8, threads: 1 }), /no 'memory'.*memoryKiB/],
  [() => root.argon2id('p', 'saltsalt', { time: 1, memoryKiB: 8, threads: 256 }), /threads/],
  [() => root.argon2id('p', 'saltsalt'), /time/],
  [() => root.scrypt('p', 's', { N: 1000, r: 8, p: 1 }), /power of 2/],
  [() => root.scrypt('p', 's', { N: 16, r: 1.5, p: 1 }), /r must be an integer/],
  [() => root.pbkdf2('p', 's', { iterations: 0 }), /iterations/],
  [() => root.pbkdf2('p', 's', { iterations: 1, length: Number.NaN }), /length.*NaN/],
])('refuses bad costs %#', (action, message) => expectCode(action, 'INVALID_ARGUMENT', message));

test('HKDF stops at 255 blocks and wants its secret as bytes', () => {
  expect(root.hkdf(filled(1), { length: 255 * 32, info: filled(2000) })).toHaveLength(8160);
  expectCode(() => root.hkdf(filled(1), { length: 255 * 32 + 1 }), 'LIMIT_EXCEEDED');
  expectCode(() => root.hkdf('00ff'), 'INVALID_KEY', /fromHex/);
});
