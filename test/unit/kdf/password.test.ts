import bcryptjs from 'bcryptjs';
import { bcryptCost, bcryptHash, bcryptVerify, hashPassword, needsRehash, toUtf8, verifyPassword } from 'cryptoparity';
import { argon2i, argon2id, argon2Verify } from 'hash-wasm';
import { describe, expect, test } from 'vitest';
import { engine } from '../../support/engine.js';
import { expectCode, filled, recorded } from '../../support/helpers.js';

const cheap = { time: 1, memoryKiB: 64, threads: 2 };
const stored = hashPassword('secret', cheap);

describe('hashPassword', () => {
  test('writes Argon2id with t=3, 64 MiB, p=4, a 16-byte salt and a 32-byte digest', { tags: 'slow' }, () => {
    const hash = hashPassword('pässword');
    expect(hash).toMatch(/^\$argon2id\$v=19\$m=65536,t=3,p=4\$[A-Za-z\d+/]{22}\$[A-Za-z\d+/]{43}$/);
    expect(needsRehash(hash)).toBe(false);
  });

  test('salts each hash, and verifies only the right password', () => {
    expect(hashPassword('secret', cheap)).not.toBe(stored);
    expect(['secret', 'Secret', ''].map((password) => verifyPassword(password, stored))).toEqual([true, false, false]);
    expect(verifyPassword('secret', `${stored}\n`)).toBe(true);
    expect(verifyPassword('secret', stored.replace('t=1,p=2', 'p=2,t=1'))).toBe(true);
  });

  // hash-wasm cannot run where WebAssembly has been taken away.
  test.runIf(engine !== 'portable')('agrees with hash-wasm both ways', async () => {
    expect(await argon2Verify({ password: 'secret', hash: stored })).toBe(true);
    const options = {
      salt: filled(11),
      iterations: 2,
      memorySize: 100,
      parallelism: 3,
      hashLength: 20,
      outputType: 'encoded',
    };
    for (const variant of [argon2id, argon2i]) {
      const hash = await variant({ ...options, password: 'é世' });
      expect([verifyPassword('é世', hash), verifyPassword('e', hash)]).toEqual([true, false]);
    }
  });
});

test.each([
  ['', 'INVALID_ENCODING'],
  ['secret', 'INVALID_ENCODING'],
  ['$6$salt$digest', 'UNSUPPORTED'],
  [stored.replace('argon2id', 'argon2d'), 'UNSUPPORTED'],
  [stored.replace('v=19', 'v=16'), 'UNSUPPORTED'],
  [stored.replace('$v=19', ''), 'UNSUPPORTED'],
  [stored.replace('t=1', 't=0'), 'INVALID_ENCODING'],
  [stored.replace('t=1', 'm=1'), 'INVALID_ENCODING'],
  [stored.replace('p=2', 'p=2,keyid=a'), 'INVALID_ENCODING'],
  [stored.slice(0, -43), 'INVALID_ENCODING'],
  [stored.slice(0, -2), 'INVALID_ENCODING'],
  [`${stored}$`, 'INVALID_ENCODING'],
  [bcryptHash('secret', { cost: 4 }).slice(0, 59), 'INVALID_ENCODING'],
  [`$2a$32$${'a'.repeat(53)}`, 'INVALID_ENCODING'],
])('an unknown or damaged hash is an error, never false: %#', (hash, code) => {
  expectCode(() => verifyPassword('secret', hash), code, /^hash is/);
  expectCode(() => needsRehash(hash), code);
});

test('the costs of a stored hash are limited, and limits moves the limit', () => {
  const expensive = `$2a$19$${'a'.repeat(53)}`;
  for (const hash of [stored.replace('m=64', 'm=1048577'), stored.replace('t=1', 't=65'), expensive]) {
    expectCode(() => verifyPassword('secret', hash), 'LIMIT_EXCEEDED', /raise limits\./);
  }
  expectCode(() => bcryptVerify('secret', expensive), 'LIMIT_EXCEEDED');
  expectCode(() => verifyPassword('secret', stored, { limits: { memoryKiB: 63 } }), 'LIMIT_EXCEEDED');
  expect(verifyPassword('secret', hashPassword('secret', { ...cheap, time: 65 }), { limits: { time: 65 } })).toBe(true);
});

test('needsRehash asks for an upgrade and never for a downgrade', () => {
  const changes = [{ time: 2 }, { memoryKiB: 65 }, { saltLength: 17 }, { length: 33 }, {}, { memoryKiB: 32 }];
  expect(changes.map((change) => needsRehash(stored, { ...cheap, ...change }))).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
  expect(needsRehash(stored.replace('argon2id', 'argon2i'), cheap)).toBe(true);
  expect(needsRehash(bcryptHash('x', { cost: 4 }), cheap)).toBe(true);
});

describe('bcrypt', () => {
  test("verifies Go's hashes", () => {
    for (const { args } of recorded('bcrypt.CompareHashAndPassword')) {
      const [hash, password] = [toUtf8(args[0]), args[1]];
      const isText = Buffer.from(Buffer.from(password).toString()).equals(password);
      if (engine === 'portable' && !isText) expectCode(() => bcryptVerify(password, hash), 'UNSUPPORTED');
      else
        expect([bcryptVerify(password, hash), verifyPassword(password, hash), bcryptVerify('?', hash)]).toEqual([
          true,
          true,
          false,
        ]);
    }
  });

  test('writes $2a$ at cost 10, which bcryptjs reads', { tags: 'slow' }, () => {
    const hash = bcryptHash('é');
    expect([hash.slice(0, 7), bcryptCost(hash), bcryptjs.compareSync('é', hash)]).toEqual(['$2a$10$', 10, true]);
  });

  test('truncates no password and changes no cost', () => {
    expectCode(() => bcryptHash('é'.repeat(37)), 'INVALID_ARGUMENT', /72 bytes/);
    for (const cost of [3, 32, 4.5]) expectCode(() => bcryptHash('x', { cost }), 'INVALID_ARGUMENT', /cost/);
  });
});
