// evpBytesToKey, and what is said to someone who passes a passphrase in the wrong place.
import CryptoJS from 'crypto-js';
import * as root from 'cryptoparity';
import { describe, expect, test } from 'vitest';
import { bytes, check, integer, text } from '../../support/arbitraries.js';
import { errorOf, expectCode, filled, hex, utf8 } from '../../support/helpers.js';

const { cryptoJsDecrypt, cryptoJsEncrypt, evpBytesToKey, md5 } = root;

describe('evpBytesToKey', () => {
  test('derives what crypto-js does, with a salt of any length', () => {
    check(10, text(30), bytes(20), integer(1, 16), integer(0, 8), (password, salt, keyWords, ivWords) => {
      const { key, iv } = evpBytesToKey(password, { salt, hash: md5, keyLength: 4 * keyWords, ivLength: 4 * ivWords });
      const expected = CryptoJS.EvpKDF(password, CryptoJS.enc.Hex.parse(hex(salt)), { keySize: keyWords + ivWords });
      expect([key.length, hex(key) + hex(iv)]).toEqual([4 * keyWords, `${expected}`]);
    });
  });

  test('has the defaults of openssl enc', () => {
    const sealed = root.opensslEncrypt('orchard', 'shipped', { kdf: 'evp' });
    const { key, iv } = evpBytesToKey('orchard', { salt: sealed.subarray(8, 16) });
    expect(root.aesCbcDecrypt(key, sealed.subarray(16), { iv, ivPosition: 'none' })).toEqual(utf8('shipped'));
    expect(evpBytesToKey('orchard').key).toEqual(root.sha256('orchard'));
  });

  const cbc = (key, data, iv) => root.aesCbcDecrypt(key, data, { iv, ivPosition: 'none' });
  const ctr = (key, data, iv) => root.aesCtrDecrypt(key, data, { iv, ivPosition: 'none' });
  const gcm = (key, data, nonce) => root.aesGcmDecrypt(key, data, { nonce, noncePosition: 'none' });

  test.each([
    ['aes-256-cbc', '8d3bf25116f0be861ade297dddc66f11', {}, cbc],
    ['aes192', '92822ab67f52ae851a6b4374e028a1aa', { keyLength: 24 }, cbc],
    ['aes-256-ctr', 'c34677f9a42412', {}, ctr],
    [
      'aes-128-ecb',
      '2a71297fd9b7b0d17330307cf3130a48',
      { keyLength: 16, ivLength: 0 },
      (key, data) => root.aesEcbDecrypt(key, data),
    ],
    ['aes-256-gcm', '56c3014e4e0d3891bd6e3649d56b12127e657479371900', { ivLength: 12 }, gcm],
  ])("opens what Node 20's createCipher wrote with %s", (_, written, lengths, decrypt) => {
    const { key, iv } = evpBytesToKey('pässword', { hash: md5, ...lengths });
    expect(decrypt(key, root.fromHex(written), iv)).toEqual(utf8('shipped'));
  });

  test.each([{ keyLength: 0 }, { keyLength: 1025 }, { ivLength: -1 }, { ivLength: 1025 }, { iterations: 2 }])(
    'refuses %j',
    (options) => expectCode(() => evpBytesToKey('a', options), 'INVALID_ARGUMENT'),
  );
});

test.each(['aesGcmEncrypt', 'aesCbcDecrypt', 'xchacha20Poly1305Encrypt', 'secretboxSeal'])(
  '%s tells how to derive a key from a passphrase',
  (name) => {
    for (const key of ['open sesame', utf8('open sesame'), filled(33, 97)]) {
      expectCode(() => root[name](key, filled(32)), 'INVALID_KEY', /passphrase.*derive.*argon2id/);
    }
  },
);

describe('cryptoJsDecrypt', () => {
  const sealed = cryptoJsEncrypt('orchard', 'shipped', { random: filled });

  test.each([
    ['my passphrase!', 'INVALID_ENCODING'],
    ['password', 'DECRYPTION_FAILED'],
    [utf8('password'), 'INVALID_ARGUMENT'],
  ])('says that its arguments are swapped, case %#', (passphrase, code) => {
    for (const first of [sealed, ` ${sealed}\n`, utf8(sealed), 'U2FsdGVk']) {
      expectCode(() => cryptoJsDecrypt(first, passphrase), code, /swapped.*passphrase first/);
    }
    expect(errorOf(() => cryptoJsDecrypt('orchard', passphrase)).message).not.toContain('swapped');
  });

  test('still takes a passphrase that starts as a ciphertext does', () => {
    expect(cryptoJsDecrypt(sealed, cryptoJsEncrypt(sealed, 'shipped'))).toEqual(utf8('shipped'));
  });
});
