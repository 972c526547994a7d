// Gives the event loop a turn. A message to oneself is the quickest way: browsers delay timers, and test runners fake
// them. But some runtimes have a MessageChannel that throws, and others one that lets nothing else run.
import { attempt } from '../base/errors.js';
import { nodeModule } from '../base/platform.js';
import { Refusal } from './retry.js';

const TRIAL_MICROTASKS = 16;
const TRIAL_MS = 100;

const channelRefusal = /* @__PURE__ */ new Refusal();
let channelHasWorked = false;

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Whether the message could be sent. */
function messageSelf(onArrival: () => void): boolean {
  const send = (): boolean => {
    const Channel = globalThis.MessageChannel ?? nodeModule('worker_threads')?.MessageChannel;
    const { port1, port2 } = new Channel();
    port1.onmessage = () => {
      onArrival();
      port1.close();
    };
    port2.postMessage(0);
    return true;
  };
  return attempt(send) ?? false;
}

/** Whether a message arrives, and in a task of its own. */
async function tryChannel(): Promise<boolean> {
  let arrived = false;
  let endWait: (() => void) | undefined;
  const sent = messageSelf(() => {
    arrived = true;
    endWait?.();
  });
  for (let i = 0; i < TRIAL_MICROTASKS; i++) await undefined;
  if (!sent || arrived) return false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  await new Promise<void>((resolve) => {
    endWait = resolve;
    timer = attempt(() => setTimeout(resolve, TRIAL_MS));
  });
  if (timer !== undefined) clearTimeout(timer);
  return arrived;
}

export async function pause(): Promise<void> {
  if (channelHasWorked) {
    return new Promise((resolve) => {
      if (!messageSelf(resolve)) setTimeout(resolve, 0);
    });
  }
  if (!channelRefusal.isRecent) {
    channelHasWorked = await tryChannel();
    if (channelHasWorked) return;
    channelRefusal.note();
  }
  return sleep(0);
}

interface Scheduler {
  postTask<T>(task: () => Promise<T>, options: { priority: 'background' }): Promise<T>;
}

/** noble pauses with `scheduler.yield`, which in Chromium starves timers unless the task has low priority. */
export function inBackground<T>(task: () => Promise<T>): Promise<T> {
  const { scheduler } = globalThis as { scheduler?: Partial<Scheduler> };
  return scheduler?.postTask?.(task, { priority: 'background' }) ?? task();
}
