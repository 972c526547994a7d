// Worker threads for kernel jobs: started on demand, unreferenced between jobs and ended when idle.
import type { Worker } from 'node:worker_threads';
import type { Bytes } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { lazy, nodeModule } from '../base/platform.js';
import { fromNative } from './accelerators.js';
import { WORKER_SCRIPT } from './generated/worker-script.js';
import { type IdleTimer, whenIdle } from './idle.js';
import type { KernelJob } from './job.js';
import type { Report } from './work.js';
import type { Reply, Request } from './worker.js';

const MAX_THREADS = 4;

const idleWorkers = /* @__PURE__ */ new Map<Worker, IdleTimer>();
let workersFail = false;

const coreCount = /* @__PURE__ */ lazy(() => attempt(() => nodeModule('os')?.availableParallelism()) ?? 1);

/** How many jobs can run at once. */
export function threadCount(): number {
  return workersFail ? 1 : Math.min(MAX_THREADS, coreCount());
}

function takeWorker(): Worker | undefined {
  // The most recently used, so that the others can time out.
  const reused = [...idleWorkers.keys()].pop();
  if (reused) {
    clearTimeout(idleWorkers.get(reused));
    idleWorkers.delete(reused);
    reused.ref();
    return reused;
  }
  const threads = workersFail ? undefined : nodeModule('worker_threads');
  // No inherited flags or environment: the parent's loaders and preloaded scripts have no business here.
  const worker = threads && attempt(() => new threads.Worker(WORKER_SCRIPT, { eval: true, execArgv: [], env: {} }));
  workersFail = !worker;
  return worker
    ?.on('error', () => {
      workersFail = true;
    })
    .on('exit', () => idleWorkers.delete(worker));
}

function park(worker: Worker): void {
  worker.unref();
  const end = (): void => {
    idleWorkers.delete(worker);
    worker.terminate();
  };
  idleWorkers.set(worker, whenIdle(end));
}

/** Undefined if no thread could do the job, which the caller then runs on this one. */
export async function runOnThread(job: KernelJob, report: Report): Promise<Bytes | undefined> {
  const cancelled = attempt(() => new Uint8Array(new SharedArrayBuffer(1)));
  const worker = cancelled && takeWorker();
  if (!worker) return undefined;
  let cancellation: { reason: unknown } | undefined;
  const output = await new Promise<Uint8Array | undefined>((resolve) => {
    const finish = (result?: Uint8Array): void => {
      worker.off('message', onReply).off('exit', onExit);
      resolve(result);
    };
    const onExit = (): void => finish();
    const onReply = (reply: Reply): void => {
      if (typeof reply !== 'number') {
        finish(reply);
        park(worker);
        return;
      }
      try {
        if (!cancellation) report(reply);
      } catch (reason) {
        cancellation = { reason };
        Atomics.store(cancelled, 0, 1);
      }
    };
    worker
      .on('message', onReply)
      .on('exit', onExit)
      .postMessage([job, cancelled] satisfies Request);
  });
  if (cancellation) throw cancellation.reason;
  return output ? fromNative(output) : undefined;
}
