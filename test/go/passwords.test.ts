import * as root from 'cryptoparity';
import * as bcrypt from 'cryptoparity/go/bcrypt';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, integer, password, samples, text } from '../support/arbitraries.js';
import { engine } from '../support/engine.js';
import { agree, bothWays, equalsGo, go, goReads, method, weRead } from './differential.js';
import { call } from './peer.mjs';

const kernels = engine !== 'portable';

test('Argon2', async () => {
  const salt = bytes(40, kernels ? 0 : 8);
  const shape = [integer(1, 3), integer(kernels ? 0 : 48, 2500), integer(1, 6), integer(kernels ? 1 : 4, 1200)];
  for (const args of samples(40, bytes(200), salt, ...shape)) {
    await agree(call('argon2.IDKey', ...args), call('argon2.Key', ...args));
  }
  const options = { time: 2, memoryKiB: 4000, threads: 255 };
  await equalsGo(
    await root.argon2idAsync('p', 'saltsalt', options),
    call('argon2.IDKey', 'p', 'saltsalt', 2, 4000, 255, 32),
  );
});

test('scrypt', async () => {
  const cost = fc.oneof(
    integer(1, 9).map((log) => 2 ** log),
    integer(0, 9),
  );
  for (const args of samples(50, bytes(100), bytes(40), cost, integer(1, 9), integer(1, 4), integer(1, 100))) {
    await agree(call('scrypt.Key', ...args));
  }
  await equalsGo(
    await root.scryptAsync('p', 's', { N: 4096, r: 3, p: 2 }),
    call('scrypt.Key', 'p', 's', 4096, 3, 2, 32),
  );
});

test('bcrypt', async () => {
  for (const [secret] of samples(25, password)) {
    const compare = (hash) => call('bcrypt.CompareHashAndPassword', hash, secret);
    await bothWays(null, call('bcrypt.GenerateFromPassword', secret, 4), compare);
    await bothWays(null, call('doraemon.BcryptHash2', secret), (hash) => call('doraemon.BcryptMatch2', hash, secret));
    await bothWays(true, call('doraemon.BcryptHash', secret), (hash) => call('doraemon.BcryptMatch', hash, secret));
    await goReads(null, compare(await root.bcryptHashAsync(secret, { cost: 5 })));
    await weRead(
      true,
      (hash) => root.verifyPassword(secret, root.toUtf8(hash)),
      call('bcrypt.GenerateFromPassword', secret, 5),
    );
  }
});

test('damaged bcrypt hashes', async () => {
  const hash = bcrypt.GenerateFromPassword('x', 4);
  const character = fc.constantFrom(...'$.+-0123aZ! \n').map((symbol) => symbol.charCodeAt(0));
  // Index 4 is the first digit of the cost, where a change would take minutes to check.
  const index = integer(0, 59).filter((position) => position !== 4);
  for (const [at, byte, length] of samples(150, index, character, integer(57, 70))) {
    const damaged = hash.with(at, byte).slice(0, length);
    await agree(
      call('bcrypt.Cost', damaged),
      call('bcrypt.CompareHashAndPassword', damaged, 'x'),
      call('doraemon.BcryptMatch', damaged, 'x'),
    );
  }
});

test("aileron's password hashers", async () => {
  const hashers = [
    call('aileron.NewBCrypt', 4),
    ...['id', 'i'].map((type) => call(`aileron.NewArgon2${type}`, 12, 1, 64, 2, 24)),
  ];
  for (const [secret] of samples(5, password)) {
    for (const hasher of hashers) {
      const sum = [hasher, method(0, 'Sum', secret)];
      await bothWays(true, sum, (hash) => [
        hasher,
        method(0, 'Compare', hash, secret),
        method(0, 'Equal', hash, secret),
      ]);
      await bothWays(false, sum, (hash) => [hasher, method(0, 'Equal', hash, 'wrong')]);
    }
  }
});

test('PHC strings against alexedwards/argon2id', async () => {
  const shapes = samples(15, text(30), integer(1, 3), integer(32, 600), integer(1, 4), integer(8, 40), integer(4, 70));
  for (const [secret, time, memoryKiB, threads, saltLength, length] of [...shapes, ['default', 3, 65536, 4, 16, 32]]) {
    const options = { time, memoryKiB, threads, saltLength, length };
    const hash = root.hashPassword(secret, options);
    await goReads(true, call('argon2id.ComparePasswordAndHash', secret, hash));
    await goReads(false, call('argon2id.ComparePasswordAndHash', `${secret}!`, hash));
    const verify = (stored) => [root.verifyPassword(secret, stored), root.needsRehash(stored, options)];
    await weRead([true, false], verify, call('argon2id.CreateHash', secret, ...Object.values(options)));
  }
});

test("aldelo's passwords and random keys", async () => {
  await bothWays(true, call('aldelo.PasswordHash', 'pässword', 1), (hash) =>
    call('aldelo.PasswordVerify', 'pässword', hash),
  );
  const key = await go(call('aldelo.Generate32ByteRandomKey', 'x'));
  expect(key).toMatch(/^[\dA-F]{64}$/);
  await bothWays('text', call('aldelo.AesGcmEncrypt', 'text', key), (sealed) =>
    call('aldelo.AesGcmDecrypt', sealed, key),
  );
});
