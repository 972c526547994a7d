// The searches by table.
import { dareCandidates, sealedCandidates } from './authenticated.js';
import type { Candidate, Clues, TableFinding } from './candidate.js';
import { dataReadings } from './data-readings.js';
import { traceInput } from './input.js';
import { keyReadings, passphraseReadings, valueReadings } from './key-readings.js';
import { curveCandidates, rsaCandidates, rsaKeyOf } from './private-key-ciphers.js';
import { rankCandidates } from './ranking.js';
import { applyRows, bytesOf } from './reading.js';
import { isSalted, saltedCandidates } from './salted-readings.js';
import { unauthenticatedCandidates } from './unauthenticated.js';

/** An RSA key or a Salted__ header settles the family. Of the others, the quickest to rule out goes first. */
function* candidates(clues: Clues): Generator<Candidate[]> {
  const rsaKey = rsaKeyOf(clues);
  if (rsaKey) return yield* rsaCandidates(clues, rsaKey);
  if (clues.ciphertexts.some(({ traced }) => isSalted(traced.value))) return yield* saltedCandidates(clues);
  yield* dareCandidates(clues);
  yield* curveCandidates(clues);
  yield* unauthenticatedCandidates(clues);
  yield* sealedCandidates(clues);
}

export function tableCiphertext(input: unknown): TableFinding[] {
  const { key, ciphertext, iv, aad, plaintext } = traceInput(input, ['key', 'ciphertext'], ['iv', 'aad', 'plaintext']);
  const known = plaintext ? [...passphraseReadings(plaintext), ...valueReadings(plaintext)] : [];
  const clues: Clues = {
    key,
    keys: keyReadings(key),
    ciphertext,
    ciphertexts: dataReadings(ciphertext),
    ivs: iv ? valueReadings(iv) : [],
    aads: aad ? valueReadings(aad) : [],
    plaintexts: known.flatMap(({ traced }) => applyRows([['', bytesOf]], traced)).map(({ traced }) => traced.value),
  };
  return rankCandidates(candidates(clues), clues.plaintexts);
}
