// Builds a commit from git history, or the working tree, as one module with every entry point.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';

const run = promisify(execFile);

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

/** Unpacks the commit's source into `folder`, and compiles its kernels with its own script. */
export async function checkOut(commit, folder) {
  mkdirSync(folder);
  const archive = join(folder, 'source.tar');
  await run('git', ['archive', '-o', archive, commit, 'src', 'package.json'], { cwd: REPOSITORY }).catch((cause) => {
    throw new Error(`commit ${commit} cannot be read; a shallow clone needs git fetch --unshallow`, { cause });
  });
  await run('tar', ['-xf', archive, '-C', folder]);
  symlinkSync(join(REPOSITORY, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const { scripts } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  await run(process.execPath, scripts['build:kernels'].split(' ').slice(1), { cwd: folder });
  return folder;
}

/** The source file of each entry point, under the name that the vectors use for it. */
export function entryPoints(folder) {
  const go = readdirSync(join(folder, 'src/go')).map((file) => [file.slice(0, -'.ts'.length), `go/${file}`]);
  const all = [['root', 'index.ts'], ['testing', 'testing.ts'], ['diagnose', 'diagnose.ts'], ...go];
  return all.map(([name, file]) => [name, join(folder, 'src', file)]).filter(([, path]) => existsSync(path));
}

async function importBundle(outfile, options) {
  await build({ bundle: true, format: 'esm', platform: 'node', logLevel: 'error', outfile, ...options });
  return import(pathToFileURL(outfile));
}

export function loadPackages(folder, outfile) {
  const contents = entryPoints(folder).map(([name, path]) => `export * as ${name} from ${JSON.stringify(path)};`);
  return importBundle(outfile, { stdin: { contents: contents.join('\n'), resolveDir: folder } });
}

/** Lets the fixtures of test/support load outside vitest. They are made by the working tree. */
const outsideVitest = {
  name: 'outside-vitest',
  setup(bundler) {
    bundler.onResolve({ filter: /^cryptoparity/ }, ({ path }) => ({
      path: join(REPOSITORY, `src/${path.slice('cryptoparity/'.length) || 'index'}.ts`),
    }));
    bundler.onResolve({ filter: /\/vector-files\.mjs$/ }, ({ path, resolveDir }) => ({
      path: pathToFileURL(join(resolveDir, path)).href,
      external: true,
    }));
    bundler.onResolve({ filter: /^vitest$/ }, ({ path }) => ({ path, namespace: 'stand-in' }));
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** Each call is a label and a function of the packages. */
export async function loadCalls(outfile) {
  const folder = fileURLToPath(new URL('calls/', import.meta.url));
  const contents = readdirSync(folder).map((file) => `export * from './${file}';`);
  const stdin = { contents: contents.join('\n'), resolveDir: folder };
  const generators = await importBundle(outfile, { stdin, plugins: [outsideVitest] });
  return Object.values(generators).flatMap((generate) => [...generate()]);
}
