import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = fileURLToPath(new URL('src/', import.meta.url));

// These need Node's own modules or do not depend on the engine.
const NATIVE_ONLY = ['test/{go-symbols,layers,tls-files,threads}.test.ts', 'test/go/replay.test.ts'];

/** `--mode` picks the suite: the unit tests by default, `go` for the Go peer, `package` for the packed tarball. */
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
      env: { CRYPTOPARITY_TEST_ENGINE: engine },
      setupFiles: ['test/support/engine.ts'],
      include: [mode === 'go' ? 'test/go/*.test.ts' : 'test/*.test.ts'],
      exclude: engine === 'native' ? [] : NATIVE_ONLY,
    },
  });
  return { test: { maxWorkers: '100%', projects: ['native', 'wasm', 'portable'].map(project) } };
});
