// The Salted__ format, in both directions against crypto-js. test/go/openssl-enc.test.ts runs the openssl command.
import CryptoJS from 'crypto-js';
import * as root from 'cryptoparity';
import * as doraemon from 'cryptoparity/go/doraemon';
import { describe, expect, test } from 'vitest';
import { check, message, text } from '../../support/arbitraries.js';
import { concat, counting, expectAlike, expectBytes } from '../../support/ciphers.js';
import { errorOf, expectCode, filled, flipped, hex, unhex, utf8 } from '../../support/helpers.js';

const { cryptoJsDecrypt, cryptoJsEncrypt, fromBase64, opensslDecrypt, opensslEncrypt, toBase64 } = root;
const PASSPHRASE = 'plum harbour';
const PLAINTEXT = utf8('parcel 81 left the depot');
const FROM_CRYPTO_JS = 'U2FsdGVkX19FQ2EFupACEdIsmsZg6GqpMaICI4cdjcTwnncurh70JrLqckYVurNw';
const FROM_OPENSSL = 'U2FsdGVkX190BsRzuchHV9bagcDlPeQ2euVL5ABAJmzGljdVYspC8dvzYCodqtTN';

const words = (bytes) => CryptoJS.enc.Hex.parse(hex(bytes));
const settings = (mode) => ({ mode: CryptoJS.mode[mode.toUpperCase()] });

test('opens what crypto-js 4.2.0 and OpenSSL 3.0.19 wrote', () => {
  expect(cryptoJsDecrypt(PASSPHRASE, FROM_CRYPTO_JS)).toEqual(PLAINTEXT);
  expect(opensslDecrypt(PASSPHRASE, fromBase64(FROM_OPENSSL))).toEqual(PLAINTEXT);
  expect(opensslDecrypt(PASSPHRASE, fromBase64(FROM_CRYPTO_JS), { kdf: 'evp', hash: root.md5 })).toEqual(PLAINTEXT);
});

test.each(['cbc', 'ecb', 'cfb', 'ctr', 'ofb'])('%s goes both ways with crypto-js', (mode) => {
  check(25, text(20), message, (passphrase, data) => {
    const theirs = CryptoJS.AES.encrypt(words(data), passphrase, settings(mode)).toString();
    expectBytes(cryptoJsDecrypt(passphrase, theirs, { mode }), data);
    expect(cryptoJsEncrypt(passphrase, data, { mode, random: () => fromBase64(theirs).subarray(8, 16) })).toBe(theirs);
    const ours = cryptoJsEncrypt(passphrase, data, { mode });
    expect(CryptoJS.AES.decrypt(ours, passphrase, settings(mode)).toString()).toBe(hex(data));
  });
});

test("CryptoJS's counter wraps at 32 bits, where OpenSSL's carries", () => {
  const [salt, data] = [unhex('0000000000ca8cbb'), counting(8000)];
  const theirs = CryptoJS.AES.encrypt(words(data), PASSPHRASE, { ...settings('ctr'), salt: words(salt) });
  expect(theirs.iv.words[3] >>> 0).toBeGreaterThan(2 ** 32 - 400);
  expect(cryptoJsEncrypt(PASSPHRASE, data, { mode: 'ctr', random: () => salt })).toBe(theirs.toString());
  expectBytes(cryptoJsDecrypt(PASSPHRASE, theirs.toString(), { mode: 'ctr' }), data);
  const carried = opensslDecrypt(PASSPHRASE, fromBase64(theirs.toString()), {
    kdf: 'evp',
    hash: root.md5,
    mode: 'ctr',
  });
  expect([carried[0], Buffer.compare(carried.subarray(7000, 8000), data.subarray(7000)) === 0]).toEqual([
    data[0],
    false,
  ]);
});

describe('saved text', () => {
  const data = counting(200);
  const saved = cryptoJsEncrypt(PASSPHRASE, data, { random: filled });
  const lines = saved.match(/.{1,64}/g);

  test.each([
    ['wrapped', `${lines.join('\n')}\n`],
    ['with CRLF and a byte-order mark', `\ufeff${lines.join('\r\n')}\r\n`],
    ['indented', `  ${lines.join(' \n\t')}`],
    ['without its padding', saved.replaceAll('=', '')],
  ])('is read %s', (_, variant) => {
    expect(variant).not.toBe(saved);
    expect(cryptoJsDecrypt(PASSPHRASE, variant)).toEqual(data);
  });

  test.each([
    [saved.replaceAll('+', ' '), /space in it was probably a \+/],
    [encodeURIComponent(saved), /decodeURIComponent/],
    [saved + saved, /base64/],
    [Buffer.from(`\ufeff${saved}`, 'utf16le').toString(), /UTF-16/],
  ])('that is damaged is refused with the cause (%#)', (variant, cause) => {
    expectCode(() => cryptoJsDecrypt(PASSPHRASE, variant), 'INVALID_ENCODING', cause);
  });
});

test.each(['cbc', 'ecb', 'ctr'])('wrong padding, a wrong length and a wrong passphrase look alike in %s', (mode) => {
  const data = fromBase64(cryptoJsEncrypt(PASSPHRASE, PLAINTEXT, { mode, random: filled }));
  const damaged = [flipped(data, -1), flipped(data, -3), ...[-1, -16, 16, 12].map((end) => data.subarray(0, end))];
  expectAlike([
    ...damaged.map((input) => () => cryptoJsDecrypt(PASSPHRASE, toBase64(input), { mode })),
    () => cryptoJsDecrypt(`${PASSPHRASE}\n`, toBase64(data), { mode }),
  ]);
  if (mode === 'ctr') return;
  const options = { mode, kdf: 'evp', hash: root.md5 };
  expectAlike([
    ...damaged.map((input) => () => opensslDecrypt(PASSPHRASE, input, options)),
    () => opensslDecrypt(PASSPHRASE, data, { mode, iterations: 2 }),
  ]);
});

test('each encryption has its own salt', () => {
  expect(cryptoJsEncrypt('p', 'a')).not.toBe(cryptoJsEncrypt('p', 'a'));
  expect(opensslEncrypt('p', 'a', { iterations: 1 })).not.toEqual(opensslEncrypt('p', 'a', { iterations: 1 }));
});

test('names what is wrong with its input', () => {
  expectCode(() => opensslDecrypt('p', FROM_OPENSSL), 'INVALID_ARGUMENT', /fromBase64/);
  expectCode(() => opensslDecrypt('p', utf8(FROM_OPENSSL)), 'DECRYPTION_FAILED', /still base64/);
  expectCode(() => cryptoJsDecrypt('p', '\n'), 'DECRYPTION_FAILED', /is empty/);
  expectCode(() => opensslDecrypt('p', filled(32)), 'DECRYPTION_FAILED', /does not start with Salted__/);
  expectCode(() => cryptoJsDecrypt('p', toBase64(filled(32))), 'DECRYPTION_FAILED', /aesCbcDecrypt/);
  expectCode(() => cryptoJsDecrypt(PASSPHRASE, FROM_OPENSSL), 'DECRYPTION_FAILED', /opensslDecrypt/);
  expectCode(() => opensslEncrypt('p', '', { keyLength: 256 }), 'INVALID_ARGUMENT', /in bytes/);
  expectCode(() => opensslEncrypt('p', '', { kdf: 'evp', iterations: 9 }), 'INVALID_ARGUMENT', /iterations/);
  expectCode(() => opensslEncrypt('p', '', { iterations: 0 }), 'INVALID_ARGUMENT', /iterations/);
  expectCode(() => opensslEncrypt('p', '', { mode: 'gcm' }), 'INVALID_ARGUMENT', /mode/);
  expectCode(() => cryptoJsEncrypt('p', '', { iv: filled(16) }), 'INVALID_ARGUMENT', /no 'iv'/);
});

describe('an AES function that fails on such data names the right one', () => {
  const data = fromBase64(FROM_CRYPTO_JS);
  const ADVICE = /Salted__.*cryptoJsDecrypt or opensslDecrypt/;

  test.each(['Gcm', 'Cbc', 'Ecb', 'Cfb', 'Ctr', 'Ofb'])('%s', (mode) => {
    const decrypt = root[`aes${mode}Decrypt`];
    expectCode(() => decrypt(PASSPHRASE, FROM_CRYPTO_JS), 'INVALID_KEY', ADVICE);
    expectCode(() => decrypt(utf8(PASSPHRASE), data), 'INVALID_KEY', ADVICE);
    expectCode(() => decrypt(filled(32), FROM_CRYPTO_JS), 'INVALID_ARGUMENT', ADVICE);
    expect(errorOf(() => decrypt(utf8(PASSPHRASE), data)).cause.message).toMatch(/^key must be/);
    expect(errorOf(() => decrypt(utf8(PASSPHRASE), flipped(data, 7))).message).not.toMatch(/Salted/);
    if (['Cfb', 'Ctr', 'Ofb'].includes(mode)) return;
    for (const input of [data, utf8(FROM_CRYPTO_JS)])
      expectCode(() => decrypt(filled(32), input), 'DECRYPTION_FAILED', ADVICE);
  });

  test.each(['NewAESGCM', 'NewAESCBC', 'NewAESCBC2', 'NewAESCrypt'])('doraemon.%s', (name) => {
    expectCode(() => doraemon[name](filled(32)).Decrypt(data), 'DECRYPTION_FAILED', ADVICE);
  });

  test('but a nonce may start that way', () => {
    const sealed = root.aesGcmEncrypt(filled(32), 'a', { nonce: concat(utf8('Salted__'), filled(4)) });
    expect(root.aesGcmDecrypt(filled(32), sealed)).toEqual(utf8('a'));
  });
});
