import { getDiffieHellman, sign } from 'node:crypto';
import * as root from 'cryptoparity';
import * as aldelo from 'cryptoparity/go/aldelo';
import { seededRandom, seededRsaKeyPair } from 'cryptoparity/testing';
import { describe, expect, test } from 'vitest';
import { envelopeAround, envelopeFrom, fields } from '../../support/envelopes.js';
import { errorOf, expectCode, filled, hex, recorded, utf8 } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';
import { body, derOf, pemOf, SAVED_AS, tlv } from '../../support/saved-forms.js';

const { exportRsaPublicKey, openEnvelope, sealEnvelope } = root;
const parties = { recipientPublicKey: bob.publicPem, senderPrivateKey: alice.pem };
const recipientPrivateKey = root.importRsaPrivateKey(bob.pem);

test.each([
  [1, ''],
  [2, 'Hmac'],
])("opens Go's V%i envelopes", (version, suffix) => {
  for (const { args, returns } of recorded(`aldelo.RsaAesPrivateKeyDecryptAndVerify${suffix}`)) {
    const opened = openEnvelope(args[0], { recipientPrivateKey: args[1], expectedSender: returns[1] });
    expect(opened).toMatchObject({ plaintext: utf8(returns[0]), version });
    expect(exportRsaPublicKey(opened.senderPublicKey)).toBe(exportRsaPublicKey(returns[1]));
  }
});

test.each(['', 'Async'])('writes V2, which holds any bytes %s', async (twin) => {
  const data = Uint8Array.of(0x0b, 0xff, 0, 2, 3);
  const envelope = await root[`sealEnvelope${twin}`](data, parties);
  expect(envelope.slice(0, 3) + envelope.slice(-1)).toBe('\x02V2\x03');
  expect(envelope.slice(3, -1)).toMatch(/^[\dA-F]+[\da-f]{64}$/);
  expect(await root[`openEnvelope${twin}`](utf8(envelope), { recipientPrivateKey })).toMatchObject({
    plaintext: data,
    version: 2,
  });
  expect(data[1]).toBe(0xff);
});

test('random makes an envelope repeatable', async () => {
  const options = () => ({ ...parties, random: seededRandom(1) });
  expect(await root.sealEnvelopeAsync('x', options())).toBe(sealEnvelope('x', options()));
});

test('expectedSender compares keys, not their text', () => {
  const envelope = sealEnvelope('x', parties);
  for (const expectedSender of [
    alice.publicPem,
    alice.publicKey.export({ format: 'jwk' }),
    root.importRsaPublicKey(alice.pem),
  ]) {
    expect(openEnvelope(envelope, { recipientPrivateKey, expectedSender }).plaintext).toEqual(utf8('x'));
  }
  expectCode(
    () => openEnvelope(envelope, { recipientPrivateKey, expectedSender: bob.publicPem }),
    'VERIFICATION_FAILED',
    /expectedSender/,
  );
  for (const expectedSender of [null, ''])
    expectCode(() => openEnvelope(envelope, { recipientPrivateKey, expectedSender }), 'INVALID_KEY');
  expectCode(() => openEnvelope(envelope, { recipientPrivateKey, sender: bob.publicPem }), 'INVALID_ARGUMENT');
});

test('a changed character anywhere in a V2 envelope is rejected, a change of case too', { tags: 'slow' }, () => {
  const envelope = sealEnvelope('x', parties);
  const changes = [envelope.replace(/(?<=^.{600}\d*)[A-F]/s, (letter) => letter.toLowerCase())];
  for (let i = 0; i < envelope.length; i += i < 4 || i > envelope.length - 70 ? 1 : 61) {
    changes.push(envelope.slice(0, i) + (envelope[i] === '0' ? '1' : '0') + envelope.slice(i + 1));
  }
  for (const changed of changes) {
    expect(errorOf(() => openEnvelope(changed, { recipientPrivateKey })).code).toMatch(
      /DECRYPTION_FAILED|INVALID_ENCODING/,
    );
  }
});

test('the V2 tag is checked before the body is even decoded', () => {
  const envelope = sealEnvelope('x', parties);
  expectCode(
    () => openEnvelope(`${envelope.slice(0, 600)}Z${envelope.slice(601)}`, { recipientPrivateKey }),
    'DECRYPTION_FAILED',
  );
});

test('the inner text is checked too', () => {
  const key = hex(utf8(alice.publicKey.export({ type: 'pkcs1', format: 'pem' })));
  const signature = hex(sign('sha256', utf8('x'), alice.privateKey));
  const open = (inner) => openEnvelope(envelopeAround(inner), { recipientPrivateKey });
  expect(open(fields('x', key, signature)).plaintext).toEqual(utf8('x'));
  for (const inner of [
    fields('y', key, signature),
    fields('x', 'z'.repeat(600), signature),
    fields('x', key, `${signature}z`),
  ]) {
    expectCode(() => open(inner), 'VERIFICATION_FAILED');
  }
  for (const inner of [
    '',
    'FFFFFFFFx',
    fields('x', key),
    `${fields('x', key, signature)}!`,
    fields(' ', key, signature),
    fields('x', 'z', signature),
  ]) {
    expectCode(() => open(inner), 'INVALID_ENCODING');
  }
});

test('seals nothing that Go could not open', () => {
  for (const blank of ['', ' \t\r\n', '\u0085\u3000'])
    expectCode(() => sealEnvelope(blank, parties), 'INVALID_ARGUMENT', /white space/);
  expect(openEnvelope(sealEnvelope('\ufeff', parties), { recipientPrivateKey }).plaintext).toEqual(utf8('\ufeff'));
  const small = recorded('doraemon.RsaSignPKCS1v15')[0].args[1];
  expectCode(() => sealEnvelope('x', { ...parties, recipientPublicKey: small }), 'INVALID_KEY', /2048 bits/);
  expectCode(() => sealEnvelope('x', { ...parties, senderPrivateKey: small }), 'INVALID_KEY', /2048 bits/);
  expectCode(() => sealEnvelope('x', { ...parties, senderPublicKey: bob.publicPem }), 'INVALID_KEY', /not a pair/);
  expectCode(
    () => aldelo.RsaAesPublicKeyEncryptAndSign('x', bob.publicPem, bob.publicPem, alice.pem),
    'INVALID_KEY',
    /not a pair/,
  );
});

test('the sender key is embedded as given only where Go can read it, and never a private key', { tags: 'slow' }, () => {
  const { privateKey } = seededRsaKeyPair('sender', { bits: 2560 });
  const pem = exportRsaPublicKey(privateKey);
  const usual = hex(utf8(exportRsaPublicKey(privateKey, { format: 'pkcs1' }))).toUpperCase();
  const embedded = (given) =>
    aldelo.RsaAesPrivateKeyDecryptAndVerifyHmac(
      aldelo.RsaAesPublicKeyEncryptAndSignHmac('x', bob.publicPem, given, privateKey),
      bob.pem,
    )[1];
  for (const given of [
    pem.trimEnd(),
    pem.trimEnd().replaceAll('\n', '\r\n'),
    usual.toLowerCase(),
    usual.slice(0, -2),
  ]) {
    expect(embedded(given)).toBe(given);
  }
  const secret = root.exportRsaPrivateKey(privateKey);
  for (const given of [pem, hex(utf8(pem)), secret, usual + hex(utf8(secret)), privateKey])
    expect(embedded(given)).toBe(usual);
});

describe('the sender text', () => {
  const pkcs1 = (party) => party.publicKey.export({ type: 'pkcs1', format: 'pem' });
  const [own, other] = [pkcs1(alice), pkcs1(bob)];
  const inHex = (text) => hex(Buffer.from(text));
  // Spaces bring the PEM of a 2048-bit key to the length that Go asks for.
  const plain = alice.publicPem.trimEnd().replace('-----\n', `-----\n${' '.repeat(70)}`);
  const open = (text) =>
    openEnvelope(envelopeFrom(alice.privateKey, text), { recipientPrivateKey, expectedSender: alice.publicKey });
  const jwkOf = (party) => JSON.stringify(party.publicKey.export({ format: 'jwk' }));
  const modulus = Buffer.from(JSON.parse(jwkOf(alice)).n, 'base64');
  const certificate = (party) =>
    pemOf('CERTIFICATE', tlv(0x30, tlv(0x30, '020101', '3000'.repeat(4), derOf(party.publicPem)), '3000030100'));
  const dh = pemOf('DH PARAMETERS', tlv(0x30, tlv(2, '00', getDiffieHellman('modp2').getPrime()), '020102'));

  test.each([
    ['hex of PKCS#1', inHex(own)],
    ['a header and text around it', inHex(`mine\n${own.replace('-----\n', '-----\nComment: x\n\n')}bye`)],
    ['any label in hex', inHex(own.replaceAll('RSA PUBLIC KEY', 'Key'))],
    ['plain SPKI', plain],
    ["plain SPKI under PKCS#1's label", plain.replaceAll('PUBLIC', 'RSA PUBLIC')],
    ['a broken label in hex, as version 0.1.0 could write', inHex(own.replaceAll(' PUB', '\r\n PU\nB'))],
    ['SPKI with its final newline', `${plain}\n`],
    ['SPKI that is too short for Go', alice.publicPem],
    ['PKCS#1 in plain PEM', own],
    ['hex with a newline', `${inHex(own)}\n`],
    ['hex of DER', hex(derOf(own))],
    ['hex of SPKI', inHex(alice.publicPem)],
    ['a certificate', certificate(alice)],
    ['a JWK', jwkOf(alice)],
    ['the private key', alice.pem],
    ['the same key twice', certificate(alice) + own],
    ['a key beside parameters and a note', `${dh}${own}${pemOf('NOTE', utf8('mine'))}`],
    ['a needless zero', inHex(pemOf('RSA PUBLIC KEY', tlv(0x30, tlv(2, '0000', modulus), '0203010001')))],
  ])('may be %s', (_name, text) => {
    expect(exportRsaPublicKey(open(text).senderPublicKey)).toBe(alice.publicPem);
  });

  test('may be in any saved form', { tags: 'slow' }, () => {
    for (const save of Object.values(SAVED_AS)) expect(open(save(certificate(alice))).plaintext).toEqual(utf8('x'));
  });

  // The signer's SPKI ends in a field that is the other key, and a header holds all but that field.
  const nested = tlv(0x30, derOf(alice.publicPem).subarray(4), derOf(other));
  const cut = nested.length - derOf(other).length;
  const header = `A: b\\n${nested.subarray(0, cut).toString('base64')}\n\n`;

  test.each([
    ["another's public key and then the signer's private key", inHex(other + alice.pem)],
    ['the same in plain PEM', (bob.publicPem + alice.pem).trimEnd()],
    ["the signer's public key and then another's private key", inHex(own + bob.pem)],
    ['the same with a marker that only a forgiving reader sees', inHex(own + bob.pem.replace('--BEGIN', '-\0-BEGIN'))],
    ["another's key that Go passes over", inHex(` ${other}${own}`)],
    ['two public keys', inHex(own + other)],
    ['two public keys in plain PEM', `${plain}\n${bob.publicPem.trimEnd()}`],
    ['a certificate and its issuer', certificate(alice) + certificate(bob)],
    ['a second key of another family', own + root.exportEd25519PublicKey(filled(32, 0))],
    ['a second key under the label of parameters', own + other.replaceAll('RSA PUBLIC KEY', 'DH PARAMETERS')],
    ['a second key with a header of encryption', own + other.replace('-----\n', '-----\nDEK-Info: A,00\n\n')],
    ['a second key that is damaged', own + other.slice(0, 200)],
    ['a second key in bare base64', own + body(other)],
    ['a second key in bare hex', own + hex(derOf(other))],
    ['a second key as a JWK', own + jwkOf(bob)],
    ['a JWK with two moduli', `${jwkOf(bob).slice(0, -1)},${jwkOf(alice).slice(1)}`],
    ['a block in which Go sees another key', inHex(other.replace('-----\n', `-----\n${header}`))],
    ['parameters', inHex(own.replaceAll('RSA PUBLIC KEY', 'DH PARAMETERS'))],
  ])('may not be %s', (_name, text) => {
    expectCode(() => open(text), 'VERIFICATION_FAILED', /exactly one public key/);
  });

  test('may not be over a megabyte', { tags: 'slow' }, () => {
    expectCode(() => open(own.padEnd(2 ** 20 + 1)), 'VERIFICATION_FAILED');
  });

  // A reader that backtracks would not get through these within the timeout.
  test('may not be a flood', { tags: 'slow' }, () => {
    for (const unit of [' ', '\r', '\n', '-', ':', 'A', '-----BEGIN ', 'MA:\n']) {
      const flood = `-----BEGIN PUBLIC KEY-----\n${unit.repeat(900_000 / unit.length)}!\n-----END PUBLIC KEY-----`;
      expectCode(() => open(flood), 'VERIFICATION_FAILED');
    }
  });

  test('is never written with a broken label, a header or a comment', () => {
    for (const text of [own.replace(' PUB', '\n PUB'), own.replace('-----\n', '-----\nA: b\n\n'), `${own}note`]) {
      const envelope = aldelo.RsaAesPublicKeyEncryptAndSignHmac('x', bob.publicPem, inHex(text), alice.privateKey);
      expect(aldelo.RsaAesPrivateKeyDecryptAndVerifyHmac(envelope, recipientPrivateKey)[1]).toBe(
        inHex(own).toUpperCase(),
      );
    }
  });
});

test('expectedSender: undefined checks nothing', () => {
  const opened = openEnvelope(sealEnvelope('x', parties), { recipientPrivateKey, expectedSender: undefined });
  expect(opened.plaintext).toEqual(utf8('x'));
});

test('overlapping calls keep their own inputs, which may change once a call has begun', async () => {
  const inputs = [1, 2, 3].map((byte) => filled(40, 64 + byte));
  const sealing = inputs.map((input) => root.sealEnvelopeAsync(input, parties));
  for (const input of inputs) input.fill(0);
  const envelopes = (await Promise.all(sealing)).map(utf8);
  const opening = envelopes.map((envelope) => root.openEnvelopeAsync(envelope, { recipientPrivateKey }));
  for (const envelope of envelopes) envelope.fill(0);
  expect((await Promise.all(opening)).map(({ plaintext }) => plaintext)).toEqual(
    [65, 66, 67].map((byte) => filled(40, byte)),
  );
});

test('a plaintext has at most 250 MiB', () => {
  expectCode(() => sealEnvelope(new Uint8Array(250 * 2 ** 20 + 1), {}), 'LIMIT_EXCEEDED', /length of plaintext/);
});
