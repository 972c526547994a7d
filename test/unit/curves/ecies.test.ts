// The format 'eciesgo' against npm's eciesjs, and the safeguards of both formats. test/go has go-ethereum.
import { secp256k1 } from '@noble/curves/secp256k1.js';
import * as root from 'cryptoparity';
import { seededEcKeyPair, seededRandom } from 'cryptoparity/testing';
import * as eciesjs from 'eciesjs';
import { describe, expect, test, vi } from 'vitest';
import { readEcPrivateKey } from '../../../src/internal/curves/ec-import.js';
import { openEcies } from '../../../src/internal/curves/ecies-formats.js';
import { exactly, message, samples } from '../../support/arbitraries.js';
import { errorOf, expectCode, filled, flipped, hex, unhex, utf8 } from '../../support/helpers.js';

const { eciesDecrypt, eciesEncrypt, exportEcPrivateKey, exportEcPublicKey } = root;
const [GETH, ECIESGO] = [{ format: 'geth' }, { format: 'eciesgo' }];
const keyOn = (curve, seed = 'ecies') => seededEcKeyPair(seed, { curve }).privateKey;
const key = keyOn('secp256k1');
const scalar = exportEcPrivateKey(key, { format: 'raw' });
const [point, compressed] = ['uncompressed', 'compressed'].map((format) => exportEcPublicKey(key, { format }));

describe('eciesgo', () => {
  test('opens a message that Go wrote', () => {
    const sealed = root.fromBase64(
      'BOak69Ka8uq+35NEz/P7XmsuwuwrRryvA+tPguGvUUAsgH4UlbchH7bPrIbImkns/OzqXMgYWvvY6F1VYOtANRJtdDXX310pHRBExGQwq6QuGhjpnl+STXwRwsD0mqdK4CXp7uZPb88K4uJ9vYFWpqkF5NmApJBBQminn/p1fbodvTu1euYISe93NGvZ9Qp6Rg==',
    );
    const opened = eciesDecrypt('c8e0a15b807b2e43098837e77f317065d25f26c0555a0a1e87ead0a713fb34d0', sealed, ECIESGO);
    expect(root.toUtf8(opened)).toBe('crate 52 is waiting at the north gate since noon');
  });

  test('eciesjs reads what we write, and we read what it writes', { tags: 'slow' }, () => {
    for (const [secret, text] of [[scalar, utf8('')], ...samples(10, exactly(31), message)]) {
      const theirs = new eciesjs.PrivateKey(secret.length === 32 ? secret : Uint8Array.of(0, ...secret));
      const publicKey = theirs.publicKey.toHex();
      expect(hex(eciesjs.decrypt(theirs.toHex(), eciesEncrypt(publicKey, text, ECIESGO)))).toBe(hex(text));
      expect(eciesDecrypt(secret, eciesjs.encrypt(publicKey, text), ECIESGO)).toEqual(text);
    }
  });

  test.each([
    ['x of the one-time point', secp256k1.Point.BASE, 1],
    ['y of the one-time point', secp256k1.Point.BASE, 33],
    ['x of the shared point', secp256k1.Point.fromBytes(point), 1],
    ['y of the shared point', secp256k1.Point.fromBytes(point), 33],
  ])('keeps a leading zero in %s', { tags: 'slow' }, (_, base, index) => {
    let oneTime = 1;
    for (let product = base; product.toBytes(false)[index] !== 0; oneTime++) product = product.add(base);
    const random = (length) => unhex(oneTime.toString(16).padStart(2 * length, '0'));
    const sealed = eciesEncrypt(point, 'zero', { ...ECIESGO, random });
    expect(hex(sealed.subarray(0, 65))).toBe(secp256k1.Point.BASE.multiply(BigInt(oneTime)).toHex(false));
    expect(hex(eciesjs.decrypt(scalar, sealed))).toBe(hex(utf8('zero')));
    expect(eciesDecrypt(scalar, sealed, ECIESGO)).toEqual(utf8('zero'));
  });
});

describe.each([GETH, ECIESGO])('$format', (options) => {
  const seal = (publicKey) => eciesEncrypt(publicKey, 'text', { ...options, random: seededRandom(1) });
  const sealed = seal(key.publicKey);
  const failure = (...args) => {
    const { code, message, cause } = errorOf(() => eciesDecrypt(...args));
    return { code, message, cause };
  };

  test('reads keys in every form', { tags: 'slow' }, () => {
    const saved = (bytes) => [bytes, hex(bytes), `0x${hex(bytes)}\n`, utf8(hex(bytes)), root.toBase64(bytes)];
    for (const form of [...[point, compressed, point.slice(1)].flatMap(saved), exportEcPublicKey(key)]) {
      expect(seal(form)).toEqual(sealed);
    }
    for (const form of [...saved(scalar), exportEcPrivateKey(key), exportEcPrivateKey(key, { format: 'jwk' })]) {
      expect(eciesDecrypt(form, sealed, options)).toEqual(utf8('text'));
    }
  });

  test('draws a new point and a new nonce each time', () => {
    const [first, second] = [1, 2].map(() => eciesEncrypt(key, '', options));
    expect(first.subarray(0, 65)).not.toEqual(second.subarray(0, 65));
    expect(first.subarray(65, 81)).not.toEqual(second.subarray(65, 81));
  });

  test('fails in one way, whatever the cause', () => {
    const expected = failure(keyOn('secp256k1', 'another'), sealed, options);
    expect(expected.code).toBe('DECRYPTION_FAILED');
    const changed = [0, 1, 64, 65, 82, -1].map((i) => flipped(sealed, i));
    const cut = [0, 33, 64, 65, 96].map((length) => sealed.slice(0, length));
    for (const ciphertext of [...changed, ...cut]) expect(failure(key, ciphertext, options)).toEqual(expected);
    expect(failure(key, sealed, options === GETH ? ECIESGO : GETH)).toEqual(expected);
  });

  test('refuses a change to any byte, and a cut at any length', { tags: 'slow' }, () => {
    for (const i of sealed.keys()) {
      expectCode(() => eciesDecrypt(key, flipped(sealed, i), options), 'DECRYPTION_FAILED');
      expectCode(() => eciesDecrypt(key, sealed.slice(0, i), options), 'DECRYPTION_FAILED');
    }
  });

  test('refuses a public key off the curve, and keys in the wrong role', () => {
    expectCode(() => seal(flipped(point, 64)), 'INVALID_KEY', /not a point on secp256k1/);
    expectCode(() => seal(scalar), 'INVALID_KEY');
    expectCode(() => eciesDecrypt(point, sealed, options), 'INVALID_KEY');
    expectCode(() => eciesDecrypt(key.publicKey, sealed, options), 'INVALID_KEY', /public key/);
  });
});

test('only a whole, uncompressed point of the curve meets the private key', () => {
  const scheme = { derive: vi.fn(() => filled(32)), open: () => utf8('opened') };
  const open = (ciphertext) => openEcies(scheme, readEcPrivateKey(key), ciphertext);
  const hybrid = point.with(0, 6 + (point[64] & 1));
  for (const bad of [flipped(point, 64), filled(65, 0), filled(65, 0).with(0, 4), hybrid, compressed]) {
    expect(open(bad)).toBeUndefined();
  }
  expect(scheme.derive).not.toHaveBeenCalled();
  expect(open(point)).toEqual(utf8('opened'));
  expect(scheme.derive.mock.results[0].value, 'the secret is wiped').toEqual(filled(32, 0));
});

test('each shared info of geth must be the same on both sides', () => {
  const options = { ...GETH, sharedInfo1: 'one', sharedInfo2: 'two' };
  const sealed = eciesEncrypt(key, 'text', options);
  expect(eciesDecrypt(key, sealed, { ...options, sharedInfo1: utf8('one') })).toEqual(utf8('text'));
  for (const other of [{ sharedInfo1: undefined }, { sharedInfo2: undefined }]) {
    expectCode(() => eciesDecrypt(key, sealed, { ...options, ...other }), 'DECRYPTION_FAILED');
  }
});

test('the format is required, and must fit the curve and the options', () => {
  for (const options of [undefined, {}]) {
    expectCode(() => eciesEncrypt(key, '', options), 'INVALID_ARGUMENT', /format must be one of 'geth', 'eciesgo'/);
  }
  expectCode(() => eciesEncrypt(key, '', { ...ECIESGO, sharedInfo2: 'a' }), 'INVALID_ARGUMENT', /belong to 'geth'/);
  expectCode(() => eciesEncrypt(keyOn('P-256'), '', ECIESGO), 'INVALID_KEY', /is on P-256/);
  expectCode(() => eciesDecrypt(keyOn('P-521'), point, GETH), 'INVALID_KEY', /is on P-521/);
});
