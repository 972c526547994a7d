// From candidates to findings: which fit every sample, which is best, and which the input cannot tell from it.

import { concatBytes, constantTimeEqual } from '../../../index.js';
import { leftOutFormat } from '../advice/left-out.js';
import { look } from '../advice/seen.js';
import type { Format } from '../model/format.js';
import type { Scope, Search } from '../model/scope.js';
import { INPUT } from '../model/term.js';
import { type FullFinding, findingOf, phrasesOf } from '../print/finding.js';
import { meaningsOf } from '../search/secrets.js';
import { PLAINTEXT } from './assembly.js';
import { plaintextBits } from './evidence.js';
import type { Clues } from './locate/probe.js';

/** A decryption that did not fail, which is not yet to say that it is right. */
export interface Candidate {
  format: Format;
  /** A tag or a hash within the ciphertext matched. */
  isAuthenticated?: boolean;
  isOfPrivateKey?: boolean;
  /** A MAC matched, which proves the key but not the mode. */
  hasMac?: boolean;
  /** The evidence of the first sample, and how much a reading of this kind needs. */
  bits: number;
  needed: number;
  /** In bits, against it in the ranking for unusual choices. */
  handicap: number;
  /** Its IV is unknown, so the first block of each plaintext is lost. */
  lacksIv?: boolean;
  /** What may be wrong, unless the known plaintext matches. */
  doubts?: string[];
}

export interface Judged extends Candidate {
  plaintext: Uint8Array;
  isKnown: boolean;
  isProven: boolean;
  score: number;
}

/** Readings this near the best are its rivals. It is less than one byte of padding. */
const RIVAL_BITS = 7;
/** With this much evidence, the key is right. */
export const CONCLUSIVE_BITS = 48;
const UNEXPLAINED_HANDICAP = 12;
const MAX_FINDINGS = 6;

export function plaintextsOf(scope: Scope): Uint8Array[] {
  return meaningsOf(scope, INPUT.plaintext).map(({ value }) => concatBytes(value));
}

export function isAmong(known: Uint8Array[], plaintext: Uint8Array): boolean {
  return known.some((bytes) => constantTimeEqual(bytes, plaintext));
}

function* opened({ format, lacksIv }: Candidate, sample: Scope): Search<Uint8Array | undefined> {
  const scope = sample.under(format.steps, 'reads', lacksIv ? { iv: new Uint8Array(16) } : {});
  const plaintext = (yield* scope.passes()) ? yield* scope.derive(PLAINTEXT) : undefined;
  return plaintext?.subarray(lacksIv ? 16 : 0);
}

/** Runs the steps on every sample, so that what is reported is what the printed code does. */
export function* judge({ inquiry, plaintexts }: Clues, candidate: Candidate): Search<Judged | undefined> {
  const [first, ...others] = inquiry.samples;
  const plaintext = yield* opened(candidate, first);
  if (!plaintext) return undefined;
  const isKnown = isAmong(plaintexts, plaintext);
  let { bits } = candidate;
  for (const sample of others) {
    const other = yield* opened(candidate, sample);
    if (!other) return undefined;
    if (candidate.isAuthenticated) continue;
    const known = plaintextsOf(sample);
    const gain = isAmong(known, other) ? 8 * other.length : known.length && isKnown ? -Infinity : plaintextBits(other);
    if (gain < 0) return undefined;
    bits += gain;
  }
  if (!candidate.isAuthenticated && bits < candidate.needed) return undefined;
  const unexplained = candidate.format.steps.filter(({ unwritable }) => unwritable).length;
  const merit = (candidate.isAuthenticated ? (isKnown ? 1e9 : 1e8) : bits) + (candidate.hasMac ? CONCLUSIVE_BITS : 0);
  const isProven = Boolean(candidate.isAuthenticated || isKnown || candidate.hasMac);
  return {
    ...candidate,
    plaintext,
    isKnown,
    isProven,
    score: merit - candidate.handicap - UNEXPLAINED_HANDICAP * unexplained,
  };
}

/** The words for the cipher and what lies within it. */
function coreOf({ format: { steps } }: Judged): string[] {
  return phrasesOf(steps.slice(steps.findIndex(({ isCore }) => isCore)));
}

function doubtsOf(finding: Judged, rivals: Judged[], known: Uint8Array[]): string[] {
  const differences = rivals.map(
    (rival) =>
      coreOf(rival)
        .filter((phrase) => !coreOf(finding).includes(phrase))
        .join(', ') || 'the plainer reading',
  );
  const remedy = rivals.every(({ plaintext }) => constantTimeEqual(plaintext, finding.plaintext))
    ? 'A longer sample of another length in `more` settles it.'
    : 'The known `plaintext` settles it.';
  return [
    ...(rivals.length ? [`This sample cannot tell it from: ${differences.join('; ')}. ${remedy}`] : []),
    ...(known.length && !finding.isKnown ? ['The result is not the plaintext that you gave: check `plaintext`.'] : []),
    ...(finding.doubts ?? []),
  ];
}

export function findingsOf({ inquiry, plaintexts }: Clues, judged: Judged[]): FullFinding[] {
  const proven = judged.filter(({ isProven }) => isProven);
  const ranked = (proven.length ? proven : judged).sort((a, b) => b.score - a.score);
  const near = ranked.filter(({ score }) => score >= ranked[0].score - RIVAL_BITS);
  // Two frames or two ways to the same key are no rivals, and neither are two ways to a tag that matches.
  const isSame = (a: Judged, b: Judged): boolean => Boolean(a.isAuthenticated) || coreOf(a).join() === coreOf(b).join();
  const best = near.filter((one, i) => near.findIndex((other) => isSame(one, other)) === i).slice(0, MAX_FINDINGS);
  // The search may stumble on one variant of a standard that has many.
  const standard = best.length
    ? leftOutFormat('ciphertext', look(inquiry.samples[0].value(INPUT.ciphertext) ?? ''), true)
    : undefined;
  const leftOut = standard ? [standard] : [];
  return best.map((finding) =>
    findingOf(finding.format, inquiry.samples[0], {
      certainty: finding.isProven ? 'proven' : 'likely',
      plaintext: concatBytes(finding.plaintext),
      doubts: [
        ...leftOut,
        ...doubtsOf(
          finding,
          best.filter((other) => other !== finding),
          plaintexts,
        ),
      ],
    }),
  );
}
