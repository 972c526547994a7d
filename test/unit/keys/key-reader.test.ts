import { createPrivateKey, createSecretKey, generateKeyPairSync, getDiffieHellman, subtle } from 'node:crypto';
import {
  exportRsaPrivateKey,
  exportRsaPublicKey,
  importRsaPrivateKey,
  importRsaPublicKey,
  rsaOaepEncrypt,
  rsaSign,
} from 'cryptoparity';
import * as aldelo from 'cryptoparity/go/aldelo';
import * as doraemon from 'cryptoparity/go/doraemon';
import { seededCertificate } from 'cryptoparity/testing';
import { describe, expect, test, vi } from 'vitest';
import { errorOf, expectCode, filled, flipped, hex } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';
import { body, derOf, pemOf, SAVED_AS, tlv, utf16 } from '../../support/saved-forms.js';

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

test('finds a key that was appended as ASCII to a UTF-16 file', () => {
  for (const end of ['', '\n'])
    expect(exportRsaPrivateKey(Buffer.concat([utf16(tls.cert), Buffer.from(pkcs8 + end)]))).toBe(pkcs8);
});

describe('a damaged first certificate does not make its issuer the key', () => {
  // The reader looks at no signature, so any certificate can stand for the issuer.
  const issuer = pemOf(
    'CERTIFICATE',
    tlv(0x30, tlv(0x30, '020101', '3000'.repeat(4), derOf(bob.publicPem)), '3000030100'),
  );

  function expectNoIssuer(leaves, before = '') {
    const givesIssuer = (leaf) => {
      try {
        return exportRsaPublicKey(before + leaf + issuer) === bob.publicPem;
      } catch (error) {
        return error.code !== 'INVALID_KEY';
      }
    };
    expect(leaves.filter(givesIssuer)).toEqual([]);
  }

  test('with a lost dash, or with lines lost', () => {
    expect(exportRsaPublicKey(issuer)).toBe(bob.publicPem);
    expectCode(() => rsaOaepEncrypt(tls.cert.slice(1) + issuer, 'm'), 'INVALID_KEY', /cut off/);
    const lines = tls.cert.trimEnd().split(/(?<=\n)/);
    const lost = lines.flatMap((_, i) => [lines.toSpliced(i, 1), lines.slice(i), lines.slice(0, i + 1)]);
    const leaves = [...lost.map((rest) => rest.join('')), body(tls.cert), tls.cert.replaceAll('-----', '\u2014\u2013')];
    for (const before of ['', encrypted('pkcs8'), pemOf('EC PARAMETERS', tlv(6, '2a8648ce3d030107'))])
      expectNoIssuer(leaves, before);
  });

  test('with any character lost or changed to any other', { tags: 'slow' }, () => {
    const characters = ['', '\n', '\0', ...Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i))];
    for (let i = 0; i < tls.cert.length; i++)
      expectNoIssuer(characters.map((character) => tls.cert.slice(0, i) + character + tls.cert.slice(i + 1)));
  });

  test('but a request or the rest of a private key before it does no harm', () => {
    const request = pemOf(
      'CERTIFICATE REQUEST',
      tlv(0x30, tlv(0x30, '0201003000', derOf(bob.publicPem)), '3000030100'),
    );
    for (const before of [request, request.slice(1), alice.pem.slice(1)])
      expect(exportRsaPublicKey(before + tls.cert + issuer)).toBe(exportRsaPublicKey(tls.key));
  });
});

const ec = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
const jwk = alice.privateKey.export({ format: 'jwk' });

test.each([
  [encrypted('pkcs8'), /encrypted.*decryptPrivateKey.*openssl pkey/],
  [encrypted('pkcs1'), /encrypted.*decryptPrivateKey/],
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
  [alice.publicKey, /public key; pass the private key/],
  [createSecretKey(filled(32)), /secret KeyObject/],
  [{ kty: 'oct', k: 'AAAA' }, /symmetric/],
  [alice, /key pair; pass its privateKey/],
  ['', /empty/],
  [undefined, /got undefined/],
  [filled(40), /not a key/],
])('gives the cause and the fix %#', (input, message) => {
  expectCode(() => importRsaPrivateKey(input), 'INVALID_KEY', message);
  expectCode(() => rsaSign(input, 'm'), 'INVALID_KEY', /^privateKey /);
});

test('reads a JWK with a backslash in a string', () => {
  for (const kid of ['C:\\new\\keys\\', 'a "quoted" name', 'two\nlines', '\\u', '鍵≜']) {
    const text = JSON.stringify({ kid, ...jwk });
    const twice = JSON.stringify(JSON.stringify(text));
    for (const form of [text, Buffer.from(text), utf16(text), JSON.stringify(text), twice, `'${text}'`])
      expect(exportRsaPrivateKey(form)).toBe(pkcs8);
  }
});

test('reads the public half of a JWK whose private half is incomplete', () => {
  expect(exportRsaPublicKey({ ...jwk, p: undefined })).toBe(alice.publicPem);
});

test('reads integers with needless leading zeros', () => {
  const reported =
    '-----BEGIN RSA PRIVATE KEY-----\r\nMIICXQIBAAKBgQDITZ6ccd5QHBsJobvi+t6JejfcCXvWgbZFTuZR5fZ3lfVMPGW+\r\nubW3IEsKvgpkFaKDr9bOaMTWW5YACMmkKs9a1j2r0PdLI2zobbQZvSd2PRX69yV6\r\n5BHWauA+s1zIF/SUyACJVGbqqvk8GXmjLuAByupYcoDxCEHiBT9p4H33LwIDAQAB\r\nAoGATdhMskRWwA+MOnwOxzH0Vr2XA/7zj/QtYFY/kMistuEiyhQW/r6x7o+wWmZt\r\nJ2R5GnC2LNXu2dgSPcUsiI7Ssqx/MUEgaMdSr2GhCeFKGWOnqVdIjJSHwSYK1z26\r\n6F1+xKWWlR4/su5tsdxG7ZnmpcDGFxccUGuUxCM9H+8KhdECQQDxPefeLG126Ezc\r\nR0C7B7UD3ZKpau0yzzaXEg44i9hcRUK6PMM4VyJUa5WemOmEzrWXiytz2NBSe+d9\r\nSW6W4Ug9AkEA1I6Stxe3lUkO6SBYFyGEVjeSv+4EJKSQnLSqvCBWtkk9oGCAsFOO\r\nD5Yw18gfHHdMkX3Fwizyan/OGv6xsTGH2wJAcVO2kB1o0vov2S8zzmjBdW5qTmIn\r\nyb2kFHXr7k5rtnTm8txGjToJq4TaxaVp1fTRQ76iDArnWkhQp/+ODx0HtQJBAApW\r\n9SQa7z8/0o3cmOxnIPzgry7O8TynFLHKyBNmr1Emtuy6RQhOyDZR5AZbIchMtVjO\r\neXQ8o34ywV/my9YGxskCQQDr8kl1YyacUz6wFumrPncDC/rzbZJjyP1sOSYoGUnm\r\ng9JpYeXLQHBCwzGVZFssucfG/RvMVpLHz496zWxnPYJQ\r\n-----END RSA PRIVATE KEY-----\r\n';
  const canonical =
    '-----BEGIN RSA PRIVATE KEY-----\nMIICXAIBAAKBgQDITZ6ccd5QHBsJobvi+t6JejfcCXvWgbZFTuZR5fZ3lfVMPGW+\nubW3IEsKvgpkFaKDr9bOaMTWW5YACMmkKs9a1j2r0PdLI2zobbQZvSd2PRX69yV6\n5BHWauA+s1zIF/SUyACJVGbqqvk8GXmjLuAByupYcoDxCEHiBT9p4H33LwIDAQAB\nAoGATdhMskRWwA+MOnwOxzH0Vr2XA/7zj/QtYFY/kMistuEiyhQW/r6x7o+wWmZt\nJ2R5GnC2LNXu2dgSPcUsiI7Ssqx/MUEgaMdSr2GhCeFKGWOnqVdIjJSHwSYK1z26\n6F1+xKWWlR4/su5tsdxG7ZnmpcDGFxccUGuUxCM9H+8KhdECQQDxPefeLG126Ezc\nR0C7B7UD3ZKpau0yzzaXEg44i9hcRUK6PMM4VyJUa5WemOmEzrWXiytz2NBSe+d9\nSW6W4Ug9AkEA1I6Stxe3lUkO6SBYFyGEVjeSv+4EJKSQnLSqvCBWtkk9oGCAsFOO\nD5Yw18gfHHdMkX3Fwizyan/OGv6xsTGH2wJAcVO2kB1o0vov2S8zzmjBdW5qTmIn\nyb2kFHXr7k5rtnTm8txGjToJq4TaxaVp1fTRQ76iDArnWkhQp/+ODx0HtQJAClb1\nJBrvPz/SjdyY7Gcg/OCvLs7xPKcUscrIE2avUSa27LpFCE7INlHkBlshyEy1WM55\ndDyjfjLBX+bL1gbGyQJBAOvySXVjJpxTPrAW6as+dwML+vNtkmPI/Ww5JigZSeaD\n0mlh5ctAcELDMZVkWyy5x8b9G8xWksfPj3rNbGc9glA=\n-----END RSA PRIVATE KEY-----\n';
  expect(exportRsaPrivateKey(reported, { format: 'pkcs1' })).toBe(canonical);
  const padded = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'].map((name) =>
    tlv(2, '0000', Buffer.from(jwk[name], 'base64')),
  );
  expect(exportRsaPrivateKey(tlv(0x30, '020100', ...padded))).toBe(pkcs8);
  expect(exportRsaPublicKey(tlv(0x30, ...padded.slice(0, 2)))).toBe(alice.publicPem);
});

test('reads a KeyObject as DER, once', () => {
  const key = createPrivateKey(alice.pem);
  const exported = vi.spyOn(key, 'export');
  expect([exportRsaPrivateKey(key), exportRsaPrivateKey(key)]).toEqual([pkcs8, pkcs8]);
  expect(exported.mock.calls).toEqual([[{ type: 'pkcs8', format: 'der' }]]);
  expect([exportRsaPublicKey(key), exportRsaPublicKey(alice.publicKey)]).toEqual([alice.publicPem, alice.publicPem]);
});

test('a KeyObject that cannot be exported keeps the cause', () => {
  const cause = new Error('held in hardware');
  const key = {
    type: 'private',
    export() {
      throw cause;
    },
  };
  expect(errorOf(() => importRsaPrivateKey(key))).toMatchObject({ code: 'INVALID_KEY', cause });
});

test.runIf(crypto.subtle)('a CryptoKey gets the call that exports it', async () => {
  const pair = await subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, true, ['sign', 'verify']);
  expectCode(() => importRsaPrivateKey(pair.privateKey), 'INVALID_KEY', /CryptoKey.*exportKey\('pkcs8'/);
  expectCode(() => importRsaPublicKey(pair.publicKey), 'INVALID_KEY', /CryptoKey.*exportKey\('spki'/);
});

test('a detached buffer is no empty key', () => {
  const bytes = new Uint8Array(derOf(alice.pem));
  structuredClone(bytes, { transfer: [bytes.buffer] });
  expectCode(() => importRsaPrivateKey(bytes), 'INVALID_ARGUMENT', /^key is detached/);
});

describe('parameters', () => {
  const prime = getDiffieHellman('modp2').getPrime();
  const pair = (first, second) => tlv(0x30, tlv(2, '00', first), tlv(2, second));
  const triple = tlv(0x30, tlv(2, '00', prime), tlv(2, filled(20)), tlv(2, filled(128)));
  const blocks = [
    ...['02', '03', '05', '010001'].map((generator) => pemOf('DH PARAMETERS', pair(prime, generator))),
    pemOf('PUBLIC KEY', pair(prime, '05')),
    ...['DSA PARAMETERS', 'X9.42 DH PARAMETERS', 'DSA'].map((label) => pemOf(label, triple)),
    pemOf('EC PARAMETERS', tlv(6, '2a8648ce3d030107')),
    pemOf('DH PARAMETERS', filled(9)),
  ];

  test.each(blocks)('are no key, and hide none %#', (block) => {
    expectCode(() => importRsaPublicKey(block), 'INVALID_KEY', /parameters, which are no key/);
    for (const join of [(pem) => pem + block, (pem) => block + pem]) {
      expect(exportRsaPublicKey(join(tls.cert))).toBe(exportRsaPublicKey(tls.key));
      expect(exportRsaPublicKey(join(alice.publicPem))).toBe(alice.publicPem);
      expect(exportRsaPrivateKey(join(alice.pem))).toBe(pkcs8);
      expectCode(() => importRsaPrivateKey(join(encrypted('pkcs1'))), 'INVALID_KEY', /encrypted/);
    }
  });

  test('a prime and a tiny integer with no label are refused, and a modulus and a tiny exponent are not', () => {
    for (const generator of ['02', '03', '05', '11']) {
      const der = pair(prime, generator);
      for (const form of [der, hex(der), der.toString('base64')])
        expectCode(() => importRsaPublicKey(form), 'INVALID_KEY', /DH parameters/);
    }
    const modulus = Buffer.from(jwk.n, 'base64');
    expect(exportRsaPublicKey(pair(modulus, '03'), { format: 'jwk' })).toEqual({ kty: 'RSA', n: jwk.n, e: 'Aw' });
  });

  test('a key under their label is still a key, if its shape says so', () => {
    for (const pem of [alice.pem, alice.publicPem])
      expect(exportRsaPublicKey(pemOf('EC PARAMETERS', derOf(pem)))).toBe(alice.publicPem);
  });

  test('few blocks are tested for a prime', () => {
    expectCode(() => importRsaPublicKey(pemOf('A', pair(prime, '05')).repeat(5)), 'LIMIT_EXCEEDED', /DH parameters/);
  });
});

test('limits', () => {
  expect(exportRsaPublicKey(alice.publicPem.padEnd(2 ** 20))).toBe(alice.publicPem);
  expectCode(() => importRsaPublicKey(alice.publicPem.padEnd(2 ** 20 + 1)), 'LIMIT_EXCEEDED', /length of key/);
  expectCode(() => importRsaPublicKey({ ...jwk, n: 'A'.repeat(2 ** 20 + 4) }), 'LIMIT_EXCEEDED', /length of "n"/);
  const withBlocks = (count) => exportRsaPublicKey(alice.publicPem + '-----BEGIN'.repeat(count - 1));
  expect(withBlocks(10_000)).toBe(alice.publicPem);
  expectCode(() => withBlocks(10_001), 'LIMIT_EXCEEDED', /PEM blocks/);
  const nested = (depth) => (depth ? tlv(0x30, nested(depth - 1)) : '');
  expectCode(() => importRsaPublicKey(nested(32)), 'INVALID_KEY');
  expectCode(() => importRsaPublicKey(nested(33)), 'LIMIT_EXCEEDED', /nesting/);
  const withModulus = (bytes) => importRsaPublicKey(tlv(0x30, tlv(2, '00', bytes), '0203010001'));
  expect(withModulus(filled(2048, 255)).bits).toBe(16384);
  expectCode(() => withModulus(filled(2049, 1)), 'LIMIT_EXCEEDED', /bits/);
});
