// From candidates to findings: which have enough evidence, which is best, and which the input cannot tell from it.
import { constantTimeEqual } from '../../index.js';
import type { Candidate, TableFinding } from './candidate.js';
import { ENOUGH_BITS, ENOUGH_IF_OBVIOUS, textBits } from './evidence.js';
import { joinWords } from './reading.js';
import { printModule } from './traced.js';

interface Judged extends Candidate {
  certainty: TableFinding['certainty'];
  isKnown: boolean;
  score: number;
}

/** Readings this near the best are its rivals. It is less than one byte of padding. */
const RIVAL_BITS = 7;
/** With this much evidence, no later cipher can do better. */
const CONCLUSIVE_BITS = 48;
const MAX_FINDINGS = 6;

function judge(candidate: Candidate, known: Uint8Array[]): Judged[] {
  const { plaintext, authenticated, paddingBits = 0, doubt = 0 } = candidate;
  const isKnown = known.some((bytes) => constantTimeEqual(bytes, plaintext.value));
  if (authenticated) return [{ ...candidate, certainty: 'proven', isKnown, score: Infinity }];
  const bits = isKnown ? 8 * plaintext.value.length : textBits(plaintext.value);
  // Padding adds to the evidence of a text, but is none alone. A known plaintext can be too short to prove anything.
  if ((!isKnown && bits <= 0) || bits + paddingBits < (candidate.isObvious ? ENOUGH_IF_OBVIOUS : ENOUGH_BITS))
    return [];
  return [{ ...candidate, certainty: isKnown ? 'proven' : 'likely', isKnown, score: bits + paddingBits - doubt }];
}

function differences(rival: Judged, best: Judged): string {
  const words = joinWords(...rival.format.filter((phrase) => !best.format.includes(phrase)));
  return words || (rival.key === best.key ? 'no padding' : `that ${rival.key}`);
}

function summarize(finding: Judged, all: Judged[], known: Uint8Array[]): string {
  const rivals = all.filter((other) => other !== finding).map((rival) => differences(rival, finding));
  const notes = [
    rivals.length > 0 && `This sample cannot tell it from: ${rivals.join('; ')}. Try a longer one, of another length.`,
    known.length > 0 && !finding.isKnown && 'The result is not the plaintext that you gave.',
    (finding.authenticated || !finding.isKnown) && finding.caveat,
  ].filter(Boolean);
  const format = `${joinWords(...finding.format)}; ${finding.key}`;
  return notes.length ? `${format}. ${notes.join(' ')}` : format;
}

/** Takes batches until one settles the matter. `known` are the readings of the known plaintext. */
export function rankCandidates(batches: Iterable<Candidate[]>, known: Uint8Array[]): TableFinding[] {
  const judged: Judged[] = [];
  for (const batch of batches) {
    judged.push(...batch.flatMap((candidate) => judge(candidate, known)));
    if (judged.some(({ certainty, score }) => certainty === 'proven' || score >= CONCLUSIVE_BITS)) break;
  }
  const proven = judged.filter(({ certainty }) => certainty === 'proven');
  const ranked = (proven.length ? proven : judged).sort((a, b) => b.score - a.score);
  const best = ranked.filter(({ score }) => score >= ranked[0].score - RIVAL_BITS).slice(0, MAX_FINDINGS);
  return best.map((finding) => ({
    certainty: finding.certainty,
    summary: summarize(finding, best, known),
    plaintext: finding.plaintext.value,
    code: printModule('decrypt', finding.plaintext),
  }));
}
