// What the key reader makes of curve keys. OpenSSL makes them, and its JWK says what is in each.
import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import {
  exportEcPrivateKey,
  generateSm2KeyPair,
  importRsaPrivateKey,
  importRsaPublicKey,
  sm2Decrypt,
  sm2Encrypt,
} from 'cryptoparity';
import { describe, expect, test } from 'vitest';
import { findKey, readBareKey } from '../../../src/internal/keys/reader.js';
import { curveKey } from '../../support/curve-keys.js';
import { expectCode, filled, flipped, hex, unhex, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';
import { derOf, pemOf, SAVED_AS, tlv, utf16 } from '../../support/saved-forms.js';
import { storedPoints } from '../../support/stored-points.js';

function read(input, family, wanted) {
  const { secret, point, curve, role } = findKey(input, 'key', family, wanted);
  return { role, curve, secret: secret && hex(secret), point: point && hex(point) };
}

const refuses = (input, family, message, wanted = 'private') =>
  expectCode(() => findKey(input, 'key', family, wanted), 'INVALID_KEY', message);

describe.each(['P-256', 'P-384', 'P-521', 'secp256k1', 'Ed25519', 'X25519'])('%s', (name) => {
  const { family, curve, key, jwk, secret, point, pkcs8, spki, sec1, cert } = curveKey(name);

  test('is read from each container, however it was saved', () => {
    for (const save of Object.values(SAVED_AS)) {
      for (const pem of sec1 ? [pkcs8, sec1] : [pkcs8]) {
        expect(read(save(pem), family, 'private')).toEqual({ role: 'private', curve, secret, point: sec1 && point });
        expect(readBareKey(save(pem), [32, 48, 64, 66])).toBeUndefined();
      }
      expect(read(save(spki), family, 'public')).toEqual({ role: 'public', curve, point });
      expect(readBareKey(save(spki), [32, 33, 49, 65, 67, 97, 133])).toBeUndefined();
      expect(read(save(cert), family, 'public')).toEqual({ role: 'certificate', curve, point });
    }
  });

  test('is read from a JWK and a KeyObject', () => {
    for (const form of [jwk, JSON.stringify(jwk)])
      expect(read(form, family, 'private')).toEqual({ role: 'private', curve, secret, point });
    expect(read(key, family, 'private').secret).toBe(secret);
    for (const form of [{ ...jwk, d: undefined }, createPublicKey(key)])
      expect(read(form, family, 'public')).toEqual({ role: 'public', curve, point });
  });

  test('names its functions where RSA is wanted', () => {
    const [sign, verify] = { EC: ['ecdsaSign', 'ecdsaVerify'], Ed25519: ['ed25519Sign', 'ed25519Verify'] }[family] ?? [
      'x25519',
      'x25519',
    ];
    for (const form of [pkcs8, jwk, key])
      expectCode(() => importRsaPrivateKey(form), 'INVALID_KEY', new RegExp(`an ${family} key.*${sign}`));
    for (const form of [spki, cert]) expectCode(() => importRsaPublicKey(form), 'INVALID_KEY', new RegExp(verify));
    for (const form of [alice.pem, importRsaPrivateKey(alice.pem)]) refuses(form, family, /an RSA key.*rsaSign/);
  });

  test('is refused when cut off', () => {
    for (const form of [derOf(pkcs8).subarray(0, -2), pkcs8.slice(0, 60)]) {
      expect(readBareKey(form, [32])).toBeUndefined();
      refuses(form, family, /cut off/);
    }
  });
});

const p256 = curveKey('P-256');
const ed25519 = curveKey('Ed25519');
const P256_ID = tlv(6, '2a8648ce3d030107');
const P384_ID = tlv(6, '2b81040022');
const sec1With = (...fields) => tlv(0x30, '020101', tlv(4, p256.secret), ...fields);

test('SEC 1 that names no curve takes it from the parameters before it', () => {
  expect(read(sec1With(), 'EC', 'private')).toEqual({ role: 'private', secret: p256.secret });
  const bundle = pemOf('EC PARAMETERS', P256_ID) + pemOf('EC PRIVATE KEY', sec1With());
  for (const form of [bundle, Buffer.concat([P256_ID, sec1With()])])
    expect(read(form, 'EC', 'private').curve).toBe('P-256');
  expect(read(pemOf('EC PARAMETERS', P384_ID) + p256.sec1, 'EC', 'private').curve).toBe('P-256');
});

test.each(Object.entries(storedPoints('P-256', unhex(p256.point))))('the point in SEC 1 may be %s', (_form, point) => {
  expect(exportEcPrivateKey(sec1With(tlv(0xa0, P256_ID), tlv(0xa1, tlv(3, '00', point))))).toBe(p256.pkcs8);
});

test('the point decides between two curves, and may count its last zero bits as unused', () => {
  const algorithm = tlv(0x30, tlv(6, '2a8648ce3d0201'), P256_ID);
  const wrap = (...fields) => tlv(0x30, '020100', algorithm, tlv(4, sec1With(...fields)));
  expect(exportEcPrivateKey(wrap(tlv(0xa0, P384_ID), tlv(0xa1, tlv(3, '00', p256.point))))).toBe(p256.pkcs8);
  const [even, odd] = ['02', '03'].map((last) => wrap(tlv(0xa1, tlv(3, '01', `04${last}`))));
  expect(read(even, 'EC', 'private').point).toBe('0402');
  refuses(odd, 'EC', /damaged/);
});

test('short DER with a final newline is not taken for text, whatever its bytes spell', () => {
  const secret = hex(utf8('{"kty":"-----END'.padEnd(32)));
  const saved = Buffer.concat([tlv(0x30, '020101', tlv(4, secret)), utf8('\r\n')]);
  expect([read(saved, 'EC', 'private').secret, readBareKey(saved, [32])]).toEqual([secret, undefined]);
});

test('PKCS#8 version 2 gives its public key', () => {
  const version2 = (field) => tlv(0x30, '020101300506032b6570', tlv(4, tlv(4, ed25519.secret)), 'a000', field);
  for (const field of [tlv(0x81, '00', ed25519.point), tlv(0xa1, tlv(3, '00', ed25519.point))])
    expect(read(version2(field), 'Ed25519', 'private')).toMatchObject({ secret: ed25519.secret, point: ed25519.point });
  refuses(version2(tlv(0x81, '00', filled(31))), 'Ed25519', /damaged/);
});

test('the coordinates of a JWK may have lost or gained leading zeros', () => {
  const [x, y] = [filled(31), [0, ...filled(32, 200)]].map((bytes) => Buffer.from(bytes).toString('base64url'));
  expect(read({ kty: 'EC', crv: 'P-256', x, y }, 'EC', 'public').point).toBe(
    `0400${'07'.repeat(31)}${'c8'.repeat(32)}`,
  );
});

test('a bundle gives the key of the wanted family, and never an issuer', () => {
  expect(read(alice.pem + p256.pkcs8 + ed25519.pkcs8, 'EC', 'private').secret).toBe(p256.secret);
  expect(read(ed25519.spki + p256.spki, 'EC', 'public').point).toBe(p256.point);
  expect(read(p256.cert + ed25519.cert, 'EC', 'public').point).toBe(p256.point);
  refuses(ed25519.cert + p256.cert, 'EC', /an Ed25519 key/, 'public');
});

const pkcs8Of = (type, options) =>
  generateKeyPairSync(type, options).privateKey.export({ type: 'pkcs8', format: 'pem' });

test.each([
  [pkcs8Of('ec', { namedCurve: 'P-224' }), /a curve other than/],
  [pkcs8Of('ec', { namedCurve: 'P-256', paramEncoding: 'explicit' }), /explicit.*named_curve/],
  [pkcs8Of('ed448'), /an Ed448 key/],
  [tlv(0x30, '020100', tlv(0x30, tlv(6, '2a8648ce3d0201'), P256_ID), tlv(4, sec1With(tlv(0xa0, P384_ID)))), /damaged/],
  [tlv(0x30, '020100300506032b6570', tlv(4, tlv(4, filled(31)))), /damaged/],
  [{ ...p256.jwk, y: undefined }, /no "y"/],
  [{ ...p256.jwk, x: 'B'.repeat(48) }, /damaged/],
  [{ ...p256.jwk, crv: 'toString' }, /a curve other than/],
  [{ ...p256.jwk, crv: ['P-256'] }, /no "crv"/],
  [{ ...ed25519.jwk, d: 'AAAA' }, /damaged/],
])('gives the cause %#', (input, message) => refuses(input, 'EC', message));

test('a bare key is its bytes, or their text as a string or a file', () => {
  const key = unhex(p256.secret);
  const texts = [
    hex(key),
    `0x${hex(key).toUpperCase()}\r\n`,
    hex(key).replace(/..(?!$)/g, '$&:'),
    `"${Buffer.from(key).toString('base64')}"`,
    Buffer.from(key).toString('base64url'),
  ];
  for (const form of [key, ...texts.flatMap((text) => [text, utf8(text), utf8(`\ufeff${text}`), utf16(text)])])
    expect(hex(readBareKey(form, [32, 64]))).toBe(p256.secret);
  // Raw keys that look like text or DER.
  for (const raw of [filled(32, 0x41), filled(32, 0x30), filled(32, 0), unhex(`301e${'00'.repeat(30)}`), filled(31)])
    expect(readBareKey(raw, [32])).toEqual(raw);
  for (const other of ['key.pem', 'abcd', '', hex(key).slice(1), alice.pem, {}])
    expect(readBareKey(other, [32])).toBeUndefined();
});

describe('SM2', () => {
  const message = utf8('m');
  const pairOf = (digits) => generateSm2KeyPair({ random: () => unhex(digits.padStart(64, '0')) });

  test.each([64, 63, 62, 61, 60, 59, 57])('reads the %i hex digits that gmsm writes', (length) => {
    const digits = 'c'.repeat(length);
    const sealed = sm2Encrypt(pairOf(digits).publicKey, message);
    for (const form of [digits, `${digits}\n`, utf8(`${digits}\n`), utf8(digits)])
      expect(sm2Decrypt(form, sealed)).toEqual(message);
  });

  const { privateKey, publicKey } = pairOf('5'.repeat(64));
  const sealed = sm2Encrypt(publicKey, message);
  const sec1 = (point, ...curve) => tlv(0x30, '020101', tlv(4, privateKey), ...curve, tlv(0xa1, tlv(3, '00', point)));
  const named = tlv(0xa0, tlv(6, '2a811ccf5501822d'));

  test('reads x and y with no prefix, and SEC 1 with or without the curve', () => {
    expect(sm2Decrypt(privateKey, sm2Encrypt(hex(publicKey.subarray(1)), message))).toEqual(message);
    for (const key of [sec1(publicKey), sec1(publicKey, named)]) expect(sm2Decrypt(key, sealed)).toEqual(message);
  });

  test.each(Object.entries(storedPoints('SM2', publicKey)))('reads SEC 1 whose point is %s', (_form, point) => {
    expect(sm2Decrypt(sec1(point, named), sealed)).toEqual(message);
  });

  test('refuses halves that do not match, and text that is too short', () => {
    for (const point of [pairOf('6').publicKey, flipped(publicKey, 9), flipped(publicKey, -1)])
      expectCode(() => sm2Decrypt(sec1(point, named), sealed), 'INVALID_KEY', /does not match/);
    expectCode(() => sm2Decrypt('c'.repeat(48), sealed), 'INVALID_KEY', /cut off/);
  });
});
