// The three kinds of check against the peer, each of which counts its calls.
import { appendFileSync } from 'node:fs';
import { expect } from 'vitest';
import * as packages from '../support/packages.mjs';
import { encodeValue, execute } from '../support/vectors.mjs';
import { call, MODELLED, startPeer } from './peer.mjs';
import { TALLY_FILE } from './setup.js';

/** One for all the test files of this process. It ends when the process does, which closes its input. */
export const peer = startPeer();

export function tally(kind, name, count = 1) {
  const source = MODELLED.includes(name.split('.')[0]) ? 'models' : 'real modules';
  appendFileSync(TALLY_FILE, `${kind}|${source}\n`.repeat(count));
}

export const func = (name) => ({ func: name });
export const method = (on, name, ...args) => ({ ...call(name, ...args), on });

/** Runs calls in Go and gives the last result, or throws the first error. */
export async function go(...calls) {
  const outcomes = await peer.run(calls);
  const failed = outcomes.find((outcome) => outcome.error);
  if (failed) throw failed.error;
  return outcomes.at(-1).result;
}

function ours(...calls) {
  const outcomes = execute(packages, calls);
  const failed = outcomes.find((outcome) => outcome.error);
  if (failed) throw failed.error;
  return outcomes.at(-1).result;
}

/** The calls must have the same results, and fail at the same places, on both sides. */
export async function agree(...calls) {
  const summarize = ({ result, filled, error }) => (error ? 'throws' : encodeValue([result, filled]));
  const mine = execute(packages, calls);
  for (const { error } of mine) if (error) expect(error).toBeInstanceOf(packages.root.CryptoParityError);
  expect(mine.map(summarize), JSON.stringify(calls)).toEqual((await peer.run(calls)).map(summarize));
  tally('same input, same outcome', calls[0].call, calls.length);
}

/** A value computed here must be what Go computes. */
export async function equalsGo(value, ...calls) {
  expect(value, JSON.stringify(calls)).toEqual(await go(...calls));
  tally('same input, same outcome', calls[0].call);
}

/** `calls` hold something that we wrote, and Go must get `expected` from them. */
export async function goReads(expected, ...calls) {
  expect(await go(...calls), JSON.stringify(calls)).toEqual(expected);
  tally('we write, Go reads', calls[0].call);
}

/** `read` must get `expected` from what Go writes. */
export async function weRead(expected, read, ...calls) {
  expect((await read(await go(...calls))) ?? null, JSON.stringify(calls)).toEqual(expected);
  tally('Go writes, we read', calls[0].call);
}

/** Each side reads what the other writes, through the same go/* calls. `read` makes calls from the written value. */
export async function bothWays(expected, write, read) {
  await goReads(expected, ...[read(ours(...[write].flat()))].flat());
  await weRead(expected, (written) => ours(...[read(written)].flat()), ...[write].flat());
}
