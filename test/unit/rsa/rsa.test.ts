import * as node from 'node:crypto';
import { inspect } from 'node:util';
import * as root from 'cryptoparity';
import { describe, expect, test } from 'vitest';
import { errorOf, expectCode, filled, flipped, hex, recorded, utf8 } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';

const {
  exportRsaPrivateKey,
  exportRsaPublicKey,
  importRsaPrivateKey,
  rsaOaepDecrypt,
  rsaOaepEncrypt,
  rsaSign,
  rsaVerify,
} = root;
const { RSA_NO_PADDING, RSA_PKCS1_PADDING } = node.constants;
const key = importRsaPrivateKey(alice.pem);
const message = utf8('héllo');

const rawEncrypt = (block) => node.publicEncrypt({ key: alice.publicKey, padding: RSA_NO_PADDING }, block);
const rawDecrypt = (block) => node.privateDecrypt({ key: alice.privateKey, padding: RSA_NO_PADDING }, block);

test("signs as Go does, and opens Go's ciphertexts of one block", () => {
  for (const { args, returns } of recorded('doraemon.RsaSignPKCS1v15')) {
    expect(rsaSign(args[1], args[0])).toEqual(returns);
    expect(rsaVerify(args[1], args[0], returns)).toBe(true);
  }
  const oneBlock = ({ args }) => 8 * args[0].length === importRsaPrivateKey(args[1]).bits;
  for (const { args, returns } of recorded('doraemon.RSA_DecryptOAEP').filter(oneBlock)) {
    expect(rsaOaepDecrypt(args[1], args[0], { label: args[2] })).toEqual(returns);
  }
  for (const { args, returns } of recorded('doraemon.RSA_DecryptPKCS1v15').filter(oneBlock)) {
    expect(root.rsaPkcs1Decrypt(args[1], args[0])).toEqual(returns);
  }
});

describe.each(['', 'Async'])('against node:crypto %s', (twin) => {
  test.each(['sha1', 'sha256', 'sha512', 'sha3_256'])('OAEP and signatures with %s', async (name) => {
    const [hash, oaepHash] = [root[name], name.replace('_', '-')];
    for (const [data, label] of [
      [message, utf8('label')],
      [filled(0), filled(0)],
      [filled(126, 0), filled(0)],
    ]) {
      const ours = await root[`rsaOaepEncrypt${twin}`](key.publicKey, data, { hash, label });
      expect(hex(node.privateDecrypt({ key: alice.privateKey, oaepHash, oaepLabel: label }, ours))).toBe(hex(data));
      const theirs = node.publicEncrypt({ key: alice.publicKey, oaepHash, oaepLabel: label }, data);
      expect(await root[`rsaOaepDecrypt${twin}`](key, theirs, { hash, label })).toEqual(data);
    }
    const signature = node.sign(oaepHash, message, alice.privateKey);
    expect(hex(await root[`rsaSign${twin}`](key, message, { hash }))).toBe(hex(signature));
    expect(await root[`rsaVerify${twin}`](alice.publicPem, message, signature, { hash })).toBe(true);
    expect(await root[`rsaVerify${twin}`](bob.publicPem, message, signature, { hash })).toBe(false);
  });

  test('PKCS#1 v1.5 encryption', async () => {
    const theirs = node.publicEncrypt({ key: alice.publicKey, padding: RSA_PKCS1_PADDING }, message);
    expect(await root[`rsaPkcs1Decrypt${twin}`](key, theirs)).toEqual(message);
    const block = rawDecrypt(await root[`rsaPkcs1Encrypt${twin}`](key, message));
    expect(hex(block)).toMatch(new RegExp(`^0002((?!00)..){247}00${hex(message)}$`));
  });

  test('generates keys that OpenSSL can use', { tags: 'slow' }, async () => {
    const { privateKey, publicKey } = await root[`generateRsaKeyPair${twin}`]();
    const theirs = node.createPrivateKey(exportRsaPrivateKey(privateKey));
    expect([publicKey.bits, theirs.asymmetricKeyDetails]).toEqual([
      2048,
      { modulusLength: 2048, publicExponent: 65537n },
    ]);
    expect(rsaVerify(publicKey, message, node.sign('sha256', message, theirs))).toBe(true);
  });
});

test('exports what OpenSSL exports', () => {
  for (const [exportKey, theirs, formats] of [
    [exportRsaPrivateKey, alice.privateKey, ['pkcs8', 'pkcs1']],
    [exportRsaPublicKey, alice.publicKey, ['spki', 'pkcs1']],
  ]) {
    expect(exportKey(key)).toBe(theirs.export({ type: formats[0], format: 'pem' }));
    expect(exportKey(key, { format: 'jwk' })).toEqual(theirs.export({ format: 'jwk' }));
    for (const format of formats) {
      expect(exportKey(key, { format })).toBe(theirs.export({ type: format, format: 'pem' }));
      expect(hex(exportKey(key, { format, encoding: 'der' }))).toBe(
        hex(theirs.export({ type: format, format: 'der' })),
      );
    }
    expectCode(() => exportKey(key, { format: 'pem' }), 'INVALID_ARGUMENT', /format/);
  }
});

test('a private key shows no secret', () => {
  const shown = [
    inspect(key, { showHidden: true, depth: 9, getters: true }),
    JSON.stringify(key),
    JSON.stringify({ ...key }),
  ];
  expect(shown.join()).not.toMatch(/\w{20}/);
  expect(JSON.parse(shown[1])).toEqual({ type: 'private', bits: 2048, publicKey: { type: 'public', bits: 2048 } });
});

test('all decryption failures look alike', async () => {
  const oaep = rsaOaepEncrypt(key, message);
  const block = (...parts) => rawEncrypt(Buffer.concat([Buffer.from(parts.join(''), 'hex'), filled(256)], 256));
  const failures = [
    () => rsaOaepDecrypt(key, oaep, { label: 'other' }),
    () => rsaOaepDecrypt(key, oaep, { hash: root.sha1 }),
    () => rsaOaepDecrypt(key, rawEncrypt(rawDecrypt(oaep).with(0, 1))),
    ...[flipped(oaep, 255), oaep.subarray(0, -1), filled(256, 255), filled(0)].map(
      (input) => () => rsaOaepDecrypt(key, input),
    ),
    ...[
      block('0002'),
      block('0002', '11'.repeat(7), '00'),
      block('0001', '11'.repeat(8), '00'),
      block('0102', '11'.repeat(8), '00'),
    ].map((input) => () => root.rsaPkcs1Decrypt(key, input)),
  ];
  const errors = [
    ...failures.map(errorOf),
    await root.rsaOaepDecryptAsync(key, flipped(oaep, 9)).catch((error) => error),
  ];
  expect(new Set(errors.map((error) => `${error.code} ${error.message}`)).size).toBe(1);
  expect(errors[0].code).toBe('DECRYPTION_FAILED');
  expect(root.rsaPkcs1Decrypt(key, block('0002', '11'.repeat(8), '00'))).toEqual(filled(245));
});

test('only the one valid encoding verifies', () => {
  const signature = rsaSign(key, message);
  const encoded = rawEncrypt(signature);
  const trailingGarbage = Buffer.concat([encoded.subarray(0, 10), encoded.subarray(-52), filled(194)]);
  const forgeries = [
    rawDecrypt(trailingGarbage),
    rawDecrypt(flipped(encoded, 100)),
    flipped(signature, 0),
    filled(256, 255),
  ];
  for (const forgery of [...forgeries, signature.subarray(1), Uint8Array.of(0, ...signature), filled(0)]) {
    expect(rsaVerify(key, message, forgery)).toBe(false);
  }
});

test('refuses what does not fit', () => {
  expectCode(() => rsaOaepEncrypt(key, filled(191)), 'INVALID_ARGUMENT', /at most 190 bytes/);
  expectCode(() => root.rsaPkcs1Encrypt(key, filled(246)), 'INVALID_ARGUMENT', /at most 245 bytes/);
  expectCode(() => rsaSign(key, message, { hash: root.keccak256 }), 'INVALID_ARGUMENT', /hash/);
  expectCode(() => root.generateRsaKeyPair({ bits: 1024 }), 'INVALID_ARGUMENT', /at least 2048/);
});

test('a random that never changes is an error, not a hang', { tags: 'slow' }, () => {
  const random = (length) => filled(length, 0);
  expectCode(() => root.rsaPkcs1Encrypt(key, message, { random }), 'INVALID_ARGUMENT', /random/);
  expectCode(() => root.generateRsaKeyPair({ random }), 'INVALID_ARGUMENT', /random/);
});
