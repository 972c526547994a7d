import nodeCrypto, { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { generateSm2KeyPair, sm2Decrypt, sm2Encrypt } from 'cryptoparity';
import { sm2 as peer } from 'sm-crypto-v2';
import { afterEach, expect, test, vi } from 'vitest';
import { decodeCiphertext } from '../../../src/internal/curves/sm2-ciphertext.js';
import { bytes, samples } from '../../support/arbitraries.js';
import { engine } from '../../support/engine.js';
import { expectCode, filled, flipped, hex, recorded, unhex, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';

const { privateKey, publicKey } = generateSm2KeyPair();
const message = utf8('你好');
const PRIME = 0xfffffffeffffffffffffffffffffffffffffffff00000000ffffffffffffffffn;

afterEach(() => vi.restoreAllMocks());

test("opens Go's ciphertexts, with short keys and coordinates", () => {
  for (const { args, returns } of recorded('doraemon.SM2DecryptAsn1')) expect(sm2Decrypt(...args)).toEqual(returns);
});

test.each([
  ['asn1', 1, true],
  ['c1c3c2', 1, false],
  ['c1c2c3', 0, false],
])('%s agrees with sm-crypto-v2 both ways', { tags: 'slow' }, (encoding, mode, asn1) => {
  for (const [data] of samples(8, bytes(200, 2))) {
    const ours = hex(sm2Encrypt(publicKey, data, { encoding }));
    expect(hex(peer.doDecrypt(asn1 ? ours : ours.slice(2), hex(privateKey), mode, { asn1, output: 'array' }))).toBe(
      hex(data),
    );
    expect(sm2Decrypt(privateKey, unhex(peer.doEncrypt(data, hex(publicKey), mode, { asn1 })), { encoding })).toEqual(
      data,
    );
    expect(sm2Decrypt(privateKey, unhex(ours), { encoding })).toEqual(data);
  }
});

test('reads each form of public key, for both parities of y', () => {
  const prefixes = new Set();
  for (const byte of [1, 2, 3, 4, 5, 6]) {
    for (const format of ['uncompressed', 'compressed', 'gmsm']) {
      const pair = generateSm2KeyPair({ format, random: (length) => filled(length, byte) });
      prefixes.add(pair.publicKey[0]);
      expect(
        sm2Decrypt(hex(pair.privateKey), sm2Encrypt(byte % 2 ? pair.publicKey : hex(pair.publicKey), message)),
      ).toEqual(message);
    }
  }
  expect([...prefixes].sort()).toEqual([0, 1, 2, 3, 4]);
});

test("reads OpenSSL's SPKI and PKCS#8", () => {
  const key = generateKeyPairSync('ec', { namedCurve: 'SM2' }).privateKey;
  for (const format of ['pem', 'der']) {
    const [spki, pkcs8] = [
      createPublicKey(key).export({ type: 'spki', format }),
      key.export({ type: 'pkcs8', format }),
    ];
    for (const recipient of [spki, pkcs8]) expect(sm2Decrypt(pkcs8, sm2Encrypt(recipient, message))).toEqual(message);
  }
});

test.each(['asn1', 'c1c3c2', 'c1c2c3'])(
  '%s rejects every changed byte, C1 off the curve included, and every cut',
  { tags: 'slow' },
  (encoding) => {
    const sealed = sm2Encrypt(publicKey, message, { encoding });
    for (let i = 0; i < sealed.length; i++) {
      expectCode(() => sm2Decrypt(privateKey, flipped(sealed, i), { encoding }), 'DECRYPTION_FAILED');
      expectCode(() => sm2Decrypt(privateKey, sealed.subarray(0, i), { encoding }), 'DECRYPTION_FAILED');
    }
  },
);

test('refuses a ciphertext whose C1 is negated, which leaves the shared x as it was', () => {
  const sealed = sm2Encrypt(publicKey, message, { encoding: 'c1c3c2' });
  sealed.set(unhex((PRIME - BigInt(`0x${hex(sealed.subarray(33, 65))}`)).toString(16).padStart(64, '0')), 33);
  expectCode(() => sm2Decrypt(privateKey, sealed, { encoding: 'c1c3c2' }), 'DECRYPTION_FAILED');
});

test('a C1 off the curve is refused before the private key meets it', () => {
  const sealed = sm2Encrypt(publicKey, message, { encoding: 'c1c3c2' });
  expect(decodeCiphertext(sealed, 'c1c3c2')).toBeDefined();
  expect(decodeCiphertext(flipped(sealed, 64), 'c1c3c2')).toBeUndefined();
});

test('C1 may be the generator itself', () => {
  const one = (length) => filled(length, 0).with(-1, 1);
  expect(sm2Decrypt(privateKey, sm2Encrypt(publicKey, filled(8), { random: one }))).toEqual(filled(8));
});

test.runIf(engine === 'native')(
  'node:crypto multiplies, unless it ignores the generator that it is given',
  async () => {
    const sealed = sm2Encrypt(publicKey, message);
    const derive = vi.spyOn(nodeCrypto, 'createPublicKey');
    expect(sm2Decrypt(privateKey, sealed)).toEqual(message);
    expect(derive).toHaveReturnedTimes(1);

    derive.mockReturnValue({ export: () => publicKey });
    vi.resetModules();
    expect((await import('../../../src/sm2.js')).sm2Decrypt(privateKey, sealed)).toEqual(message);
  },
);

test('refuses bad keys and an empty message', () => {
  const p256 = generateKeyPairSync('ec', { namedCurve: 'P-256' }).publicKey.export({ type: 'spki', format: 'pem' });
  for (const key of [
    flipped(publicKey, 64),
    publicKey.with(0, 5),
    privateKey,
    Uint8Array.of(0),
    filled(0),
    alice.publicPem,
    p256,
    'key.pem',
  ]) {
    expectCode(() => sm2Encrypt(key, message), 'INVALID_KEY');
  }
  for (const key of [filled(32, 0), filled(32, 255), publicKey, filled(0), 'abcd', null]) {
    expectCode(() => sm2Decrypt(key, filled(120)), 'INVALID_KEY');
  }
  expectCode(() => sm2Encrypt(publicKey, ''), 'INVALID_ARGUMENT', /empty/);
  expectCode(() => generateSm2KeyPair({ random: (length) => filled(length, 0) }), 'INVALID_ARGUMENT', /random/);
});
