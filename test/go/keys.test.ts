import { sign } from 'node:crypto';
import { decryptPrivateKey, decryptPrivateKeyAsync, sm2Decrypt, sm2Encrypt } from 'cryptoparity';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSender } from '../../src/internal/envelope/sender.js';
import { samples } from '../support/arbitraries.js';
import { expectCode, hex, utf8 } from '../support/helpers.js';
import { alice } from '../support/keys.js';
import { agree, go, peer, tally, weRead } from './differential.js';
import { call } from './peer.mjs';

const password = 'pä 密';
const SIZES = ['AES128', 'AES192', 'AES256'];

test.each(['RSA', 'P-224', 'P-256', 'P-384', 'P-521', 'Ed25519', 'X25519'])('opens encrypted %s keys', async (kind) => {
  const key = await go(call('keys.Generate', kind));
  const writers = [
    call('keys.EncryptPKCS8', key, password, '', 'default'),
    ...SIZES.flatMap((cipher) => [
      call('keys.EncryptPEMBlock', key, password, cipher),
      call('keys.EncryptPKCS8', key, password, `${cipher}GCM`, 'sha256'),
      ...['sha1', 'sha256', 'scrypt'].map((kdf) => call('keys.EncryptPKCS8', key, password, cipher, kdf)),
    ]),
  ];
  for (const write of writers) {
    await weRead(key, (pem) => decryptPrivateKeyAsync(pem, password), write);
    const pem = await go(write);
    await agree(call('root.decryptPrivateKey', pem, password), call('root.decryptPrivateKey', pem, 'wrong'));
  }
});

test('names DES and 3DES', async () => {
  const key = await go(call('keys.Generate', 'P-256'));
  for (const write of [
    call('keys.EncryptPEMBlock', key, password, 'DES'),
    call('keys.EncryptPEMBlock', key, password, '3DES'),
    call('keys.EncryptPKCS8', key, password, '3DES', 'sha256'),
  ]) {
    const pem = await go(write);
    expectCode(() => decryptPrivateKey(pem, password), 'UNSUPPORTED', new RegExp(`with ${write.args[2]}.*openssl`));
  }
});

test("reads every form of gmsm's keys, one with short hex among them", async () => {
  for (let short = false, first = true; !short; first = false) {
    const [privateKeys, encrypted, publicKeys] = await go(call('keys.GenerateSM2', password));
    short = privateKeys[1].length < 64;
    if (!short && !first) continue;
    for (const sealed of publicKeys.map((key) => sm2Encrypt(key, 'm'))) {
      for (const key of [...privateKeys, decryptPrivateKey(encrypted, password)])
        expect(sm2Decrypt(key, sealed)).toEqual(utf8('m'));
    }
    tally('Go writes, we read', 'keys.GenerateSM2');
  }
});

test('sender text that Go reads is read as the same key, and no text as another', async () => {
  const signature = hex(sign('sha256', utf8('x'), alice.privateKey));
  const pem = alice.publicKey.export({ type: 'pkcs1', format: 'pem' });
  const { n } = readSender(utf8(hex(utf8(pem))));
  // The ends of the first and last lines, where the rules are, and the middle.
  const place = fc.constantFrom(0, 30, 31, 95, 96, 200, -31, -30, -29, -1, pem.length);
  const piece = fc.constantFrom(' ', '\t', '\r', '\n', '\r\n', '\0', '=', '-', ':', 'A: b\n', 'x\n', '\\n', '\f');
  const texts = samples(400, fc.array(fc.tuple(place, piece), { minLength: 1, maxLength: 2 })).map(([edits]) =>
    hex(utf8(edits.reduce((text, [at, insert]) => text.slice(0, at) + insert + text.slice(at), pem))),
  );
  const outcomes = await peer.run(texts.map((text) => call('aldelo.RsaPublicKeyVerify', 'x', text, signature)));
  const readByGo = texts.filter((_, i) => !outcomes[i].error);
  // More is read here than there, since Go's sealer embeds a sender's text without parsing it.
  expect(readByGo.filter((text) => readSender(utf8(text))?.n !== n)).toEqual([]);
  expect(texts.filter((text) => ![n, undefined].includes(readSender(utf8(text))?.n))).toEqual([]);
  expect(Math.min(readByGo.length, texts.length - readByGo.length)).toBeGreaterThan(50);
  tally('same input, same outcome', 'aldelo.RsaPublicKeyVerify', texts.length);
});
