// What the go/* entry points do that the recorded vectors cannot express.
import { PassThrough, Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { errorOf, expectCode, filled, hex } from './support/helpers.js';
import {
  aileron,
  aldelo,
  argon2,
  bcrypt,
  blake2b,
  doraemon,
  hkdf,
  pbkdf2,
  root,
  scrypt,
  sha256,
} from './support/packages.mjs';

const [key, iv] = [filled(16), filled(16, 9)];
const pieces = [filled(5), filled(0), filled(3000, 1)];
const whole = Buffer.concat(pieces);

describe('aileron.Copy', () => {
  const expected = hex(root.aesCtrEncrypt(key, whole, { iv, ivPosition: 'none' }));

  test.each([
    ['WHATWG', () => ReadableStream.from(pieces)],
    ['Node', () => Readable.from(pieces)],
  ])('reads a %s stream into either kind, and leaves that open', async (_kind, source) => {
    const written = [];
    const web = new WritableStream({ write: (chunk) => void written.push(chunk) });
    await aileron.Copy(aileron.NewCTR(key, iv), web, source());
    expect([hex(Buffer.concat(written)), web.locked]).toEqual([expected, false]);

    const node = new PassThrough({ highWaterMark: 16 });
    const received = buffer(node);
    await aileron.Copy(aileron.NewCTR(key, iv), node, source());
    expect(node.writableEnded).toBe(false);
    node.end();
    expect(hex(await received)).toBe(expected);
    expect(pieces[0]).toEqual(filled(5));
  });

  test("rejects with the streams' own errors, and refuses what is no stream", async () => {
    const error = new Error('disk full');
    const full = new Writable({ write: (_chunk, _encoding, done) => done(error) });
    const broken = new ReadableStream({ pull: (controller) => controller.error(error) });
    await expect(aileron.Copy(aileron.NewOFB(key, iv), full, Readable.from(pieces))).rejects.toBe(error);
    await expect(aileron.Copy(aileron.NewOFB(key, iv), new WritableStream(), broken)).rejects.toBe(error);
    const good = () => [aileron.NewOFB(key, iv), new WritableStream(), Readable.from(pieces)];
    for (const at of [0, 1, 2])
      await expect(aileron.Copy(...good().with(at, null))).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });
});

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

test('Async twins give what their functions give', async () => {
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
