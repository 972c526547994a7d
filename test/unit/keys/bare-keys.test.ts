// Text that is no key never becomes one, and a key stays one however it looks.
import * as root from 'cryptoparity';
import { seededRandom } from 'cryptoparity/testing';
import { describe, expect, test } from 'vitest';
import { readBareKey } from '../../../src/internal/keys/reader.js';
import { expectCode, filled, hex, utf8 } from '../../support/helpers.js';
import { utf16 } from '../../support/saved-forms.js';

const peer = filled(32, 9);
const scalarOn = (curve) => (key) =>
  root.exportEcPrivateKey(root.importEcPrivateKey(key, { curve }), { format: 'raw' });

/** Each shows which private key was read. */
const READERS = {
  Ed25519: (key) => root.ed25519Sign(key, 'm'),
  X25519: (key) => root.x25519(key, peer),
  SM2: (key) => root.sm2Sign(key, 'm', { random: filled }),
  'P-256': scalarOn('P-256'),
  'P-384': scalarOn('P-384'),
  'P-521': scalarOn('P-521'),
};

/** The lengths of the base64 of a key of some family, and of keys as they are. */
const LENGTHS = [31, 32, 38, 39, 40, 42, 43, 44, 47, 48, 62, 63, 64, 83, 84, 86, 87, 88];
const WORDS = 'webhook_ed25519_signing_key_v2_of_the_billing_service_in_production_for_europe_and_asia';
const TITLES = 'Documents/Projects/BillingService/Secrets/WebhookSigningKey/Production/EuropeAndAsia/Latest';

describe.each(Object.entries(READERS))('%s', (family, read) => {
  test.each([
    `/run/secrets/${WORDS}`,
    `/${WORDS.replaceAll('_', '/')}`,
    `/run/secrets/${'x'.repeat(80)}`,
    `/Users/Alice/${TITLES}`,
    `/Users/Alice/Ed25519_${TITLES}`,
    `/tmp/k_${'Zx9Qw3Kp7Vb2Nm5Hj8Ty4'.repeat(4)}`.slice(0, 88),
    `/var/folders/Xq7Z/T/${TITLES}`,
    `secrets/${WORDS}`,
    `Config/${TITLES}`,
    `./${WORDS}`,
    `~/${WORDS}`,
    `C:\\new\\${WORDS}`,
    `keys\\new_${WORDS}`,
    `$HOME/${WORDS}`,
  ])('names the path %s', { tags: family === 'Ed25519' ? [] : 'slow' }, (path) => {
    for (const length of LENGTHS) {
      const text = path.slice(0, length);
      // Random characters as bytes are an ASCII key like any other.
      for (const form of path.startsWith('/tmp') ? [text] : [text, utf8(text), utf8(`${text}\n`)])
        expectCode(() => read(form), 'INVALID_KEY', /file path/);
    }
  });

  test.each([WORDS, WORDS.toUpperCase(), WORDS.replaceAll('_', '-')])('names the name %s', (name) => {
    for (const length of LENGTHS) expectCode(() => read(name.slice(0, length)), 'INVALID_KEY', /name of a variable/);
  });

  test('refuses a phrase', () => {
    for (const phrase of [WORDS.replaceAll('_', ' '), WORDS.replaceAll('_', '')]) {
      for (const length of LENGTHS.filter((each) => each > 40))
        expectCode(() => read(phrase.slice(0, length)), 'INVALID_KEY');
    }
  });

  test("reads a file's bytes as it reads its text", { tags: 'slow' }, () => {
    const outcome = (key) => {
      try {
        return hex(read(key));
      } catch (error) {
        return error.code;
      }
    };
    const draw = seededRandom('files');
    for (let length = 0; length < 70; length++) {
      const key = Buffer.from(draw(length).fill(1, 0, 1));
      const texts = [hex(key), key.toString('base64'), btoa(hex(key)), 'é, no key; '.repeat(7).slice(0, length)];
      for (const text of texts.flatMap((each) => [`${each}\n`, `${each}\r\n`, `\ufeff${each}`])) {
        expect([text, outcome(utf8(text))]).toEqual([text, outcome(text)]);
        expect([text, outcome(utf16(text.trim()))]).toEqual([text, outcome(text)]);
      }
    }
  });

  test('refuses a file of white space', () => {
    for (const text of ['\n', '\r\n', ' ', '\n'.repeat(31), '\ufeff'])
      expectCode(() => read(utf8(text)), 'INVALID_KEY');
  });
});

test('the reported path signs nothing', () => {
  expectCode(() => root.ed25519Sign('/run/secrets/webhook_ed25519_signing_key_v2', 'm'), 'INVALID_KEY', /file path/);
});

test("a P-256 key's hex is no P-521 scalar", () => {
  const text = hex(seededRandom(1)(32));
  for (const form of [utf8(text), utf8(`${text}\n`), btoa(text), btoa(`${text}\n`)])
    expectCode(() => READERS['P-521'](form), 'INVALID_KEY');
});

const base64Of = (key) => [
  Buffer.from(key).toString('base64'),
  Buffer.from(key).toString('base64').replaceAll('=', ''),
  Buffer.from(key).toString('base64url'),
];

test.each([31, 32, 48, 64, 66])(
  'random keys of %i bytes are read, also if they start with a slash',
  { tags: 'slow' },
  (length) => {
    const draw = seededRandom(length);
    for (let i = 0; i < 100; i++) {
      const key = draw(length).fill(0xfd, 0, i % 2);
      for (const form of [key, ...base64Of(key)]) expect(readBareKey(form, [length])).toEqual(key);
    }
  },
);

test('keys that were made up for a test are read', () => {
  const keys = [
    ...Array.from({ length: 256 }, (_, byte) => filled(32, byte)),
    filled(32, 0).with(31, 10),
    filled(32, 0).with(0, 9),
    filled(32).map((_, i) => i),
    new Uint8Array(Buffer.alloc(32, 'deadbeef', 'hex')),
    new Uint8Array(Buffer.alloc(32, '010203', 'hex')),
    utf8('0123456789abcdef0123456789abcdef'),
    utf8('a seed that Go has as []byte("")'),
    // SEC 1 by its shape.
    new Uint8Array(Buffer.from(`301e0201010419${'55'.repeat(25)}`, 'hex')),
  ];
  for (const key of keys) {
    for (const form of [key, hex(key), ...base64Of(key)]) expect([form, readBareKey(form, [32])]).toEqual([form, key]);
  }
});

test('a line of text is a key only in hex or base64', () => {
  const line = utf8('thirty-one characters and then:\n');
  expect([line, hex(line), ...base64Of(line)].map((form) => readBareKey(form, [32]))).toEqual([
    undefined,
    line,
    line,
    line,
    line,
  ]);
});

test('a binary key may end in a newline or start as a path does', () => {
  const key = seededRandom('binary')(32);
  for (const each of [key.with(31, 10), Uint8Array.of(...utf8('/run/'), ...key.subarray(5))])
    expect(readBareKey(each, [32])).toEqual(each);
});

test('SM2 takes a short scalar as bytes', () => {
  expect(READERS.SM2(Uint8Array.of(1, 2))).toEqual(READERS.SM2('0102'.padStart(64, '0')));
});

test.each(['', ' a', ' builder'])('an OpenSSH line with the comment %j is named, and is no base64 key', (comment) => {
  const line = `ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIHq7Xk0PzR4uVwYb2Jm9LtGd5SeA8cNfK1oBhU3iTxQy${comment}`;
  expect(() => root.importEd25519PublicKey(line)).toThrow(/OpenSSH/);
});
