// Runs the Go code of the README and the docs, alone and against the TypeScript beside it. A Go block is a whole
// program, or a run of functions whose imports are found from the package names that it uses.
// @module-tag native
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as root from 'cryptoparity';
import { transformSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { blocksIn, outputOf, pages, snippetsIn } from '../support/manual.mjs';

const PEER = fileURLToPath(new URL('.', import.meta.url));
const PACKAGES = [
  ...'errors os reflect encoding/hex encoding/json encoding/pem golang.org/x/crypto/bcrypt'.split(' '),
  ...'aes cipher ecdsa rand sha256 x509'.split(' ').map((name) => `crypto/${name}`),
];

const folder = mkdtempSync(join(tmpdir(), 'snippets-'));
afterAll(() => rmSync(folder, { recursive: true }));

function goFile(code) {
  if (code.startsWith('package ')) return code;
  const names = new Set(code.replace(/\/\/.*/g, '').match(/(?<![\w.])\w+(?=\.[A-Z])/g));
  const imports = PACKAGES.filter((path) => names.has(basename(path))).map((path) => `import "${path}"`);
  return ['package main', ...imports, code].join('\n');
}

function run(command, args, options) {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', ...options });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** Builds one program from these files. An overlay puts them inside the peer's module without writing there. */
function build(...files) {
  const place = mkdtempSync(join(folder, 'go-'));
  const [overlay, program] = ['overlay.json', 'program'].map((name) => join(place, name));
  if (!files.some((code) => code.includes('func main()'))) files.push('func main() {}');
  const Replace = {};
  for (const [i, code] of files.entries()) {
    Replace[join(PEER, 'snippet', `${i}.go`)] = join(place, `${i}.go`);
    writeFileSync(join(place, `${i}.go`), goFile(code));
  }
  writeFileSync(overlay, JSON.stringify({ Replace }));
  run('go', ['build', '-buildvcs=false', '-overlay', overlay, '-o', program, './snippet'], { cwd: PEER });
  return program;
}

/** Calls the function named on the command line, with JSON arguments, in place of `main`. An error result panics. */
const caller = (names) => `
func init() {
  function := reflect.ValueOf(map[string]any{${names.map((name) => `"${name}": ${name}`)}}[os.Args[1]])
  var arguments []reflect.Value
  for i, text := range os.Args[2:] {
    argument := reflect.New(function.Type().In(i))
    if err := json.Unmarshal([]byte(text), argument.Interface()); err != nil { panic(err) }
    arguments = append(arguments, argument.Elem())
  }
  results := function.Call(arguments)
  if err, failed := results[len(results)-1].Interface().(error); failed { panic(err) }
  json.NewEncoder(os.Stdout).Encode(results[0].Interface())
  os.Exit(0)
}`;

/** Runs a TypeScript block, with its files in the scratch folder and its prints dropped, and gives its exports. */
function load(code) {
  const file = join(mkdtempSync(join(folder, 'ts-')), 'snippet.mjs');
  const placed = code.replace(/'(\w+\.(?:csv|enc))'/g, (_, name) => JSON.stringify(join(folder, name)));
  writeFileSync(file, transformSync(`const console = { log() {} };\n${placed}`, { loader: 'ts' }).code);
  return import(file);
}

/** The two halves under a heading. `glue` is more Go. Bytes go to Go as they are, and come back as base64. */
async function halves(page, heading, glue = '') {
  const section = pages[page].slice(pages[page].indexOf(`# ${heading}\n`)).split('\n## ')[0];
  const [[goCode], [tsCode]] = [blocksIn(section, 'go'), blocksIn(section, 'ts')];
  const names = `${goCode}\n${glue}`.match(/(?<=^func )\w+/gm);
  const program = build(goCode, glue, caller(names));
  const toJson = (value) => JSON.stringify(value instanceof Uint8Array ? root.toBase64(value) : value);
  const go = (name, ...args) => JSON.parse(run(program, [name, ...args.map(toJson)]));
  return { go, ts: await load(tsCode) };
}

const TEXT = 'naïve <R&D> 世界';
const failure = (code) => expect.objectContaining({ code });

test.each(snippetsIn('go'))('%s is formatted, builds, and prints what its comments say', (_, code) => {
  expect(run('gofmt', [], { input: code })).toBe(code);
  expect(run(build(code), [])).toBe(outputOf(code));
});

test('a wrong snippet does not build', () => {
  expect(() => build('func f() { aes.NewCipher() }')).toThrow(/not enough arguments/);
});

test('the README goes from Go to TypeScript and back', async () => {
  const glue = `
func gcmOf(key []byte) cipher.AEAD { block, _ := aes.NewCipher(key); gcm, _ := cipher.NewGCM(block); return gcm }
func sealWith(key []byte, text string) string { return seal(gcmOf(key), text) }
func openWith(key []byte, text string) ([]byte, error) { return open(gcmOf(key), text) }`;
  const { go, ts } = await halves('README.md', 'From Go to TypeScript and back', glue);
  const key = root.fromUtf8('change this soon');
  expect(root.toUtf8(root.aesGcmDecrypt(key, root.fromHex(go('sealWith', key, TEXT))))).toBe(TEXT);
  expect(atob(go('openWith', key, ts.reply))).toBe('hello from TypeScript');
  expect(() => go('openWith', key, '00')).toThrow(/damaged message/);
});

test('Go verifies the signature', async () => {
  const { go, ts } = await halves('docs/signatures.md', 'Signatures');
  expect(go('verify', ts.publicKeyPem, 'order 7', ts.signature)).toBe(true);
  expect(go('verify', ts.publicKeyPem, 'order 8', ts.signature)).toBe(false);
});

test('each side opens the token of the other', async () => {
  const { go, ts } = await halves('docs/recipes.md', 'A token under a passphrase');
  const [fromGo, fromTs] = [go('sealToken', 'pässword', TEXT), await ts.sealToken('pässword', TEXT)];
  expect(await ts.openToken('pässword', fromGo)).toBe(TEXT);
  expect(go('openToken', 'pässword', fromTs)).toBe(TEXT);
  await expect(ts.openToken('wrong', fromGo)).rejects.toEqual(failure('DECRYPTION_FAILED'));
  expect(() => go('openToken', 'wrong', fromTs)).toThrow(/authentication failed/);
});

test('Go accepts the signed request, and no other', async () => {
  const { go, ts } = await halves('docs/recipes.md', 'A signed request');
  const { query, body, signature } = ts.signRequest(
    'secret',
    { q: 'a* b~', id: TEXT },
    { z: TEXT, 9: 1.5, 10: [null] },
  );
  expect(go('verifyRequest', 'secret', query, body, signature)).toBe(true);
  expect(go('verifyRequest', 'secret', `${query}&more=1`, body, signature)).toBe(false);
  expect(go('verifyRequest', 'secret', query, '{}', signature)).toBe(false);
});

test("the handler takes Go's webhook, and answers 401 to anything else", async () => {
  const { go, ts } = await halves('docs/recipes.md', 'A webhook handler');
  const statusOf = async (header, body = TEXT) => {
    const headers = header === undefined ? {} : { 'X-Signature': header };
    return (await ts.handleWebhook('secret', new Request('https://shop.test/', { method: 'POST', headers, body })))
      .status;
  };
  const header = go('signWebhook', 'secret', TEXT);
  const stale = `t=1,v1=${root.toHex(root.hmac(root.sha256, root.fromUtf8('secret'), `1.${TEXT}`))}`;
  expect(await statusOf(header)).toBe(204);
  expect(await statusOf(header, `${TEXT} `)).toBe(401);
  const malformed = [undefined, '', 't=,v1=', header.slice(0, -1), `${header.slice(0, -1)}z`, `${header},${header}`];
  for (const wrong of [...malformed, stale, go('signWebhook', 'other', TEXT)]) expect(await statusOf(wrong)).toBe(401);
});

test('both logins take the bcrypt rows of Go and the Argon2id rows that replace them', async () => {
  const glue = 'func register(password []byte) ([]byte, error) { return bcrypt.GenerateFromPassword(password, 4) }';
  const { go, ts } = await halves('docs/recipes.md', 'A login over mixed hashes', glue);
  const row = { hash: atob(go('register', root.fromUtf8(TEXT))) };
  for (const prefix of ['$2a$', '$argon2id$']) {
    expect(row.hash.startsWith(prefix)).toBe(true);
    expect([go('logIn', 'wrong', row.hash), go('logIn', TEXT, row.hash)]).toEqual([false, true]);
    expect([await ts.logIn('wrong', row), await ts.logIn(TEXT, row)]).toEqual([false, true]);
  }
});

test('each side opens the large file of the other, and a cut one leaves nothing', async () => {
  const glue = `
func onFiles(encrypt bool, key []byte, from, to string) (int64, error) {
  source, _ := os.Open(from)
  target, _ := os.Create(to)
  if encrypt { return encryptFile(key, source, target) }
  return decryptFile(key, source, target)
}`;
  const { go, ts } = await halves('docs/recipes.md', 'A large file', glue);
  const [plain, sealed, byGo, byTs, cut] = ['plain', 'sealed', 'go', 'ts', 'cut'].map((name) => join(folder, name));
  const key = root.randomBytes(32);
  writeFileSync(plain, root.randomBytes(300_000));

  await ts.encryptFile(key, plain, sealed);
  go('onFiles', false, key, sealed, byGo);
  go('onFiles', true, key, plain, sealed);
  await ts.decryptFile(key, sealed, byTs);
  for (const copy of [byGo, byTs]) expect(readFileSync(copy).equals(readFileSync(plain))).toBe(true);

  writeFileSync(sealed, readFileSync(sealed).subarray(0, 32 + 2 * (65536 + 32)));
  await expect(ts.decryptFile(key, sealed, cut)).rejects.toEqual(failure('DECRYPTION_FAILED'));
  for (const file of [cut, `${cut}.part`]) expect(() => readFileSync(file)).toThrow(/ENOENT/);
});
