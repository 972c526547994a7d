// CBC under an IV of text that the user did not give. A wrong one leaves the first block printable.
// @module-tag native
import { aesCbcEncrypt } from 'cryptoparity';
import { diagnoseCiphertext } from 'cryptoparity/diagnose';
import { seededRandom } from 'cryptoparity/testing';
import { expect, test } from 'vitest';
import { utf8 } from '../../support/helpers.js';

const TEXTS = [
  'postgres://app:demo-pass@db.example.test:5432/shop',
  'tok_demo_8f3KzQ1mWv7Lp0aXc5Rt',
  'maria.lindqvist@example.test',
  'the parcel leaves the depot on tuesday at nine',
  '4111 1111 1111 1111',
  'user=4821&role=editor&exp=1798761600',
];
const ALPHABETS = ['abcdefghijklmnopqrstuvwxyz', '0123456789abcdef', '0123456789'];
const CASES = TEXTS.flatMap((text) => ALPHABETS.map((alphabet) => ({ text, alphabet })));

const random = seededRandom('guessed IV');
const drawn = (length, alphabet) => random(length).map((byte) => alphabet.charCodeAt(byte % alphabet.length));
const firstFinding = (key, iv, text, secret = key) =>
  diagnoseCiphertext({ key: secret, ciphertext: aesCbcEncrypt(key, text, { iv, ivPosition: 'none' }) })[0];

test('an IV that cannot be guessed always leaves a doubt', { tags: 'slow' }, () => {
  for (const { text, alphabet } of [...CASES, ...CASES, ...CASES]) {
    expect(firstFinding(drawn(32, alphabet), drawn(16, alphabet), text).doubts.join(), text).toMatch(/first 16 bytes/);
  }
});

test('the start of the key is found, and words leave no doubt of it', { tags: 'slow' }, () => {
  for (const { text, alphabet } of CASES) {
    const key = drawn(32, alphabet);
    const { plaintext, doubts } = firstFinding(key, key.subarray(0, 16), text);
    expect(plaintext).toEqual(utf8(text));
    if (/^(the|postgres)/.test(text)) expect(doubts).toEqual([]);
  }
});

test('the start of a repeated key is not passed over for a well-known IV that gives letters', () => {
  const [secret, text] = ['plum.harbour.demo.2026', '+46 70 000 12 34 (mobile)'];
  const key = new Uint8Array(Buffer.alloc(32, secret));
  expect(firstFinding(key, key.subarray(0, 16), text, secret).plaintext).toEqual(utf8(text));
});

test('a well-known IV leaves a doubt, as one that differs from it in a bit gives words too', () => {
  const [key, text] = [drawn(16, ALPHABETS[0]), 'The quarterly report is due on Friday, please review it.'];
  expect(firstFinding(key, utf8('0000000000000001'), text).doubts.join()).toMatch(/which is a guess/);
});

test('marks in the first block do not rule an IV out if the rest has as many', () => {
  const text = 'k&WHx#gJpK8?qlcbm8JY/RdThLOgB9aGD@H/HaP_X#J-/Y/=q&u%l+di';
  const key = utf8('9f2c4e6a8b0d1f35');
  expect(firstFinding(key, key, text).plaintext).toEqual(utf8(text));
});
