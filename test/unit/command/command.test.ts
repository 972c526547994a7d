// The command, bundled from the sources and run as a process.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { aesGcmEncrypt, hmac, sha256, toBase64 } from 'cryptoparity';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compile } from '../../support/diagnosis.js';
import { filled, hex, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';

const SECRET = 'plum-harbour';
const sealed = (plaintext) => hex(aesGcmEncrypt(sha256(SECRET), plaintext));

describe('cryptoparity diagnose', () => {
  let folder = '';

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'cryptoparity-'));
    const entryPoints = [fileURLToPath(new URL('../../../src/cli.ts', import.meta.url))];
    buildSync({ entryPoints, bundle: true, format: 'esm', platform: 'node', outfile: join(folder, 'cli.mjs') });
    writeFileSync(join(folder, 'key.txt'), `\ufeff${SECRET}\r\n`);
    writeFileSync(join(folder, 'large'), filled(3 * 2 ** 20));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function run(args, input = '', env = { SECRET }) {
    const options = { cwd: folder, input, env: { ...process.env, ...env }, encoding: 'utf8' };
    return spawnSync(process.execPath, ['cli.mjs', 'diagnose', ...args.split(' ')], options);
  }

  test('reads files, and prints the finding, the plaintext and code, but not the key', () => {
    const { status, stdout } = run('--key-file key.txt --ciphertext-file -', `${sealed('hello')}\n`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Proven: AES-256-GCM.*\nPlaintext \(5 bytes\): "hello"\n\nimport /);
    expect(stdout).toContain('// input is { key: Uint8Array, ciphertext: Uint8Array }');
    expect(stdout).not.toContain(SECRET);
  });

  test('--code prints a module alone', () => {
    const signature = toBase64(hmac(sha256, utf8(SECRET), 'hello'));
    const { stdout } = run(`--key-env SECRET --message hello --signature ${signature} --code`);
    const verify = compile({ code: stdout.replace(/^\/\/ input.*\n/m, '') });
    expect(verify({ key: SECRET, message: 'hello', signature })).toBe(true);
  });

  test('no control character of a plaintext reaches the terminal, and JSON keeps them all', () => {
    const plaintext = '\x1b[2J\x07\r\x7f\x9b\u202e\u2028\u{e0041}é';
    const [text, json] = ['', ' --json'].map(
      (flag) => run(`--key-env SECRET --ciphertext ${sealed(plaintext)}${flag}`).stdout,
    );
    expect(text + json).toMatch(/^[\n -~é]+$/);
    expect(JSON.parse(json).findings).toMatchObject([{ plaintext, plaintextBase64: toBase64(utf8(plaintext)) }]);
  });

  test('when nothing fits, it exits with 1 and gives advice', () => {
    const { status, stdout } = run(`--key-env KEY --ciphertext ${'00'.repeat(15)}`, '', { KEY: alice.publicPem });
    expect(status).toBe(1);
    expect(stdout).toMatch(/Tried.*Lengths.*15 bytes: not whole blocks of this RSA key.*Check next.*is a public key/s);
  });

  test.each([
    [`--key ${SECRET} --ciphertext 00`, /no place for a secret/],
    [`--key-env SECRET --plaintext=${SECRET} --ciphertext 00`, /no place for a secret/],
    [`${SECRET} --ciphertext 00`, /behind an option/],
    [`--password=${SECRET}`, /--password is not known/],
    [`--key-file ${SECRET} --ciphertext 00`, /--key-file cannot be read: there is no such file/],
    [`--key-env ${SECRET} --ciphertext 00`, /not set/],
    ['--ciphertext 00', /no terminal/],
    ['--key-file - --ciphertext 00', /key is empty/],
    ['--key-env SECRET --ciphertext-file large', /ciphertext must be at most 1 MiB/],
  ])('%s exits with 2 and repeats no argument', (args, message) => {
    expect(run(args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(RegExp(`^(?!.*${SECRET}).*${message.source}`, 's')),
    });
  });

  test('--help exits with 0', () => {
    expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage.*Exit codes/s) });
  });
});
