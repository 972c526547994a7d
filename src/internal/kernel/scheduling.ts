// Where a costly derivation runs when it is called asynchronously.
import type { Bytes } from '../bytes.js';
import { attempt } from '../error.js';
import { type Report, runSliced, runSteps } from '../steps.js';
import { type Work, wipingAfter } from '../work.js';
import { failOutOfMemory, jobSteps, type KernelJob } from './job.js';
import { inTurn } from './queue.js';
import { runOnThread, threadCount } from './threads.js';

/** On a worker thread where there are any, else in slices on this one. The job's input is wiped afterwards. */
export function kernelWork(job: KernelJob): Work<Bytes> {
  const later = (report: Report): Promise<Bytes> =>
    inTurn(job.memoryBytes, threadCount, async () => {
      report(0);
      return (await runOnThread(job, report)) ?? runSliced(jobSteps(job), report);
    });
  return wipingAfter({ now: () => runSteps(jobSteps(job)), later }, job.input);
}

/**
 * A derivation by noble or bcryptjs, one at a time. Its arguments are already checked, so it can fail only by
 * cancellation or for lack of memory.
 */
export function portableWork(bytes: number, work: Work<Bytes>): Work<Bytes> {
  const run = async (report: Report): Promise<Bytes> => {
    report(0);
    let cancelled = false;
    const watch: Report = (fraction) => {
      cancelled = true;
      report(fraction);
      cancelled = false;
    };
    return work.later(watch).catch((reason) => (cancelled ? Promise.reject(reason) : failOutOfMemory(bytes)));
  };
  return {
    now: () => attempt(work.now) ?? failOutOfMemory(bytes),
    later: (report) =>
      inTurn(
        bytes,
        () => 1,
        () => run(report),
      ),
  };
}
