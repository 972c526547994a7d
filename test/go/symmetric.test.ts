import { buffer } from 'node:stream/consumers';
import * as root from 'cryptoparity';
import fc from 'fast-check';
import { test } from 'vitest';
import { aesKey, bytes, exactly, integer, message, samples, text } from '../support/arbitraries.js';
import { agree, bothWays, equalsGo, goReads, method, weRead } from './differential.js';
import { call } from './peer.mjs';

test.each(['Gcm', 'Cbc', 'Cfb', 'Ctr', 'Ofb'])("root AES-%s against aileron's zaes", async (mode) => {
  const suffix = mode.toUpperCase();
  for (const [key, data] of samples(40, aesKey, message)) {
    await goReads(data, call(`zaes.Decrypt${suffix}`, key, root[`aes${mode}Encrypt`](key, data)));
    await weRead(data, (sealed) => root[`aes${mode}Decrypt`](key, sealed), call(`zaes.Encrypt${suffix}`, key, data));
  }
});

test.each(['ctr', 'ofb'])('%s streams, across a counter that wraps', async (mode) => {
  const iv = fc.oneof(
    exactly(16),
    integer(0, 15).map((zeros) => new Uint8Array(16).fill(255, zeros)),
  );
  for (const [key, start, pieces] of samples(25, aesKey, iv, fc.array(bytes(400)))) {
    const stream = ReadableStream.from(pieces).pipeThrough(root.createAesStream(key, { mode, iv: start }));
    await equalsGo(
      new Uint8Array(await buffer(stream)),
      call('std.copyStream', mode, key, start, Buffer.concat(pieces)),
    );
  }
});

test.each([
  ['NewAESCBC', 'NewAESCBCFromHex'],
  ['NewAESCBC2', 'NewAESCBCFromHex2'],
  ['NewAESGCM', 'NewAESGCMFromHex'],
  ['NewAESCrypt', 'NewAESCryptFromHex'],
])('doraemon.%s', async (name, fromHex) => {
  for (const [key, data] of samples(30, aesKey, bytes(900, 1))) {
    const read = (sealed) => [call(`doraemon.${fromHex}`, root.toHex(key)), method(0, 'Decrypt', sealed)];
    await bothWays(data, [call(`doraemon.${name}`, key), method(0, 'Encrypt', data)], read);
  }
  // Each last byte of padding, in one block and in two.
  const key = new Uint8Array(16);
  for (const [last, blocks] of samples(60, integer(0, 34), integer(1, 2))) {
    const options = { padding: 'none', ivPosition: name === 'NewAESCBC' ? 'start' : 'end' };
    const sealed = root.aesCbcEncrypt(key, new Uint8Array(16 * blocks).fill(7).with(-1, last), options);
    await agree(call(`doraemon.${name}`, key), method(0, 'Decrypt', sealed));
  }
});

test('doraemon.AESGCM with additional data', async () => {
  for (const [key, data, first, second, nonce] of samples(30, aesKey, message, bytes(30), bytes(200), exactly(12))) {
    const cipher = call('doraemon.NewAESGCM', key);
    const read = (sealed) => [cipher, method(0, 'DecryptAuth', sealed, first, second)];
    await bothWays(data, [cipher, method(0, 'EncryptAuth', data, first, second)], read);
    const aead = [method(0, 'Seal', null, nonce, data, first), method(0, 'Open', second, nonce, { result: 1 }, first)];
    await agree(
      cipher,
      ...aead,
      method(0, 'EncryptWithNonce', data, first),
      method(0, 'NonceSize'),
      method(0, 'Overhead'),
    );
  }
});

test('padding', async () => {
  const nearlyPadded = fc
    .array(fc.constantFrom(0, 0, 1, 2, 3, 4, 9, 0x80), { maxLength: 8 })
    .map((list) => Uint8Array.from(list));
  for (const [size, data, small, tail] of samples(80, integer(1, 255), bytes(300), integer(0, 4), nearlyPadded)) {
    await agree(
      call('aileron.PadPKCS7', size, data),
      call('aileron.PadISO7816', size, data),
      call('doraemon.PKCS7Padding', data, size),
    );
    await bothWays(data, call('aileron.PadISO10126', size, data), (padded) =>
      call('aileron.UnpadISO10126', size, padded),
    );
    const unpadders = ['PKCS7', 'ISO7816', 'ISO10126'].map((scheme) => call(`aileron.Unpad${scheme}`, small, tail));
    await agree(...unpadders, call('doraemon.PKCS7UnPadding', tail, small));
  }
});

test("aldelo's ciphers, HMAC and digests", async () => {
  for (const [data, key, limit] of samples(30, text(200, 1), text(40, 32), fc.maxSafeInteger())) {
    for (const mode of ['Gcm', 'Cfb', 'Cbc']) {
      const expected = mode === 'Cbc' ? data.replaceAll('\0', '') : data;
      await bothWays(expected, call(`aldelo.Aes${mode}Encrypt`, data, key), (sealed) =>
        call(`aldelo.Aes${mode}Decrypt`, sealed, key),
      );
    }
    await agree(
      call('aldelo.AppendHmac', data, key),
      call('aldelo.ValidateHmac', { result: 0 }, key),
      call('aldelo.ValidateHmac', data, key),
    );
    await agree(
      call('aldelo.Md5', data, key),
      call('aldelo.Sha256', data, key),
      call('aldelo.FnvHashDigit', data, limit),
    );
  }
});
