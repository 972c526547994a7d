// In CBC and CFB a wrong IV spoils the first block and nothing else, so good text behind it shows little about the IV.
import { textBits, wholenessOf } from './evidence.js';
import { RARE_HANDICAP, USUAL_HANDICAP } from './keying/nonce-origins.js';
import { eachBlock, type Placement, type Probe } from './locate/probe.js';
import type { Opening } from './opening.js';
import { AES_BLOCK_SIZE as BLOCK, type ModeKind } from './suites/modes.js';

const ODD_MARK = /[!#-+;<>?[-^`|~]/;
const FIRST_BLOCK = 'Only the first 16 bytes depend on the IV';
export const IV_DOUBTS = {
  taken: `${FIRST_BLOCK}. If the plaintext lacks its start, what is taken for the IV is its first block: pass \`iv\` or \`plaintext\`.`,
  guessed: `${FIRST_BLOCK}, which is a guess. If they are garbled, pass \`iv\` or \`plaintext\`.`,
  lacking: `${FIRST_BLOCK}, which the sample does not hold, so the plaintext lacks them and the code needs \`iv\`. Pass \`iv\`, \`source\`, or \`plaintext\`, from which it is solved.`,
  solved:
    'The IV is solved from this sample, and the code holds it as a constant. If it changes, pass `iv`; a second sample in `more` shows whether it does.',
};

function shareOf(kind: RegExp, bytes: Uint8Array): number {
  return bytes.filter((byte) => kind.test(String.fromCharCode(byte))).length / bytes.length;
}

/** An IV that is nearly right leaves the first block printable, but unlike the rest. */
function hasGarbledStart(plaintext: Uint8Array): boolean {
  const [head, rest] = [plaintext.subarray(0, BLOCK), plaintext.subarray(BLOCK)];
  if (rest.length < 8 || textBits(rest) <= 0 || wholenessOf(plaintext) === 'whole') return false;
  if (head.some((byte) => byte >= 0x80)) return textBits(plaintext) <= textBits(rest) - 8;
  const rate = (bytes: Uint8Array): number => textBits(bytes, false) / bytes.length;
  return (
    shareOf(/[^\t\n\r -~]/, head) > 0 ||
    wholenessOf(plaintext) === 'torn' ||
    shareOf(ODD_MARK, head) > shareOf(ODD_MARK, rest) + 0.2 ||
    (shareOf(/[a-z ]/, rest) > 0.75 && shareOf(/[a-z ]/, head) < 0.35 && shareOf(/[\d ]/, head) < 0.75) ||
    (rate(rest) > 1.5 && rate(head) < 0.6)
  );
}

/** How far the first block can be trusted, in a mode that recovers from a wrong IV. */
export function ivVerdict(
  probe: Probe,
  { kind, nonce, body }: Placement<ModeKind>,
  opening: Opening,
): keyof typeof IV_DOUBTS | 'garbled' | undefined {
  const { plaintext, isKnown, linings } = opening;
  if (nonce?.isSolved) return isKnown ? (probe.clues.inquiry.samples.length > 1 ? undefined : 'solved') : 'garbled';
  if (!kind.recovers || !nonce || isKnown || linings.some(({ isFramed }) => isFramed)) return undefined;
  const wholeness = wholenessOf(plaintext);
  if (!nonce.span) {
    // An IV of random bytes that gives text is right. One of text may be only nearly so.
    const isTelling = kind.mode === 'cfb' || nonce.handicap === 0 || nonce.bytes.some((byte) => byte >= 0x80);

    if (isTelling ? textBits(plaintext) < textBits(plaintext.subarray(BLOCK)) - 8 : hasGarbledStart(plaintext))
      return 'garbled';
    if (isTelling || nonce.handicap < USUAL_HANDICAP || wholeness === 'whole') return undefined;
    // One IV of text in place of another often leaves letters, so text does not vouch for a well-known constant.
    const isVouchedFor = nonce.handicap <= RARE_HANDICAP && textBits(plaintext.subarray(0, BLOCK), false) >= 24;
    return isVouchedFor ? undefined : 'guessed';
  }
  if (nonce.span.view !== body.view || nonce.span.end !== body.start || wholeness === 'whole') return undefined;
  // A first block of text under an IV of text decrypts to seven-bit bytes, which a real IV does once in 65,536.
  const [block] = eachBlock('decrypt', probe.key.bytes, [nonce.bytes]);
  if (wholeness === 'torn' || (kind.mode === 'cbc' && block.every((byte) => byte < 0x80))) return 'lacking';
  return nonce.bytes.every((byte) => byte >= 32 && byte < 127) ? undefined : 'taken';
}
