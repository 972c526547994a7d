import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = fileURLToPath(new URL('src/', import.meta.url));

// These do not depend on the engine.
const NATIVE_ONLY = [
  'test/unit/*/{command,go-symbols,kernel-markers,layers}.test.ts',
  'test/go/{diagnosis,replay,snippets}.test.ts',
];

const SUITES: Record<string, string> = { go: 'test/go/*.test.ts', fuzz: 'test/unit/*/*fuzz.test.ts' };

// A new seed each time. A failure prints it, and SEED=… repeats the run.
const LONG_FUZZ = { FUZZ_RUNS: process.env.FUZZ_RUNS ?? '10000', SEED: process.env.SEED ?? String(Date.now() % 1e9) };

/** `--mode` picks the suite: the unit tests by default, or `go`, `fuzz` or `package`. */
export default defineConfig(({ mode }) => {
  const timeouts = { testTimeout: 120_000, hookTimeout: 600_000 };
  if (mode === 'package') {
    const globalSetup = 'test/package/install.ts';
    return { test: { ...timeouts, include: ['test/package/*.test.ts'], globalSetup, testTimeout: 600_000 } };
  }
  const project = (engine: string) => ({
    resolve: {
      alias: [
        { find: /^cryptoparity$/, replacement: `${source}index.ts` },
        { find: /^cryptoparity\/(.+)$/, replacement: `${source}$1.ts` },
      ],
    },
    test: {
      ...timeouts,
      name: engine,
      env: { CRYPTOPARITY_TEST_ENGINE: engine, ...(mode === 'fuzz' && LONG_FUZZ) },
      execArgv: mode === 'fuzz' ? ['--max-old-space-size=512'] : [],
      setupFiles: ['test/support/engine.ts'],
      include: [SUITES[mode] ?? 'test/unit/*/*.test.ts'],
      exclude: engine === 'native' ? [] : NATIVE_ONLY,
    },
  });
  const globalSetup = mode === 'go' ? ['test/go/setup.ts'] : [];
  return { test: { globalSetup, maxWorkers: '100%', projects: ['native', 'wasm', 'portable'].map(project) } };
});
