// docs/contributing.md says what each script runs, and what the tags mean.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { hasTag, isIsolated } from './test/support/test-files.js';

const root = fileURLToPath(new URL('.', import.meta.url));

// A new seed each time. A failure prints it, and SEED=… repeats the run.
const LONG_FUZZ = { FUZZ_RUNS: process.env.FUZZ_RUNS ?? '10000', SEED: process.env.SEED ?? String(Date.now() % 1e9) };

function filesFor(mode: string, engine: string): string[] {
  const folder = mode === 'go' ? 'test/go' : 'test/unit';
  const ending = mode === 'fuzz' ? 'fuzz.test.ts' : '.test.ts';
  const runs = (file: string): boolean => {
    if (mode === 'quick' && hasTag(file, 'slow')) return false;
    if (engine === 'native') return true;
    return mode === 'quick' ? hasTag(file, 'engines') : !hasTag(file, 'native');
  };
  return readdirSync(root + folder, { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((file) => file.endsWith(ending) && runs(root + file));
}

/** An isolated file throws the shared modules away, so on each engine those come last. */
class IsolatedLast extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const place = ({ project, moduleId }: TestSpecification): string => `${project.name} ${isIsolated(moduleId)}`;
    return (await super.sort(files)).sort((a, b) => place(a).localeCompare(place(b)));
  }
}

/** `--mode` picks the suite: every unit test on every engine by default, or `quick`, `go`, `fuzz` or `package`. */
export default defineConfig(({ mode }) => {
  const timeouts = { testTimeout: 120_000, hookTimeout: 600_000 };
  if (mode === 'package') {
    const globalSetup = 'test/package/install.ts';
    return {
      test: { ...timeouts, include: ['test/package/*.test.ts'], globalSetup, maxWorkers: '100%', testTimeout: 600_000 },
    };
  }
  const project = (engine: string) => ({
    resolve: {
      alias: [
        { find: /^cryptoparity$/, replacement: `${root}src/index.ts` },
        { find: /^cryptoparity\/(.+)$/, replacement: `${root}src/$1.ts` },
      ],
    },
    test: {
      ...timeouts,
      name: engine,
      include: filesFor(mode, engine),
      isolate: false,
      // The three projects transform each module once between them.
      experimental: { fsModuleCache: true },
      setupFiles: ['test/support/setup.ts'],
      tags: [{ name: 'engines' }, { name: 'native' }, { name: 'isolated' }, { name: 'slow', skip: mode === 'quick' }],
      env: { CRYPTOPARITY_TEST_ENGINE: engine, CRYPTOPARITY_TEST_MODE: mode, ...(mode === 'fuzz' && LONG_FUZZ) },
      execArgv: mode === 'fuzz' ? ['--max-old-space-size=512'] : [],
    },
  });
  return {
    test: {
      globalSetup: mode === 'go' ? ['test/go/setup.ts'] : [],
      maxWorkers: '100%',
      sequence: { sequencer: IsolatedLast },
      projects: ['native', 'wasm', 'portable'].map(project),
    },
  };
});
