// All that a finding says of a format, printed from its steps.
import { type Bytes, concatBytes, type Data } from '../../../index.js';
import { bindingsOf, type Format, type FormatStep, type SamplePiece } from '../model/format.js';
import type { Scope } from '../model/scope.js';
import { INPUT, type Term } from '../model/term.js';
import { printGo } from './golang.js';
import { printScripts } from './javascript.js';

/** One way in which the input fits. */
export interface Finding {
  /** `'proven'`: a tag, a signature or the known plaintext matched. `'likely'`: the result is well-formed. */
  certainty: 'proven' | 'likely';
  /** The format in words, and what the input leaves open. The wording is not stable. */
  summary: string;
  /** What a ciphertext decrypts to. */
  plaintext?: Bytes;
  /** The pieces of the sample, in order. Lengths are in bytes, once decoded. */
  parts: Array<{ name: string; length: number }>;
  /** What the samples leave open, each with the input that would settle it. Often empty. */
  doubts: string[];
  /**
   * An ES module that exports `decrypt` and `encrypt`, `verify` and `sign`, or `digest`. It holds the format's
   * constants, and never a key, a plaintext or a value of `context`.
   */
  code: string;
  /** The same module in strict TypeScript. */
  typescript: string;
  /** The same functions as one Go file. */
  go: string;
}

/** What the page and the command show. */
export interface FullFinding extends Finding {
  /** The summary without its doubts. */
  headline: string;
  /** The way from the secret to the key, in words. */
  keyPath: string[];
}

export interface Verdict {
  certainty: Finding['certainty'];
  plaintext?: Bytes;
  /** Doubts that belong to no one step. They are also said in the summary. */
  doubts?: string[];
}

/** The core and what lies within it, then the steps around it from the inside out. */
export function phrasesOf(steps: FormatStep[]): string[] {
  const core = Math.max(
    0,
    steps.findIndex(({ isCore }) => isCore),
  );
  const ordered = [...steps.slice(core), ...steps.slice(0, core).reverse()];
  return [...new Set(ordered.flatMap(({ says }) => says || []))];
}

function partsOf(steps: FormatStep[], scope: Scope): Finding['parts'] {
  const splits = new Map(steps.flatMap((step) => (step.splits ? [step.splits] : [])));
  const expand = ({ term, name }: SamplePiece): Finding['parts'] => {
    const pieces = splits.get(term);
    if (pieces) return pieces.flatMap(expand);
    const [label, value] = [name ?? (term.name === 'iv' ? 'IV' : term.name), scope.value(term as Term<Data>)];
    return label && value !== undefined ? [{ name: label, length: concatBytes(value).length }] : [];
  };
  const [sample] = splits.keys();
  return sample ? expand({ term: sample }) : [];
}

/** The stages from the caller's key to a term, or undefined if that is not made from the key. */
function pathTo(term: Term, bindings: Map<Term, Term>): string[] | undefined {
  if (term === INPUT.key) return [];
  const bound = bindings.get(term);
  for (const inner of bound ? [bound] : term.args) {
    const path = pathTo(inner, bindings);
    if (path) return term.does ? [...path, term.does] : path;
  }
  return undefined;
}

/** `sample` is the scope of the first sample. */
export function findingOf({ steps, routines, key }: Format, sample: Scope, verdict: Verdict): FullFinding {
  const { certainty, plaintext, doubts = [] } = verdict;
  const obstacles = [...new Set(steps.flatMap(({ unwritable }) => unwritable ?? []))];
  const printed = routines.filter(({ direction }) => direction === 'reads' || !obstacles.length);
  const remarks = obstacles.length ? [`This only reads. ${obstacles.join(' ')}`] : [];
  const [code, typescript] = printScripts(steps, printed, remarks);
  const format = phrasesOf(steps).join(', ') + (key?.says ? `; the key is ${key.says}` : '');
  return {
    certainty,
    summary: doubts.length ? `${format}. ${doubts.join(' ')}` : format,
    headline: format,
    ...(plaintext && { plaintext }),
    parts: partsOf(steps, sample.under(steps)),
    doubts: [...new Set([...doubts, ...steps.flatMap((step) => step.doubts ?? [])])],
    code,
    typescript,
    go: printGo(steps, printed, remarks),
    keyPath: key ? ['your key', ...(pathTo(key, bindingsOf(steps, 'reads')) ?? [])] : [],
  };
}
