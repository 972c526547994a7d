// bcryptjs cannot be stopped, and holds the thread for 100 ms at a time. The build bundles it with these two stand-ins
// for globals, which let its caller run it step by step.

let continuation: (() => void) | undefined;
let time = 0;

/** Stands in for `setImmediate`. */
export function defer(callback: () => void): void {
  continuation = callback;
}

/** Stands in for `Date`. bcryptjs reads it after each round, and so pauses after every four. */
export const fastClock = {
  now(): number {
    time += 26;
    return time;
  },
};

/** What bcryptjs has just put off. */
export function takeContinuation(): (() => void) | undefined {
  const taken = continuation;
  continuation = undefined;
  return taken;
}
