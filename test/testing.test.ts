// The exact bytes of the seeded fixtures are pinned in test/stored.
import { X509Certificate } from 'node:crypto';
import { cshake256 } from 'cryptoparity';
import { seededCertificate, seededRandom, seededRsaKeyPair, seededSm2KeyPair } from 'cryptoparity/testing';
import { expect, test } from 'vitest';
import { expectCode, utf8 } from './support/helpers.js';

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

test('fixtures take the options of the root functions, except random', () => {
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
