// Runs before each test file. The files of one engine share a process and its modules, as importing is slow.
import { afterAll, expect, vi } from 'vitest';
import './engine.js';
import './equal-bytes.js';
import { isIsolated } from './test-files.js';

/** `vi.resetModules` keeps mocks, and `vi` has nothing that drops them all. A process for each file costs too much. */
function forgetModules() {
  globalThis.__vitest_mocker__.reset();
  globalThis.__vitest_worker__.evaluatedModules.clear();
}

const isolated = isIsolated(expect.getState().testPath);
if (isolated) vi.resetModules();

afterAll(() => {
  vi.useRealTimers().restoreAllMocks().unstubAllGlobals().unstubAllEnvs();
  if (isolated) forgetModules();
});
