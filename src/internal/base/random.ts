import { asBytes, wrongType } from './arguments.js';
import { type Bytes, chunks } from './bytes.js';
import { fail } from './errors.js';
import { nodeModule } from './platform.js';

/** A source of `length` random bytes. */
export type Random = (length: number) => Uint8Array;

/** The option of everything that draws randomness. */
export interface RandomOptions {
  /** Replaces the platform's CSPRNG. For tests: see `seededRandom` in `cryptoparity/testing`. */
  random?: Random;
}

export type Draw = (length: number) => Bytes;

// The most that one call to getRandomValues fills.
const QUOTA = 65536;

export function secureRandom(length: number): Bytes {
  const source: Crypto | undefined = globalThis.crypto ?? (nodeModule('crypto')?.webcrypto as Crypto | undefined);
  if (!source?.getRandomValues)
    fail('UNSUPPORTED', 'this runtime has no crypto.getRandomValues; install a polyfill for it');
  const bytes = new Uint8Array(length);
  for (const chunk of length > QUOTA ? chunks(bytes, QUOTA) : [bytes]) source.getRandomValues(chunk);
  return bytes;
}

/** The caller's `random`, with each result checked and copied, or the platform's. */
export function readRandom(random: Random | undefined): Draw {
  if (random === undefined) return secureRandom;
  if (typeof random !== 'function') wrongType(random, 'random', 'a function');
  return (length) => {
    const bytes = asBytes(random(length), 'the result of random');
    if (bytes?.length !== length) fail('INVALID_ARGUMENT', `random(${length}) must return a Uint8Array of that length`);
    return bytes.slice();
  };
}

/** For rejection sampling that has run for longer than any real source of randomness would make it. */
export function failStuckRandom(): never {
  return fail('INVALID_ARGUMENT', 'random keeps giving unusable bytes; it must be uniformly random');
}
