// A user's project outside the checkout, with the build installed as npm would lay it out.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { storedFiles, vectorFiles } from '../support/vector-files.mjs';

const CHECKOUT = fileURLToPath(new URL('../../', import.meta.url));

export const ALL_FILES = { ...vectorFiles, ...storedFiles };

/** The path of something that this folder's package.json installs. */
export const installed = (path) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));

/** The folder has test/support and test/runtimes/apps in their places. It is removed after the tests. */
export function createProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cryptoparity-')));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const copy = (from, to = from) =>
    cpSync(join(CHECKOUT, from), join(folder, to), { recursive: true, dereference: true });
  for (const path of ['package.json', 'dist']) copy(path, `node_modules/cryptoparity/${path}`);
  const { dependencies } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) copy(`node_modules/${name}`);
  for (const path of ['test/support', 'test/runtimes/apps']) copy(path);

  function write(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  write('package.json', '{ "name": "app", "private": true }');
  return { folder, write };
}

/** Gives what the program printed. A failure holds both of its streams. */
export async function run(program, args, options) {
  const finished = promisify(execFile)(program, args, { timeout: 480_000, maxBuffer: 2 ** 26, ...options });
  const { stdout } = await finished.catch((error) => assert.fail(`${error.message}\n${error.stdout}`));
  return stdout;
}

/** The suite's report has no failure, and counts every case of `files`. */
export function assertClean({ passed, failures }, files = ALL_FILES) {
  assert.equal(failures.join('\n'), '');
  assert.ok(passed >= Object.values(files).flatMap(({ cases }) => cases).length, `only ${passed} passed`);
}
