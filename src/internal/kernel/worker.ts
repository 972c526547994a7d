// The script of a pool thread. The build bundles it into a string, so it survives any bundler of the user's.
import type { MessagePort } from 'node:worker_threads';
import { wipe } from '../bytes.js';
import { nodeModule } from '../engine.js';
import { runSliced } from '../steps.js';
import { jobSteps, type KernelJob } from './job.js';

/** To the thread: a job, or null to cancel the one that is running. */
export type Request = KernelJob | null;

/** From the thread: the fraction done, the output, or null if the job was cancelled or failed. */
export type Reply = number | Uint8Array | null;

const port = nodeModule('worker_threads')?.parentPort as MessagePort;
let cancelled = false;

function report(fraction: number): void {
  if (cancelled) throw new Error();
  port.postMessage(fraction);
}

port.on('message', async (job: Request) => {
  cancelled = !job;
  if (!job) return;
  const output = await runSliced(jobSteps(job), report).catch(() => null);
  wipe(job.input);
  port.postMessage(output, output ? [output.buffer] : []);
});
