import { createPrivateKey, createPublicKey } from 'node:crypto';
import { inspect } from 'node:util';
import {
  ecdsaSign,
  ecdsaVerify,
  exportEcPrivateKey,
  exportEcPublicKey,
  generateEcKeyPair,
  importEcPrivateKey,
  importEcPublicKey,
  toBase64,
} from 'cryptoparity';
import { seededEcKeyPair, seededEd25519KeyPair } from 'cryptoparity/testing';
import { describe, expect, test } from 'vitest';
import { expectCode, filled, flipped, hex, unhex, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';

const rawOf = (key, options) => exportEcPrivateKey(importEcPrivateKey(key, options), { format: 'raw' });
const pointOf = (key, options) => exportEcPublicKey(importEcPublicKey(key, options), { format: 'uncompressed' });
const savedForms = (bytes) => [bytes, hex(bytes), toBase64(bytes), utf8(`${hex(bytes)}\n`)];

describe.each(['P-256', 'P-384', 'P-521', 'secp256k1'])('%s', (curve) => {
  const { privateKey, publicKey } = seededEcKeyPair('keys', { curve });
  const [raw, point] = [rawOf(privateKey), pointOf(publicKey)];
  const openssl = createPrivateKey(exportEcPrivateKey(privateKey));

  test('OpenSSL reads every container, and writes the same', () => {
    const jwk = exportEcPrivateKey(privateKey, { format: 'jwk' });
    for (const type of ['pkcs8', 'sec1']) {
      const pem = exportEcPrivateKey(privateKey, { format: type });
      const key = exportEcPrivateKey(privateKey, { format: type, encoding: 'der' });
      for (const read of [createPrivateKey(pem), createPrivateKey({ key, type, format: 'der' })]) {
        expect(read.export({ format: 'jwk' })).toEqual(jwk);
      }
      expect(createPrivateKey({ key: jwk, format: 'jwk' }).export({ type, format: 'pem' })).toBe(pem);
    }
    const fromJwk = createPublicKey({ key: exportEcPublicKey(publicKey, { format: 'jwk' }), format: 'jwk' });
    expect(fromJwk.export({ type: 'spki', format: 'pem' })).toBe(exportEcPublicKey(publicKey));
  });

  test('reads every container, and a private key serves as a public one', () => {
    const jwk = openssl.export({ format: 'jwk' });
    const sec1 = openssl.export({ type: 'sec1', format: 'der' });
    for (const key of [openssl, jwk, JSON.stringify(jwk), sec1, toBase64(sec1)]) expect(rawOf(key)).toEqual(raw);
    const spki = exportEcPublicKey(publicKey, { encoding: 'der' });
    for (const key of [createPublicKey(openssl), { ...jwk, d: undefined }, sec1, privateKey, ...savedForms(spki)]) {
      expect(pointOf(key)).toEqual(point);
    }
  });

  test('reads a bare key once told the curve', () => {
    for (const key of savedForms(raw)) expect(rawOf(key, { curve })).toEqual(raw);
    const compressed = exportEcPublicKey(publicKey, { format: 'compressed' });
    for (const key of [point, compressed].flatMap(savedForms)) expect(pointOf(key, { curve })).toEqual(point);
    expectCode(() => ecdsaSign(raw, 'a'), 'INVALID_KEY', /importEcPrivateKey.*curve/);
    expectCode(() => ecdsaVerify(point, 'a', filled(8)), 'INVALID_KEY', /importEcPublicKey.*curve/);
    expectCode(() => importEcPrivateKey(compressed, { curve }), 'INVALID_KEY');
    expectCode(() => importEcPublicKey(raw, { curve }), 'INVALID_KEY');
  });

  test('refuses a point off the curve, in any container', () => {
    const jwk = exportEcPublicKey(publicKey, { format: 'jwk' });
    const spki = exportEcPublicKey(publicKey, { encoding: 'der' });
    for (const key of [
      flipped(point, -1),
      flipped(spki, -1),
      { ...jwk, y: jwk.x },
      point.with(0, 6),
      point.subarray(1),
    ]) {
      expectCode(() => importEcPublicKey(key, { curve }), 'INVALID_KEY', /not a point/);
    }
  });

  test("refuses a private key with another key's public half", () => {
    const other = exportEcPublicKey(seededEcKeyPair('other', { curve }).publicKey, { format: 'jwk' });
    const sec1 = exportEcPrivateKey(privateKey, { format: 'sec1', encoding: 'der' });
    for (const key of [{ ...exportEcPrivateKey(privateKey, { format: 'jwk' }), ...other }, flipped(sec1, -1)]) {
      for (const read of [importEcPrivateKey, importEcPublicKey])
        expectCode(() => read(key), 'INVALID_KEY', /does not match/);
    }
  });
});

const P256 = { curve: 'P-256' };
const { privateKey, publicKey } = seededEcKeyPair('keys');

test('a bare scalar may lack its leading zeros or have one more', () => {
  const raw = filled(32, 0x9c).with(0, 0).with(1, 0x0c);
  for (const key of [raw.subarray(1), Uint8Array.of(0, ...raw), hex(raw).slice(3)])
    expect(rawOf(key, P256)).toEqual(raw);
  expectCode(() => importEcPrivateKey(raw, { curve: 'P-384' }), 'INVALID_KEY', /48 bytes/);
});

test('a scalar is from 1 to n - 1', () => {
  const order = unhex('ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551');
  for (const raw of [filled(32, 0), order, filled(33, 0x81)])
    expectCode(() => importEcPrivateKey(raw, P256), 'INVALID_KEY', /range/);
  const [first, last] = [filled(32, 0).with(31, 1), order.with(31, 0x50)].map((raw) => importEcPrivateKey(raw, P256));
  expect(pointOf(last).subarray(0, 33)).toEqual(pointOf(first).subarray(0, 33));
});

test('SEC 1 may hold a compressed point, or no point and no curve', () => {
  const [raw, compressed] = [rawOf(privateKey), exportEcPublicKey(publicKey, { format: 'compressed' })];
  expect(rawOf(unhex(`304b0201010420${hex(raw)}a124032200${hex(compressed)}`), P256)).toEqual(raw);
  expect(rawOf(unhex(`30250201010420${hex(raw)}`), P256)).toEqual(raw);
  expectCode(() => importEcPrivateKey(unhex(`30250201010420${hex(raw)}`)), 'INVALID_KEY', /does not name its curve/);
});

test('says what a wrong key is', () => {
  expectCode(() => importEcPublicKey(exportEcPublicKey(publicKey), { curve: 'P-384' }), 'INVALID_KEY', /is on P-256/);
  for (const key of [publicKey, exportEcPublicKey(publicKey)])
    expectCode(() => ecdsaSign(key, 'a'), 'INVALID_KEY', /is a public key/);
  expectCode(() => importEcPublicKey(alice.publicPem), 'INVALID_KEY', /rsaVerify/);
  expectCode(() => ecdsaSign(seededEd25519KeyPair(1).privateKey, 'a'), 'INVALID_KEY', /ed25519Sign/);
  for (const key of [undefined, null, 7, '', 'key.pem', {}, { ...privateKey }, filled(0)])
    expectCode(() => importEcPrivateKey(key), 'INVALID_KEY');
  expectCode(() => generateEcKeyPair({ curve: 'p256' }), 'INVALID_ARGUMENT', /'P-256'/);
  expectCode(() => exportEcPrivateKey(privateKey, { format: 'raw', encoding: 'pem' }), 'INVALID_ARGUMENT', /encoding/);
});

test('new keys differ, and a stuck `random` is refused', () => {
  expect(rawOf(generateEcKeyPair().privateKey)).not.toEqual(rawOf(generateEcKeyPair().privateKey));
  for (const byte of [0, 255])
    expectCode(() => generateEcKeyPair({ random: (length) => filled(length, byte) }), 'INVALID_ARGUMENT', /random/);
});

test('an imported key shows no secret, and shares no memory with the caller', () => {
  const shown = inspect(privateKey, { showHidden: true, depth: null }) + JSON.stringify(privateKey);
  expect(shown).not.toMatch(/Uint8Array|\d{9}/);
  expect(privateKey).toEqual({ type: 'private', curve: 'P-256', publicKey: { type: 'public', curve: 'P-256' } });
  const point = pointOf(publicKey);
  const key = importEcPublicKey(point, P256);
  point.fill(0);
  exportEcPublicKey(key, { format: 'uncompressed' }).fill(0);
  expect(exportEcPublicKey(key)).toBe(exportEcPublicKey(seededEcKeyPair('keys').publicKey));
});
