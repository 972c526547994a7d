// Seeded inputs for the property and differential tests.
import fc from 'fast-check';
import { engine } from './engine.js';

export const SEED = Number(process.env.SEED ?? 20261220);

/** Lengths are spread evenly, so that both sides of each block size and engine threshold come up. */
export const bytes = (maxLength, minLength = 0) => fc.uint8Array({ minLength, maxLength, size: 'max' });
export const exactly = (length) => bytes(length, length);
export const text = (maxLength, minLength = 0) => fc.string({ unit: 'binary', minLength, maxLength, size: 'max' });
export const integer = (min, max) => fc.integer({ min, max });
export const aesKey = fc.constantFrom(16, 24, 32).chain(exactly);
export const message = fc.oneof(bytes(70), bytes(700), bytes(3000));

/** Only the kernel hashes bcrypt passwords that are not UTF-8. */
export const password = engine === 'portable' ? text(18) : fc.oneof(text(18), bytes(72));

export const samples = (count, ...arbitraries) => fc.sample(fc.tuple(...arbitraries), { seed: SEED, numRuns: count });

export function check(numRuns, ...property) {
  fc.assert(fc.property(...property), { seed: SEED, numRuns });
}
