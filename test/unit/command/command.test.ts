// The command, bundled from the sources and run as a process.
// @module-tag native
// @module-tag slow
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { aesGcmEncrypt, concatBytes, hmac, pbkdf2, sha256, toBase64 } from 'cryptoparity';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compile } from '../../support/diagnosis.js';
import { filled, hex, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';

const CLI = 'dist/node/cli.mjs';
const SECRET = 'plum-harbour';
const sealed = (plaintext) => hex(aesGcmEncrypt(sha256(SECRET), plaintext));

const mac = (text) => hex(hmac(sha256, utf8(SECRET), text));

describe('cryptoparity', () => {
  let folder = '';

  beforeAll(() => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'cryptoparity-')));
    const entryPoints = [fileURLToPath(new URL('../../../src/cli.ts', import.meta.url))];
    buildSync({ entryPoints, bundle: true, format: 'esm', platform: 'node', outfile: join(folder, CLI) });
    writeFileSync(join(folder, 'package.json'), '{ "version": "7.8.9" }');
    writeFileSync(join(folder, 'key.txt'), `\ufeff${SECRET}\r\n`);
    writeFileSync(join(folder, 'large'), filled(3 * 2 ** 20));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function command(args, input = '', env = { SECRET }) {
    const options = { cwd: folder, input, env: { ...process.env, ...env }, encoding: 'utf8' };
    return spawnSync(process.execPath, [CLI, ...args.split(' ')], options);
  }
  const run = (args, ...rest) => command(`diagnose ${args}`, ...rest);

  test('reads files, and prints the finding, the plaintext and code, but not the key', () => {
    const { status, stdout } = run('--key-file key.txt --ciphertext-file -', `${sealed('hello')}\n`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Proven: AES-256-GCM.*\nPlaintext \(5 bytes\): "hello"\nBytes: .*\n\nimport /);
    expect(stdout).toContain('Bytes: nonce (12) | ciphertext (5) | tag (16)');
    expect(stdout).not.toContain(SECRET);
  });

  test('--code prints a module alone', () => {
    const signature = toBase64(hmac(sha256, utf8(SECRET), 'hello'));
    const { stdout } = run(`--key-env SECRET --message hello --signature ${signature} --code`);
    const verify = compile({ code: stdout });
    expect(verify({ key: SECRET, message: 'hello', signature })).toBe(true);
  });

  test('a whole token needs no message', () => {
    const token = `hello.${toBase64(hmac(sha256, utf8(SECRET), 'hello'))}`;
    expect(run(`--key-env SECRET --signature ${token} --quick`).stdout).toMatch(/^Proven: HMAC.*message inside/);
  });

  test('--language chooses among the codes that --json gives', () => {
    const args = `--key-env SECRET --ciphertext ${sealed('hello')}`;
    const [{ typescript, go }] = JSON.parse(run(`${args} --json`).stdout).findings;
    expect(run(`${args} --code --language ts`).stdout).toBe(typescript);
    expect(run(`${args} --language go`).stdout).toContain(go);
    expect(go).toMatch(/^package /m);
  });

  test('a digest needs no key, and takes its salt from the source', () => {
    const { status, stdout } = run(
      `--message hello --digest ${hex(sha256('k2Vq9xTehello'))} --source-file -`,
      's := "k2Vq9xTe"',
    );
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^Proven: .*SHA-256/)]);
  });

  test.each([
    ['--context time=1797760800', ''],
    ['--context-env time=TIME', ''],
    ['--context-file time=-', '\ufeff1797760800 \r\n\n'],
    ['--headers-file -', 'POST /hook HTTP/1.1\r\nHost: example.test\r\nX-Time: 1797760800\r\n\r\n'],
    ['--context X-Time=1797760800 --headers-file -', 'X-Time: 1'],
  ])('%s gives context', (args, input) => {
    const sample = `--key-env SECRET --message paid --signature ${mac('1797760800.paid')} --quick`;
    expect(run(`${sample} ${args}`, input, { SECRET, TIME: '1797760800' }).status).toBe(0);
  });

  test('a finding must fit the sample behind each --more', () => {
    const first = `--key-env SECRET --message a --signature ${mac('a')} --quick`;
    const statuses = ['b', 'c'].map(
      (message) => run(`${first} --more --message ${message} --signature ${mac('b')}`).status,
    );
    expect(statuses).toEqual([0, 1]);
  });

  test('it goes on to the thorough search, unless told --quick, and shows no progress in a pipe', () => {
    const salt = filled(16);
    const key = pbkdf2(SECRET, salt, { iterations: 600_000, length: 32 });
    const args = `--key-env SECRET --ciphertext ${hex(concatBytes(salt, aesGcmEncrypt(key, 'hello')))}`;
    expect(run(`${args} --quick`)).toMatchObject({ status: 1, stdout: expect.stringContaining('--quick') });
    expect(run(args)).toMatchObject({ status: 0, stdout: expect.stringContaining('PBKDF2'), stderr: '' });
  });

  test('a format that is left out is named with no thorough search', () => {
    const { status, stdout } = run(
      '--key-env SECRET --ciphertext-file - --json',
      'age-encryption.org/v1\n-> X25519 abc\n',
    );
    const { tried, next } = JSON.parse(stdout).advice;
    expect([status, next]).toEqual([1, [expect.stringContaining('age-encryption')]]);
    expect(tried.join()).not.toContain('slow');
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
    const { status, stdout } = run(`--key-env KEY --ciphertext ${'00'.repeat(15)} --quick`, '', {
      KEY: alice.publicPem,
    });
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
    [`--key-env SECRET --ciphertext 00 --source ${SECRET}`, /no place for a secret/],
    [`--key-env SECRET --ciphertext 00 --headers=${SECRET}`, /no place for a secret/],
    [`--key-env SECRET --ciphertext 00 --context ${SECRET}`, /takes NAME=VALUE/],
    ['--key-env SECRET --ciphertext 00 --headers-file key.txt', /line 1 of the headers/],
    ['--key-env SECRET --ciphertext 00 --ciphertext 01', /once; a further sample goes behind --more/],
    ['--key-env SECRET --ciphertext 00 --more', /--more is followed by/],
    ['--key-env SECRET --message a --digest 00', /--key-env does not go with a digest/],
    ['--key-env SECRET --ciphertext 00 --signature 00', /--signature does not go with a ciphertext/],
    [`--key-env SECRET --ciphertext 00 --language ${SECRET}`, /--language is ts, js or go/],
    ['--key-env SECRET --ciphertext-file large', /ciphertext must be at most 1 MiB/],
  ])('%s exits with 2 and repeats no argument', (args, message) => {
    expect(run(args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(RegExp(`^(?!.*${SECRET}).*${message.source}`, 's')),
    });
  });

  test('--version and page answer from where the command is installed', () => {
    expect(command('--version')).toMatchObject({ status: 0, stdout: '7.8.9\n' });
    expect(command('page').stdout).toBe(`${pathToFileURL(join(folder, 'dist/diagnose.html'))}\n`);
  });

  test('--help exits with 0', () => {
    expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage.*Exit codes/s) });
  });
});
