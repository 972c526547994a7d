// Where a costly derivation runs: on worker threads if there are any, else on this one.
import { type Bytes, wipe } from '../base/bytes.js';
import { jobSteps, type KernelJob } from './job.js';
import { makeRoom, stepsInLine } from './line.js';
import { type KernelSource, loadKernel } from './modules.js';
import { Refusal } from './retry.js';
import { runSteps, type Steps } from './steps.js';
import { runOnThreads, type Teamwork } from './threads.js';
import { perform, type Work } from './work.js';

const memoryRefusal = /* @__PURE__ */ new Refusal();

/** Undefined where the kernel does not compile, or WebAssembly has just been refused memory. */
export function usableKernel(source: KernelSource): WebAssembly.Module | undefined {
  return memoryRefusal.isRecent ? undefined : loadKernel(source);
}

function* onThisThread(job: KernelJob): Steps<Bytes | undefined> {
  const output = yield* jobSteps(job);
  if (!output) memoryRefusal.note();
  return output;
}

/** Undefined if WebAssembly gets no memory, so that the portable engine can try. The job's input is wiped. */
export function* kernelWork(job: KernelJob, teamwork?: Teamwork): Work<Bytes | undefined> {
  try {
    return yield* perform({
      now(): Bytes | undefined {
        makeRoom(job.memoryBytes);
        return runSteps(onThisThread(job));
      },
      later: async (report) =>
        (await runOnThreads(job, report, teamwork)) ?? stepsInLine(job.memoryBytes, () => onThisThread(job), report),
    });
  } finally {
    wipe(job.input);
  }
}
