// The script of a pool thread. The build bundles it into a string, so it survives any bundler of the user's.
import type { MessagePort } from 'node:worker_threads';
import { jobSteps, type KernelJob } from './job.js';

/** To the thread: a job, and a shared byte that is set to cancel it. */
export type Request = [job: KernelJob, cancelled: Uint8Array];

/** From the thread: the fraction done, or the end of a job, with no output if it was cancelled or failed. */
export type Reply = number | Uint8Array | undefined;

const STEPS_PER_REPORT = 16;

const port = process.getBuiltinModule('node:worker_threads').parentPort as MessagePort;

port.on('message', ([job, cancelled]: Request) => {
  const steps = jobSteps(job);
  let state = steps.next();
  for (let count = 1; !state.done; state = steps.next()) {
    if (state.value && count++ % STEPS_PER_REPORT === 0) {
      port.postMessage(state.value);
      if (Atomics.load(cancelled, 0)) steps.return(undefined);
    }
  }
  port.postMessage(state.value);
  state.value?.fill(0);
  job.input.fill(0);
});
