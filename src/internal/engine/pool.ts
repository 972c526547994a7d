// Worker threads, and the jobs that wait for one: first come, first served. Threads start on demand and are
// unreferenced between jobs. A waiting job holds only its small input, so memory is bounded by what the threads keep.
import type { Worker } from 'node:worker_threads';
import { attempt } from '../base/errors.js';
import { MIB } from '../base/limits.js';
import { lazy, nodeModule } from '../base/platform.js';
import { WORKER_SCRIPT } from './generated/worker-script.js';
import type { MemoryKind } from './job.js';
import { nodeThreads } from './pause.js';
import { Refusal } from './retry.js';
import type { ThreadReply } from './worker.js';

const MAX_THREADS = 4;
const IDLE_MS = 3000;
/** For the first threads: a test runner loads the package afresh for each file, and never comes back to them. */
const FIRST_IDLE_MS = 500;
// Sizes are in whole MiB, so bcrypt's counts for nothing.
/** What the threads may keep together. A larger job runs alone. */
const BUDGET = 1024;
/** What the threads need for themselves. */
const OVERHEAD = 12 * MAX_THREADS;
/** A stream of small jobs must not hold on to the memory of one huge job. */
const MAX_SURPLUS = 256;

export interface Thread {
  worker: Worker;
  /** The sizes of its two kernel memories. */
  kept: Record<MemoryKind, number>;
  /** The threads whose memory it has worked in, and so may be keeping alive. */
  helped: WeakSet<Thread>;
  isBusy?: boolean;
  isRetired?: boolean;
  /** Asks for it back, while it helps another. */
  recall?(): void;
  hasExited?: boolean;
  reply?: ThreadReply;
  onReply?(): void;
}

type DenoPermissions = { permissions: { querySync(permission: object): { state: string } } };

const threads = /* @__PURE__ */ new Set<Thread>();
const waiting: { kind: MemoryKind; size: number; begin(thread?: Thread): void }[] = [];
const startRefusal = /* @__PURE__ */ new Refusal();
const cores = /* @__PURE__ */ lazy(() => attempt(() => nodeModule('os')?.availableParallelism()) ?? 1);
let idleMs = FIRST_IDLE_MS;

const keptBy = ({ kept }: Thread): number => kept.own + kept.shared;
const keptByAll = (): number => [...threads].reduce((sum, thread) => sum + keptBy(thread), 0);
const idleThreads = (): Thread[] => [...threads].filter(({ isBusy, isRetired }) => !isBusy && !isRetired);
const isFull = (): boolean => [...threads].filter(({ isBusy }) => isBusy).length >= Math.min(cores(), MAX_THREADS);

/** What a container has left. All that threads keep must fit in it, as they may not have touched that yet. */
function headroom(): number {
  const { process: host, Deno } = globalThis as typeof globalThis & { Deno?: DenoPermissions };
  // Deno would prompt its user.
  const mayAsk = (): boolean => !Deno || Deno.permissions.querySync({ name: 'sys' }).state === 'granted';
  const limit = attempt(() => mayAsk() && host.constrainedMemory());
  return limit ? (limit - (attempt(() => host.memoryUsage.rss()) ?? 0)) / MIB - OVERHEAD : Infinity;
}

/** A thread that is at work ends when it comes back. */
function retire(thread: Thread): void {
  if (thread.isRetired) return;
  thread.isRetired = true;
  if (!thread.isBusy) thread.worker.terminate();
  for (const other of threads) if (other.helped.has(thread)) retire(other);
}

function startThread(): Thread | undefined {
  const node = startRefusal.isRecent ? undefined : nodeThreads();
  if (!node) return undefined;
  // No inherited flags or environment: the parent's loaders and preloaded scripts have no business here.
  const options = { eval: true, execArgv: [], env: {}, workerData: idleMs };
  const worker = attempt(() => new node.Worker(WORKER_SCRIPT, options));
  // Polyfills have a Worker that does nothing, and no thread behind it.
  if (!worker?.threadId) return void startRefusal.note();
  const thread: Thread = { worker, kept: { own: 0, shared: 0 }, helped: new WeakSet() };
  worker.on('error', () => startRefusal.note());
  worker.on('message', (reply: ThreadReply | 'idle') => {
    if (reply === 'idle') {
      idleMs = IDLE_MS;
      retire(thread);
    } else {
      thread.reply = reply;
      thread.onReply?.();
    }
  });
  worker.on('exit', () => {
    thread.hasExited = true;
    threads.delete(thread);
    retire(thread);
    thread.onReply?.();
    // Not at once: Deno gets here from inside `terminate`, and so from inside `admit`.
    Promise.resolve().then(admit);
  });
  threads.add(thread);
  return thread;
}

function occupy(thread = startThread()): Thread | undefined {
  if (thread) thread.isBusy = true;
  thread?.worker.ref();
  return thread;
}

function admit(): void {
  while (waiting.length) {
    const [{ kind, size, begin }] = waiting;
    for (const thread of idleThreads()) if (keptBy(thread) > size + MAX_SURPLUS) retire(thread);
    const [warmest] = idleThreads().sort((a, b) => b.kept[kind] - a.kept[kind]);
    const growth = Math.max(0, size - (warmest?.kept[kind] ?? 0));
    if (growth && keptByAll() && keptByAll() + growth > Math.min(BUDGET, headroom())) {
      for (const thread of idleThreads()) if (keptBy(thread)) retire(thread);
      return;
    }
    if (isFull()) {
      for (const { recall } of threads) recall?.();
      return;
    }
    const thread = occupy(warmest);
    if (thread) thread.kept[kind] += growth;
    waiting.shift();
    begin(thread);
  }
}

/** Undefined if no thread can be started. Where there are none at all, no call waits for another. */
export function takeThread(kind: MemoryKind, bytes: number): Promise<Thread | undefined> {
  return new Promise((begin) => {
    waiting.push({ kind, size: Math.floor(bytes / MIB), begin });
    admit();
  });
}

/** Up to `count` threads that no job has a use for. */
export function takeHelpers(leader: Thread, count: number): Thread[] {
  if (count === 0 || isFull() || leader.isRetired) return [];
  const [idle] = idleThreads();
  const thread = !idle && keptByAll() > headroom() ? undefined : occupy(idle);
  thread?.helped.add(leader);
  return thread ? [thread, ...takeHelpers(leader, count - 1)] : [];
}

export function returnThread(thread: Thread): void {
  thread.isBusy = thread.recall = thread.reply = undefined;
  if (thread.isRetired) thread.worker.terminate();
  else thread.worker.unref();
  admit();
}
