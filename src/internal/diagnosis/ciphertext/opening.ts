// The ways to take the linings off decrypted bytes, each with the evidence for it.
import type { Scope } from '../model/scope.js';
import { slot } from '../model/term.js';
import { plaintextBits, textBits } from './evidence.js';
import type { Clues } from './locate/probe.js';
import { isAmong } from './ranking.js';
import { contentsOf, type Lining, paddingsOf } from './suites/linings.js';
import { AES_BLOCK_SIZE as BLOCK } from './suites/modes.js';

/** Decrypted bytes with some linings taken off. */
export interface Opening {
  linings: Lining[];
  plaintext: Uint8Array;
  bits: number;
  isKnown: boolean;
}

/** Digits are hex and a word is base64 by chance, so what they decode to must be text by some margin. */
const INNER_TEXT_BITS = 16;
export const NO_PADDING: Lining = {
  says: 'no padding',
  read: (data) => data,
  write: (data) => data,
  bits: 0,
  handicap: 8,
};

function peeled(scope: Scope, lining: Lining, bytes: Uint8Array): Uint8Array | undefined {
  return scope.value(lining.read(scope.assume(slot('bytes'), bytes)));
}

/** `lost` bytes at the start are no evidence. */
export function openingsOf(
  { inquiry, plaintexts }: Clues,
  bytes: Uint8Array,
  isBlockMode: boolean,
  lost = 0,
): Opening[] {
  const [scope] = inquiry.samples;
  const opening = (linings: Lining[], plaintext: Uint8Array | undefined): Opening[] => {
    if (!plaintext) return [];
    const isKnown = isAmong(plaintexts, plaintext);
    const own = isKnown ? 8 * (plaintext.length - lost) : plaintextBits(plaintext.subarray(lost));
    // Padding adds to the evidence of a plaintext, but is none alone.
    return isKnown || own > 0
      ? [{ linings, plaintext, isKnown, bits: linings.reduce((sum, { bits }) => sum + bits, own) }]
      : [];
  };
  // Whole blocks of text hide zero padding. A block mode then most likely has it, and a stream mode none.
  const paddings =
    bytes.length % BLOCK || !bytes.length ? [] : paddingsOf(bytes).filter(({ bits }) => bits || isBlockMode);
  const outers: Array<[Lining[], Uint8Array | undefined]> = [
    ...paddings.map((padding): [Lining[], Uint8Array | undefined] => [[padding], peeled(scope, padding, bytes)]),
    [isBlockMode ? [NO_PADDING] : [], bytes],
  ];
  return outers.flatMap(([linings, inner]) => [
    ...opening(linings, inner),
    ...(inner ? contentsOf(inquiry, inner) : []).flatMap((content) => {
      const found = opening([...linings, content], peeled(scope, content, inner ?? bytes));
      return found.filter(
        ({ plaintext, isKnown }) => isKnown || textBits(plaintext) > (content.isFramed ? 0 : INNER_TEXT_BITS),
      );
    }),
  ]);
}

/** What a tag vouches for is the plaintext, unless the known one or plain padding says that it is a lining. */
export function liningsWithin(clues: Clues, bytes: Uint8Array): Lining[] {
  const openings = openingsOf(clues, bytes, false);
  const known = openings.filter(({ isKnown }) => isKnown).sort((a, b) => a.linings.length - b.linings.length);
  const isPadded = ({ linings }: Opening): boolean =>
    linings.length === 1 && linings[0].option === 'pkcs7' && linings[0].bits >= 16;
  return (known[0] ?? openings.find(isPadded))?.linings ?? [];
}
