// A format is a list of steps. Each step says what reading takes from it and what writing puts together for it; the
// order of the statements then follows from what each one needs.
import { type Check, having, type Term } from './term.js';

export type Binding = [slot: Term, value: Term];
export type Direction = 'reads' | 'writes';

/** A piece of the sample. One with no name takes that of its slot, and is left out if that has none. */
export interface SamplePiece {
  term: Term;
  name?: string;
}

/** One reversible thing. */
export interface FormatStep {
  /** For the summary. */
  says?: string;
  /** The cipher or the scheme, with which the summary starts. */
  isCore?: boolean;
  reads?: Binding[];
  checks?: Check[];
  writes?: Binding[];
  /** The slot that it takes apart, and into what. */
  splits?: [whole: Term, pieces: SamplePiece[]];
  /** What the samples leave open about it, each with the input that would settle it. */
  doubts?: string[];
  /** Why it cannot be written. The code then has only the reading half. */
  unwritable?: string;
  /** How many bytes of the sample it passes over. */
  unexplainedSize?: number;
}

/** A function of the printed module. */
export interface Routine {
  name: string;
  /** The doc comment, which goes on from the name: "opens a ciphertext." */
  about: string;
  direction: Direction;
  /** A function with a boolean result gives false where another would fail on its input. */
  result: Term;
}

export interface Format {
  /** From the outside in. The first one splits the field of the input that is diagnosed. */
  steps: FormatStep[];
  routines: Routine[];
  /** Its words end the summary, and the way to it is the key's path. */
  key?: Term;
}

export function bindingsOf(steps: FormatStep[], direction: Direction): Map<Term, Term> {
  return new Map(steps.flatMap((step) => step[direction] ?? []));
}

export function checksOf(steps: FormatStep[], direction: Direction): Check[] {
  return direction === 'reads' ? steps.flatMap((step) => step.checks ?? []) : [];
}

/** For `splits`: the whole slot is one part, of this name. */
export function namedPart(whole: Term, name: string): FormatStep['splits'] {
  return [whole, [{ name, term: having(whole, {}) }]];
}
