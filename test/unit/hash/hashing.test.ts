import { createHash, createHmac } from 'node:crypto';
import * as root from 'cryptoparity';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, check, message } from '../../support/arbitraries.js';
import { expectCode, filled, flipped, hex, recorded, unhex, utf8 } from '../../support/helpers.js';
import { vectorFiles } from '../../support/vector-files.mjs';
import { decodeValue } from '../../support/vectors.mjs';

const OPENSSL_NAMES = {
  ...Object.fromEntries(['md5', 'sha1', 'sha256', 'sha384', 'sha512', 'ripemd160', 'sm3'].map((name) => [name, name])),
  ...Object.fromEntries([224, 256, 384, 512].map((bits) => [`sha3_${bits}`, `sha3-${bits}`])),
  blake2b: 'blake2b512',
  blake2s: 'blake2s256',
};

test.each([
  ['RFC 1320', () => root.md4(''), '31d6cfe0d16ae931b73c59d7e0c089c0'],
  ['RFC 1320', () => root.md4('abc'), 'a448017aaf21d8525fc10ae87aa6729d'],
  ['RFC 1320', () => root.md4('1234567890'.repeat(8)), 'e33b4ddc9c38f2199c3e7b164fcc0536'],
  ['RFC 7693', () => root.blake2s('abc'), '508c5e8c327c14e2e1a72ba34eeb452f37458b209ed63a294d999b4c86675982'],
  [
    'RFC 7693',
    () => root.blake2b('abc'),
    'ba80a53f981c4d0d6a2797b69f12f6e94c212f14685ac4b74b12bb6fdbffa2d17d87c5392aab792dc252d5de4533cc9518d38aa8dbf1925ab92386edd4009923',
  ],
  ['GB/T 32905', () => root.sm3('abc'), '66c7f0f462eeedd9d1f2d46bdc10e4e24167c4875cf2f7a2297da02b8f4ba8e0'],
  [
    'SP 800-185',
    () => root.cshake128(unhex('00010203'), 32, { customization: 'Email Signature' }),
    'c1c36925b6409a04f1b504fcbca9d82b4017277cb5ed2b2065fc1d3814d5aaf5',
  ],
  ['Keccak', () => root.keccak256(''), 'c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470'],
])('example %# of %s', (_standard, compute, expected) => expect(hex(compute())).toBe(expected));

test.each(Object.entries(OPENSSL_NAMES))('%s and its HMAC match OpenSSL', (name, opensslName) => {
  check(40, message, bytes(200), (data, key) => {
    expect(hex(root[name](data))).toBe(createHash(opensslName).update(data).digest('hex'));
    expect(hex(root.hmac(root[name], key, data))).toBe(createHmac(opensslName, key).update(data).digest('hex'));
  });
  const long = root.randomBytes(100_001);
  expect(hex(root[name](long))).toBe(createHash(opensslName).update(long).digest('hex'));
});

test.each([
  ['blake2b.Sum256', (data) => root.blake2b(data, { length: 32 })],
  ['blake2b.Sum512', root.blake2b],
  ['blake2s.Sum256', root.blake2s],
  ...[224, 256, 384, 512].map((bits) => [`sha3.Sum${bits}`, root[`sha3_${bits}`]]),
])("gives Go's %s", (name, hash) => {
  for (const { args, returns } of recorded(name)) expect(hash(args[0])).toEqual(returns);
});

test.each([
  ['blake2b', 'blake2b.NewXOF', (size, key) => root.blake2xb.create(size, { key })],
  ['blake2s', 'blake2s.NewXOF', (size, key) => root.blake2xs.create(size, { key })],
  ['sha3', 'sha3.NewShake256', () => root.shake256.create()],
  [
    'sha3',
    'sha3.NewCShake128',
    (functionName, customization) => root.cshake128.create(0, { functionName, customization }),
  ],
])("reads what Go's %s %s reads", (file, name, create) => {
  const cases = vectorFiles[file].cases.filter(({ calls }) => calls[0].call === name && calls[2]?.call === 'Clone');
  expect(cases.length).toBeGreaterThan(0);
  for (const { calls } of cases) {
    const hasher = create(...calls[0].args.map((arg) => decodeValue(arg) ?? undefined)).update(
      decodeValue(calls[1].args[0]),
    );
    for (const { args, returns, fills } of calls.slice(3, 6)) {
      expect(hasher.read(args[0].buffer)).toEqual(decodeValue(fills).slice(0, returns));
    }
  }
});

test.each([
  ...[...Object.keys(OPENSSL_NAMES), 'md4', 'keccak256', 'keccak512'].map((name) => [name, []]),
  ['blake2b', [{ length: 20, key: filled(64) }]],
  ['blake2s', [{ length: 20, key: filled(9) }]],
  ['blake2xb', [150, { key: filled(3) }]],
  ['blake2xs', [77]],
  ['shake128', [300]],
  ['shake256', [5]],
  ['cshake256', [40, { customization: 'c' }]],
])('any split of %s %j equals one call, and digest leaves it usable', (name, args) => {
  check(25, fc.array(message, { maxLength: 5 }), (pieces) => {
    const hasher = root[name].create(...args);
    const untouched = hasher.clone();
    pieces.forEach((piece, i) => {
      expect(hasher.update(piece).digest()).toEqual(root[name](Buffer.concat(pieces.slice(0, i + 1)), ...args));
    });
    expect(untouched.digest()).toEqual(root[name]('', ...args));
  });
});

test('an XOF takes no input after it has been read', () => {
  const hasher = root.shake128.create().update('a');
  expect(hasher.read(5)).toEqual(root.shake128('a', 5));
  expect(hasher.digest()).toEqual(root.shake128('a', 32));
  expectCode(() => hasher.clone().update('b'), 'INVALID_ARGUMENT');
});

test('BLAKE2 checks lengths and keys, and an empty key is none', () => {
  expect(root.blake2b('a', { key: filled(0) })).toEqual(root.blake2b('a'));
  expectCode(() => root.blake2s('a', { length: 33 }), 'INVALID_ARGUMENT', /from 1 to 32/);
  expectCode(() => root.blake2b('a', { key: filled(65) }), 'INVALID_KEY');
  expectCode(() => root.blake2b('a', { key: 'text' }), 'INVALID_KEY');
  for (const length of [0, 65_535]) expectCode(() => root.blake2xs('a', length), 'INVALID_ARGUMENT');
});

test('verifyHmac takes only the whole, right tag', () => {
  const key = utf8('key');
  const tag = root.hmac(root.sha256, key, 'm');
  const verdicts = [tag, flipped(tag, 31), tag.subarray(0, 16), filled(0)].map((claim) =>
    root.verifyHmac(root.sha256, key, 'm', claim),
  );
  expect(verdicts).toEqual([true, false, false, false]);
  expectCode(() => root.hmac('sha256', key, 'm'), 'INVALID_ARGUMENT', /sha256 itself/);
  expectCode(() => root.hmac(root.sha256, 'key', 'm'), 'INVALID_KEY', /fromUtf8/);
});

test('fnv1a32', () => {
  expect(['', 'foobar'].map((input) => root.fnv1a32(input))).toEqual([0x811c9dc5, 0xbf9cf968]);
});

test('an encoding is refused with the call that does what was meant', () => {
  const { sha256, shake128, blake2b, blake2xb, cshake128, hmac, fnv1a32, delium256 } = root;
  for (const [call, advice] of [
    [() => sha256.create().update('61', 'hex'), /update\(fromHex\(text\)\)/],
    [() => shake128.create().update('YQ==', 'base64'), /update\(fromBase64\(text\)\)/],
    [() => sha256.create().update('é', 'latin1'), /UTF-8/],
    [() => sha256.create().digest('hex'), /toHex\(hasher\.digest\(\)\)/],
    [() => sha256.create().digest('utf8'), /gives bytes/],
    [() => shake128.create().digest('base64url'), /variant: 'rawUrl'/],
    [() => shake128.create().read(4, 'hex'), /toHex\(hasher\.read/],
    [() => sha256('a', 'hex'), /toHex\(hash\(data\)\).*fromHex\(text\)/],
    [() => sha256(filled(1), { encoding: 'base64' }), /toBase64/],
    [() => blake2b('a', 'hex'), /toHex/],
    [() => blake2b('a', {}, 'hex'), /toHex/],
    [() => blake2xb('a', 4, 'hex'), /toHex/],
    [() => shake128('a', 4, 'hex'), /toHex/],
    [() => cshake128('a', 4, 'hex'), /toHex/],
    [() => hmac(sha256, filled(1), 'a', 'hex'), /toHex\(hmac/],
    [() => fnv1a32('61', 'hex'), /fromHex/],
    [() => delium256('a', 2, 1, 'hex'), /toHex\(delium256/],
  ]) {
    expectCode(call, 'INVALID_ARGUMENT', advice);
  }
});

test("a callback's second argument may be any string but the name of an encoding", () => {
  for (const name of ['notes.txt', 'Hex dump', 'base32', 'constructor', '']) {
    expect(root.sha256('é', name)).toEqual(root.sha256('é'));
    expect(root.sha256.create().update('é', name).digest(name)).toEqual(root.sha256('é'));
  }
});

test('extra arguments that change nothing still pass', () => {
  const expected = root.sha256('é');
  for (const args of [
    ['é', 'utf8'],
    ['é', 'UTF-8'],
    ['é', undefined],
    [utf8('é'), 'buffer'],
    [utf8('é'), 'latin1'],
  ]) {
    expect(
      root.sha256
        .create()
        .update(...args)
        .digest(),
    ).toEqual(expected);
  }
  const hasher = root.sha256.create();
  new Set(['é']).forEach(hasher.update);
  expect([hasher.digest(), ...['é'].map(root.sha256), ...Array.from(['é'], root.sha256)]).toEqual(
    Array(3).fill(expected),
  );
});

test('verifyHmac is false for half a surrogate pair, and still checks its other arguments', () => {
  const tag = root.hmac(root.sha256, filled(1), '\ufffd');
  expect(root.verifyHmac(root.sha256, filled(1), '\ud83d', tag)).toBe(false);
  expectCode(
    () => root.verifyHmac(root.sha256, 'key', '\ud83d', tag),
    'INVALID_KEY',
    /webhook secret.*fromUtf8\(key\)/,
  );
});
