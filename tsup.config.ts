import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

const ENTRY_POINTS = ['src/index.ts', 'src/testing.ts', 'src/go/*.ts'];

/** The CommonJS build holds a copy of noble, so it carries noble's licences. */
async function writeNotices(): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const notices = Object.keys(dependencies)
    .filter((name) => name.startsWith('@noble/'))
    .map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`);
  writeFileSync('dist/cjs/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
}

const declarations = {
  entry: Object.fromEntries(
    ['index.ts', 'testing.ts', ...readdirSync('src/go').map((file) => `go/${file}`)].map((file) => [
      file.slice(0, -'.ts'.length),
      `src/${file}`,
    ]),
  ),
};

export default defineConfig([
  {
    // One file for each source file, so that bundlers can drop whole modules.
    format: 'esm',
    outDir: 'dist/esm',
    entry: [
      'src/*.ts',
      'src/{go,internal}/**/*.ts',
      '!src/internal/engine/worker.ts',
      // AssemblyScript, apart from the layout.
      '!src/internal/engine/kernels/**/!(layout).ts',
    ],
    bundle: false,
    dts: declarations,
    target: 'es2022',
    clean: true,
    silent: true,
  },
  {
    // noble 2 is ESM only, and Jest cannot require ESM. Shared chunks keep one copy of each class.
    format: 'cjs',
    outDir: 'dist/cjs',
    entry: ENTRY_POINTS,
    noExternal: [/^@noble\//],
    splitting: true,
    dts: declarations,
    target: 'es2022',
    clean: true,
    silent: true,
    onSuccess: writeNotices,
  },
]);
