// The scrypt kernel has Salsa20 in vector and in scalar form, with the same result. Vectors win where their instructions
// give a result as soon as scalar ones do, and lose where they take twice as long, as on AMD family 26.
import { attempt } from '../base/errors.js';
import { instantiate } from '../engine/job.js';

type Chain = (links: number, seed: number) => number;

const LINKS_PER_CALL = 128;
const TRIAL_MS = 0.15;
const TRIALS = 4;
/** Ends a trial where the clock is coarse or stands still. */
const MAX_CALLS = 1000;
const SLOW_VECTOR_RATIO = 1.5;

/** Calls for each millisecond, or 0 if the clock did not move. */
function measure(chain: Chain, now: () => number): number {
  const start = now();
  for (let calls = 1; calls <= MAX_CALLS; calls++) {
    chain(LINKS_PER_CALL, calls);
    const elapsed = now() - start;
    if (elapsed >= TRIAL_MS) return calls / elapsed;
  }
  return 0;
}

/** The best trial of each counts, as an interruption can only slow one down. */
export function vectorsAreSlow(scalar: Chain, vector: Chain, now: () => number): boolean {
  let [scalarSpeed, vectorSpeed] = [0, 0];
  for (let trial = 0; trial < TRIALS; trial++) {
    scalarSpeed = Math.max(scalarSpeed, measure(scalar, now));
    if (!scalarSpeed) return false;
    vectorSpeed = Math.max(vectorSpeed, measure(vector, now));
  }
  return scalarSpeed > SLOW_VECTOR_RATIO * vectorSpeed;
}

let choice: boolean | undefined;

/** Measures once, for about a millisecond. */
export function prefersScalarSalsa(kernel: WebAssembly.Module): boolean {
  choice ??= attempt(() => {
    const memory = new WebAssembly.Memory({ initial: 0 });
    const { scalarChain, vectorChain } = instantiate<Record<string, Chain>>(kernel, memory);
    return vectorsAreSlow(scalarChain, vectorChain, () => globalThis.performance?.now() ?? Date.now());
  });
  return choice ?? false;
}
