// The native add-ons that the benchmark compares with, where they install.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const FOLDER = new URL('.', import.meta.url);
const NAMES = Object.keys(JSON.parse(readFileSync(new URL('package.json', FOLDER), 'utf8')).optionalDependencies);

/** An add-on that was built for another Node can crash as it loads, so a child process tries it first. */
async function load(name) {
  const { status } = spawnSync(process.execPath, ['-e', 'import(process.argv[1])', name], { cwd: FOLDER });
  return status === 0 ? import(name) : undefined;
}

/** Each by its name, and undefined if it does not load here. */
export async function loadAddOns() {
  const modules = await Promise.all(NAMES.map(load));
  return Object.fromEntries(NAMES.map((name, i) => [name, modules[i]]));
}

/** Installs them on the first run, and says which are left out. They come compiled, so no script of theirs is run. */
export async function installAddOns() {
  if (!existsSync(new URL('node_modules', FOLDER))) {
    spawnSync('npm ci --ignore-scripts --no-audit --no-fund', { cwd: FOLDER, shell: true, timeout: 120_000 });
  }
  for (const [name, module] of Object.entries(await loadAddOns())) {
    if (!module)
      console.log(`Skipping the add-on ${name}, which did not install or load; see npm ci in test/bench/native.`);
  }
}
