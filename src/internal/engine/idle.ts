/** How long kernel memory and worker threads are kept for the next call. */
const IDLE_MS = 3000;

export type IdleTimer = ReturnType<typeof setTimeout>;

/** A timer that does not keep the process alive. */
export function whenIdle(release: () => void): IdleTimer {
  const timer = setTimeout(release, IDLE_MS);
  if (typeof timer === 'object') timer.unref?.();
  else (globalThis as { Deno?: { unrefTimer(id: number): void } }).Deno?.unrefTimer(timer);
  return timer;
}
