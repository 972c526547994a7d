import { createCipheriv, createDecipheriv, pbkdf2Sync, scryptSync } from 'node:crypto';
import { decryptPrivateKey, decryptPrivateKeyAsync, exportRsaPrivateKey, importRsaPrivateKey } from 'cryptoparity';
import { expect, test } from 'vitest';
import { curveKey } from '../../support/curve-keys.js';
import { IV, identifier, integer, lock, pbes2, pbkdf2Of, SALT, scryptOf } from '../../support/encrypted-keys.js';
import { errorOf, expectCode, filled, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';
import { derOf, pemOf, SAVED_AS, tlv } from '../../support/saved-forms.js';

const p256 = curveKey('P-256');
const ed25519 = curveKey('Ed25519');
const pkcs8Of = (key) => new Uint8Array(key.export({ type: 'pkcs8', format: 'der' }));
const encrypt = (key, type, cipher = 'aes-256-cbc', passphrase = 'p') =>
  key.export({ type, format: 'pem', cipher, passphrase });
const plain = pkcs8Of(ed25519.key);

test.each(['aes-128-cbc', 'aes-192-cbc', 'aes-256-cbc', 'aes-192-cfb', 'aes-256-ofb'])(
  'opens what OpenSSL writes with %s',
  async (cipher) => {
    for (const [key, type] of [
      [alice.privateKey, 'pkcs1'],
      [p256.key, 'sec1'],
      [ed25519.key, 'pkcs8'],
    ]) {
      const pem = encrypt(key, type, cipher, 'pä 密');
      expect(decryptPrivateKey(pem, 'pä 密')).toEqual(pkcs8Of(key));
      expect(await decryptPrivateKeyAsync(utf8(pem), utf8('pä 密'))).toEqual(pkcs8Of(key));
    }
  },
);

test.each(Object.entries(SAVED_AS))('reads a key saved as %s', (form, save) => {
  expect(decryptPrivateKey(save(pemOf('ENCRYPTED PRIVATE KEY', lock(plain))), 'p')).toEqual(plain);
  // The other forms drop the headers, which hold the IV.
  if (!/DER|bare|read as UTF-8|header/.test(form))
    expect(decryptPrivateKey(save(encrypt(p256.key, 'sec1')), 'p')).toEqual(pkcs8Of(p256.key));
});

test('finds the key in a bundle, and its result is a key argument', () => {
  const bundle = `${p256.cert}${encrypt(alice.privateKey, 'pkcs1')}${pemOf('DH PARAMETERS', filled(9))}`;
  expect(exportRsaPrivateKey(decryptPrivateKey(bundle, 'p'), { format: 'pkcs1' })).toBe(alice.pem);
});

test('reads scrypt, a stated key length, and an empty password', () => {
  const key = scryptSync('', SALT, 16, { N: 16, r: 2, p: 3 });
  expect(decryptPrivateKey(lock(plain, scryptOf(16, 2, 3, 16), key), '')).toEqual(plain);
  expect(decryptPrivateKey(lock(plain, pbkdf2Of(1, SALT, integer(16))), 'p')).toEqual(plain);
});

test('a wrong password gives one error, also when the padding happens to be valid', () => {
  // A fixed key, so that the lucky guesses are the same on every run.
  const locked = lock(Buffer.concat([plain.subarray(0, 16), filled(32)]));
  const hasValidPadding = (password) => {
    const decipher = createDecipheriv('aes-128-cbc', pbkdf2Sync(password, SALT, 1, 16, 'sha1'), IV).setAutoPadding(
      false,
    );
    return decipher.update(locked.subarray(-64)).at(-1) === 1;
  };
  const guesses = Array.from({ length: 1500 }, (_, i) => `guess ${i}`);
  const lucky = guesses.filter(hasValidPadding);
  expect(lucky.length).toBeGreaterThan(0);
  const { message } = errorOf(() => decryptPrivateKey(locked, 'guess'));
  expect(message).not.toContain('guess');
  const attempts = [
    ...[...lucky, '', 'p\n'].map((password) => [locked, password]),
    // Valid padding for certain, around what is no private key.
    ...[filled(0), filled(47), tlv(0x30), derOf(p256.spki), Buffer.concat([plain, filled(1, 0)])].map((bytes) => [
      lock(bytes),
      'p',
    ]),
    ...['aes-128-cbc', 'aes-128-ofb'].map((cipher) => [encrypt(p256.key, 'sec1', cipher), 'q']),
  ];
  for (const [key, password] of attempts)
    expect(errorOf(() => decryptPrivateKey(key, password))).toMatchObject({ code: 'DECRYPTION_FAILED', message });
});

test('a whole key with wrong padding is refused', () => {
  const cipher = createCipheriv('aes-128-cbc', pbkdf2Sync('p', SALT, 1, 16, 'sha1'), IV);
  expectCode(() => decryptPrivateKey(pbes2(pbkdf2Of(1), cipher.update(plain)), 'p'), 'DECRYPTION_FAILED');
});

test.each([
  [encrypt(p256.key, 'sec1', 'des-ede3-cbc'), /3DES.*openssl pkcs8 -topk8 -v2 aes-256-cbc -in/],
  [encrypt(p256.key, 'sec1', 'des-ede3-cbc').replaceAll('\n', ''), /3DES/],
  [encrypt(p256.key, 'pkcs8', 'des-ede3-cbc'), /3DES.*openssl pkcs8/],
  [encrypt(p256.key, 'sec1').replace('AES-256-CBC', 'DES-CBC'), /DES-CBC.*-provider legacy/],
  [encrypt(p256.key, 'pkcs8', 'camellia-128-cbc'), /Camellia/],
  [tlv(0x30, identifier('2a864886f70d010c0103', '3000'), tlv(4, filled(8))), /3DES/],
  [tlv(0x30, identifier('2a864886f70d010503', '3000'), tlv(4, filled(8))), /with DES.*-provider legacy/],
  [pbes2(pbkdf2Of(1), filled(32), identifier('60864801650304012e', tlv(0x30, tlv(4, filled(12))))), /AES-256-GCM/],
  [pbes2(pbkdf2Of(1, SALT, identifier('2a03'))), /PBKDF2 on a hash other than/],
  [pbes2(identifier('2a03')), /key derivation other than/],
])('names a scheme that is left out %#', (key, message) => {
  expectCode(() => decryptPrivateKey(key, 'p'), 'UNSUPPORTED', message);
});

test.each([
  ...[alice.pem, p256.cert, alice.privateKey, importRsaPrivateKey(alice.pem)].map((key) => [key, /not encrypted/]),
  ['key.pem', /file path/],
  ['', /empty/],
  [undefined, /got undefined/],
  [lock(plain).subarray(0, -1), /cut off/],
  [p256.cert + encrypt(p256.key, 'sec1').slice(0, -40), /cut off/],
  [encrypt(p256.key, 'sec1').replace(/,\w\w(\w{30})/, ',$1'), /damaged/],
  ...[pbkdf2Of(0), pbkdf2Of(1, SALT, integer(32)), scryptOf(3, 1, 1), scryptOf(1, 1, 1), scryptOf(2, 1)].map((kdf) => [
    pbes2(kdf),
    /damaged/,
  ]),
  ...[0, 31].map((length) => [pbes2(pbkdf2Of(1), filled(length)), /damaged/]),
  [lock(tlv(0x30, '020101', tlv(4, p256.secret))), /names no curve/],
])('gives the cause %#', (key, message) => {
  expectCode(() => decryptPrivateKey(key, 'p'), 'INVALID_KEY', message);
});

test.each([
  ['iterations', pbkdf2Of(10_000_001), /at most 10000000.*limits.iterations/],
  ['iterations past 2^64', pbkdf2Of(2n ** 70n), /limits.iterations/],
  ['memory', scryptOf(2 ** 21, 8, 1), /at most 1048576.*limits.memoryKiB/],
  ['passes over memory', scryptOf(2 ** 14, 8, 65), /limits.memoryKiB/],
  ['blocks', scryptOf(2, 1, 65537), /r \* p/],
  ['salt', pbkdf2Of(1, filled(1025)), /salt/],
])('limits the %s that a key asks for', (_name, kdf, message) => {
  expectCode(() => decryptPrivateKey(pbes2(kdf), 'p'), 'LIMIT_EXCEEDED', message);
});

test('limits can be changed', () => {
  const pem = encrypt(ed25519.key, 'pkcs8');
  expect(decryptPrivateKey(pem, 'p', { limits: { iterations: 2048 } })).toEqual(plain);
  expectCode(() => decryptPrivateKey(pem, 'p', { limits: { iterations: 2047 } }), 'LIMIT_EXCEEDED');
  expectCode(() => decryptPrivateKey(pbes2(scryptOf(16, 8, 1)), 'p', { limits: { memoryKiB: 15 } }), 'LIMIT_EXCEEDED');
  for (const options of [{ limits: { time: 1 } }, { limits: { iterations: 0 } }, { limit: {} }])
    expectCode(() => decryptPrivateKey(pem, 'p', options), 'INVALID_ARGUMENT');
  expectCode(() => decryptPrivateKey(pem), 'INVALID_ARGUMENT', /^password/);
});

test('overlapping calls keep their own inputs, and one can be aborted', async () => {
  const keys = [ed25519.key, p256.key, alice.privateKey].map(pkcs8Of);
  const inputs = keys.map((key) => [lock(key), utf8('p')]);
  const controller = new AbortController();
  const aborted = decryptPrivateKeyAsync(lock(plain), 'p', { signal: controller.signal });
  const results = inputs.map((input) => decryptPrivateKeyAsync(...input));
  controller.abort(new Error('stop'));
  for (const bytes of inputs.flat()) bytes.fill(0);
  await expect(aborted).rejects.toThrow('stop');
  expect(await Promise.all(results)).toEqual(keys);
});
