// Deterministic fixtures for unit tests. One seed gives the same bytes on every engine and in every release.
// Whoever knows the seed knows the keys: never use these outside tests.
import { type CertificateOptions, createSelfSignedCertificate, type TlsCredentials } from './certificate.js';
import { type EcKeyOptions, type EcKeyPair, generateEcKeyPair } from './ec.js';
import { type Ed25519KeyPair, generateEd25519KeyPair } from './ed25519.js';
import { cshake256 } from './hashing.js';
import { readData, readInteger, readOptions } from './internal/base/arguments.js';
import type { Bytes, Data } from './internal/base/bytes.js';
import { readCurve } from './internal/curves/ec-parameters.js';
import { generateRsaKeyPair, type RsaKeyOptions, type RsaKeyPair } from './rsa.js';
import { generateSm2KeyPair, type Sm2KeyOptions, type Sm2KeyPair } from './sm2.js';

/** Text, bytes, or an integer, which stands for its decimal text. */
export type Seed = Data | number;

/** Each purpose has its own stream, so that fixtures from one seed share no bytes. */
function stream(seed: Seed, purpose: string): (length: number) => Bytes {
  const bytes = readData(typeof seed === 'number' ? String(readInteger(seed, 'seed')) : seed, 'seed');
  return cshake256.create(0, { customization: `cryptoparity/testing ${purpose}` }).update(bytes).read;
}

/** A repeatable source for any `random` option. Each call to it goes on where the last one stopped. For tests only. */
export function seededRandom(seed: Seed): (length: number) => Bytes {
  return stream(seed, 'random');
}

/** The RSA key pair of a seed. It has 2048 bits by default. For tests only. */
export function seededRsaKeyPair(seed: Seed, options?: Omit<RsaKeyOptions, 'random'>): RsaKeyPair {
  return generateRsaKeyPair({ ...readOptions(options, ['bits']), random: stream(seed, 'rsa') });
}

/** The EC key pair of a seed. The curve is P-256 by default. For tests only. */
export function seededEcKeyPair(seed: Seed, options?: Omit<EcKeyOptions, 'random'>): EcKeyPair {
  const curve = readCurve(readOptions(options, ['curve']).curve).name;
  return generateEcKeyPair({ curve, random: stream(seed, `ec ${curve}`) });
}

/** The Ed25519 key pair of a seed. For tests only. */
export function seededEd25519KeyPair(seed: Seed): Ed25519KeyPair {
  return generateEd25519KeyPair({ random: stream(seed, 'ed25519') });
}

/** The SM2 key pair of a seed. For tests only. */
export function seededSm2KeyPair(seed: Seed, options?: Omit<Sm2KeyOptions, 'random'>): Sm2KeyPair {
  return generateSm2KeyPair({ ...readOptions(options, ['format']), random: stream(seed, 'sm2') });
}

/** The certificate of a seed. By default it is for localhost, and valid from 2000 for 36500 days. For tests only. */
export function seededCertificate(seed: Seed, options?: Omit<CertificateOptions, 'random'>): TlsCredentials {
  const settings = readOptions(options, ['hosts', 'organization', 'validDays', 'notBefore']);
  const { hosts, organization, validDays = 36500, notBefore = new Date('2000-01-01T00:00:00Z') } = settings;
  return createSelfSignedCertificate({
    hosts,
    organization,
    validDays,
    notBefore,
    random: stream(seed, 'certificate'),
  });
}
