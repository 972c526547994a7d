// Compiles every Go snippet of the README and the docs against the peer's modules. A snippet is a run of declarations;
// its imports are found from the package names that it uses.
// @module-tag native
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { snippetsIn } from '../support/manual.mjs';

const PEER = fileURLToPath(new URL('.', import.meta.url));
const PACKAGES = [
  ...'bytes crypto errors fmt io os slices strings encoding/base64 encoding/hex encoding/pem'.split(' '),
  ...'aes cipher ecdsa ed25519 hkdf hmac rand rsa sha256 x509'.split(' ').map((name) => `crypto/${name}`),
  ...['golang.org/x/crypto/bcrypt', 'github.com/alexedwards/argon2id', 'github.com/minio/sio'],
  ...['encoding/json', 'net/url', 'github.com/ethereum/go-ethereum/crypto/ecies', 'github.com/youmark/pkcs8'],
];
// aldelo's functions are compiled against our model of them.
const IMPORTS = {
  ...Object.fromEntries(PACKAGES.map((path) => [basename(path), path])),
  aldelo: 'cryptoparity/peer/models',
};

function goFile(code) {
  const names = new Set(code.replace(/\/\/.*/g, '').match(/(?<![\w.])\w+(?=\.[A-Z])/g));
  const imports = [...names].filter((name) => name in IMPORTS).map((name) => `import ${name} "${IMPORTS[name]}"`);
  return ['package snippet', ...imports, code].join('\n');
}

/** The compiler's complaints. An overlay puts the files inside the module without writing there. */
function compile(snippets) {
  const folder = mkdtempSync(join(tmpdir(), 'snippets-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const Replace = {};
  for (const [name, code] of snippets) {
    Replace[join(PEER, 'snippets', name, 'snippet.go')] = join(folder, `${name}.go`);
    writeFileSync(join(folder, `${name}.go`), goFile(code));
  }
  writeFileSync(join(folder, 'overlay.json'), JSON.stringify({ Replace }));
  const targets = snippets.map(([name]) => `./snippets/${name}`);
  const args = ['build', '-buildvcs=false', '-overlay', join(folder, 'overlay.json'), ...targets];
  const { status, stderr } = spawnSync('go', args, { cwd: PEER, encoding: 'utf8' });
  return status === 0 ? '' : stderr;
}

test('every Go snippet compiles', () => {
  const snippets = snippetsIn('go');
  expect(snippets.length).toBeGreaterThan(10);
  expect(compile(snippets)).toBe('');
});

test('a wrong snippet does not', () => {
  expect(compile([['wrong', 'func f() { aes.NewCipher() }']])).toMatch(/not enough arguments/);
});
