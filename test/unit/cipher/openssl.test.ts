// Checks against the openssl command, where there is one; `.ci/run` installs it.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { exportRsaPrivateKey, generateRsaKeyPair, importRsaPrivateKey } from 'cryptoparity';
import { GenerateRSAKey, LoadX509KeyPairTLSConfig } from 'cryptoparity/go/doraemon';
import { afterAll, describe, expect, test } from 'vitest';
import { engine } from '../../support/engine.js';
import { expectCode } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';

const openssl = (command, input) =>
  execFileSync('openssl', command.split(' '), { input, cwd: folder, encoding: 'utf8', stdio: 'pipe' });
const folder = mkdtempSync(join(tmpdir(), 'cryptoparity-'));
const [certFile, keyFile] = ['cert.pem', 'key.pem'].map((name) => join(folder, name));

afterAll(() => rmSync(folder, { recursive: true }));

describe.runIf(process.env.CI || spawnSync('openssl', ['version']).status === 0)('openssl', { tags: 'slow' }, () => {
  test('rsa -check passes generated keys, of odd sizes too', () => {
    for (const [bits, key] of [
      [2048, generateRsaKeyPair().privateKey],
      [1025, GenerateRSAKey(1025)[0]],
    ]) {
      expect(importRsaPrivateKey(key).bits).toBe(bits);
      expect(openssl('rsa -check -noout', exportRsaPrivateKey(key))).toBe('RSA key ok\n');
    }
  });

  test.runIf(engine === 'native').each(['rsa:2048', 'ec -pkeyopt ec_paramgen_curve:P-256', 'ed25519'])(
    'LoadX509KeyPairTLSConfig reads its %s files',
    (type) => {
      openssl(`req -x509 -newkey ${type} -nodes -subj /O=test -keyout key.pem -out cert.pem`);
      const [cert, key] = [certFile, keyFile].map((file) => readFileSync(file, 'utf8'));
      expect(LoadX509KeyPairTLSConfig(certFile, keyFile)).toEqual({ cert, key });

      const traditional = type === 'ed25519' ? key : openssl('pkey -traditional', key);
      writeFileSync(
        keyFile,
        Buffer.from(`\ufeff${cert}${traditional.replace(/(BEGIN|END) [^-]+/g, '$1 RSA Private Key')}`, 'utf16le'),
      );
      const bundled = LoadX509KeyPairTLSConfig(keyFile, keyFile);
      expect(bundled).toEqual({ cert, key: traditional });
      createSecureContext(bundled);

      writeFileSync(keyFile, alice.pem);
      expectCode(
        () => LoadX509KeyPairTLSConfig(certFile, keyFile),
        'INVALID_KEY',
        /private key of the first certificate/,
      );
      expectCode(() => LoadX509KeyPairTLSConfig(keyFile, certFile), 'INVALID_KEY', /certFile holds no certificate/);
    },
  );
});

test('LoadX509KeyPairTLSConfig says why it cannot read a file, without repeating its argument', () => {
  const code = engine === 'native' ? 'INVALID_ARGUMENT' : 'UNSUPPORTED';
  expectCode(() => LoadX509KeyPairTLSConfig(alice.pem, alice.pem), code, /^(?!.*MII)/s);
});
