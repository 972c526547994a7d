// The caller's side of a kernel job on a worker thread, and of the free threads that help it.
import type { MessageChannel, MessagePort, TransferListItem } from 'node:worker_threads';
import { type Bytes, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { fromNative } from './accelerators.js';
import type { KernelJob } from './job.js';
import { AT_WORK, createSignals, DISMISSED, STOP, setSignal } from './lanes.js';
import { type KernelSource, loadKernel } from './modules.js';
import { nodeThreads, pause } from './pause.js';
import { returnThread, type Thread, takeHelpers, takeThread } from './pool.js';
import type { Report } from './work.js';
import type { ThreadRequest } from './worker.js';

/** For a job that several threads can work on. */
export interface Teamwork {
  /** The job's kernel, built for shared memory. */
  source: KernelSource;
  maxHelpers: number;
}

function send(thread: Thread, request: ThreadRequest, transfer: TransferListItem[]): void {
  attempt(() => {
    thread.worker.postMessage(request, transfer);
    thread.reply = 0;
  });
}

/** Replies are awaited, and not handled in a listener, so that `report` runs in the async context of its own call. */
async function outputOf(thread: Thread, report?: Report): Promise<Uint8Array | undefined> {
  while (typeof thread.reply === 'number') {
    if (thread.hasExited) return undefined;
    report?.(thread.reply);
    await new Promise<void>((resolve) => {
      thread.onReply = resolve;
    });
  }
  return thread.reply;
}

/** Gives the port through which the leader reaches the helper. */
function startHelper(thread: Thread, helper: number, signals: Int32Array, channel: MessageChannel): MessagePort {
  const { port1, port2: fromLeader } = channel;
  thread.recall = () => setSignal(signals, DISMISSED);
  send(thread, { helper, signals, fromLeader }, [fromLeader]);
  outputOf(thread).then(() => {
    // It may have died with a segment half done, which the others would wait for.
    if (Atomics.load(signals, AT_WORK + helper)) setSignal(signals, STOP);
    setSignal(signals, AT_WORK + helper, 0);
    returnThread(thread);
  });
  return port1;
}

/** Undefined if no thread could do the job, which the caller then runs on this one. */
export async function runOnThreads(job: KernelJob, report: Report, team?: Teamwork): Promise<Bytes | undefined> {
  const node = nodeThreads();
  if (!node) return undefined;
  // Starting a thread takes a few milliseconds, which need not add to those of the caller's turn.
  await pause();
  report(0);
  const kernel = team && loadKernel(team.source);
  const helpers = kernel ? team.maxHelpers : 0;
  const signals = attempt(() => createSignals(helpers));
  const leader = signals && (await takeThread(kernel ? 'shared' : 'own', job.memoryBytes));
  if (!leader) return undefined;
  // This copy is transferred: one that the runtime made could not be wiped. `job` is kept in case the thread dies.
  const input = job.input.slice();
  try {
    // Lets the calls of one burst join the queue before this one takes their threads as helpers.
    await pause();
    report(0);
    const hired = takeHelpers(leader, helpers);
    const toHelpers = hired.map((thread, i) => startHelper(thread, i, signals, new node.MessageChannel()));
    const sent = kernel ? { ...job, input, kernel, shared: true } : { ...job, input };
    send(leader, { job: sent, signals, toHelpers }, [input.buffer, ...toHelpers]);
    const output = await outputOf(leader, report);
    return output && fromNative(output);
  } catch (reason) {
    setSignal(signals, STOP);
    (await outputOf(leader))?.fill(0);
    throw reason;
  } finally {
    if (input.length) wipe(input);
    setSignal(signals, STOP);
    returnThread(leader);
  }
}
