import { exportRsaPrivateKey, exportRsaPublicKey, rsaSign, sha256, toBase64 } from 'cryptoparity';
import { expect, test } from 'vitest';
import { adviceFor } from '../../../src/internal/diagnosis/advice/advice.js';
import { filled, hex, utf8 } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';

const key = 'plum harbour';
const segment = (value) => toBase64(utf8(JSON.stringify(value)), { variant: 'rawUrl' });
const whole = (...args) =>
  Object.values(adviceFor(...args))
    .flat()
    .join('\n');
const AGE = 'age-encryption.org/v1\n-> X25519 abc\n';

test.each([
  [/compact JWE.*jose/, `${segment({ alg: 'dir', enc: 'A256GCM' })}..aXY.Ym9keQ.dGFn`],
  [/JWE in JSON.*jose/, JSON.stringify({ protected: segment({ enc: 'A256GCM' }), ciphertext: 'Ym9keQ' })],
  [/JWT.*as a signature/, `${segment({ alg: 'HS256' })}.${segment({})}.dGFn`],
  [/age file.*age-encryption/, Uint8Array.of(...utf8(AGE), 0xff)],
  [/age file/, AGE],
  [/age file/, toBase64(utf8(AGE))],
  [/OpenPGP.*openpgp/, '-----BEGIN PGP MESSAGE-----\n\njA0E\n-----END PGP MESSAGE-----'],
  [/OpenPGP/, '8c0d04090302aabbccdd'],
  [/CMS.*pkijs/, '3082010006092a864886f70d010703a0'],
  [/password hash.*as a digest/, `$2a$10$${'a'.repeat(53)}`],
])('names %s, and nothing else', (sentence, ciphertext) => {
  expect(adviceFor('ciphertext', { key, ciphertext }).next).toEqual([expect.stringMatching(sentence)]);
  expect(whole('ciphertext', { key, ciphertext })).not.toMatch(/cut off|lost/);
});

test('a format is not called left out by the job that searches it', () => {
  expect(whole('signature', { key, signature: `${segment({ alg: 'HS256' })}.e30.dGFn` })).not.toMatch(/JWT/);
  expect(whole('digest', { digest: `$2a$10$${'a'.repeat(53)}` })).not.toMatch(/as a digest/);
});

test('8-byte blocks are named first, where a size points to them', () => {
  const first = (length, more) => adviceFor('ciphertext', { key, ciphertext: hex(filled(length)), ...more }).next[0];
  expect(first(24)).toMatch(/8-byte blocks.*crypto-js/);
  expect(first(16, { iv: 'nliN7pLh' })).toMatch(/8-byte blocks.*`iv`/);
  expect(first(32)).not.toMatch(/8-byte/);
  expect(first(25, { iv: 'nliN7pLh' })).not.toMatch(/8-byte/);
});

test('XOR with the key is named where no byte has its top bit', () => {
  const mixed = utf8('The parcel left the depot.').map((byte, i) => byte ^ key.charCodeAt(i % key.length));
  expect(whole('ciphertext', { key, ciphertext: toBase64(mixed) })).toMatch(/XORed/);
  expect(whole('ciphertext', { key, ciphertext: toBase64(sha256(mixed)) })).not.toMatch(/XORed/);
});

test('only a public key is called public', () => {
  const { kty, n, e, d } = exportRsaPrivateKey(alice.pem, { format: 'jwk' });
  const isCalledPublic = (given) => /is a public key/.test(whole('ciphertext', { key: given, ciphertext: '00' }));
  const der = exportRsaPublicKey(alice.pem, { encoding: 'der' });
  expect([alice.publicPem, JSON.stringify({ kty, n, e }), der].map(isCalledPublic)).toEqual([true, true, true]);
  const others = [alice.pem, alice.publicPem + alice.pem, JSON.stringify({ kty, n, e, d }), '{"kty":"oct","k":"AA"}'];
  expect(others.filter(isCalledPublic)).toEqual([]);
});

test('an RSA signature tells a wrong key from a wrong message', () => {
  const signature = hex(rsaSign(alice.pem, 'text'));
  const first = (given) => adviceFor('signature', { key: given, message: 'other', signature }).next[0];
  expect(first(alice.publicPem)).toMatch(/^This key made the signature, with SHA-256/);
  expect(first(bob.publicPem)).toMatch(/^This key does not open/);
});

test('damage is suggested only where the text shows it', () => {
  const digits = hex(sha256(''));
  for (const job of ['ciphertext', 'signature', 'digest']) {
    for (const sample of [`t=1,v1=${digits}`, digits.slice(0, 20), `ENC[data:${digits}]`, filled(7, 0xff)]) {
      expect(whole(job, { key, [job]: sample })).not.toMatch(/cut off|lost/);
    }
    expect(whole(job, { key, [job]: digits.slice(1) })).toMatch(/odd number of hex digits/);
  }
});

test('it asks for nothing that was given, and repeats no content', () => {
  const input = { key, ciphertext: hex(filled(33)) };
  const named = (...args) => whole('ciphertext', ...args).match(/`\w+`/g);
  expect(named(input)).toEqual(['`iv`', '`aad`', '`plaintext`', '`context`', '`source`', '`thorough`']);
  const full = { ...input, iv: key, aad: key, plaintext: key, context: { salt: key }, source: key };
  expect(named(full, true)).toBeNull();
  expect(whole('ciphertext', full)).not.toContain(key);
});
