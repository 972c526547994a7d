// Where a costly derivation runs when it is called asynchronously.
import { type Bytes, wipe } from '../base/bytes.js';
import { attempt, fail } from '../base/errors.js';
import { type IdleTimer, whenIdle } from './idle.js';
import { jobSteps, type KernelJob, releaseMemory } from './job.js';
import { inTurn } from './queue.js';
import { inBackground, inSteps, pause, type Steps } from './steps.js';
import { runOnThread, threadCount } from './threads.js';
import { type Operation, perform, type Report, type Work } from './work.js';

let releaseTimer: IdleTimer | undefined;

function failOutOfMemory(bytes: number): never {
  return fail('LIMIT_EXCEEDED', `could not allocate ${bytes} bytes here; use a lower memory cost`);
}

function* onThisThread(job: KernelJob): Steps<Bytes> {
  try {
    return (yield* jobSteps(job)) ?? failOutOfMemory(job.memoryBytes);
  } finally {
    clearTimeout(releaseTimer);
    releaseTimer = whenIdle(releaseMemory);
  }
}

/** On a worker thread where there are any, else in slices on this one. The job's input is wiped afterwards. */
export function* kernelWork(job: KernelJob): Work<Bytes> {
  const here = inSteps(() => onThisThread(job));
  const later = (report: Report): Promise<Bytes> =>
    inTurn(job.memoryBytes, threadCount, async () => {
      // Starting a thread takes a few milliseconds, which need not add to those of the caller's turn.
      await pause();
      report(0);
      return (await runOnThread(job, report)) ?? here.later(report);
    });
  try {
    return yield* perform({ now: here.now, later });
  } finally {
    wipe(job.input);
  }
}

/**
 * A derivation by noble or bcryptjs, one at a time. Its arguments are already checked, so it can fail only by
 * cancellation or for lack of memory.
 */
export function portableWork(bytes: number, work: Operation<Bytes>): Work<Bytes> {
  const run = async (report: Report): Promise<Bytes> => {
    report(0);
    let cancelled = false;
    const watch: Report = (fraction) => {
      cancelled = true;
      report(fraction);
      cancelled = false;
    };
    return inBackground(() => work.later(watch)).catch((reason) =>
      cancelled ? Promise.reject(reason) : failOutOfMemory(bytes),
    );
  };
  return perform({
    now: () => attempt(work.now) ?? failOutOfMemory(bytes),
    later: (report) =>
      inTurn(
        bytes,
        () => 1,
        () => run(report),
      ),
  });
}
