import { generateKeyPairSync } from 'node:crypto';
import {
  exportRsaPrivateKey,
  exportRsaPublicKey,
  importRsaPrivateKey,
  importRsaPublicKey,
  rsaSign,
} from 'cryptoparity';
import * as aldelo from 'cryptoparity/go/aldelo';
import * as doraemon from 'cryptoparity/go/doraemon';
import { seededCertificate } from 'cryptoparity/testing';
import { describe, expect, test } from 'vitest';
import { expectCode, filled, flipped, hex } from './support/helpers.js';
import { alice, bob } from './support/keys.js';

const body = (pem) => pem.replace(/-----.*-----\n/g, '');
const derOf = (pem) => Buffer.from(body(pem), 'base64');
const utf16 = (pem) => Buffer.from(`\ufeff${pem.replaceAll('\n', '\r\n')}`, 'utf16le');

const SAVED_AS = {
  PEM: (pem) => pem,
  'PEM bytes': (pem) => Buffer.from(pem),
  DER: derOf,
  'no final newline': (pem) => pem.trimEnd(),
  CRLF: (pem) => pem.replaceAll('\n', '\r\n'),
  BOM: (pem) => `\ufeff${pem}`,
  'BOM bytes': (pem) => Buffer.from(`\ufeff${pem}`),
  'UTF-16LE': utf16,
  'UTF-16BE': (pem) => utf16(pem).swap16(),
  'UTF-16 with no BOM': (pem) => utf16(pem).subarray(2),
  'UTF-16 read as UTF-8': (pem) => utf16(body(pem)).toString(),
  'literal \\n': (pem) => pem.replaceAll('\n', '\\n'),
  'literal \\r\\n in double quotes': (pem) => JSON.stringify(pem.replaceAll('\n', '\r\n')),
  'single quotes': (pem) => `'${pem.replaceAll('\n', '\\n')}'\n`,
  'escaped twice': (pem) => JSON.stringify(JSON.stringify(pem)),
  'inside JSON': (pem) => JSON.stringify({ private_key: pem }).replaceAll('/', '\\/'),
  spaces: (pem) => pem.replaceAll('\n', ' '),
  'one line': (pem) => pem.replaceAll('\n', ''),
  indented: (pem) => pem.replace(/^/gm, '  \t'),
  'text around it': (pem) => `Bag Attributes\n  friendlyName: clé\n${pem}thanks`,
  'bare base64': body,
  'bare base64 in quotes': (pem) => `"${body(pem).replaceAll('\n', '\\n')}"`,
  'base64url of DER': (pem) => derOf(pem).toString('base64url'),
  'base64 of PEM': btoa,
  'hex of PEM': (pem) => hex(Buffer.from(pem)).toUpperCase(),
  'hex of DER': (pem) => `${hex(derOf(pem))}\n`,
  'base64 of hex of PEM': (pem) => btoa(hex(Buffer.from(pem))),
  "Go's labels": (pem) => pem.replace(/(BEGIN|END) [^-]+/g, '$1 RSA Private Key'),
  'a wrong label': (pem) => pem.replace(/(BEGIN|END) [^-]+/g, '$1 CERTIFICATE'),
};

const pkcs8 = alice.privateKey.export({ type: 'pkcs8', format: 'pem' });
const pkcs1Public = alice.publicKey.export({ type: 'pkcs1', format: 'pem' });
const tls = seededCertificate('reader');

describe.each(Object.entries(SAVED_AS))('%s', (_form, save) => {
  test('gives the same private key', () => {
    for (const pem of [alice.pem, pkcs8]) expect(exportRsaPrivateKey(save(pem))).toBe(pkcs8);
  });

  test('gives the same public key', () => {
    for (const pem of [alice.publicPem, pkcs1Public, alice.pem])
      expect(exportRsaPublicKey(save(pem))).toBe(alice.publicPem);
    expect(exportRsaPublicKey(save(tls.cert))).toBe(exportRsaPublicKey(tls.key));
  });

  test('is read by the Go entry points', () => {
    const signature = doraemon.RsaSignPKCS1v15('m', save(pkcs8));
    expect(aldelo.RsaPrivateKeySign('m', save(alice.pem))).toBe(hex(signature).toUpperCase());
  });
});

test('reads a JWK as an object or as text', () => {
  const jwk = { ...alice.privateKey.export({ format: 'jwk' }), kid: 'a', alg: 'RS256' };
  const text = JSON.stringify(jwk, null, 2);
  for (const form of [jwk, text, utf16(text), JSON.stringify(text), btoa(text), `// key\n${text}`])
    expect(exportRsaPrivateKey(form)).toBe(pkcs8);
  expect(exportRsaPublicKey({ kty: 'RSA', n: jwk.n, e: jwk.e })).toBe(alice.publicPem);
});

const encrypted = (type, format = 'pem') =>
  alice.privateKey.export({ type, format, cipher: 'aes-128-cbc', passphrase: 'p' });

test('finds the key in a bundle, in either order', () => {
  for (const bundle of [tls.cert + tls.key, tls.key + tls.cert]) {
    expect(exportRsaPrivateKey(bundle, { format: 'pkcs1' })).toBe(tls.key);
    expect(exportRsaPublicKey(bundle)).toBe(exportRsaPublicKey(tls.cert));
  }
  expect(exportRsaPublicKey(encrypted('pkcs8') + tls.cert)).toBe(exportRsaPublicKey(tls.cert));
});

test('a damaged first certificate does not make its issuer the key', () => {
  expectCode(() => importRsaPublicKey(tls.cert.replace(/\n.{64}\n/, '\n') + tls.cert), 'INVALID_KEY');
});

const ec = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
const jwk = alice.privateKey.export({ format: 'jwk' });

test.each([
  [encrypted('pkcs8'), /encrypted.*openssl pkey/],
  [encrypted('pkcs1'), /encrypted/],
  [encrypted('pkcs8', 'der'), /encrypted/],
  [tls.cert + encrypted('pkcs8'), /encrypted/],
  [ec.export({ type: 'pkcs8', format: 'pem' }), /an EC key; pass an RSA key/],
  [
    `-----BEGIN EC PARAMETERS-----\nBggqhkjOPQMBBw==\n-----END EC PARAMETERS-----\n${ec.export({ type: 'sec1', format: 'pem' })}`,
    /an EC key/,
  ],
  [ec.export({ format: 'jwk' }), /an EC key/],
  [generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'der' }), /Ed25519/],
  [
    '-----BEGIN OPENSSH PRIVATE KEY-----\nb3BlbnNzaC1rZXktdjEA\n-----END OPENSSH PRIVATE KEY-----',
    /OpenSSH.*ssh-keygen/,
  ],
  ['ssh-rsa AAAAB3NzaC1yc2E me@host', /OpenSSH/],
  [alice.publicPem, /public key; pass the private key/],
  [importRsaPublicKey(alice.pem), /public key; pass the private key/],
  [tls.cert, /certificate; pass the private key/],
  ...['./key.pem', 'key.pem', '/etc/keys/private', 'C:\\new\\rsa', '~/.ssh/id_rsa', 'keys/private'].map((path) => [
    path,
    /file path.*readFileSync/,
  ]),
  [alice.pem.slice(0, 900), /cut off/],
  [alice.pem.slice(100), /cut off/],
  [alice.pem.split('\n')[0], /cut off/],
  [alice.pem.split('\n').toSpliced(5, 1).join('\n'), /cut off/],
  [derOf(alice.pem).subarray(0, -1), /cut off/],
  ...[900, 901, 902, 903].map((length) => [body(alice.pem).slice(0, length), /cut off/]),
  [hex(Buffer.from(alice.pem)).slice(0, 901), /cut off/],
  [JSON.stringify(jwk).slice(0, -9), /not valid JSON/],
  [{ keys: [jwk] }, /JWK set/],
  [{ ...jwk, kty: undefined }, /"kty"/],
  [{ ...jwk, p: undefined }, /no "p"/],
  [{ ...jwk, d: bob.privateKey.export({ format: 'jwk' }).d }, /damaged/],
  [flipped(derOf(alice.pem), -1), /damaged/],
  [
    generateKeyPairSync('rsa', { modulusLength: 512 }).privateKey.export({ format: 'jwk' }),
    /at least 1024 bits, got 512/,
  ],
  ['', /empty/],
  [undefined, /got undefined/],
  [filled(40), /not a key/],
])('gives the cause and the fix %#', (input, message) => {
  expectCode(() => importRsaPrivateKey(input), 'INVALID_KEY', message);
  expectCode(() => rsaSign(input, 'm'), 'INVALID_KEY', /^privateKey /);
});
