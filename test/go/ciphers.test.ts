import * as root from 'cryptoparity';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aesKey, bytes, exactly, integer, message, samples } from '../support/arbitraries.js';
import { counting, expectBytes, pipe, split } from '../support/ciphers.js';
import { expectCode, filled, flipped } from '../support/helpers.js';
import { encodeValue } from '../support/vectors.mjs';
import { agree, bothWays, equalsGo, go, tally } from './differential.js';
import { call } from './peer.mjs';

const withOptions = (name, ...args) => call(`root.${name}`, ...args.slice(0, -1), encodeValue(args.at(-1)));

/** The same bytes under one nonce, each side reading the other under its own, and the same refusal of a change. */
async function checkAead([seal, open], key, data, nonce, options) {
  await agree(withOptions(seal, key, data, { ...options, nonce }));
  await bothWays(data, withOptions(seal, key, data, options), (sealed) => withOptions(open, key, sealed, options));
  await agree(withOptions(open, key, flipped(root[seal](key, data, options), -1), options));
}

test('GCM with every size of nonce and tag', async () => {
  const names = ['aesGcmEncrypt', 'aesGcmDecrypt'];
  const anyNonce = fc.oneof(bytes(8, 1), bytes(40, 1), bytes(300, 129));
  for (const [key, data, aad, nonce, tagLength] of samples(40, aesKey, message, bytes(40), anyNonce, integer(12, 16))) {
    await checkAead(names, key, data, nonce, { aad, nonceLength: nonce.length });
    await checkAead(names, key, data, filled(12), { aad, tagLength });
  }
});

test('the Async twins of GCM', async () => {
  const [key, data] = [filled(24), counting(5000)];
  for (const options of [{}, { nonceLength: 1 }, { nonceLength: 200 }, { tagLength: 13 }]) {
    await equalsGo(data, withOptions('aesGcmDecrypt', key, await root.aesGcmEncryptAsync(key, data, options), options));
    const sealed = await go(withOptions('aesGcmEncrypt', key, data, options));
    expectBytes(await root.aesGcmDecryptAsync(key, sealed, options), data);
  }
});

test.each([
  ['chacha20Poly1305Encrypt', 'chacha20Poly1305Decrypt', 12],
  ['xchacha20Poly1305Encrypt', 'xchacha20Poly1305Decrypt', 24],
  ['secretboxSeal', 'secretboxOpen', 24],
])('%s', async (seal, open, nonceLength) => {
  for (const [key, data, nonce, aad] of samples(30, exactly(32), message, exactly(nonceLength), bytes(40))) {
    await checkAead([seal, open], key, data, nonce, seal === 'secretboxSeal' ? {} : { aad });
  }
});

test.each(['pkcs7', 'zero'])("ECB with padding '%s'", async (padding) => {
  for (const [key, data] of samples(30, aesKey, message)) {
    await agree(
      withOptions('aesEcbEncrypt', key, data, { padding }),
      call('root.aesEcbDecrypt', key, { result: 0 }, encodeValue({ padding })),
    );
  }
});

test('X25519 and the boxes', async () => {
  for (const [own, other, point, data] of samples(15, exactly(32), exactly(32), exactly(32), message)) {
    const [sender, recipient] = [own, other].map((key) => root.generateX25519KeyPair({ random: () => key }).publicKey);
    await equalsGo(sender, call('std.x25519PublicKey', own));
    // Any 32 bytes, so that points on the twist and with the top bit set come up.
    await agree(call('root.x25519', own, point));
    await bothWays(
      data,
      withOptions('boxSeal', data, { senderPrivateKey: own, recipientPublicKey: recipient }),
      (box) => withOptions('boxOpen', box, { senderPublicKey: sender, recipientPrivateKey: other }),
    );
    await bothWays(data, call('root.boxSealAnonymous', recipient, data), (box) =>
      call('root.boxOpenAnonymous', other, box),
    );
  }
});

test('a public key of low order is refused on both sides', async () => {
  const [key, zeros] = [filled(32), filled(32, 0)];
  const refused = [
    call('root.x25519', key, zeros),
    call('root.boxSealAnonymous', zeros, key),
    withOptions('boxSeal', key, { senderPrivateKey: key, recipientPublicKey: zeros }),
  ];
  await agree(...refused);
  for (const each of refused) await expect(go(each)).rejects.toThrow(/low order/);
});

test.each(['aes-gcm', 'chacha20-poly1305'])('DARE with %s against minio/sio', async (cipher) => {
  for (const length of [0, 1, 65535, 65536, 65537, 131072, 140_000]) {
    const [[key, id]] = samples(1 + (length % 7), exactly(32), exactly(12)).slice(-1);
    const [data, options] = [counting(length), { cipher, random: () => id }];
    const theirs = await go(call('sio.Encrypt', key, data, cipher, 0x20, id));
    expectBytes(root.dareEncrypt(key, data, options), theirs);
    expectBytes(root.dareDecrypt(key, theirs), data);
    expectBytes(await pipe(split(theirs, 50_000), root.createDareDecryptStream(key)), data);
    const ours = await pipe(split(data, 50_000), root.createDareEncryptStream(key, { cipher }));
    expectBytes(await go(call('root.dareDecrypt', key, ours)), data);
    tally('Go writes, we read', 'sio', 2);
    tally('we write, Go reads', 'sio');
  }
  const old = await go(call('sio.Encrypt', filled(32), filled(9), cipher, 0x10, null));
  expectCode(() => root.dareDecrypt(filled(32), old), 'UNSUPPORTED');
  const cut = root.dareEncrypt(filled(32), filled(65537), { cipher }).subarray(0, 65568);
  await expect(go(call('root.dareDecrypt', filled(32), cut))).rejects.toThrow(/unexpected EOF/);
});
