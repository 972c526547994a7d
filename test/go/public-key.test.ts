import { once } from 'node:events';
import { createServer } from 'node:tls';
import * as root from 'cryptoparity';
import * as aldelo from 'cryptoparity/go/aldelo';
import * as doraemon from 'cryptoparity/go/doraemon';
import { expect, onTestFinished, test } from 'vitest';
import { bytes, samples, text } from '../support/arbitraries.js';
import { agree, bothWays, equalsGo, func, go, goReads, weRead } from './differential.js';
import { call } from './peer.mjs';

const { fromUtf8, toUtf8 } = root;

// One key pair from each side, so that each also reads the other's keys.
const [ourPrivate, ourPublic] = aldelo.RsaCreateKey();
const [goPrivate, goPublic] = await go(call('aldelo.RsaCreateKey'));

test.each([1024, 1031, 2048])('doraemon RSA with %i bits', async (bits) => {
  for (const [privateKey, publicKey] of [
    doraemon.GenerateRSAKey(bits),
    await go(call('doraemon.GenerateRSAKey', bits)),
  ]) {
    for (const [data, label] of samples(6, bytes(600), bytes(20))) {
      const decryptOaep = (sealed) => call('doraemon.RSA_DecryptOAEP', sealed, privateKey, label);
      await bothWays(data, call('doraemon.RSA_EncryptOAEP', data, publicKey, label), decryptOaep);
      const decryptPkcs1 = (sealed) => call('doraemon.RSA_DecryptPKCS1v15', sealed, privateKey);
      await bothWays(data, call('doraemon.RSA_EncryptPKCS1v15', data, publicKey), decryptPkcs1);
      const verify = (signed) => call('doraemon.RsaVerifyPKCS1v15', signed, { result: 0 }, publicKey);
      await agree(call('doraemon.RsaSignPKCS1v15', data, privateKey), verify(data), verify(label));
    }
  }
});

test.each([
  ['md5', 'MD5', 'md5.New'],
  ['sha1', 'SHA-1', 'sha1.New'],
  ['sha256', 'SHA-256', 'sha256.New'],
  ['sha384', 'SHA-384', 'sha512.New384'],
  ['sha512', 'SHA-512', 'sha512.New'],
  ...[224, 256, 384, 512].map((bits) => [`sha3_${bits}`, `SHA3-${bits}`, `sha3.New${bits}`]),
])('root RSA with %s, synchronous and not', async (name, goName, constructorName) => {
  const hash = root[name];
  const [pkcs8, spki] = [root.exportRsaPrivateKey(goPrivate), root.exportRsaPublicKey(goPublic)];
  for (const [data, label] of samples(3, bytes(126), bytes(9))) {
    for (const twin of ['', 'Async']) {
      await equalsGo(await root[`rsaSign${twin}`](pkcs8, data, { hash }), call('std.rsaSign', goName, pkcs8, data));
      const sealed = await root[`rsaOaepEncrypt${twin}`](spki, data, { hash, label });
      await goReads(data, call('std.rsaDecryptOaep', func(constructorName), pkcs8, sealed, label));
      const decrypt = (ciphertext) => root[`rsaOaepDecrypt${twin}`](pkcs8, ciphertext, { hash, label });
      await weRead(data, decrypt, call('std.rsaEncryptOaep', func(constructorName), spki, data, label));
    }
  }
});

test('aldelo RSA', async () => {
  for (const [data] of samples(8, text(47, 1))) {
    await bothWays(data, call('aldelo.RsaPublicKeyEncrypt', data, ourPublic), (sealed) =>
      call('aldelo.RsaPrivateKeyDecrypt', sealed, ourPrivate),
    );
    await agree(
      call('aldelo.RsaPrivateKeySign', data, goPrivate),
      call('aldelo.RsaPublicKeyVerify', data, goPublic, { result: 0 }),
    );
    const open = ([sealed, signature]) =>
      call('aldelo.RsaPrivateKeyDecryptAndPublicKeyVerify', sealed, goPrivate, signature, ourPublic);
    await bothWays([data, true], call('aldelo.RsaPublicKeyEncryptAndPrivateKeySign', data, goPublic, ourPrivate), open);
  }
});

test.each([
  [1, ''],
  [2, 'Hmac'],
])('V%i envelopes', async (version, suffix) => {
  const open = (envelope) => call(`aldelo.RsaAesPrivateKeyDecryptAndVerify${suffix}`, envelope, goPrivate);
  for (const [tail] of samples(6, text(900))) {
    const data = `x${version === 1 ? tail.replaceAll('\v', '') : tail}`;
    const seal = call(`aldelo.RsaAesPublicKeyEncryptAndSign${suffix}`, data, goPublic, ourPublic, ourPrivate);
    await bothWays([data, ourPublic], seal, open);
    const opened = { plaintext: fromUtf8(data), senderPublicKey: root.importRsaPublicKey(ourPublic), version };
    await weRead(
      opened,
      (envelope) => root.openEnvelope(envelope, { recipientPrivateKey: goPrivate, expectedSender: ourPublic }),
      seal,
    );
    if (version === 1) await agree(call('aldelo.RsaAesParseTPKHashFromEncryptedPayload', await go(seal)));
  }
});

test('Go opens root envelopes of binary data, whatever form the sender key had', async () => {
  const forms = [undefined, ourPublic.toLowerCase(), root.exportRsaPublicKey(ourPublic), ourPrivate, `${ourPublic}\n`];
  for (const [i, [tail]] of samples(forms.length, bytes(2000)).entries()) {
    const data = Uint8Array.of(0xff, ...tail);
    const envelope = root.sealEnvelope(data, {
      recipientPublicKey: goPublic,
      senderPrivateKey: ourPrivate,
      senderPublicKey: forms[i],
    });
    await goReads(
      [data, i === 1 ? forms[1] : ourPublic],
      call('aldelo.RsaAesPrivateKeyDecryptAndVerifyHmac', envelope, goPrivate),
    );
  }
});

test('SM2', async () => {
  for (const [i, [data]] of samples(24, bytes(300, 1)).entries()) {
    const [publicKey, privateKey] = i % 2 ? doraemon.GenerateSM2Key() : await go(call('doraemon.GenerateSM2Key'));
    await bothWays(data, call('doraemon.SM2EncryptAsn1', publicKey, data), (sealed) =>
      call('doraemon.SM2DecryptAsn1', privateKey, sealed),
    );
    const encoding = i % 4 < 2 ? 'c1c3c2' : 'c1c2c3';
    const [spki, pkcs8] = [
      await go(call('std.sm2PublicKeyPem', privateKey)),
      await go(call('std.sm2PrivateKeyPem', privateKey)),
    ];
    await goReads(data, call('std.sm2Decrypt', encoding, privateKey, root.sm2Encrypt(spki, data, { encoding })));
    await weRead(
      data,
      (sealed) => root.sm2Decrypt(toUtf8(pkcs8), sealed, { encoding }),
      call('std.sm2Encrypt', encoding, publicKey, data),
    );
  }
});

test("GenerateKeyPair's certificate has the fields of Go's", async () => {
  const expected = await go(
    call('doraemon.GenerateKeyPair'),
    call('std.describeCertificate', { result: 0, at: 0 }, { result: 0, at: 1 }),
  );
  await goReads(expected, call('std.describeCertificate', ...doraemon.GenerateKeyPair()));
});

test('Go completes a TLS handshake with our certificate, for its hosts only', async () => {
  const hosts = ['localhost', '*.example.test', '127.0.0.1', '2001:db8::1'];
  const { cert, key } = root.createSelfSignedCertificate({ hosts, organization: 'Tëst', validDays: 10_000 });
  await goReads(
    expect.objectContaining({ Hosts: hosts, Subject: 'O=Tëst', Days: 10_000 }),
    call('std.describeCertificate', cert, key),
  );
  const server = createServer({ cert, key }, (socket) => socket.end('hello')).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const dial = (name) => call('std.dialTls', server.address().port, name, cert);
  for (const name of ['localhost', 'a.example.test', '127.0.0.1']) await goReads(fromUtf8('hello'), dial(name));
  await expect(go(dial('other.test'))).rejects.toThrow(/certificate is valid for/);
});
