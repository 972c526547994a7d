// Password hashes as files, columns and other frameworks hold them.
import {
  bcryptCost,
  bcryptHash,
  bcryptVerify,
  hashPassword,
  needsRehash,
  verifyPassword,
  verifyPasswordAsync,
} from 'cryptoparity';
import { describe, expect, test } from 'vitest';
import { errorOf, expectCode } from '../../support/helpers.js';

const bcrypt = bcryptHash('p\ufffd', { cost: 4 });

describe.each([
  ['Argon2', hashPassword('p\ufffd', { memoryKiB: 32 })],
  ['bcrypt', bcrypt],
])('%s', (_kind, hash) => {
  test.each(['\ufeff%', '\xef\xbb\xbf%', ' \t%\r\n', '\ufeff\n%\u00a0 '])('is read from %j', (form) => {
    const saved = form.replace('%', () => hash);
    expect([verifyPassword('p\ufffd', saved), verifyPassword('q', saved), needsRehash(saved)]).toEqual([
      true,
      false,
      true,
    ]);
    if (hash === bcrypt) expect([bcryptVerify('p\ufffd', saved), bcryptCost(saved)]).toEqual([true, 4]);
  });

  test('UTF-16 is named, and white space inside stays an error', () => {
    for (const bytes of [Buffer.from(hash, 'utf16le'), Buffer.from(`\ufeff${hash}`, 'utf16le').swap16()]) {
      expectCode(() => verifyPassword('p', bytes.toString()), 'INVALID_ENCODING', /UTF-16/);
    }
    expectCode(() => verifyPassword('p', `${hash.slice(0, -9)}\n${hash.slice(-9)}`), 'INVALID_ENCODING');
  });

  test('half a surrogate pair is a wrong password, and not U+FFFD', async () => {
    expect([verifyPassword('p\ud83d', hash), await verifyPasswordAsync('p\udc00', hash)]).toEqual([false, false]);
    expect(bcryptVerify('p\ud83d', bcrypt)).toBe(false);
    expectCode(() => verifyPassword('p\ud83d', hash.slice(0, 20)), 'INVALID_ENCODING');
    expectCode(() => hashPassword('p\ud83d'), 'INVALID_ENCODING', /surrogate/);
  });
});

test.each([
  ['pbkdf2_sha256$600000$Zq8salt$ZGlnZXN0', /PBKDF2/],
  ['pbkdf2:sha256:600000$Zq8salt$abcdef', /PBKDF2/],
  ['$pbkdf2-sha512$25000$Zq8salt$ZGlnZXN0', /PBKDF2/],
  ['scrypt:32768:8:1$Zq8salt$abcdef', /scrypt/],
  ['argon2$argon2id$v=19$m=8,t=1,p=1$Zq8salt$ZGlnZXN0', /prefix/],
  ['{bcrypt}$2a$10$Zq8salt', /prefix/],
  ['$6$Zq8salt$digest', /unknown kind/],
])('%s is UNSUPPORTED', (hash, message) => {
  for (const read of [() => verifyPassword('p', hash), () => needsRehash(hash)]) {
    expectCode(read, 'UNSUPPORTED', message);
    expect(errorOf(read).message).not.toContain('Zq8');
  }
});
