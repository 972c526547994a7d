// Finds the format of a ciphertext or a signature by trying the usual ones, and writes the code that reads it.
// A tool for development: it is slow, and its answers tell more than a server may. Never run it on others' input.
import type { Data } from './index.js';
import { dareCandidates, sealedCandidates } from './internal/diagnosis/authenticated.js';
import type { Candidate, Clues, Finding } from './internal/diagnosis/candidate.js';
import { dataReadings } from './internal/diagnosis/data-readings.js';
import { traceInput } from './internal/diagnosis/input.js';
import { keyReadings, passphraseReadings, valueReadings } from './internal/diagnosis/key-readings.js';
import { curveCandidates, rsaCandidates, rsaKeyOf } from './internal/diagnosis/private-key-ciphers.js';
import { rankCandidates } from './internal/diagnosis/ranking.js';
import { applyRows, bytesOf } from './internal/diagnosis/reading.js';
import { isSalted, saltedCandidates } from './internal/diagnosis/salted-readings.js';
import { findSignature } from './internal/diagnosis/signature-search.js';
import { unauthenticatedCandidates } from './internal/diagnosis/unauthenticated.js';

export type { Finding } from './internal/diagnosis/candidate.js';

/** What `diagnoseCiphertext` takes. Each field is text or bytes, as you have it, of at most 1 MiB. */
export interface CiphertextInput {
  /** A key, a passphrase, or an RSA, SM2 or X25519 private key. */
  key: Data;
  /** One whole message. */
  ciphertext: Data;
  /** The IV or nonce, if it travels apart from the ciphertext. */
  iv?: Data;
  /** Associated data, or the label of RSA-OAEP. */
  aad?: Data;
  /** The whole plaintext, if you know it. Without a tag, binary or very short data can be found in no other way. */
  plaintext?: Data;
}

/** What `diagnoseSignature` takes. Each field is text or bytes, as you have it, of at most 1 MiB. */
export interface SignatureInput {
  /** An HMAC secret, or a public key, certificate or private key. */
  key: Data;
  /** What you believe was signed. */
  message: Data;
  /** The signature or MAC. */
  signature: Data;
}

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

/**
 * The formats in which the key opens the ciphertext, best first. None means that nothing fitted, and several that the
 * input cannot tell them apart. For development only: never run it on a server for other people's input.
 */
export function diagnoseCiphertext(input: CiphertextInput): Finding[] {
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

/**
 * The format in which the signature or MAC verifies, or none if nothing fitted. For development only: as a check
 * it would accept MD5, changed messages, and a MAC made with the text of a public key.
 */
export function diagnoseSignature(input: SignatureInput): Finding[] {
  return findSignature(traceInput(input, ['key', 'message', 'signature']));
}
