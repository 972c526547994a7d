// Go's verdicts on points of small order and other borderline signatures are in vectors/ed25519.json.
import nodeCrypto, { createPrivateKey, createPublicKey, sign } from 'node:crypto';
import { inspect } from 'node:util';
import { ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import {
  ed25519Sign,
  ed25519Verify,
  exportEd25519PrivateKey,
  exportEd25519PublicKey,
  generateEd25519KeyPair,
  importEd25519PrivateKey,
  importEd25519PublicKey,
  toBase64,
} from 'cryptoparity';
import { seededEcKeyPair, seededEd25519KeyPair } from 'cryptoparity/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { message, samples } from '../../support/arbitraries.js';
import { engine } from '../../support/engine.js';
import { expectCode, filled, flipped, hex, unhex, utf8 } from '../../support/helpers.js';

const { privateKey, publicKey } = seededEd25519KeyPair('ed25519');
const raw = exportEd25519PrivateKey(privateKey, { format: 'raw' });
const [seed, point] = [raw.slice(0, 32), raw.slice(32)];
const openssl = createPrivateKey(exportEd25519PrivateKey(privateKey));
const signature = new Uint8Array(sign(null, utf8('a'), openssl));
const savedForms = (bytes) => [bytes, hex(bytes), toBase64(bytes), utf8(hex(bytes)), utf8(`${toBase64(bytes)}\n`)];

afterEach(() => vi.restoreAllMocks());

test("writes OpenSSL's signatures, and refuses them once changed", () => {
  for (const [data] of samples(12, message)) {
    const ours = ed25519Sign(privateKey, data);
    expect(hex(ours)).toBe(hex(sign(null, data, openssl)));
    const tries = [ours, flipped(ours, data.length % 64), ours.subarray(1), Uint8Array.of(...ours, 0)];
    expect(tries.map((claimed) => ed25519Verify(publicKey, data, claimed))).toEqual([true, false, false, false]);
  }
});

test('exports what OpenSSL does', () => {
  for (const [write, key, type] of [
    [exportEd25519PrivateKey, openssl, 'pkcs8'],
    [exportEd25519PublicKey, createPublicKey(openssl), 'spki'],
  ]) {
    expect(write(privateKey)).toBe(key.export({ type, format: 'pem' }));
    expect(hex(write(privateKey, { encoding: 'der' }))).toBe(hex(key.export({ type, format: 'der' })));
    expect(write(privateKey, { format: 'jwk' })).toEqual(key.export({ format: 'jwk' }));
  }
  expect(exportEd25519PublicKey(publicKey, { format: 'raw' })).toEqual(point);
});

test("takes Go's 64 bytes, a seed and every container, however saved", () => {
  const pkcs8 = exportEd25519PrivateKey(privateKey, { encoding: 'der' });
  const pem = exportEd25519PrivateKey(privateKey);
  for (const key of [
    openssl,
    pem,
    utf8(pem),
    openssl.export({ format: 'jwk' }),
    ...[raw, seed, pkcs8].flatMap(savedForms),
  ]) {
    expect(ed25519Sign(key, 'a')).toEqual(signature);
  }
  const spki = exportEd25519PublicKey(publicKey, { encoding: 'der' });
  for (const key of [
    createPublicKey(openssl),
    exportEd25519PublicKey(publicKey),
    privateKey,
    raw,
    pkcs8,
    ...[point, spki].flatMap(savedForms),
  ]) {
    expect(ed25519Verify(importEd25519PublicKey(key), 'a', signature)).toBe(true);
  }
});

test('refuses a private key whose halves do not match, as signing with it would give the seed away', () => {
  const other = exportEd25519PublicKey(seededEd25519KeyPair('other').publicKey, { format: 'jwk' });
  for (const key of [flipped(raw, 0), flipped(raw, 63), { ...openssl.export({ format: 'jwk' }), ...other }]) {
    expectCode(() => ed25519Sign(key, 'a'), 'INVALID_KEY', /does not match/);
  }
});

test('a public key off the curve cannot be imported, and verifies nothing', () => {
  const offCurve = filled(32, 0).with(0, 2);
  for (const use of [importEd25519PublicKey, exportEd25519PublicKey])
    expectCode(() => use(offCurve), 'INVALID_KEY', /not a point/);
  expect(ed25519Verify(offCurve, 'a', signature)).toBe(false);
});

test('says what a wrong key is', () => {
  for (const length of [31, 33, 63, 65])
    expectCode(() => ed25519Sign(filled(length, 0x91), 'a'), 'INVALID_KEY', new RegExp(`got ${length}`));
  for (const key of [publicKey, exportEd25519PublicKey(publicKey)])
    expectCode(() => ed25519Sign(key, 'a'), 'INVALID_KEY', /is a public key/);
  expectCode(() => ed25519Verify(seededEcKeyPair(1).publicKey, 'a', signature), 'INVALID_KEY', /ecdsaVerify/);
  expectCode(() => ed25519Verify(publicKey, 'a', hex(signature)), 'INVALID_ARGUMENT', /fromHex/);
});

test('half a surrogate pair cannot be signed, and verifies as false', () => {
  expectCode(() => ed25519Sign(privateKey, '\ud800'), 'INVALID_ENCODING');
  expect(ed25519Verify(publicKey, '\ud800', ed25519Sign(privateKey, '\ufffd'))).toBe(false);
});

test('new keys differ, show no secret, and share no memory with the caller', () => {
  expect(ed25519Sign(generateEd25519KeyPair().privateKey, 'a')).not.toEqual(
    ed25519Sign(generateEd25519KeyPair().privateKey, 'a'),
  );
  expect(inspect(privateKey, { showHidden: true, depth: null }) + JSON.stringify(privateKey)).not.toMatch(
    /Uint8Array|"0"|seed/,
  );
  const given = raw.slice();
  const keys = [importEd25519PrivateKey(given), importEd25519PublicKey(given.subarray(32))];
  given.fill(0);
  expect(ed25519Sign(keys[0], 'a')).toEqual(signature);
  expect(ed25519Verify(keys[1], 'a', signature)).toBe(true);
});

test.runIf(engine === 'native')('node:crypto is asked about ordinary signatures only', () => {
  const verify = vi.spyOn(nodeCrypto, 'verify');
  for (const odd of [...ED25519_TORSION_SUBGROUP.map(unhex), filled(32, 255)]) {
    ed25519Verify(odd, 'a', signature);
    ed25519Verify(publicKey, 'a', Uint8Array.of(...odd, ...signature.subarray(32)));
  }
  ed25519Verify(publicKey, 'a', signature.with(63, 0x20));
  expect(verify).not.toHaveBeenCalled();
  ed25519Verify(publicKey, 'a', signature);
  expect(verify).toHaveBeenCalledOnce();
});

test.runIf(engine === 'native')('a message in shared memory is signed from a copy, which no thread can change', () => {
  const nativeSign = vi.spyOn(nodeCrypto, 'sign');
  expect(ed25519Sign(privateKey, new Uint8Array(new SharedArrayBuffer(1)).fill(97))).toEqual(signature);
  expect(nativeSign.mock.calls[0][1].buffer).toBeInstanceOf(ArrayBuffer);
});
