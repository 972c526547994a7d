// Gives the event loop a turn. A message to oneself is the quickest way: browsers delay timers, and test runners fake
// them. One message is under way at a time and wakes one call, so a turn is as short with many calls as with one.
import { attempt } from '../base/errors.js';
import { lazy, nodeModule } from '../base/platform.js';

type Port = MessagePort & { hasRef?(): boolean };

const EARLY_MICROTASKS = 16;
/** How long a call waits for each message before it takes that for lost. */
const LOST_MS = 100;

export const nodeThreads = /* @__PURE__ */ lazy(() => nodeModule('worker_threads'));

const sleepers = /* @__PURE__ */ new Set<(byMessage: boolean) => void>();
let port: Port | undefined;
let hasDelivered = false;

async function messageSelf(): Promise<void> {
  const Channel = (nodeThreads() ?? globalThis).MessageChannel as typeof MessageChannel;
  const { port1, port2 } = new Channel();
  // Cloudflare delivers in a microtask, which lets nothing else run.
  let isEarly = true;
  port1.onmessage = () => {
    const [first] = sleepers;
    if (!isEarly) first?.(true);
  };
  port2.postMessage(0);
  port = port1;
  for (let i = 0; i < EARLY_MICROTASKS && !port?.hasRef?.(); i++) await undefined;
  isEarly = false;
}

function renewMessage(): void {
  attempt(() => port?.close());
  port = undefined;
  if (sleepers.size) messageSelf().catch(() => {});
}

/** Says whether the call has its turn to itself. Timers may wake many calls in one. */
export function pause(): Promise<boolean> {
  return new Promise((resolve) => {
    const { setTimeout, clearTimeout } = globalThis;
    const wake = (byMessage = false): void => {
      if (timer !== undefined) clearTimeout(timer);
      hasDelivered ||= byMessage;
      // Where only timers work each call has its own, and one that has vanished must not be kept.
      if (hasDelivered) sleepers.delete(wake);
      else sleepers.clear();
      renewMessage();
      resolve(byMessage);
    };
    if (sleepers.add(wake).size === 1) renewMessage();
    // Node's ports always deliver. Others may be stubs, or end with a request, so a timer stands by.
    const timer = port?.hasRef?.() ? undefined : setTimeout(() => wake(), hasDelivered ? LOST_MS * sleepers.size : 0);
  });
}
