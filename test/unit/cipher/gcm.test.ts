// GCM's other nonce and tag sizes, and its Async twins.
import { createCipheriv } from 'node:crypto';
import { aesGcmDecrypt, aesGcmDecryptAsync, aesGcmEncrypt, aesGcmEncryptAsync } from 'cryptoparity';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { aesKey, bytes, check, integer, message } from '../../support/arbitraries.js';
import { concat, counting, detached, expectAlike, expectBytes } from '../../support/ciphers.js';
import { engine } from '../../support/engine.js';
import { errorOf, expectCode, filled, flipped, unhex, utf8 } from '../../support/helpers.js';

const key = filled(32);

function openssl(anyKey, nonce, data, aad = filled(0), authTagLength = 16) {
  const cipher = createCipheriv(`aes-${8 * anyKey.length}-gcm`, anyKey, nonce, { authTagLength }).setAAD(aad);
  return concat(nonce, cipher.update(data), cipher.final(), cipher.getAuthTag());
}

afterEach(() => vi.restoreAllMocks());

test("opens what Go's NewGCMWithNonceSize wrote with a nonce of 32 bytes", () => {
  const sealed = unhex(
    'e4f8b3bf1b23b000ebfb2a41a5a25ede97abc488f433f809224db9d223cf8e89333090c71319ab37a81c20edb777a80d2c80a792dd675ce20fd9f06adb70127faac902583a7337b0',
  );
  const plaintext = aesGcmDecrypt(utf8('0f1e2d3c4b5a69788796a5b4c3d2e1f0'), sealed, { nonceLength: 32 });
  expect(plaintext).toEqual(utf8('parcel 81 left the depot'));
});

test('every size of nonce and tag matches OpenSSL', () => {
  const anyNonce = fc.oneof(bytes(8, 1), bytes(13, 11), bytes(128, 1));
  check(150, aesKey, anyNonce, integer(12, 16), message, bytes(40), (anyKey, nonce, tagLength, data, aad) => {
    const options = { nonceLength: nonce.length, tagLength, aad };
    const expected = openssl(anyKey, nonce, data, aad, tagLength);
    expectBytes(aesGcmEncrypt(anyKey, data, { ...options, nonce }), expected);
    expectBytes(aesGcmDecrypt(anyKey, expected, options), data);
  });
});

test.each([
  [1, 16, 5],
  [12, 12, 5],
  [7, 13, 200],
  [200, 15, 200],
])('with a nonce of %i and a tag of %i, every change to %i bytes fails alike', (nonceLength, tagLength, length) => {
  const options = { nonceLength, tagLength, aad: 'context' };
  const sealed = aesGcmEncrypt(key, filled(length), options);
  expect(sealed.length).toBe(nonceLength + length + tagLength);
  expect(aesGcmDecrypt(key, sealed, options)).toEqual(filled(length));
  expectAlike([
    ...Array.from(sealed, (_, i) => () => aesGcmDecrypt(key, flipped(sealed, i), options)),
    () => aesGcmDecrypt(key, sealed.subarray(0, -1), options),
    () => aesGcmDecrypt(key, sealed, { nonceLength, tagLength }),
    () => aesGcmDecrypt(flipped(key, 0), sealed, options),
  ]);
});

test('a tag is never accepted at less than its stated length', () => {
  const options = { nonce: filled(12), noncePosition: 'none', aad: filled(200) };
  const tag = aesGcmEncrypt(key, '', options);
  for (let length = 0; length < 16; length++) {
    expectCode(() => aesGcmDecrypt(key, tag.subarray(0, length), options), 'DECRYPTION_FAILED', /too short/);
  }
});

test('refuses sizes that Go refuses', () => {
  for (const tagLength of [0, 8, 11, 17, 128, '16']) {
    expectCode(() => aesGcmEncrypt(key, '', { tagLength }), 'INVALID_ARGUMENT', /tagLength .* from 12 to 16/);
  }
  for (const nonceLength of [0, -1, 1.5, null, 2 ** 40]) {
    expectCode(() => aesGcmDecrypt(key, filled(40), { nonceLength }), 'INVALID_ARGUMENT', /nonceLength/);
  }
  expectCode(() => aesGcmEncrypt(key, '', { nonce: filled(16) }), 'INVALID_ARGUMENT', /got 16; nonceLength/);
});

describe('the Async twins', () => {
  // Long enough for WebCrypto to take it.
  const long = engine === 'native' ? filled(4 << 20) : counting(5000);

  test('give the same bytes, all at once', { tags: 'slow' }, async () => {
    const sizes = [12, 1, 32, 200].flatMap((nonceLength) => [12, 16].map((tagLength) => ({ nonceLength, tagLength })));
    const calls = sizes.flatMap((size, i) => [filled(0), filled(99), long].map((data) => [filled(24, i), data, size]));
    await Promise.all(
      calls.map(async ([anyKey, data, size]) => {
        const options = { ...size, aad: 'context', noncePosition: 'end', random: filled };
        const sealed = await aesGcmEncryptAsync(anyKey, data, options);
        expectBytes(sealed, aesGcmEncrypt(anyKey, data, options));
        expectBytes(await aesGcmDecryptAsync(anyKey, sealed, options), data);
      }),
    );
  });

  test('share no memory between calls that overlap or follow', async () => {
    const inputs = [30, 10, 20, 0].map((extra) => filled(long.length + extra, extra));
    for (let round = 0; round < 2; round++) {
      const sealed = await Promise.all(inputs.map((data) => aesGcmEncryptAsync(key, data)));
      for (const [i, data] of inputs.entries()) expectBytes(aesGcmDecrypt(key, sealed[i]), data);
    }
  });

  test('give the same errors', async () => {
    const sealed = aesGcmEncrypt(key, long);
    for (const args of [
      [key, flipped(sealed, 20)],
      [key, sealed, { aad: 'other' }],
      [key, filled(27)],
      [key, concat(utf8('Salted__'), sealed)],
      [filled(33), sealed],
      [key, detached(40)],
      [key, sealed, { tagLength: 4 }],
      [key, sealed, null],
    ]) {
      const { code, message: text } = errorOf(() => aesGcmDecrypt(...args));
      await expect(aesGcmDecryptAsync(...args)).rejects.toMatchObject({ code, message: text });
    }
  });

  test('are done with their arguments when they return', async () => {
    const expected = openssl(key, filled(12), long, filled(5));
    const [ownKey, data, nonce, aad] = [filled(32), long.slice(), filled(12), filled(5)];
    const sealed = expected.slice();
    const results = [aesGcmEncryptAsync(ownKey, data, { nonce, aad }), aesGcmDecryptAsync(ownKey, sealed, { aad })];
    for (const input of [ownKey, data, nonce, aad, sealed]) input.fill(0);
    expectBytes(await results[0], expected);
    expectBytes(await results[1], long);
  });

  test("reject with the signal's reason", async () => {
    const sealed = aesGcmEncrypt(key, long);
    await expect(aesGcmDecryptAsync(key, sealed, { signal: AbortSignal.abort('early') })).rejects.toBe('early');
    const controller = new AbortController();
    const sealing = aesGcmEncryptAsync(key, long, { signal: controller.signal });
    controller.abort('late');
    await expect(sealing).rejects.toBe('late');
  });

  test.runIf(crypto.subtle)('run on WebCrypto, and wipe the copies that they lend it', async () => {
    const [importKey, encrypt, decrypt] = ['importKey', 'encrypt', 'decrypt'].map((name) =>
      vi.spyOn(crypto.subtle, name),
    );
    await aesGcmDecryptAsync(key, await aesGcmEncryptAsync(key, long));
    expect([...encrypt.mock.settledResults, ...decrypt.mock.settledResults]).toMatchObject([
      { type: 'fulfilled' },
      { type: 'fulfilled' },
    ]);
    expect(importKey.mock.calls.map(([, lent]) => lent)).toEqual([filled(32, 0), filled(32, 0)]);
    expectBytes(encrypt.mock.calls[0][2], filled(long.length, 0));
  });

  test.runIf(crypto.subtle).each(['importKey', 'encrypt', 'decrypt'])('go on when %s refuses', async (name) => {
    vi.spyOn(crypto.subtle, name).mockRejectedValue(new DOMException('', 'OperationError'));
    expectBytes(await aesGcmDecryptAsync(key, await aesGcmEncryptAsync(key, long)), long);
  });
});
