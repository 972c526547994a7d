// Where a costly derivation runs: on worker threads if there are any, else on this one.
import { type Bytes, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { idleTimer } from './idle.js';
import { jobSteps, type KernelJob, releaseMemory } from './job.js';
import { makeRoom, promiseInLine, stepsInLine } from './line.js';
import { type KernelSource, loadKernel } from './modules.js';
import { pause } from './pause.js';
import { hasThreads } from './pool.js';
import { inTurn } from './queue.js';
import { Refusal } from './retry.js';
import { runSteps, type Steps } from './steps.js';
import { runOnThreads } from './threads.js';
import { type Operation, perform, type Report, type Work } from './work.js';

/** For a job that several threads can work on. */
export interface Teamwork {
  /** The job's kernel, built for shared memory. */
  source: KernelSource;
  maxHelpers: number;
}

const memoryRefusal = /* @__PURE__ */ new Refusal();
const releaseWhenIdle = /* @__PURE__ */ idleTimer(releaseMemory);

/** Undefined where the kernel does not compile, or WebAssembly has just been refused memory. */
export function usableKernel(source: KernelSource): WebAssembly.Module | undefined {
  return memoryRefusal.isRecent ? undefined : loadKernel(source);
}

function* onThisThread(job: KernelJob): Steps<Bytes | undefined> {
  try {
    const output = yield* jobSteps(job);
    if (!output) memoryRefusal.note();
    return output;
  } finally {
    releaseWhenIdle();
  }
}

async function runLater(job: KernelJob, teamwork: Teamwork | undefined, report: Report): Promise<Bytes | undefined> {
  const here = (): Promise<Bytes | undefined> => stepsInLine(job.memoryBytes, () => onThisThread(job), report);
  // Starting a thread takes a few milliseconds, which need not add to those of the caller's turn.
  await pause();
  report(0);
  if (!hasThreads()) return here();
  return inTurn(job.memoryBytes, async () => {
    // Lets the calls of one burst join the queue before this one takes their threads as helpers.
    await pause();
    report(0);
    const kernel = teamwork && loadKernel(teamwork.source);
    const output = await (kernel
      ? runOnThreads({ ...job, kernel, shared: true }, teamwork.maxHelpers, report)
      : runOnThreads(job, 0, report));
    return output ?? here();
  });
}

/** Undefined if WebAssembly gets no memory, so that the portable engine can try. The job's input is wiped. */
export function* kernelWork(job: KernelJob, teamwork?: Teamwork): Work<Bytes | undefined> {
  try {
    return yield* perform({
      now(): Bytes | undefined {
        makeRoom(job.memoryBytes);
        return runSteps(onThisThread(job));
      },
      later: (report) => runLater(job, teamwork, report),
    });
  } finally {
    wipe(job.input);
  }
}

/** A derivation by noble. Its arguments are already checked, so it fails only if cancelled or short of memory. */
export function nobleWork(bytes: number, derivation: Operation<Bytes>): Work<Bytes> {
  const failMemory = (cause: unknown): never =>
    fail('LIMIT_EXCEEDED', `could not allocate ${bytes} bytes here; use a lower memory cost`, cause);
  return perform({
    now(): Bytes {
      try {
        return derivation.now();
      } catch (error) {
        return failMemory(error);
      }
    },
    async later(report): Promise<Bytes> {
      let cancelled = false;
      const watch: Report = (fraction) => {
        cancelled = true;
        report(fraction);
        cancelled = false;
      };
      return promiseInLine(derivation.later, watch).catch((error) =>
        cancelled ? Promise.reject(error) : failMemory(error),
      );
    },
  });
}
