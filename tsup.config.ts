// The builds in dist/. docs/runtimes.md says which runtime gets which.
import { execFile } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { type Plugin, type TransformOptions, transform } from 'esbuild';
import { defineConfig, type Options } from 'tsup';
import { writeDeclarations } from './src/internal/declarations.mjs';
import { writePage } from './src/internal/page/build.mjs';

const namesIn = (folder: string, extension: string): string[] =>
  readdirSync(folder).flatMap((file) => (file.endsWith(extension) ? [file.slice(0, -extension.length)] : []));
const entries = (...names: string[]) => Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));

const LIBRARY = ['index', 'testing', 'diagnose', ...namesIn('src/go', '.ts').map((name) => `go/${name}`)];

const manifestIn = (folder: string) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

/** Refuses any version but the pinned one, as `npm ls` and `npm audit` would then describe code that does not run. */
function licenceOf(name: string): string {
  const { version } = manifestIn(`node_modules/${name}`);
  const pinned = manifestIn('.').dependencies[name];
  if (version !== pinned) throw new Error(`${name} is pinned to ${pinned}, but ${version} is installed; run npm ci`);
  return `${name} ${version}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`;
}

const licencesOf = (...names: string[]): string => names.map(licenceOf).join(`\n${'-'.repeat(80)}\n\n`);

// Every build holds a copy of bcryptjs, and the bundled ones hold noble too.
const ALL_LICENCES = licencesOf('@noble/ciphers', '@noble/curves', '@noble/hashes', 'bcryptjs');

/** For a file that is copied on its own. */
const NOTICE = `cryptoparity ${manifestIn('.').version}\n\n${readFileSync('LICENSE', 'utf8')}\nIt includes:\n\n${ALL_LICENCES}`;

/** Copies every kernel's .wasm file, and writes the module through which src/workerd.ts imports them. */
function writeKernelFiles(): void {
  const engine = 'internal/engine';
  const kernels = namesIn(`src/${engine}/generated`, '.wasm');
  for (const name of kernels) {
    copyFileSync(`src/${engine}/generated/${name}.wasm`, `dist/esm/${engine}/generated/${name}.wasm`);
  }
  const imports = kernels.map((name, i) => `import kernel${i} from './generated/${name}.wasm';\n`);
  const fields = kernels.map((name, i) => `'${name}': kernel${i}`);
  const code = `${imports.join('')}\nexport const KERNEL_FILES = { ${fields.join(', ')} };\n`;
  writeFileSync(`dist/esm/${engine}/kernel-files.js`, code);
}

/**
 * esbuild makes a chunk for each set of entry points that share a file, and Node pays for each chunk. If every entry
 * point imports the root, all that the root needs is one chunk.
 */
const rootAsOneChunk: Plugin = {
  name: 'root-as-one-chunk',
  setup(build) {
    const others = [...LIBRARY.slice(1), 'cli'].map((name) => resolve(`src/${name}.ts`));
    const root = resolve('src/index.ts');
    build.onResolve({ filter: /^the-root$/ }, () => ({ path: root, sideEffects: true }));
    build.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      others.includes(path) ? { contents: `${readFileSync(path, 'utf8')}\nimport 'the-root';`, loader: 'ts' } : null,
    );
  },
};

const common: Options = { target: 'es2022', clean: true, silent: true, removeNodeProtocol: false };

/** One file for each source file, so that bundlers can drop whole modules. */
const forBundlers: Options = {
  ...common,
  format: 'esm',
  outDir: 'dist/esm',
  entry: [
    'src/**/*.ts',
    '!**/*.d.ts',
    '!src/{cli.ts,internal/{command,page,diagnosis/front-end}/**,internal/engine/worker.ts}',
    // AssemblyScript, apart from the layouts, which TypeScript reads too.
    '!src/internal/engine/kernels/**/!(*layout).ts',
  ],
  bundle: false,
  async onSuccess() {
    writeKernelFiles();
    writeFileSync('dist/esm/THIRD-PARTY-LICENSES.txt', licencesOf('bcryptjs'));
  },
};

type ChunkPlugin = NonNullable<Options['plugins']>[number];

/**
 * When esbuild bundles, each top-level `const` becomes a `var`, and V8 then runs noble's table-driven code at half
 * speed. This turns back those that nothing assigns to, which esbuild's own warnings tell.
 */
async function restoreConstants(source: string): Promise<string> {
  const convert = (assigned: unknown[]): string =>
    source.replace(/^var ([\w$]+) = /gm, (declaration, name) =>
      assigned.includes(name) ? declaration : `const ${name} = `,
    );
  const { warnings } = await transform(convert([]), { logLimit: 0 });
  return convert(warnings.flatMap(({ id, text }) => (id === 'assign-to-constant' ? [text.split('"')[1]] : [])));
}

function finishChunks(options: TransformOptions): ChunkPlugin {
  return {
    name: 'finish-chunks',
    async renderChunk(source, { entryPoint }) {
      const logOverride = { 'assign-to-constant': 'error' } as const;
      const { code } = await transform(await restoreConstants(source), { target: 'es2022', logOverride, ...options });
      // Plain properties in place of getters, so that `jest.spyOn` can replace them.
      const plain = "module.exports = Object.defineProperty({ ...module.exports }, '__esModule', { value: true });\n";
      return { code: entryPoint && options.format === 'cjs' ? code + plain : code };
    },
  };
}

// Most of an import is parsing. Names stay for stack traces, and lines stay short as Node prints the one that threw.
const asNodeModule = finishChunks({ minifyWhitespace: true, lineLimit: 120 });
// esbuild splits only ES modules. tsup's own conversion of the chunks breaks `a ?? (yield b)`.
const asCommonJs = finishChunks({ format: 'cjs', platform: 'node' });

/** A few chunks, which load fast and keep one copy of each class. noble is inside: Jest cannot require its ESM. */
function inChunks(outDir: string, extension: '.js' | '.cjs', names: string[]): Options {
  return {
    ...common,
    format: 'esm',
    outDir,
    outExtension: () => ({ js: extension }),
    entry: entries(...names),
    noExternal: [/^@noble\//],
    splitting: true,
    esbuildPlugins: [rootAsOneChunk],
    plugins: [extension === '.cjs' ? asCommonJs : asNodeModule],
    async onSuccess() {
      writeFileSync(`${outDir}/workerd${extension}`, '// Outside workerd the kernels need no switching on.\n');
      writeFileSync(`${outDir}/THIRD-PARTY-LICENSES.txt`, ALL_LICENCES);
    },
  };
}

/** The root as one module with no imports. It is copied on its own, so the licences are in it. */
const forPages: Options = {
  ...common,
  format: 'esm',
  platform: 'browser',
  entry: { 'cryptoparity.min': 'src/index.ts' },
  noExternal: [/./],
  splitting: false,
  plugins: [finishChunks({ format: 'esm', minify: true })],
  footer: { js: `/*! ${NOTICE}*/` },
  // The other builds are writing to dist/ at the same time.
  clean: false,
};

// `tsup --no-dts` leaves out the declarations.
export default defineConfig(async ({ dts }) => {
  // The kernels compile in a process of their own, while this one writes the declarations.
  const kernels = promisify(execFile)(process.execPath, ['src/internal/engine/kernels/build.mjs']);
  await Promise.all([kernels, dts === false || writeDeclarations([...LIBRARY, 'workerd'])]);
  await writePage('dist/diagnose.html', NOTICE);
  return [
    forBundlers,
    inChunks('dist/node', '.js', [...LIBRARY, 'cli']),
    inChunks('dist/cjs', '.cjs', LIBRARY),
    forPages,
  ];
});
