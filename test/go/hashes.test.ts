import * as root from 'cryptoparity';
import fc from 'fast-check';
import { test } from 'vitest';
import { bytes, integer, message, samples, text } from '../support/arbitraries.js';
import { agree, equalsGo, func, method } from './differential.js';
import { call } from './peer.mjs';

const ROOT_HASHES = {
  'md4.New': root.md4,
  'md5.New': root.md5,
  'ripemd160.New': root.ripemd160,
  'sm3.New': root.sm3,
  'sha1.New': root.sha1,
  'sha256.New': root.sha256,
  'sha512.New': root.sha512,
  'sha512.New384': root.sha384,
  'sha3.New224': root.sha3_224,
  'sha3.New256': root.sha3_256,
  'sha3.New384': root.sha3_384,
  'sha3.New512': root.sha3_512,
  'sha3.NewLegacyKeccak256': root.keccak256,
  'sha3.NewLegacyKeccak512': root.keccak512,
};

const CONSTRUCTORS = [
  ...Object.keys(ROOT_HASHES).filter((name) => !/^(md5|sm3)/.test(name)),
  ...['sha256.New224', 'sha512.New512_224', 'sha512.New512_256', 'sha3.NewShake128', 'sha3.NewShake256'],
];

const SUMS = `sha1.Sum sha256.Sum224 sha256.Sum256 sha512.Sum384 sha512.Sum512 sha512.Sum512_224 sha512.Sum512_256
  sha3.Sum224 sha3.Sum256 sha3.Sum384 sha3.Sum512 blake2b.Sum256 blake2b.Sum384 blake2b.Sum512 blake2s.Sum256`;

const write = message.map((data) => method(0, 'Write', data));
const reset = fc.constant(method(0, 'Reset'));
const hashScript = fc.array(
  fc.oneof(
    write,
    write,
    reset,
    bytes(3).map((prefix) => method(0, 'Sum', prefix)),
  ),
);
const read = integer(0, 300).map((length) => method(0, 'Read', { buffer: length }));
const xofScript = fc.array(fc.oneof(write, read, read, reset));
const finish = [method(0, 'Sum', null), method(0, 'Size'), method(0, 'BlockSize')];

test.each(Object.keys(ROOT_HASHES))('the root hash and HMAC for %s', async (name) => {
  for (const [data, key] of samples(20, message, bytes(200))) {
    await equalsGo(ROOT_HASHES[name](data), call(name), method(0, 'Write', data), method(0, 'Sum', null));
    await equalsGo(root.hmac(ROOT_HASHES[name], key, data), call('std.hmacSum', func(name), key, data));
  }
});

test.each(CONSTRUCTORS)('%s, alone and inside PBKDF2 and HKDF', async (name) => {
  for (const [script, secret, salt, rounds, length] of samples(
    8,
    hashScript,
    bytes(200),
    bytes(40),
    integer(-1, 9),
    integer(1, 150),
  )) {
    await agree(call(name), ...script, ...finish);
    await agree(
      call('pbkdf2.Key', secret, salt, rounds, length, func(name)),
      call('hkdf.Extract', func(name), secret, salt),
    );
    const reads = [length, 20_000, 7].map((buffer) => method(0, 'Read', { buffer }));
    await agree(call('hkdf.New', func(name), secret, salt, salt), ...reads);
    await agree(call('hkdf.Expand', func(name), secret, salt), ...reads);
  }
});

test.each(SUMS.split(/\s+/))('%s', async (name) => {
  for (const [data] of samples(20, message)) await agree(call(name, data));
});

test('BLAKE2 with sizes and keys', async () => {
  for (const [script, size, key, data] of samples(30, hashScript, integer(1, 64), bytes(64, 1), message)) {
    const short = key.subarray(0, 32);
    await agree(call('blake2b.New', size, key), ...script, ...finish);
    for (const bits of [256, 384, 512]) await agree(call(`blake2b.New${bits}`, key), ...script, ...finish);
    for (const bits of [128, 256]) await agree(call(`blake2s.New${bits}`, short), ...script, ...finish);
    const digest = [method(0, 'Write', data), method(0, 'Sum', null)];
    await equalsGo(root.blake2b(data, { length: size, key }), call('blake2b.New', size, key), ...digest);
    await equalsGo(root.blake2s(data, { key: short }), call('blake2s.New256', short), ...digest);
  }
});

test('XOFs under any order of Write, Read, Reset and Clone', async () => {
  const size = fc.oneof(fc.constant(0), integer(1, 500));
  for (const [script, length, key, label, data] of samples(40, xofScript, size, bytes(32), bytes(300), message)) {
    const clone = [
      method(0, 'Clone'),
      method(script.length + 1, 'Read', { buffer: 99 }),
      method(0, 'Read', { buffer: 70 }),
    ];
    for (const family of ['blake2b', 'blake2s'])
      await agree(call(`${family}.NewXOF`, length, key), ...script, ...clone);
    for (const bits of [128, 256]) {
      await agree(call(`sha3.NewCShake${bits}`, key, label), ...script, ...clone, method(0, 'Sum', null));
      await agree(call(`sha3.ShakeSum${bits}`, { buffer: length }, data));
    }
  }
});

test('delium', async () => {
  const step = fc.oneof(integer(-70, 140).map(String), fc.constantFrom('', '+3', '03', 'x', '9223372036854775808'));
  const path = fc.array(fc.tuple(text(6), step), { minLength: 1, maxLength: 4 });
  for (const [data, deleteStep, repeat, parts] of samples(60, text(40), integer(-3, 140), integer(-1, 9), path)) {
    for (const name of ['delium.D256', 'delium.D512']) {
      await agree(
        call(name, data, deleteStep, repeat),
        call(`${name}C`, data, parts.map((part) => part.join('#')).join('/')),
      );
    }
  }
});

test('FNV and base64', async () => {
  for (const [data] of samples(30, bytes(90))) {
    await equalsGo(root.fnv1a32(data), call('std.fnv1a32', data));
    for (const variant of ['std', 'url', 'rawStd', 'rawUrl']) {
      await equalsGo(root.toBase64(data, { variant }), call('std.encodeBase64', variant, data));
    }
  }
});
