// What the tests of ciphers share.
import { expect } from 'vitest';
import { errorOf } from './helpers.js';

export const concat = (...parts) => new Uint8Array(Buffer.concat(parts));

/** Bytes that differ from one block and one package to the next. */
export const counting = (length) => new Uint8Array(length).map((_, i) => i + (i >> 8) + (i >> 16));

/** Far quicker than `toEqual` on long arrays. */
export function expectBytes(actual, expected) {
  expect([actual.length, Buffer.compare(actual, expected)]).toEqual([expected.length, 0]);
}

export function detached(length) {
  const bytes = new Uint8Array(length);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  return bytes;
}

/** Every action must fail to decrypt, with one message and no cause. */
export function expectAlike(actions) {
  const seen = new Set(actions.map(errorOf).map(({ code, message, cause }) => `${code} ${cause} ${message}`));
  expect([...seen]).toEqual([expect.stringMatching(/^DECRYPTION_FAILED undefined .*cryptoparity\/diagnose/)]);
}

export function split(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

/** What the stream released, and its error if it had one. */
export async function drain(pieces, stream) {
  const released = [];
  try {
    for await (const chunk of ReadableStream.from(pieces).pipeThrough(stream)) released.push(chunk);
    return { output: concat(...released) };
  } catch (error) {
    return { output: concat(...released), error };
  }
}

export async function pipe(pieces, stream) {
  const { output, error } = await drain(pieces, stream);
  if (error) throw error;
  return output;
}
