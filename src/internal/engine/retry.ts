// A refusal may pass: memory is freed, or file descriptors are closed. Asking again at once would slow every call.
import { attempt } from '../base/errors.js';

const RETRY_MS = 5000;

/** Remembers for a few seconds that something was refused. */
export class Refusal {
  private time = Number.NEGATIVE_INFINITY;

  note(): void {
    this.time = Date.now();
  }

  /** False too once the clock has been set back. */
  get isRecent(): boolean {
    const age = Date.now() - this.time;
    return age >= 0 && age < RETRY_MS;
  }
}

/** Keeps what `make` gives. If it throws or gives undefined, so does this until it is time to try again. */
export function retrying<T>(make: () => T | undefined): () => T | undefined {
  const refusal = new Refusal();
  let value: T | undefined;
  return () => {
    if (value !== undefined || refusal.isRecent) return value;
    value = attempt(make);
    if (value === undefined) refusal.note();
    return value;
  };
}
