// Go's verdicts on malformed and borderline signatures are in vectors/ecdsa.json.
import nodeCrypto, { createPrivateKey, createPublicKey, diffieHellman, sign, verify } from 'node:crypto';
import { ecdsa } from '@noble/curves/abstract/weierstrass.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { sha256 as nobleSha256 } from '@noble/hashes/sha2.js';
import {
  ecdh,
  ecdsaSign,
  ecdsaSignAsync,
  ecdsaVerify,
  ecdsaVerifyAsync,
  exportEcPrivateKey,
  exportEcPublicKey,
  md5,
  sha1,
  sha3_256,
  sha256,
  sha512,
} from 'cryptoparity';
import { seededEcKeyPair } from 'cryptoparity/testing';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { engine } from '../../support/engine.js';
import { expectCode, filled, flipped, hex, utf8 } from '../../support/helpers.js';
import * as packages from '../../support/packages.mjs';
import { vectorFiles } from '../../support/vector-files.mjs';
import { decodeValue } from '../../support/vectors.mjs';

const { privateKey, publicKey } = seededEcKeyPair('ecdsa');
const message = utf8('你好');
const stuck = (length) => filled(length);

afterEach(() => vi.restoreAllMocks());

describe.each([
  ['P-256', p256],
  ['P-384', p384],
  ['P-521', p521],
  ['secp256k1', secp256k1],
])('%s', (curve, { Point }) => {
  const pair = seededEcKeyPair('ecdsa', { curve });
  const key = createPrivateKey(exportEcPrivateKey(pair.privateKey));

  test.each([
    ['asn1', 'der'],
    ['raw', 'ieee-p1363'],
  ])('%s agrees with OpenSSL both ways, in both twins', async (encoding, dsaEncoding) => {
    for (const signer of [ecdsaSign, ecdsaSignAsync]) {
      expect(
        verify('sha256', message, { key, dsaEncoding }, await signer(pair.privateKey, message, { encoding })),
      ).toBe(true);
    }
    const theirs = sign('sha256', message, { key, dsaEncoding });
    expect(ecdsaVerify(pair.publicKey, message, theirs, { encoding })).toBe(true);
    expect(await ecdsaVerifyAsync(pair.publicKey, message, theirs, { encoding })).toBe(true);
  });

  test("with `random`, the nonce is RFC 6979's with that as additional data", async () => {
    const secret = exportEcPrivateKey(pair.privateKey, { format: 'raw' });
    const expected = ecdsa(Point, nobleSha256).sign(message, secret, {
      extraEntropy: stuck(secret.length),
      format: 'der',
    });
    expect(ecdsaSign(pair.privateKey, message, { random: stuck })).toEqual(expected);
    expect(await ecdsaSignAsync(pair.privateKey, sha256(message), { random: stuck, prehashed: true })).toEqual(
      expected,
    );
  });

  test('ecdh agrees with OpenSSL, from either side and with a bare point', () => {
    const other = seededEcKeyPair('other', { curve });
    const expected = new Uint8Array(
      diffieHellman({ privateKey: key, publicKey: createPublicKey(exportEcPublicKey(other.publicKey)) }),
    );
    expect(ecdh(pair.privateKey, other.publicKey)).toEqual(expected);
    expect(ecdh(other.privateKey, exportEcPublicKey(pair.publicKey, { format: 'compressed' }))).toEqual(expected);
  });
});

test.each([
  ['sha1', sha1],
  ['sha512', sha512],
  ['sha3-256', sha3_256],
])('signs with %s', async (name, hash) => {
  const signature = await ecdsaSignAsync(privateKey, message, { hash });
  expect(verify(name, message, exportEcPublicKey(publicKey), signature)).toBe(true);
  expect([ecdsaVerify(publicKey, message, signature, { hash }), ecdsaVerify(publicKey, message, signature)]).toEqual([
    true,
    false,
  ]);
});

test('a hash that the engines refuse still works', async () => {
  const signature = await ecdsaSignAsync(privateKey, message, { hash: md5 });
  expect(ecdsaVerify(publicKey, md5(message), signature, { prehashed: true })).toBe(true);
});

test('every engine writes low S and a new nonce each time', async () => {
  const signatures = await Promise.all(
    [ecdsaSign, ecdsaSignAsync].flatMap((signer) =>
      Array.from({ length: 24 }, () => signer(privateKey, message, { encoding: 'raw' })),
    ),
  );
  expect(signatures.filter((signature) => p256.Signature.fromBytes(signature).hasHighS())).toEqual([]);
  expect(new Set(signatures.map(hex)).size).toBe(48);
});

test('a `random` that repeats still gives each key and message its own nonce', () => {
  const r = (key, data) => hex(ecdsaSign(key, data, { encoding: 'raw', random: stuck }).subarray(0, 32));
  expect(new Set([r(privateKey, 'a'), r(privateKey, 'b'), r(seededEcKeyPair('other').privateKey, 'a')]).size).toBe(3);
});

test("the Async twin gives Go's verdict on every recorded signature that WebCrypto may see", {
  tags: 'slow',
}, async () => {
  const calls = vectorFiles.ecdsa.cases
    .flatMap((testCase) => testCase.calls)
    .filter(({ call, args }) => call === 'root.ecdsaVerify' && !args[3]?.fields.prehashed);
  expect(calls.length).toBeGreaterThan(50);
  const verdicts = calls.map(({ args }) => ecdsaVerifyAsync(...decodeValue(args, [], packages)));
  expect(await Promise.all(verdicts)).toEqual(calls.map(({ returns }) => returns));
});

test('overlapping calls keep their own arguments, which may change once a call has begun', async () => {
  const fresh = seededEcKeyPair('fresh');
  const buffer = filled(8);
  const signing = [1, 2, 3, 4].map((byte) =>
    ecdsaSignAsync(fresh.privateKey, buffer.fill(byte), { hash: byte % 2 ? sha256 : md5 }),
  );
  const checks = (await Promise.all(signing)).map((signature, i) => {
    const verdict = ecdsaVerifyAsync(fresh.publicKey, buffer.fill(i + 1), signature, { hash: i % 2 ? md5 : sha256 });
    signature.fill(0);
    return verdict;
  });
  buffer.fill(0);
  expect(await Promise.all(checks)).toEqual([true, true, true, true]);
});

test.runIf(engine !== 'portable')('the twins run on WebCrypto, and go on without it if it fails', async () => {
  const spies = ['sign', 'verify'].map((method) =>
    vi.spyOn(crypto.subtle, method).mockRejectedValueOnce(new Error('refused')),
  );
  for (let i = 0; i < 2; i++) {
    expect(await ecdsaVerifyAsync(publicKey, message, await ecdsaSignAsync(privateKey, message))).toBe(true);
  }
  expect(spies.map((spy) => spy.mock.settledResults.map(({ type }) => type))).toEqual([
    ['rejected', 'fulfilled'],
    ['rejected', 'fulfilled'],
  ]);
});

test.runIf(engine === 'native')("an engine's no is not final for a digest under half the curve's size", async () => {
  vi.spyOn(nodeCrypto, 'verify').mockReturnValue(false);
  vi.spyOn(crypto.subtle, 'verify').mockResolvedValue(false);
  const pair = seededEcKeyPair('ecdsa', { curve: 'P-521' });
  expect(await ecdsaVerifyAsync(pair.publicKey, message, ecdsaSign(pair.privateKey, message))).toBe(true);
});

test('the twins reject, and never throw', async () => {
  const signal = AbortSignal.abort(new Error('stop'));
  await expect(ecdsaSignAsync(privateKey, message, { signal })).rejects.toThrow('stop');
  await expect(ecdsaVerifyAsync(publicKey, message, filled(3), { signal })).rejects.toThrow('stop');
  await expect(ecdsaSignAsync(publicKey, message)).rejects.toMatchObject({ code: 'INVALID_KEY' });
});

test('half a surrogate pair cannot be signed, and verifies as false', async () => {
  const signature = ecdsaSign(privateKey, '\ufffd');
  expectCode(() => ecdsaSign(privateKey, '\ud800'), 'INVALID_ENCODING');
  expect([ecdsaVerify(publicKey, '\ud800', signature), await ecdsaVerifyAsync(publicKey, '\ud800', signature)]).toEqual(
    [false, false],
  );
});

test('refuses arguments that would be misread', () => {
  const digest = hex(sha256(message));
  expectCode(() => ecdsaSign(privateKey, digest, { prehashed: true }), 'INVALID_ARGUMENT', /fromHex/);
  expectCode(() => ecdsaVerify(publicKey, digest, filled(70), { prehashed: true }), 'INVALID_ARGUMENT', /fromHex/);
  expectCode(() => ecdsaVerify(publicKey, message, '3044'), 'INVALID_ARGUMENT', /signature.*fromHex/);
  for (const options of [
    { prehashed: 'no' },
    { prehash: true },
    { encoding: 'der' },
    { hash: 'sha256' },
    { random: 1 },
  ]) {
    expectCode(() => ecdsaSign(privateKey, message, options), 'INVALID_ARGUMENT', new RegExp(Object.keys(options)[0]));
  }
});

test('ecdh refuses a point off the curve, infinity, and a key on another curve', () => {
  const point = exportEcPublicKey(publicKey, { format: 'uncompressed' });
  for (const peer of [flipped(point, 64), filled(65, 0).with(0, 4), Uint8Array.of(0)]) {
    expectCode(() => ecdh(privateKey, peer), 'INVALID_KEY');
  }
  expectCode(() => ecdh(privateKey, seededEcKeyPair(1, { curve: 'secp256k1' }).publicKey), 'INVALID_KEY', /on P-256/);
});
