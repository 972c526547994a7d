// Keys that the openssl command writes, where there is one; `.ci/run` installs it.
// @module-tag slow
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decryptPrivateKey, exportRsaPublicKey } from 'cryptoparity';
import { afterAll, describe, expect, test } from 'vitest';
import { errorOf, expectCode } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';

const folder = mkdtempSync(join(tmpdir(), 'cryptoparity-'));
const openssl = (command, input) => execFileSync('openssl', command.split(' '), { input, cwd: folder, stdio: 'pipe' });
const pkcs8 = new Uint8Array(alice.privateKey.export({ type: 'pkcs8', format: 'der' }));

writeFileSync(join(folder, 'key.pem'), alice.pem);
afterAll(() => rmSync(folder, { recursive: true }));

describe.runIf(process.env.CI || spawnSync('openssl', ['version']).status === 0)('openssl', () => {
  test.each([
    'pkcs8 -topk8',
    'pkcs8 -topk8 -outform DER',
    'pkcs8 -topk8 -scrypt -scrypt_N 64 -scrypt_r 8 -scrypt_p 2',
    ...['MD5', 'SHA1', 'SHA224', 'SHA384', 'SHA512', 'SHA512-224', 'SHA512-256'].map(
      (hash) => `pkcs8 -topk8 -iter 9 -v2 aes-192-cbc -v2prf hmacWith${hash}`,
    ),
    'rsa -traditional -aes128',
    'rsa -traditional -aes-256-ctr',
  ])('%s', (command) => {
    const encrypted = openssl(`${command} -in key.pem -passout pass:secret`);
    expect(decryptPrivateKey(encrypted, 'secret')).toEqual(pkcs8);
    expectCode(() => decryptPrivateKey(encrypted, 'Secret'), 'DECRYPTION_FAILED');
  });

  test.each([
    'rsa -traditional -des3',
    'pkcs8 -topk8 -v2 des3',
    'pkcs8 -topk8 -v1 PBE-SHA1-3DES',
    'pkcs8 -topk8 -v1 PBE-MD5-DES -provider legacy -provider default',
  ])('the command in the message converts what %s writes', (command) => {
    openssl(`${command} -in key.pem -out old.pem -passout pass:secret`);
    const { code, message } = errorOf(() => decryptPrivateKey(readFileSync(join(folder, 'old.pem')), 'secret'));
    expect(code).toBe('UNSUPPORTED');
    openssl(`${message.split(': openssl ')[1]} -passin pass:secret -passout pass:secret`);
    expect(decryptPrivateKey(readFileSync(join(folder, 'new.pem')), 'secret')).toEqual(pkcs8);
  });

  test('a certificate with DH parameters gives the key of the certificate', () => {
    const cert = openssl('req -x509 -key key.pem -subj /CN=a');
    const parameters = openssl('genpkey -genparam -algorithm DH -pkeyopt group:ffdhe2048');
    expect(exportRsaPublicKey(Buffer.concat([cert, parameters]))).toBe(alice.publicPem);
    expectCode(() => exportRsaPublicKey(openssl('dhparam -outform DER', parameters)), 'INVALID_KEY', /DH parameters/);
  });
});
