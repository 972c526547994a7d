// Runs before each test file. The files of one engine share a process and its modules, as importing is slow.
import { setFlagsFromString } from 'node:v8';
import { afterAll, expect, vi } from 'vitest';
import './engine.js';
import './equal-bytes.js';
import { hasTag, isIsolated } from './test-files.js';

/** `vi.resetModules` keeps mocks, and `vi` has nothing that drops them all. A process for each file costs too much. */
function forgetModules() {
  const { evaluatedModules } = globalThis.__vitest_worker__;
  globalThis.__vitest_mocker__.reset();
  for (const module of evaluatedModules.idToModuleMap.values()) {
    if (module.mockedExports || module.meta?.mockedModule) evaluatedModules.invalidateModule(module);
    module.mockedExports = undefined;
  }
  vi.resetModules();
}

const { testPath } = expect.getState();
const isolated = isIsolated(testPath);
if (isolated) vi.resetModules();
// V8 would give a reloaded module the code that it compiled for the last copy, and a profiler must see it compiled.
setFlagsFromString(hasTag(testPath, 'isolated') ? '--no-compilation-cache' : '--compilation-cache');

afterAll(() => {
  vi.useRealTimers().restoreAllMocks().unstubAllGlobals().unstubAllEnvs();
  if (isolated) forgetModules();
});
