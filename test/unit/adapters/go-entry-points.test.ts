// What the go/* entry points do that the recorded vectors cannot express.

import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { errorOf, expectCode, filled, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';
import {
  aileron,
  aldelo,
  argon2,
  bcrypt,
  blake2b,
  doraemon,
  entanglement,
  hkdf,
  pbkdf2,
  root,
  scrypt,
  sha3,
  sha256,
} from '../../support/packages.mjs';

const [key, iv] = [filled(16), filled(16, 9)];

test('XORKeyStream works in place and wants room', () => {
  const data = filled(40);
  aileron.NewCFBEncrypter(key, iv).XORKeyStream(data, data);
  expect(data).toEqual(root.aesCfbEncrypt(key, filled(40), { iv, ivPosition: 'none' }));
  aileron.NewCFBDecrypter(key, iv).XORKeyStream(data, data);
  expect(data).toEqual(filled(40));
  expectCode(() => aileron.NewCTR(key, iv).XORKeyStream(filled(1), filled(2)), 'INVALID_ARGUMENT', /dst/);
});

test('MustNil', () => {
  expect([aileron.MustNil(null), aileron.MustNil(undefined)]).toEqual([undefined, undefined]);
  const cause = new Error('boom');
  expect(errorOf(() => aileron.MustNil(cause))).toMatchObject({
    code: 'INVALID_ARGUMENT',
    cause,
    message: expect.stringContaining('boom'),
  });
});

test.each([
  ['bcrypt', aileron.NewBCrypt(4)],
  ['Argon2id', aileron.NewArgon2id(16, 1, 64, 1, 32)],
])('the %s PWHasher', async (_name, hasher) => {
  const hash = await hasher.SumAsync('secret');
  expect([hasher.Equal(hash, 'secret'), await hasher.EqualAsync(hasher.Sum('secret'), 'secret')]).toEqual([true, true]);
  expect([hasher.Equal(hash, 'other'), hasher.Equal(hash.subarray(0, 9), 'secret')]).toEqual([false, false]);
  expectCode(() => hasher.Compare(hash, 'other'), 'VERIFICATION_FAILED');
  await expect(hasher.CompareAsync(hash, 'secret')).resolves.toBeUndefined();
});

test('a func() hash.Hash may be a closure, keyed too', () => {
  const keyed = () => blake2b.New256(key);
  expect(hkdf.Extract(() => sha256.New(), key, null)).toEqual(root.hkdfExtract(key));
  expect(pbkdf2.Key('p', 's', 3, 40, keyed)).not.toEqual(pbkdf2.Key('p', 's', 3, 40, () => blake2b.New256(null)));
  for (const wrong of [sha256.New(), 'sha256', () => ({})])
    expectCode(() => pbkdf2.Key('p', 's', 1, 8, wrong), 'INVALID_ARGUMENT', /sha256\.New/);
});

test('Async twins give what their functions give', { tags: 'slow' }, async () => {
  expect(await argon2.IDKeyAsync('p', 'saltsalt', 1, 64, 2, 16)).toEqual(argon2.IDKey('p', 'saltsalt', 1, 64, 2, 16));
  expect(await argon2.KeyAsync('p', 'saltsalt', 1, 64, 2, 16)).toEqual(argon2.Key('p', 'saltsalt', 1, 64, 2, 16));
  for (const length of [0, 16]) {
    expect(await scrypt.KeyAsync('p', null, 16, 1, 2, length)).toEqual(scrypt.Key('p', null, 16, 1, 2, length));
    expect(await pbkdf2.KeyAsync(null, 's', -1, length, sha256.New)).toEqual(
      pbkdf2.Key(null, 's', 1, length, sha256.New),
    );
  }
  const hash = await bcrypt.GenerateFromPasswordAsync('p', 4);
  await expect(bcrypt.CompareHashAndPasswordAsync(hash, 'q')).rejects.toBeInstanceOf(
    bcrypt.ErrMismatchedHashAndPassword,
  );
  await expect(doraemon.BcryptMatch2Async(await doraemon.BcryptHash2Async('p'), 'p')).resolves.toBeUndefined();
  expect([await aldelo.PasswordVerifyAsync('p', hash), await doraemon.BcryptMatchAsync('junk', 'p')]).toEqual([
    true,
    false,
  ]);
  const [privateKey, publicKey] = await aldelo.RsaCreateKeyAsync();
  expect(aldelo.RsaPrivateKeyDecrypt(aldelo.RsaPublicKeyEncrypt('m', publicKey), privateKey)).toBe('m');
});

test('a cipher keeps its own key and does not show it', () => {
  const own = filled(16, 123);
  const cipher = doraemon.NewAESGCM(own);
  own.fill(0);
  expect(root.aesGcmDecrypt(filled(16, 123), cipher.Encrypt(iv))).toEqual(iv);
  expect(inspect(cipher, { showHidden: true }) + JSON.stringify(cipher)).not.toContain('123');
});

test('GenerateRandomSeed fills 63 bits', () => {
  const seeds = Array.from({ length: 200 }, doraemon.GenerateRandomSeed);
  expect(seeds.reduce((bits, seed) => bits | seed)).toBe(2n ** 63n - 1n);
});

test('a result that is not UTF-8 names the function that gives its bytes', () => {
  const passphrase = 'k'.repeat(32);
  expectCode(
    () => aldelo.AesGcmDecrypt(aldelo.AesGcmEncrypt(filled(3, 255), passphrase), passphrase),
    'INVALID_ENCODING',
    /aesGcmDecrypt/,
  );
});

test('half a surrogate pair matches nothing, not even the character that other encoders put for it', async () => {
  const [half, lookalike] = ['a\ud83d', 'a\ufffd'];
  const hash = bcrypt.GenerateFromPassword(lookalike, 4);
  const argon2Hasher = aileron.NewArgon2id(16, 1, 64, 1, 32);
  const { Commitment, Opening } = entanglement.CreateCommitment(lookalike);
  const hashes = [1, 2, 3].map((byte) => filled(32, byte));
  const proof = entanglement.GenerateNIZKProof(lookalike, hashes, hashes, 'seed');
  for (const check of [
    (text) => aldelo.PasswordVerify(text, hash),
    (text) => aldelo.PasswordVerifyAsync(text, hash),
    (text) => doraemon.BcryptMatch(hash, text),
    (text) => aileron.NewBCrypt(4).Equal(hash, text),
    (text) => argon2Hasher.Equal(argon2Hasher.Sum(lookalike), text),
    (text) => entanglement.VerifyCommitment(text, Commitment, Opening),
    (text) => entanglement.VerifyNIZKProof(proof, hashes, text),
    (text) => root.verifyCommitment(text, Commitment, Opening),
    (text) => root.verifyShareProof(proof, hashes, text),
  ]) {
    expect([await check(lookalike), await check(half)], `${check}`).toEqual([true, false]);
  }
  const passphrase = 'k'.repeat(32);
  for (const compare of [
    (text) => bcrypt.CompareHashAndPassword(hash, text),
    (text) => doraemon.BcryptMatch2(hash, text),
    (text) => aileron.NewBCrypt(4).Compare(hash, text),
    (text) => argon2Hasher.Compare(argon2Hasher.Sum(lookalike), text),
    (text) => doraemon.RsaVerifyPKCS1v15(text, root.rsaSign(alice.pem, lookalike), alice.pem),
    (text) => aldelo.RsaPublicKeyVerify(text, alice.pem, aldelo.RsaPrivateKeySign(lookalike, alice.pem)),
    (text) => aldelo.ValidateHmac(text + aldelo.AppendHmac(lookalike, passphrase).slice(2), passphrase),
  ]) {
    compare(lookalike);
    expectCode(() => compare(half), 'VERIFICATION_FAILED');
  }
  expect(() => bcrypt.CompareHashAndPassword(hash, half)).toThrow(bcrypt.ErrMismatchedHashAndPassword);
  expect(() => aldelo.PasswordVerify(half, 'junk')).toThrow(bcrypt.ErrHashTooShort);
});

test('a stored bcrypt hash is read as editors save it', () => {
  const hash = root.bcryptHash('p', { cost: 4 });
  for (const text of [`\ufeff${hash}\r\n`, ` \t\n${hash} `]) {
    for (const saved of [text, utf8(text)]) {
      expect([bcrypt.Cost(saved), aldelo.PasswordVerify('p', saved), doraemon.BcryptMatch(saved, 'p')]).toEqual([
        4,
        true,
        true,
      ]);
      expect(() => bcrypt.CompareHashAndPassword(saved, 'q')).toThrow(bcrypt.ErrMismatchedHashAndPassword);
    }
  }
  expect(bcrypt.Cost(`${hash.slice(0, 58)} `)).toBe(4);
  const utf16 = Buffer.from(`\ufeff${hash}`, 'utf16le');
  for (const saved of [utf16, utf16.toString(), utf16.subarray(2)]) {
    expectCode(() => bcrypt.CompareHashAndPassword(saved, 'p'), 'INVALID_ENCODING', /UTF-16/);
  }
  expect(() => bcrypt.Cost(`"${hash}"`)).toThrow(bcrypt.InvalidHashPrefixError);
});

test("an error under Go's names keeps its class, and a wrapped one its cause", () => {
  const renamed = errorOf(() => aldelo.PasswordVerify('p', 'junk'));
  expect(renamed).toBeInstanceOf(bcrypt.ErrHashTooShort);
  expect(renamed.message).toMatch(/^hash is too short/);
  expect(renamed.stack).toContain(renamed.message);
  const wrapped = errorOf(() => aldelo.AesGcmDecrypt('00'.repeat(40), 'k'.repeat(32)));
  expect(wrapped).toMatchObject({ code: 'DECRYPTION_FAILED', cause: { code: 'DECRYPTION_FAILED' } });
});

test("a hash's Write refuses an encoding that it would ignore", () => {
  for (const hash of [sha256.New(), sha3.NewShake128()]) {
    expectCode(() => hash.Write('61', 'hex'), 'INVALID_ARGUMENT', /Write\(fromHex\(text\)\)/);
    expect(hash.Write('61', 'utf8')).toBe(2);
  }
});
