// The script of a pool thread. The build bundles it into a string, so it survives any bundler of the user's.
import type { MessagePort } from 'node:worker_threads';
import { attempt } from '../base/errors.js';
import { computeAlone, jobSteps, type KernelJob } from './job.js';
import { helpWithLanes, leadLanes, MEMORY_SENT, type SharedJob, STOP, setSignal, WAIT_MS } from './lanes.js';

/** The memory goes straight from thread to thread. The caller's thread would keep it until its garbage is collected. */
type JobRequest = { job: KernelJob; signals: Int32Array; toHelpers: MessagePort[] };
type HelpRequest = { helper: number; signals: Int32Array; fromLeader: MessagePort };
export type ThreadRequest = JobRequest | HelpRequest;

/** The fraction done, or the end of a request, with no output if it was for help, was cancelled or failed. */
export type ThreadReply = number | Uint8Array | undefined;

const STEPS_PER_REPORT = 16;

const threads = process.getBuiltinModule('worker_threads');
const idleMs: number = threads.workerData;
const caller = threads.parentPort as MessagePort;
/** A thread keeps its memories until it ends, which alone frees them at once. */
const memories = new Set<WebAssembly.Memory>();
let largestJob = 0;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** The timer is here, where no test runner can reach it. A job that leaves most of the memory idle does not count. */
function noteUse(bytes: number): void {
  largestJob = Math.max(largestJob, bytes);
  if (2 * bytes < largestJob) return;
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => caller.postMessage('idle'), idleMs);
}

function runJob({ job, signals, toHelpers }: JobRequest): void {
  const steps = jobSteps(job, (kernel, memory) => {
    memories.add(memory);
    const shared: SharedJob = { kernel: job.kernel, parameters: job.parameters, memory };
    for (const port of toHelpers) attempt(() => port.postMessage(shared));
    setSignal(signals, MEMORY_SENT);
    return toHelpers.length ? leadLanes(kernel, signals) : computeAlone(kernel);
  });
  let state = steps.next();
  job.input.fill(0);
  for (let count = 0; !state.done; ) {
    const mayStop = state.value !== undefined;
    if (mayStop && count++ % STEPS_PER_REPORT === 0) caller.postMessage(state.value);
    state = mayStop && Atomics.load(signals, STOP) ? steps.return(undefined) : steps.next();
  }
  caller.postMessage(state.value, state.value && [state.value.buffer]);
  for (const port of toHelpers) port.close();
  noteUse(job.memoryBytes);
}

function help({ helper, signals, fromLeader }: HelpRequest): void {
  while (!Atomics.load(signals, MEMORY_SENT) && !Atomics.load(signals, STOP)) {
    Atomics.wait(signals, MEMORY_SENT, 0, WAIT_MS);
  }
  const shared = attempt(() => threads.receiveMessageOnPort(fromLeader)?.message);
  if (shared) helpWithLanes(shared, signals, helper);
  fromLeader.close();
  caller.postMessage(undefined);
  noteUse(0);
}

noteUse(0);
caller.on('message', (request: ThreadRequest) => ('job' in request ? runJob(request) : help(request)));
