import * as node from 'node:crypto';
import * as root from 'cryptoparity';
import { GenerateRSAKey } from 'cryptoparity/go/doraemon';
import forge from 'node-forge';
import { describe, expect, test } from 'vitest';
import { errorOf, expectCode, filled, flipped, recorded } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';

const key = root.importRsaPrivateKey(alice.pem);
const chunked = true;
const counting = (length) => filled(length).map((_, i) => i);

test("opens doraemon's ciphertexts of any length", () => {
  for (const { args, returns } of recorded('doraemon.RSA_DecryptOAEP')) {
    expect(root.rsaOaepDecrypt(args[1], args[0], { label: args[2], chunked })).toEqual(returns);
  }
  for (const { args, returns } of recorded('doraemon.RSA_DecryptPKCS1v15')) {
    expect(root.rsaPkcs1Decrypt(args[1], args[0], { chunked })).toEqual(returns);
  }
});

describe.each([
  ['rsaOaep', 190],
  ['rsaPkcs1', 245],
])('%s', (scheme, capacity) => {
  const [encrypt, decrypt] = [root[`${scheme}Encrypt`], root[`${scheme}Decrypt`]];

  test.each(['', 'Async'])('fills each block but the last %s', async (twin) => {
    for (const length of [0, capacity, capacity + 1]) {
      const data = counting(length);
      const ciphertext = await root[`${scheme}Encrypt${twin}`](key, data, { chunked });
      expect(ciphertext.length).toBe(256 * Math.ceil(length / capacity));
      if (length) expect(decrypt(key, ciphertext.subarray(0, 256))).toEqual(counting(capacity));
      expect(await root[`${scheme}Decrypt${twin}`](key, ciphertext, { chunked })).toEqual(data);
    }
  });

  test('names chunked where it is missing', () => {
    expectCode(() => encrypt(key, filled(500)), 'INVALID_ARGUMENT', /chunked: true/);
    expectCode(() => decrypt(key, filled(768)), 'DECRYPTION_FAILED', /3 blocks.*chunked: true/);
    expectCode(() => decrypt(key, filled(256), { chunked: 1 }), 'INVALID_ARGUMENT', /chunked must be a boolean/);
  });

  test('does not say which block failed', () => {
    const good = encrypt(key, filled(300), { chunked });
    const bad = [good.with(0, 255), good.with(256, 255), Uint8Array.of(...good, 1), flipped(good, -1)];
    const errors = bad.map((ciphertext) => errorOf(() => decrypt(key, ciphertext, { chunked })));
    expect(new Set(errors.map((error) => `${error.code} ${error.message}`)).size).toBe(1);
    expect(errors[0].message).toMatch(/did not decrypt.*cryptoparity\/diagnose/);
  });
});

test('later blocks do not see arguments that change during the call', async () => {
  const [data, label] = [counting(400), filled(4)];
  const encrypting = root.rsaOaepEncryptAsync(key, data, { label, chunked });
  for (const bytes of [data, label]) bytes.fill(0);
  const ciphertext = await encrypting;
  expect(root.rsaOaepDecrypt(key, ciphertext, { label: filled(4), chunked })).toEqual(counting(400));
  const decrypting = root.rsaOaepDecryptAsync(key, ciphertext, { label: label.fill(7), chunked });
  for (const bytes of [ciphertext, label]) bytes.fill(0);
  expect(await decrypting).toEqual(counting(400));
});

test('an abort stops the blocks that are left', async () => {
  const controller = new AbortController();
  let draws = 0;
  const random = (length) => {
    if (++draws === 2) controller.abort('enough');
    return filled(length);
  };
  const options = { chunked, random, signal: controller.signal };
  await expect(root.rsaPkcs1EncryptAsync(key, filled(2000), options)).rejects.toBe('enough');
  await root.rsaPkcs1EncryptAsync(key, filled(2000), { chunked });
  expect(draws).toBe(2);
});

test('a key with no room for a byte is an error, not a hang', () => {
  const [, publicKey] = GenerateRSAKey(1040);
  expect(root.rsaOaepEncrypt(publicKey, '', { hash: root.sha512 }).length).toBe(130);
  expectCode(() => root.rsaOaepEncrypt(publicKey, 'a', { hash: root.sha512, chunked }), 'INVALID_KEY', /too small/);
});

test.each(['', 'Async'])('mgfHash agrees with node-forge %s', async (twin) => {
  const theirKey = forge.pki.privateKeyFromPem(alice.pem);
  const theirs = { md: forge.md.sha256.create(), mgf1: { md: forge.md.sha1.create() } };
  const mgfHash = root.sha1;
  const ours = await root[`rsaOaepEncrypt${twin}`](key, 'abc', { mgfHash });
  expect(theirKey.decrypt(Buffer.from(ours).toString('latin1'), 'RSA-OAEP', theirs)).toBe('abc');
  expect(root.toUtf8(await root[`rsaOaepDecrypt${twin}`](key, ours, { mgfHash }))).toBe('abc');
  const oneHash = node.publicEncrypt({ key: alice.publicKey, oaepHash: 'sha256' }, filled(3));
  await expect(async () => root[`rsaOaepDecrypt${twin}`](key, oneHash, { mgfHash })).rejects.toThrow(/did not decrypt/);
  expectCode(() => root.rsaOaepEncrypt(key, 'abc', { mgfHash: 'sha1' }), 'INVALID_ARGUMENT', /^mgfHash/);
});

test('rsaPkcs1Decrypt can be a callback, and takes the options of encryption', () => {
  const key = root.importRsaPrivateKey(alice.pem);
  const options = { random: root.randomBytes };
  const list = ['a', 'b'].map((text) => root.rsaPkcs1Encrypt(key, text, options));
  expect(list.map(root.rsaPkcs1Decrypt.bind(null, key)).map(root.toUtf8)).toEqual(['a', 'b']);
  for (const extra of [options, 'name', null]) expect(root.toUtf8(root.rsaPkcs1Decrypt(key, list[0], extra))).toBe('a');
  expectCode(() => root.rsaPkcs1Decrypt(key, list[0], { chunk: true }), 'INVALID_ARGUMENT');
});
