// The script of a pool thread. The build bundles it into a string, so it survives any bundler of the user's.
import type { MessagePort } from 'node:worker_threads';
import { jobSteps, type KernelJob } from './job.js';

/** From the thread: the fraction done, or the end of a job, with no output if it was cancelled or failed. */
export type Reply = number | Uint8Array | undefined;

const STEPS_PER_REPORT = 16;

const { parentPort, receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');
const port = parentPort as MessagePort;

// Any message that arrives during a job cancels it. One that comes too late is null, and is dropped here.
port.on('message', (job: KernelJob | null) => {
  if (!job) return;
  const steps = jobSteps(job);
  let state = steps.next();
  for (let count = 1; !state.done; state = steps.next()) {
    if (state.value && count++ % STEPS_PER_REPORT === 0) {
      port.postMessage(state.value);
      if (receiveMessageOnPort(port)) steps.return(undefined);
    }
  }
  port.postMessage(state.value);
  state.value?.fill(0);
  job.input.fill(0);
});
