import { createCipheriv } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import * as root from 'cryptoparity';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { aesKey, bytes, check, exactly, message, samples } from '../../support/arbitraries.js';
import { errorOf, expectCode, filled, flipped, hex, recorded, unhex, utf8 } from '../../support/helpers.js';
import { vectorFiles } from '../../support/vector-files.mjs';
import { decodeValue } from '../../support/vectors.mjs';

const { aesCbcDecrypt, aesCbcEncrypt, aesGcmDecrypt, aesGcmEncrypt, createAesStream } = root;
const key = filled(32);

describe('the examples of NIST SP 800-38A, appendix F', () => {
  const nistKey = unhex('2b7e151628aed2a6abf7158809cf4f3c');
  const plaintext = unhex('6bc1bee22e409f96e93d7e117393172aae2d8a571e03ac9c9eb76fac45af8e51');
  const iv = '000102030405060708090a0b0c0d0e0f';
  test.each([
    ['Cbc', iv, '7649abac8119b246cee98e9b12e9197d5086cb9b507219ee95db113a917678b2', { padding: 'none' }],
    ['Cfb', iv, '3b3fd92eb72dad20333449f8e83cfb4ac8a64537a0b3a93fcde3cdad9f1ce58b', {}],
    ['Ofb', iv, '3b3fd92eb72dad20333449f8e83cfb4a7789508d16918f03f53c52dac54ed825', {}],
    ['Ctr', 'f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff', '874d6191b620e3261bef6864990db6ce9806f66b7970fdff8617187bb9fffdff', {}],
  ])('%s', (mode, start, ciphertext, options) => {
    expect(hex(root[`aes${mode}Encrypt`](nistKey, plaintext, { ...options, iv: unhex(start) }))).toBe(
      start + ciphertext,
    );
    expect(root[`aes${mode}Decrypt`](nistKey, unhex(start + ciphertext), options)).toEqual(plaintext);
  });
});

test('test case 2 of the GCM specification', () => {
  const sealed = aesGcmEncrypt(filled(16, 0), filled(16, 0), { nonce: filled(12, 0), noncePosition: 'none' });
  expect(hex(sealed)).toBe('0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf');
});

test.each(['Gcm', 'Cfb'])("%s opens aldelo's ciphertexts", (mode) => {
  for (const { args, returns } of recorded(`aldelo.Aes${mode}Decrypt`)) {
    expect(root[`aes${mode}Decrypt`](utf8(args[1]).subarray(0, 32), unhex(args[0]))).toEqual(utf8(returns));
  }
});

test.each([
  ['NewAESCBC', 'start'],
  ['NewAESCBC2', 'end'],
])("CBC opens the ciphertexts of doraemon's %s", (name, ivPosition) => {
  const opened = vectorFiles['doraemon-symmetric'].cases
    .filter(({ calls }) => calls[0].call === `doraemon.${name}`)
    .flatMap(({ calls }) =>
      calls.filter((call) => call.on === 0 && call.returns && call.args[0].hex).map((call) => [calls[0], call]),
    );
  expect(opened.length).toBeGreaterThan(5);
  for (const [create, { args, returns }] of opened) {
    expect(aesCbcDecrypt(decodeValue(create.args[0]), decodeValue(args[0]), { ivPosition })).toEqual(
      decodeValue(returns),
    );
  }
});

describe.each(['Gcm', 'Cbc', 'Cfb', 'Ctr', 'Ofb'])('%s', (mode) => {
  const [name, length] = mode === 'Gcm' ? ['nonce', 12] : ['iv', 16];
  const [encrypt, decrypt] = [root[`aes${mode}Encrypt`], root[`aes${mode}Decrypt`]];

  test('matches OpenSSL with the IV in each position', () => {
    check(40, aesKey, exactly(length), message, (anyKey, iv, data) => {
      const cipher = createCipheriv(`aes-${8 * anyKey.length}-${mode.toLowerCase()}`, anyKey, iv);
      const body = hex(
        Buffer.concat([cipher.update(data), cipher.final(), ...(mode === 'Gcm' ? [cipher.getAuthTag()] : [])]),
      );
      for (const [position, expected] of Object.entries({ start: hex(iv) + body, end: body + hex(iv), none: body })) {
        const options = { [name]: iv, [`${name}Position`]: position };
        expect(hex(encrypt(anyKey, data, options))).toBe(expected);
        expect(decrypt(anyKey, unhex(expected), options)).toEqual(data);
      }
    });
  });

  test('draws a fresh IV, from random if that is given', () => {
    expect(encrypt(key, 'a')).not.toEqual(encrypt(key, 'a'));
    expect(encrypt(key, 'a', { random: filled })).toEqual(encrypt(key, 'a', { [name]: filled(length) }));
  });

  test('names what is wrong with its input', () => {
    expectCode(() => encrypt(filled(64), ''), 'INVALID_KEY', /16, 24 or 32 bytes, got 64.*fromHex/);
    expectCode(() => encrypt(hex(filled(16)), ''), 'INVALID_KEY', /fromHex, fromBase64 or fromUtf8/);
    expectCode(() => decrypt(key, 'abcd'), 'INVALID_ARGUMENT', /fromHex/);
    expectCode(() => encrypt(key, '', { [name]: filled(13) }), 'INVALID_ARGUMENT', `${name} must be ${length} bytes`);
    expectCode(() => encrypt(key, '', { [`${name}Position`]: 'none' }), 'INVALID_ARGUMENT', /is required/);
    expectCode(() => encrypt(key, '', { additionalData: 'x' }), 'INVALID_ARGUMENT', /no 'additionalData'/);
    expectCode(() => decrypt(key, filled(length - 1)), 'DECRYPTION_FAILED');
    expectCode(() => decrypt(key, encrypt(key, ''), { [name]: filled(length) }), 'DECRYPTION_FAILED', /'none'/);
  });
});

test.each([5, 300])('GCM rejects every changed byte and every cut of %i bytes', (length) => {
  const sealed = aesGcmEncrypt(key, filled(length), { aad: 'context' });
  for (let i = 0; i < sealed.length; i++) {
    expectCode(() => aesGcmDecrypt(key, flipped(sealed, i), { aad: 'context' }), 'DECRYPTION_FAILED');
    expectCode(() => aesGcmDecrypt(key, sealed.subarray(0, i), { aad: 'context' }), 'DECRYPTION_FAILED');
  }
  expectCode(() => aesGcmDecrypt(key, sealed), 'DECRYPTION_FAILED');
  expect(aesGcmDecrypt(key, sealed, { aad: utf8('context') })).toEqual(filled(length));
});

test('all CBC failures look alike', () => {
  const sealed = aesCbcEncrypt(key, filled(10), { iv: filled(16) });
  const inputs = [flipped(sealed, 15), flipped(sealed, 10), sealed.subarray(1), sealed.subarray(16), filled(0)];
  const errors = inputs.map((input) => errorOf(() => aesCbcDecrypt(key, input)));
  expect(new Set(errors.map(({ code, message: text }) => code + text)).size).toBe(1);
  expect(errors[0].code).toBe('DECRYPTION_FAILED');
  expectCode(() => aesCbcEncrypt(key, filled(17), { padding: 'none' }), 'INVALID_ARGUMENT', /whole 16-byte blocks/);
});

describe('ECB and zero padding', () => {
  const { aesEcbDecrypt, aesEcbEncrypt } = root;

  test('ECB matches OpenSSL', () => {
    check(40, aesKey, message, (anyKey, data) => {
      const cipher = createCipheriv(`aes-${8 * anyKey.length}-ecb`, anyKey, null);
      const expected = new Uint8Array(Buffer.concat([cipher.update(data), cipher.final()]));
      expect(aesEcbEncrypt(anyKey, data)).toEqual(expected);
      expect(aesEcbDecrypt(anyKey, expected)).toEqual(data);
      expect(aesEcbDecrypt(anyKey, expected, { padding: 'none' })).toEqual(root.padPkcs7(data, 16));
    });
  });

  test('all ECB failures look alike', () => {
    const blocks = [filled(16, 0), filled(16, 17), filled(16, 2).with(14, 3)];
    const inputs = [...blocks.map((block) => aesEcbEncrypt(key, block, { padding: 'none' })), filled(0), filled(17)];
    const errors = inputs.map((input) => errorOf(() => aesEcbDecrypt(key, input)));
    expect(new Set(errors.map(({ code, message: text }) => code + text)).size).toBe(1);
    expect(errors[0].code).toBe('DECRYPTION_FAILED');
    expectCode(() => aesEcbEncrypt(key, '', { iv: filled(16) }), 'INVALID_ARGUMENT', /no 'iv'/);
    expectCode(() => aesEcbEncrypt(key, 'a', { padding: 'none' }), 'INVALID_ARGUMENT', /whole 16-byte blocks/);
  });

  test.each([
    ['Ecb', {}],
    ['Cbc', { iv: filled(16), ivPosition: 'none' }],
  ])('zero padding in %s fills the last block, and every zero at the end comes off', (mode, layout) => {
    const [encrypt, decrypt] = [root[`aes${mode}Encrypt`], root[`aes${mode}Decrypt`]];
    const [zero, none] = ['zero', 'none'].map((padding) => ({ ...layout, padding }));
    for (const length of [0, 1, 15, 16, 17, 300, 320]) {
      const padded = filled(16 * Math.ceil(length / 16), 0).fill(7, 0, length);
      expect(encrypt(key, filled(length), zero)).toEqual(encrypt(key, padded, none));
      expect(decrypt(key, encrypt(key, padded, none), zero)).toEqual(filled(length));
    }
    // Many Go programs add a whole block of zeros to whole blocks.
    expect(decrypt(key, encrypt(key, filled(32, 0).fill(7, 0, 16), none), zero)).toEqual(filled(16));
    expect(decrypt(key, encrypt(key, '\0a\0b\0', zero), zero)).toEqual(utf8('\0a\0b'));
    expectCode(() => decrypt(key, filled(17), zero), 'DECRYPTION_FAILED');
  });
});

describe('createAesStream', () => {
  const pipe = async (pieces, stream) => new Uint8Array(await buffer(ReadableStream.from(pieces).pipeThrough(stream)));

  test.each(['Ctr', 'Cfb', 'Ofb'])('any split in %s equals one call', async (name) => {
    const mode = name.toLowerCase();
    const anyIv = fc.oneof(exactly(16), fc.constant(filled(16, 255)));
    for (const [anyKey, iv, pieces] of samples(40, aesKey, anyIv, fc.array(fc.oneof(bytes(20), bytes(400))))) {
      const whole = new Uint8Array(Buffer.concat(pieces));
      for (const [direction, suffix] of Object.entries({ encrypt: 'Encrypt', decrypt: 'Decrypt' })) {
        const expected = root[`aes${name}${suffix}`](anyKey, whole, { iv, ivPosition: 'none' });
        expect(await pipe(pieces, createAesStream(anyKey, { mode, iv, direction }))).toEqual(expected);
      }
    }
  });

  test('keeps its own key and IV', async () => {
    const [ownKey, iv] = [filled(32), filled(16)];
    const stream = createAesStream(ownKey, { mode: 'ctr', iv });
    const expected = root.aesCtrEncrypt(ownKey, filled(40), { iv, ivPosition: 'none' });
    ownKey.fill(0);
    iv.fill(0);
    expect(await pipe([filled(40)], stream)).toEqual(expected);
  });

  test('refuses bad settings and chunks', async () => {
    const iv = filled(16);
    expectCode(() => createAesStream(key, { mode: 'gcm', iv }), 'INVALID_ARGUMENT', /mode/);
    expectCode(() => createAesStream(key, { mode: 'cfb', iv }), 'INVALID_ARGUMENT', /direction/);
    expectCode(() => createAesStream(key, { mode: 'ctr' }), 'INVALID_ARGUMENT', /iv/);
    await expect(pipe(['text'], createAesStream(key, { mode: 'ctr', iv }))).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
    });
  });
});
