import { createPrivateKey, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { createSelfSignedCertificate, createSelfSignedCertificateAsync } from 'cryptoparity';
import { GenCertificate, GenerateTLSConfigAsync } from 'cryptoparity/go/doraemon';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { loadTlsFiles } from '../../../src/internal/certificate/tls-files.js';
import { engine } from '../../support/engine.js';
import { errorOf, expectCode } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';
import { pemOf, tlv } from '../../support/saved-forms.js';

async function serve(credentials) {
  const server = createServer(credentials, (_request, response) => response.end('hello')).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return async (options) => {
    const [response] = await once(
      get({ host: '127.0.0.1', port: server.address().port, agent: false, ...options }),
      'response',
    );
    return text(response);
  };
}

test('a client that trusts the certificate connects with verification on', { tags: 'slow' }, async () => {
  const credentials = createSelfSignedCertificate();
  const fetchWith = await serve(credentials);
  const ca = credentials.cert;
  expect([await fetchWith({ ca }), await fetchWith({ ca, servername: 'localhost' })]).toEqual(['hello', 'hello']);
  await expect(fetchWith({ ca, servername: 'other.test' })).rejects.toThrow(/altnames/);
  await expect(fetchWith({})).rejects.toThrow(/self.signed/);
});

test('writes the fields that were asked for', { tags: 'slow' }, async () => {
  const hosts = ['*.example.test', '10.0.0.1', '[2001:db8::1]', '::ffff:1.2.3.4', '::'];
  const notBefore = new Date('2049-12-31T00:00:00Z');
  const { cert, key } = await createSelfSignedCertificateAsync({
    hosts,
    organization: 'Åcme',
    validDays: 2,
    notBefore,
  });
  const parsed = new X509Certificate(cert);
  expect(parsed.subjectAltName.replaceAll('IP Address:', '')).toBe(
    'DNS:*.example.test, 10.0.0.1, 2001:DB8:0:0:0:0:0:1, 0:0:0:0:0:FFFF:102:304, 0:0:0:0:0:0:0:0',
  );
  expect([parsed.subject, parsed.validFrom, parsed.validTo]).toEqual([
    'O=Åcme',
    'Dec 31 00:00:00 2049 GMT',
    'Jan  2 00:00:00 2050 GMT',
  ]);
  expect([parsed.ca, parsed.verify(parsed.publicKey), parsed.checkPrivateKey(createPrivateKey(key))]).toEqual([
    false,
    true,
    true,
  ]);
});

test("doraemon's certificate names no host and lasts 3650 days", { tags: 'slow' }, async () => {
  for (const credentials of [GenCertificate(), await GenerateTLSConfigAsync()]) {
    const { subject, subjectAltName, validFrom, validTo } = new X509Certificate(credentials.cert);
    expect([subject, subjectAltName, (Date.parse(validTo) - Date.parse(validFrom)) / 86_400_000]).toEqual([
      'O=doraemon',
      undefined,
      3650,
    ]);
    expect(await (await serve(credentials))({ ca: credentials.cert, checkServerIdentity: () => undefined })).toBe(
      'hello',
    );
  }
});

test.each([
  ...['https://a.test', 'a.test:443', 'bücher.test', '', '1.2.3.256', '01.2.3.4', 'a..b', '1::2::3'].map((host) => ({
    hosts: [host],
  })),
  { hosts: 'localhost' },
  { hosts: [] },
  { organization: '' },
  { validDays: 0 },
  { validDays: 1e7 },
  { notBefore: new Date(Number.NaN) },
])('refuses %j', (options) => {
  expectCode(() => createSelfSignedCertificate(options), 'INVALID_ARGUMENT', Object.keys(options)[0]);
});

test('a certificate has at most 1000 hosts', () => {
  expectCode(() => createSelfSignedCertificate({ hosts: Array(1001).fill('a.test') }), 'LIMIT_EXCEEDED', /hosts/);
});

describe.runIf(engine === 'native')('files', () => {
  const folder = mkdtempSync(join(tmpdir(), 'cryptoparity-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const save = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };

  test('an error keeps the system error as its cause, but not the path, which may be a key', () => {
    const error = errorOf(() => loadTlsFiles(join(folder, 'c2VjcmV0'), 'key.pem'));
    expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', cause: { code: 'ENOENT', syscall: 'open' } });
    expect(inspect(error)).not.toContain('c2VjcmV0');
  });

  test('a file has at most 1 MiB', () => {
    expectCode(() => loadTlsFiles(save('large', ' '.repeat(2 ** 20 + 9)), 'key.pem'), 'LIMIT_EXCEEDED', /certFile/);
  });

  test('parameters in a server file are passed over, and a foreign key is refused', { tags: 'slow' }, () => {
    const { cert, key } = GenCertificate();
    const bundle = save('bundle', pemOf('DSA PARAMETERS', tlv(0x30, '02020101020103020105')) + cert + key);
    expect(loadTlsFiles(bundle, bundle)).toEqual({ cert, key });
    expectCode(() => loadTlsFiles(bundle, save('other', alice.pem)), 'INVALID_KEY', /does not hold the private key/);
  });
});
