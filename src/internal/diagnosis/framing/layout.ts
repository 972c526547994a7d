// Steps on bytes: cutting them into pieces, and the pieces that are constant, random or unknown.
import type { Data } from '../../../index.js';
import { type FormatStep, namedPart } from '../model/format.js';
import type { Check, Term } from '../model/term.js';
import { compared, concatenated, differs, drawn, lengthOf, sliced, toBytes } from '../values/bytes.js';

export interface Cut {
  bytes: Term<Uint8Array>;
  /** One piece may have none, and takes what the others leave. */
  size?: number;
}

/** Places behind the piece with no size count from the end, so that the code holds for any length. */
export function layoutStep(whole: Term<Uint8Array>, cuts: Cut[], says?: string): FormatStep {
  const sum = (some: Cut[]): number => some.reduce((total, { size = 0 }) => total + size, 0);
  const open = cuts.findIndex(({ size }) => size === undefined);
  const guard: Check =
    open < 0
      ? {
          failsIf: compared(lengthOf(whole), '!=', sum(cuts)),
          message: `the ${whole.name ?? whole.hint ?? 'field'} must be ${sum(cuts)} bytes`,
        }
      : { failsIf: compared(lengthOf(whole), '<', sum(cuts)), message: 'the data is too short' };
  const edge = (i: number): number => (open < 0 || i <= open ? sum(cuts.slice(0, i)) : -sum(cuts.slice(i)));
  const piece = (i: number): Term<Uint8Array> =>
    sliced(whole, edge(i), i + 1 < cuts.length ? edge(i + 1) : undefined, [guard]);
  return {
    says,
    reads: cuts.map(({ bytes }, i) => [bytes, cuts.length > 1 ? piece(i) : whole]),
    checks: cuts.length > 1 || open < 0 ? [guard] : [],
    writes: [[whole, concatenated(cuts.map(({ bytes }) => bytes))]],
    splits: [whole, cuts.map(({ bytes }) => ({ term: bytes }))],
  };
}

/** The other way round: reading joins pieces that the sample has apart, and writing cuts them out. */
export function joiningStep(whole: Term<Uint8Array>, cuts: Cut[]): FormatStep {
  const { reads = [], writes } = layoutStep(whole, cuts);
  return { reads: writes, writes: reads.map(([piece, cut]) => [piece, { ...cut, guards: [] }]) };
}

/** A piece that follows from other things, as a constant, a length or a MAC does. Reading checks it. */
export function expectedStep(piece: Term<Data>, name: string, value: Term<Data>, says?: string): FormatStep {
  return {
    says,
    checks: [{ failsIf: differs(piece, value), message: `the ${name} does not match` }],
    writes: [[piece, piece.type === 'bytes' ? toBytes(value) : value]],
    splits: namedPart(piece, name),
  };
}

/** A piece that writing draws anew. */
export function randomStep(piece: Term<Uint8Array>, size: number): FormatStep {
  return { writes: [[piece, drawn(size)]] };
}

/** A piece that no step explains. Reading passes over it, and nothing can write it. */
export function unexplainedStep(piece: Term<Data>, size: number, mayBePlaintext = false): FormatStep {
  const unwritable = `Nothing explains ${size} byte${size === 1 ? '' : 's'} of the sample, so the format cannot be written.`;
  const remedy =
    'If they are constant, a second sample in `more` shows it; if they are an id or a MAC, put the id or its key in `context`.';
  const torn = ' If the plaintext has bytes that are no UTF-8, they may be those: pass `plaintext`.';
  return {
    splits: namedPart(piece, 'unexplained'),
    unwritable,
    unexplainedSize: size,
    doubts: [`${unwritable} ${remedy}${mayBePlaintext ? torn : ''}`],
  };
}
