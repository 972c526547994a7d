// The exact bytes of the seeded fixtures are pinned in test/stored. Here the rules for EC and Ed25519 are restated.
import { X509Certificate } from 'node:crypto';
import { cshake256, exportEcPrivateKey, exportEd25519PrivateKey } from 'cryptoparity';
import {
  seededCertificate,
  seededEcKeyPair,
  seededEd25519KeyPair,
  seededRandom,
  seededRsaKeyPair,
  seededSm2KeyPair,
} from 'cryptoparity/testing';
import { expect, test } from 'vitest';
import { expectCode, utf8 } from '../../support/helpers.js';

test('seededRandom is one documented stream, however it is cut', () => {
  const random = seededRandom('a');
  const expected = cshake256('a', 300, { customization: 'cryptoparity/testing random' });
  expect(Uint8Array.of(...random(1), ...random(0), ...random(299))).toEqual(expected);
});

test('sources share no state, and a seed may be text, bytes or an integer', () => {
  const draws = ['42', utf8('42'), 42].map(seededRandom).map((random) => random(16));
  expect(draws).toEqual([draws[0], draws[0], draws[0]]);
  expect(seededRandom(43)(16)).not.toEqual(draws[0]);
  for (const seed of [undefined, 0.5]) expectCode(() => seededRandom(seed), 'INVALID_ARGUMENT', /seed/);
});

test('fixtures take the options of the root functions, except random', { tags: 'slow' }, () => {
  expect(seededSm2KeyPair('a', { format: 'gmsm' }).privateKey).toEqual(seededSm2KeyPair('a').privateKey);
  expect(seededSm2KeyPair('a').privateKey).not.toEqual(seededSm2KeyPair('b').privateKey);
  expectCode(() => seededRsaKeyPair('a', { random: seededRandom(1) }), 'INVALID_ARGUMENT', /random/);
  const { subjectAltName, validFrom, validTo } = new X509Certificate(
    seededCertificate('a', { hosts: ['a.test'] }).cert,
  );
  expect([subjectAltName, validFrom, validTo]).toEqual([
    'DNS:a.test',
    'Jan  1 00:00:00 2000 GMT',
    'Dec  7 00:00:00 2099 GMT',
  ]);
});

test.each([
  ['P-256', 32],
  ['P-384', 48],
  ['P-521', 66],
  ['secp256k1', 32],
])('the %s scalar of a seed is the start of its stream', (curve, size) => {
  const expected = cshake256('a', size, { customization: `cryptoparity/testing ec ${curve}` });
  if (curve === 'P-521') expected[0] &= 1;
  expect(exportEcPrivateKey(seededEcKeyPair('a', { curve }).privateKey, { format: 'raw' })).toEqual(expected);
});

test('the Ed25519 seed of a seed is the start of its stream', () => {
  const raw = exportEd25519PrivateKey(seededEd25519KeyPair('a').privateKey, { format: 'raw' });
  expect(raw.slice(0, 32)).toEqual(cshake256('a', 32, { customization: 'cryptoparity/testing ed25519' }));
});

test('seededEcKeyPair is on P-256 by default, and takes no random', () => {
  expect(exportEcPrivateKey(seededEcKeyPair(1).privateKey)).toBe(
    exportEcPrivateKey(seededEcKeyPair('1', { curve: 'P-256' }).privateKey),
  );
  expectCode(() => seededEcKeyPair('a', { random: seededRandom(1) }), 'INVALID_ARGUMENT', /random/);
});
