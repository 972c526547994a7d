// Self-signed TLS server certificates (RFC 5280), for development and tests.
import { readInteger, readOptions, readString, typeName } from './internal/base/arguments.js';
import { fail } from './internal/base/errors.js';
import { checkLimit } from './internal/base/limits.js';
import type { RandomOptions } from './internal/base/random.js';
import { encodeUtf8 } from './internal/base/text.js';
import { encodeHost } from './internal/certificate/host-names.js';
import { certificateWork, DAY_MS, type TlsCredentials } from './internal/certificate/x509.js';
import { type AbortOptions, runAsync, runSync, type Work } from './internal/engine/work.js';

export type { TlsCredentials } from './internal/certificate/x509.js';

/** Options of `createSelfSignedCertificate`. */
export interface CertificateOptions extends RandomOptions {
  /** DNS names and IP addresses. The default is localhost, with its addresses 127.0.0.1 and ::1. */
  hosts?: readonly string[];
  /** The subject's organization, of 1 to 64 characters. The default is `'cryptoparity'`. */
  organization?: string;
  /** The default is 365. */
  validDays?: number;
  /** When the certificate becomes valid. The default is now. */
  notBefore?: Date;
}

const MAX_HOSTS = 1000;
// The first moment of the year 10000, which a certificate cannot name.
const END_OF_TIME = 253_402_300_800_000;

function plan(options: CertificateOptions | undefined): Work<TlsCredentials> {
  const {
    hosts = ['localhost', '127.0.0.1', '::1'],
    organization = 'cryptoparity',
    validDays = 365,
    notBefore = new Date(),
    random,
  } = readOptions(options, ['hosts', 'organization', 'validDays', 'notBefore', 'random', 'signal']);
  if (!Array.isArray(hosts) || !hosts.length) fail('INVALID_ARGUMENT', 'hosts must be an array of one or more names');
  checkLimit(hosts.length, MAX_HOSTS, 'the number of hosts');
  if (!/^.{1,64}$/u.test(readString(organization, 'organization'))) {
    fail('INVALID_ARGUMENT', 'organization must be one line of 1 to 64 characters');
  }
  const start = typeName(notBefore) === 'Date' ? notBefore.getTime() : Number.NaN;
  if (!(start >= 0 && start < END_OF_TIME)) fail('INVALID_ARGUMENT', 'notBefore must be a Date from 1970 to 9999');
  const fields = {
    organization: encodeUtf8(organization, 'organization'),
    alternativeNames: Array.from(hosts, (host, i) => encodeHost(host, `hosts[${i}]`)),
    notBefore: new Date(start),
    validDays: readInteger(validDays, 'validDays', 1, Math.floor((END_OF_TIME - 1 - start) / DAY_MS)),
  };
  return certificateWork(fields, random);
}

/**
 * A self-signed TLS certificate and its key, for development. The key is RSA-2048. By default the certificate is for
 * localhost and lasts 365 days. Clients trust it by taking `cert` as their CA.
 */
export function createSelfSignedCertificate(options?: CertificateOptions): TlsCredentials {
  return runSync(plan(options));
}

/** `createSelfSignedCertificate` without blocking the event loop. */
export async function createSelfSignedCertificateAsync(
  options?: CertificateOptions & AbortOptions,
): Promise<TlsCredentials> {
  return runAsync(plan(options), options);
}
