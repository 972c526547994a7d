// Mutates valid input for each of our own parsers.
import * as root from 'cryptoparity';
import * as aldelo from 'cryptoparity/go/aldelo';
import * as bcrypt from 'cryptoparity/go/bcrypt';
import * as delium from 'cryptoparity/go/delium';
import { seededRandom, seededSm2KeyPair } from 'cryptoparity/testing';
import { expect, test } from 'vitest';
import { splitFields } from '../../../src/internal/envelope/format.js';
import { fuzz } from '../../support/fuzz.js';
import { filled, hex, unhex, utf8 } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';
import { storedFiles } from '../../support/vector-files.mjs';

const asText = (input) => input.toString('latin1');
const derOf = (pem) => Buffer.from(pem.replace(/-----.*-----/g, ''), 'base64');
// A stored one, as a new certificate needs a new RSA key.
const { cert } = storedFiles['0.2.0'].cases.find(({ name }) => name === 'seeded certificate').calls[0].returns.fields;
const sm2 = seededSm2KeyPair('fuzz');
const recipientPrivateKey = root.importRsaPrivateKey(bob.pem);
const hashes = [1, 2, 3].map((byte) => filled(32, byte));
const limits = { memoryKiB: 256, time: 3, bcryptCost: 4 };
const random = seededRandom('fuzz');
const sm2Spki = unhex(`3059301306072a8648ce3d020106082a811ccf5501822d034200${hex(sm2.publicKey)}`);
const sm2Sec1 = unhex(`30310201010420${hex(sm2.privateKey)}a00a06082a811ccf5501822d`);
const sm2Sealed = root.sm2Encrypt(sm2.publicKey, 'm', { random });
const openEnvelope = (input) => root.openEnvelope(input, { recipientPrivateKey });

const TARGETS = [
  ['PKCS#1 DER', derOf(alice.pem), (input) => root.rsaSign(input, 'm')],
  ['PKCS#8 DER', alice.privateKey.export({ type: 'pkcs8', format: 'der' }), root.exportRsaPrivateKey],
  ['SPKI DER', derOf(alice.publicPem), (input) => root.rsaOaepEncrypt(input, 'm')],
  ['certificate DER', derOf(cert), root.importRsaPublicKey],
  ['PEM bundle', cert + alice.pem, (input) => root.importRsaPrivateKey(asText(input))],
  ['hex of PEM', hex(utf8(alice.publicPem)), root.importRsaPublicKey],
  ['JWK', JSON.stringify(alice.privateKey.export({ format: 'jwk' })), root.importRsaPrivateKey],
  ['SM2 SPKI', sm2Spki, (input) => root.sm2Encrypt(input, 'm')],
  ['SM2 SEC 1', sm2Sec1, (input) => root.sm2Decrypt(input, sm2Sealed)],
  ...['asn1', 'c1c3c2', 'c1c2c3'].map((encoding) => [
    `SM2 ${encoding}`,
    root.sm2Encrypt(sm2.publicKey, 'message', { encoding, random }),
    (input) => root.sm2Decrypt(sm2.privateKey, input, { encoding }),
  ]),
  ['V1 envelope', aldelo.RsaAesPublicKeyEncryptAndSign('m', bob.pem, alice.pem, alice.pem), openEnvelope],
  [
    'V2 envelope',
    root.sealEnvelope('m', { recipientPublicKey: bob.pem, senderPrivateKey: alice.pem, random }),
    openEnvelope,
  ],
  ['inner text', '00000001a00000002bc00000003d\v\v', (input) => [splitFields(1, input), splitFields(2, input)]],
  [
    'bcrypt hash',
    root.bcryptHash('p', { cost: 4, random }),
    (input) => root.bcryptVerify('p', asText(input), { limits }),
  ],
  [
    "Go's bcrypt hash",
    root.bcryptHash('p', { cost: 4, random }),
    (input) => bcrypt.Cost(input) > 4 || bcrypt.CompareHashAndPassword(input, 'p'),
  ],
  [
    'PHC string',
    root.hashPassword('p', { memoryKiB: 32, random }),
    (input) => root.verifyPassword('p', asText(input), { limits }),
  ],
  ['proof', root.generateShareProof('s', hashes, hashes, 'seed'), (input) => root.verifyShareProof(input, hashes, 's')],
  ['delium path', 'ab#5/c#+9#x/#-4', (input) => delium.D256C('x', input)],
  ['base64', btoa('any carnal pleasure'), (input) => root.fromBase64(asText(input))],
];

fuzz(TARGETS);

// A parser that backtracks, or keeps an object for each element, would not get through these within the timeout.
test.each([
  '-',
  '-----BEGIN ',
  '-----BEGIN A-----AA==-----END ',
  '\\',
  ' ',
  '"',
  '[',
  '0',
  'a.',
  '$',
  ',',
  '#2/',
  '\ufffd',
  '\0',
])('a megabyte of %j is handled', { tags: 'slow' }, (unit) => {
  const flood = `${unit.repeat(1_000_000 / unit.length)}!`;
  const parsers = [
    root.importRsaPublicKey,
    root.needsRehash,
    root.fromBase64,
    openEnvelope,
    (path) => delium.D256C('x', path),
  ];
  for (const input of [flood, `{"a":${flood}`, `$argon2id$v=19$${flood}$a$b`, `a#${flood}`]) {
    for (const parse of parsers) expect(() => parse(input)).toThrow(root.CryptoParityError);
  }
});
