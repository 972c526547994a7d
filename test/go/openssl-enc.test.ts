// The Salted__ format in both directions against the openssl command, which must be on PATH.
import { execFileSync } from 'node:child_process';
import * as root from 'cryptoparity';
import { test } from 'vitest';
import { counting, expectBytes } from '../support/ciphers.js';

const PASSWORD = 'pässword 密码';

function openssl(flags, input) {
  const env = { ...process.env, PASSWORD };
  return execFileSync('openssl', ['enc', '-pass', 'env:PASSWORD', ...flags.split(' ')], { input, env, stdio: 'pipe' });
}

test.each([
  ['-aes-256-cbc -pbkdf2', undefined],
  ['-aes-256-cbc -iter 7 -md sha512', { iterations: 7, hash: root.sha512 }],
  ['-aes-192-cbc -iter 1 -md sha1', { keyLength: 24, iterations: 1, hash: root.sha1 }],
  ['-aes-256-cbc', { kdf: 'evp' }],
  ['-aes-128-cbc -md md5', { kdf: 'evp', hash: root.md5, keyLength: 16 }],
  ['-aes-192-ctr -md sha1', { kdf: 'evp', hash: root.sha1, keyLength: 24, mode: 'ctr' }],
  ['-aes-128-ecb -md sha512', { kdf: 'evp', hash: root.sha512, keyLength: 16, mode: 'ecb' }],
  ...['ecb', 'cfb', 'ctr', 'ofb'].map((mode) => [`-aes-256-${mode} -iter 3`, { mode, iterations: 3 }]),
])('openssl enc %s', (flags, options) => {
  for (const data of [0, 15, 32, 1001].map(counting)) {
    expectBytes(root.opensslDecrypt(PASSWORD, openssl(flags, data), options), data);
    expectBytes(openssl(`-d ${flags}`, root.opensslEncrypt(PASSWORD, data, options)), data);
  }
});

test("its wrapped base64 with MD5 is CryptoJS's format", () => {
  const [flags, data] = ['-aes-256-cbc -md md5 -a', counting(300)];
  expectBytes(root.cryptoJsDecrypt(PASSWORD, openssl(flags, data).toString()), data);
  expectBytes(openssl(`-d -A ${flags}`, root.cryptoJsEncrypt(PASSWORD, data)), data);
});
