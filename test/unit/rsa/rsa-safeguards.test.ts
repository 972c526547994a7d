// What protects a private key and a plaintext without showing in any right result.
// @module-tag engines
import * as modular from '@noble/curves/abstract/modular.js';
import * as root from 'cryptoparity';
import { GenerateRSAKey } from 'cryptoparity/go/doraemon';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as bytes from '../../../src/internal/base/bytes.js';
import { engine } from '../../support/engine.js';
import { expectCode, filled, hex } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';

vi.mock('@noble/curves/abstract/modular.js', { spy: true });
vi.mock('../../../src/internal/base/bytes.js', { spy: true });
const { pow } = await vi.importActual('@noble/curves/abstract/modular.js');

afterEach(() => vi.resetAllMocks());

const integer = (value) => BigInt(`0x${hex(value)}`);
const jwk = alice.privateKey.export({ format: 'jwk' });
const [p, dp] = [jwk.p, jwk.dp].map((field) => integer(Buffer.from(field, 'base64url')));
const key = root.importRsaPrivateKey(alice.pem);
const secret = filled(20, 0xab);
const [oaep, pkcs1] = [root.rsaOaepEncrypt(key, secret), root.rsaPkcs1Encrypt(key, secret)];

describe.runIf(engine !== 'native')('on BigInt', () => {
  test('the private exponent never meets the input, nor the same value twice', () => {
    for (const privateKey of [key, key, alice.pem, alice.pem]) root.rsaOaepDecrypt(privateKey, oaep);
    const bases = modular.pow.mock.calls.filter(([, exponent]) => exponent === dp).map(([base]) => base % p);
    expect(new Set([...bases, integer(oaep) % p]).size).toBe(5);
  });

  test.each([
    ['rsaSign', 'message'],
    ['rsaPssSign', 'message'],
    ['rsaOaepDecrypt', oaep],
  ])('%s lets out no result with a fault in one half of the CRT', (name, input) => {
    modular.pow.mockImplementation((base, exponent, modulus) => pow(base, exponent, modulus) ^ BigInt(exponent === dp));
    expectCode(() => root[name](key, input), 'INVALID_KEY', /wrong result/);
  });
});

test('decrypted blocks are wiped, whether or not their padding is right', () => {
  root.rsaPkcs1Decrypt(key, pkcs1);
  root.rsaOaepDecrypt(key, oaep);
  expectCode(() => root.rsaOaepDecrypt(key, oaep, { label: 'other' }), 'DECRYPTION_FAILED');
  const blocks = bytes.extract.mock.calls.map(([block]) => block);
  expect(blocks).toEqual(Array(3).fill(filled(256, 0)));
});

test('padded blocks and the pieces of a chunked plaintext are wiped', () => {
  const ciphertext = root.rsaPkcs1Encrypt(key, filled(300, 0xab), { chunked: true });
  const padded = bytes.join.mock.results.map(({ value }) => value).filter(({ length }) => length === 256);
  expect(padded).toEqual(Array(2).fill(filled(256, 0)));
  expect(bytes.chunks.mock.calls[0][0]).toEqual(filled(300, 0));
  root.rsaPkcs1Decrypt(key, ciphertext, { chunked: true });
  expect(bytes.join.mock.lastCall[0]).toEqual([filled(245, 0), filled(55, 0)]);
});

test.runIf(engine !== 'portable')('an Async twin wipes its copy of the plaintext', async () => {
  const encrypt = vi.spyOn(crypto.subtle, 'encrypt');
  await root.rsaOaepEncryptAsync(key, secret);
  expect(encrypt.mock.lastCall[2]).toEqual(filled(20, 0));
});

test('unpadding does the same work wherever the message starts, and whatever is wrong', () => {
  const steps = (decrypt, ciphertext, options) => {
    bytes.isZero.mockClear();
    try {
      decrypt(key, ciphertext, options);
    } catch {}
    return bytes.isZero.mock.calls.length;
  };
  for (const [encrypt, decrypt, foreign] of [
    [root.rsaOaepEncrypt, root.rsaOaepDecrypt, pkcs1],
    [root.rsaPkcs1Encrypt, root.rsaPkcs1Decrypt, oaep],
  ]) {
    const inputs = [encrypt(key, ''), encrypt(key, filled(190)), foreign, filled(256, 1)];
    const counts = inputs.map((ciphertext) => steps(decrypt, ciphertext));
    expect(counts[0]).toBeGreaterThan(256);
    expect(counts).toEqual(Array(4).fill(counts[0]));
  }
});

test('signatures, label hashes and commitments are compared in constant time', () => {
  const [signature, pssSignature] = [root.rsaSign(key, secret), root.rsaPssSign(key, secret)];
  const { commitment, opening } = root.createCommitment(secret);
  const checks = [
    () => root.rsaVerify(key, secret, signature),
    () => root.rsaPssVerify(key, root.sha256(secret), pssSignature, { prehashed: true }),
    () => root.verifyCommitment(secret, commitment, opening),
  ];
  expect(checks.map((check) => check())).toEqual([true, true, true]);
  bytes.equalBytes.mockReturnValue(false);
  expect(checks.map((check) => check())).toEqual([false, false, false]);
  expectCode(() => root.rsaOaepDecrypt(key, oaep), 'DECRYPTION_FAILED');
});

test('keys are made only within the limits', () => {
  const random = () => expect.unreachable('the work has started');
  expectCode(() => root.generateRsaKeyPair({ bits: 16385, random }), 'LIMIT_EXCEEDED', /16384/);
  expectCode(() => root.generateRsaKeyPair({ bits: 2047, random }), 'INVALID_ARGUMENT', /2048/);
  expectCode(() => GenerateRSAKey(1023), 'INVALID_ARGUMENT', /1024/);
});

test("Shamir's coefficients are drawn for each degree, and wiped", () => {
  const draws = [];
  const random = (length) => {
    draws.push(length);
    return root.randomBytes(length);
  };
  root.shamirSplit(secret, { shares: 4, threshold: 4, random });
  expect(draws).toEqual([16, 20, 20, 20]);
  expect(bytes.wipe.mock.calls.flat()).toEqual(Array(3).fill(filled(20, 0)));
});
