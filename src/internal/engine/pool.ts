// Worker threads: started on demand, unreferenced between jobs and ended when idle. They end together, as each may
// hold on to memory that another has shared with it.
import type { Worker } from 'node:worker_threads';
import { attempt } from '../base/errors.js';
import { nodeModule } from '../base/platform.js';
import { WORKER_SCRIPT } from './generated/worker-script.js';
import { idleTimer } from './idle.js';
import { MAX_SURPLUS } from './job.js';
import { Refusal } from './retry.js';

const members = /* @__PURE__ */ new Set<Worker>();
const idle: Worker[] = [];
const startRefusal = /* @__PURE__ */ new Refusal();
let largestJob = 0;

/** Threads that are at work end when they come back. */
function endThreads(): void {
  members.clear();
  largestJob = 0;
  for (const worker of idle.splice(0)) worker.terminate();
}

const endWhenIdle = /* @__PURE__ */ idleTimer(endThreads);

function startThread(): Worker | undefined {
  const threads = startRefusal.isRecent ? undefined : nodeModule('worker_threads');
  if (!threads) return undefined;
  // No inherited flags or environment: the parent's loaders and preloaded scripts have no business here.
  const worker = attempt(() => new threads.Worker(WORKER_SCRIPT, { eval: true, execArgv: [], env: {} }));
  // Polyfills have a Worker that does nothing, and no thread behind it.
  if (!worker?.threadId) {
    startRefusal.note();
    return undefined;
  }
  members.add(worker);
  worker.on('error', () => startRefusal.note());
  worker.on('exit', () => members.has(worker) && endThreads());
  return worker;
}

/** `bytes` is the memory of the job that the thread is for. */
export function takeThread(bytes: number): Worker | undefined {
  if (largestJob > bytes + MAX_SURPLUS) endThreads();
  largestJob = Math.max(largestJob, bytes);
  const worker = idle.pop() ?? startThread();
  worker?.ref();
  return worker;
}

/** The next job goes to the thread that last had one, whose memory is warm, and not to a mere helper. */
export function returnThread(worker: Worker, role: 'leader' | 'helper'): void {
  worker.unref();
  if (!members.has(worker)) worker.terminate();
  else if (role === 'leader') idle.push(worker);
  else idle.unshift(worker);
  endWhenIdle();
}

/** Starts a thread to find out. */
export function hasThreads(): boolean {
  const worker = members.size ? undefined : startThread();
  if (worker) returnThread(worker, 'leader');
  return members.size > 0;
}
