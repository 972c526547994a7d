// In CBC and CFB a wrong IV spoils the first block and nothing else, so good text behind it shows little about the IV.
import { isControl, textBits, wholenessOf } from './evidence.js';
import { NAMED_HANDICAP, RARE_HANDICAP } from './keying/nonce-origins.js';
import { eachBlock, type Placement, type Probe } from './locate/probe.js';
import type { Opening } from './opening.js';
import { AES_BLOCK_SIZE as BLOCK, type ModeKind } from './suites/modes.js';

type Shares = Array<[characters: string, share: number]>;

const FIRST_BLOCK = 'Only the first 16 bytes depend on the IV';
export const IV_DOUBTS = {
  taken: `${FIRST_BLOCK}. If the plaintext lacks its start, what is taken for the IV is its first block: pass \`iv\` or \`plaintext\`.`,
  guessed: `${FIRST_BLOCK}, which is a guess. If they are garbled, pass \`iv\` or \`plaintext\`.`,
  lacking: `${FIRST_BLOCK}, which the sample does not hold, so the plaintext lacks them and the code needs \`iv\`. Pass \`iv\`, \`source\`, or \`plaintext\`, from which it is solved.`,
  solved:
    'The IV is solved from this sample, and the code holds it as a constant. If it changes, pass `iv`; a second sample in `more` shows whether it does.',
};

/** How often each character is in ordinary text, and in a random token. The rest have next to no share. */
const IN_WORDS: Shares = [
  [' ', 8],
  ['etaoinsr', 4.5],
  ['ldcumph', 2.2],
  ['0123456789', 1.5],
  ['bfgwyvk.,:"-_/=', 0.9],
  ['jqxz@&{\nABCDEFGHIJKLMNOPRSTUW', 0.25],
];
const IN_TOKENS: Shares = [
  ['ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789', 1],
  ['+/-_.', 0.4],
];
const LEAST_SHARE = 0.03;
/** Garbled text seldom reaches the first, and whole text seldom falls to the second. */
const [VOUCHED_BITS, GARBLED_BITS] = [7, -3];

/**
 * One IV of text in place of another mostly changes the low four bits of each byte. This is how much likelier the block
 * is as text than as such a change of text, in bits.
 */
function bitsAgainstGarbling(block: Uint8Array, shares: Shares): number {
  const shareOf = (byte: number): number =>
    shares.find(([characters]) => characters.includes(String.fromCharCode(byte)))?.[1] ?? LEAST_SHARE;
  return block.reduce((bits, byte) => {
    const row = Array.from({ length: 16 }, (_, low) => shareOf((byte & 0xf0) | low));
    return bits + Math.log2((16 * shareOf(byte)) / row.reduce((sum, share) => sum + share));
  }, 0);
}

/** What the first block shows of an IV of text. */
function startOf(plaintext: Uint8Array): 'garbled' | 'vouched' | 'open' {
  const [head, rest] = [plaintext.subarray(0, BLOCK), plaintext.subarray(BLOCK)];
  const wholeness = wholenessOf(plaintext);
  if (wholeness !== 'open') return wholeness === 'whole' ? 'vouched' : 'garbled';
  // A first block may be binary before text, and all of a plaintext may be.
  const isText = rest.length < 8 ? textBits(plaintext) > 0 : textBits(rest) > 0;
  if (!isText) return 'open';
  if (head.some((byte) => byte >= 0x80)) return textBits(plaintext) <= textBits(rest) - 8 ? 'garbled' : 'open';
  const [asWords, asToken] = [IN_WORDS, IN_TOKENS].map((shares) => bitsAgainstGarbling(head, shares));
  const hasControl = head.some(isControl);
  // A text that goes on in words hardly starts as a token. One that goes on as a drawn password may start in any way.
  const goesOnInWords = bitsAgainstGarbling(rest.subarray(0, 2 * BLOCK), IN_WORDS) >= VOUCHED_BITS;
  const isPassword = !goesOnInWords && /[!#$%*?^]/.test(String.fromCharCode(...rest.subarray(0, 4 * BLOCK)));
  const isUnlikeRest =
    !isPassword && Math.max(asWords, goesOnInWords ? asToken - VOUCHED_BITS : asToken) <= GARBLED_BITS;
  if (rest.length >= 8 && (hasControl || isUnlikeRest)) return 'garbled';
  return asWords >= VOUCHED_BITS && !hasControl ? 'vouched' : 'open';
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
    if (isTelling) return textBits(plaintext) < textBits(plaintext.subarray(BLOCK)) - 8 ? 'garbled' : undefined;
    const start = startOf(plaintext);
    const isRare = nonce.handicap > RARE_HANDICAP;
    const isToken = /^[\w+/-]+$/.test(String.fromCharCode(...plaintext.subarray(0, BLOCK)));
    if (start === 'garbled' || (start === 'open' && isRare && !isToken && plaintext.length >= 2 * BLOCK))
      return 'garbled';
    const isNamed = nonce.handicap <= NAMED_HANDICAP;
    // Among many rare guesses, one gives letters by chance.
    const isVouchedFor = start === 'vouched' && !nonce.hasNearTwins && (!isRare || wholeness === 'whole');
    return isNamed || isVouchedFor ? undefined : 'guessed';
  }
  if (nonce.span.view !== body.view || nonce.span.end !== body.start || wholeness === 'whole') return undefined;
  // A first block of text under an IV of text decrypts to seven-bit bytes, which a real IV does once in 65,536.
  const [block] = eachBlock('decrypt', probe.key.bytes, [nonce.bytes]);
  if (wholeness === 'torn' || (kind.mode === 'cbc' && block.every((byte) => byte < 0x80))) return 'lacking';
  return nonce.bytes.every((byte) => byte >= 32 && byte < 127) ? undefined : 'taken';
}
