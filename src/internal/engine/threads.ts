// The caller's side of a kernel job on a worker thread, and of the free threads that help it.
import type { MessagePort, Worker } from 'node:worker_threads';
import type { Bytes } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { nodeModule } from '../base/platform.js';
import { fromNative } from './accelerators.js';
import type { KernelJob } from './job.js';
import { returnThread, takeThread } from './pool.js';
import { freeSlots, lendSlot } from './queue.js';
import { AT_WORK, createSignals, DISMISSED, STOP, setSignal } from './signals.js';
import type { Report } from './work.js';
import type { ThreadReply, ThreadRequest } from './worker.js';

/** Resolves with the last reply, or with 'lost' if the thread could not take the request or has died. */
function ask(worker: Worker, request: ThreadRequest, onProgress?: Report): Promise<Uint8Array | undefined | 'lost'> {
  return new Promise((resolve) => {
    const finish = (outcome: Uint8Array | undefined | 'lost'): void => {
      worker.off('message', onReply).off('exit', onExit);
      resolve(outcome);
    };
    const onReply = (reply: ThreadReply): void => (typeof reply === 'number' ? onProgress?.(reply) : finish(reply));
    const onExit = (): void => finish('lost');
    worker.on('message', onReply).on('exit', onExit);
    try {
      worker.postMessage(request, 'job' in request ? request.toHelpers : [request.fromLeader]);
    } catch {
      worker.terminate();
    }
  });
}

async function runHelper(worker: Worker, helper: number, signals: Int32Array, fromLeader: MessagePort): Promise<void> {
  if ((await ask(worker, { helper, signals, fromLeader })) !== 'lost') return returnThread(worker, 'helper');
  // It may have died with a segment half done, which the others would wait for.
  if (Atomics.load(signals, AT_WORK + helper)) setSignal(signals, STOP);
  setSignal(signals, AT_WORK + helper, 0);
}

/** Gives a port to each helper that could be had. */
function hireHelpers(count: number, job: KernelJob, signals: Int32Array): MessagePort[] {
  const ports: MessagePort[] = [];
  const Channel = nodeModule('worker_threads')?.MessageChannel;
  while (Channel && ports.length < count) {
    const worker = takeThread(job.memoryBytes);
    if (!worker) break;
    const { port1, port2 } = new Channel();
    lendSlot(runHelper(worker, ports.length, signals, port2), () => setSignal(signals, DISMISSED));
    ports.push(port1);
  }
  return ports;
}

/** Undefined if no thread could do the job, which the caller then runs on this one. */
export async function runOnThreads(job: KernelJob, maxHelpers: number, report: Report): Promise<Bytes | undefined> {
  const helpers = Math.min(maxHelpers, freeSlots());
  const signals = attempt(() => createSignals(helpers));
  const worker = signals && takeThread(job.memoryBytes);
  if (!worker) return undefined;
  let cancellation: { reason: unknown } | undefined;
  const output = await ask(worker, { job, signals, toHelpers: hireHelpers(helpers, job, signals) }, (fraction) => {
    try {
      if (!cancellation) report(fraction);
    } catch (reason) {
      cancellation = { reason };
      setSignal(signals, STOP);
    }
  });
  setSignal(signals, STOP);
  if (output !== 'lost') returnThread(worker, 'leader');
  if (cancellation) throw cancellation.reason;
  return output && output !== 'lost' ? fromNative(output) : undefined;
}
