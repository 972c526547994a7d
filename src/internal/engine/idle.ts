import { attempt } from '../base/errors.js';

/** How long kernel memory and worker threads are kept for the next call. */
const IDLE_MS = 3000;

/** Gives a function that starts the wait for `release` afresh. The timer does not keep the process alive. */
export function idleTimer(release: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restart = (): void => {
    if (timer !== undefined) clearTimeout(timer);
    timer = setTimeout(release, IDLE_MS);
    if (typeof timer === 'object') timer.unref?.();
    else (globalThis as { Deno?: { unrefTimer(id: number): void } }).Deno?.unrefTimer(timer);
  };
  // Cloudflare allows no timer outside a request.
  return () => attempt(restart);
}
