// What the tables of ciphers take and give.
import type { Bytes, Data } from '../../index.js';
import type { DataReading } from './data-readings.js';
import type { KeyReading } from './key-readings.js';
import type { Reading } from './reading.js';
import type { Traced } from './traced.js';

/** The input of `diagnoseCiphertext`, with every reading of each field. */
export interface Clues {
  key: Traced<Data>;
  keys: KeyReading[];
  ciphertext: Traced<Data>;
  ciphertexts: DataReading[];
  ivs: Array<Reading<Data>>;
  aads: Array<Reading<Data>>;
  plaintexts: Uint8Array[];
}

/** A decryption that did not fail, which is not yet to say that it is right. */
export interface Candidate {
  plaintext: Traced<Bytes>;
  /** For the summary: the cipher first, the encoding last. */
  format: Array<string | undefined | false>;
  /** For the summary: what the key is. */
  key: string;
  /** A tag or a hash within the ciphertext matched. */
  authenticated?: boolean;
  /** How many bits had to be right for the padding to pass. */
  paddingBits?: number;
  /** One of the two or three readings that anyone would try first, which need less evidence than the hundreds. */
  isObvious?: boolean;
  /** In bits, a handicap in the ranking for an unusual choice. */
  doubt?: number;
  /** What may be wrong even if the text looks right. */
  caveat?: string;
}

/** One way in which the input fits. */
export interface TableFinding {
  /** `'proven'`: a tag, a signature or the known plaintext matched. `'likely'`: the result is well-formed text. */
  certainty: 'proven' | 'likely';
  /** The format in words, and what the input leaves open. The wording is not stable. */
  summary: string;
  /** What a ciphertext decrypts to. */
  plaintext?: Bytes;
  /** An ES module that exports `decrypt(input)` or `verify(input)`. It holds nothing of the input. */
  code: string;
}
