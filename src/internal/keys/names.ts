// Tells a path, the name of a variable or a phrase from a bare key. Many such texts are valid base64 of a key's length.
import { decodeLooseBase64, encodeBase64 } from '../base/base64.js';

/** Small letters, capitals and digits. Any other character is a separator, the fourth kind. */
const KINDS = [/[a-z]/, /[A-Z]/, /\d/];
const SEPARATOR = 3;
const SHARE_IN_BASE64 = [26 / 64, 26 / 64, 10 / 64, 2 / 64];
/** In a name, how often each kind of character (the row) is followed by each kind (the column). */
const SHARE_IN_NAMES = [
  [0.78, 0.06, 0.04, 0.12],
  [0.55, 0.33, 0.03, 0.09],
  [0.1, 0.1, 0.6, 0.2],
  [0.6, 0.25, 0.13, 0.02],
];
/** The letters in three groups, each with its share of the letters in names. */
const LETTER_GROUPS: [letters: string, share: number][] = [
  ['aceinorst', 0.68],
  ['bdfghklmpuvwy', 0.3],
  ['jqxz', 0.02],
];
/** What follows these is often a random name. One random key in 2^27 starts so. */
const SYSTEM_FOLDER = /^\/(etc|home|mnt|opt|root|run|srv|tmp|usr|var|Users)\//;
const ODDS_OF_SYSTEM_FOLDER = 2 ** 18;
/** Random base64 reaches odds of n to 1 about once in n keys at most (Markov's inequality), whatever the shares are. */
const CONVINCING_ODDS = 2 ** 30;

/** How many times likelier `text` is as a name than as random base64. */
function oddsOfName(text: string): number {
  let odds = SYSTEM_FOLDER.test(text) ? ODDS_OF_SYSTEM_FOLDER : 1;
  let previous = 0;
  for (const character of text) {
    const found = KINDS.findIndex((pattern) => pattern.test(character));
    const kind = found < 0 ? SEPARATOR : found;
    odds *= SHARE_IN_NAMES[previous][kind] / SHARE_IN_BASE64[kind];
    const group = LETTER_GROUPS.find(([letters]) => letters.includes(character.toLowerCase()));
    if (group) odds *= group[1] / (group[0].length / 26);
    previous = kind;
  }
  return odds;
}

/** Whether the bytes mostly repeat, as the keys of tests do: a small number, or one byte or word over and over. */
function isPatterned(bytes: Uint8Array): boolean {
  const repeats = bytes.filter((byte, i) => byte === bytes[i - 8]).length;
  return repeats > 0 && 2 * repeats >= bytes.length - 8;
}

/** Whether `text` was written by a person, and not by an encoder of base64. */
export function isName(text: string): boolean {
  const digits = text.replace(/\s/g, '');
  if (digits.endsWith('=')) return false;
  const bytes = decodeLooseBase64(digits);
  // An encoder keeps to one alphabet, and leaves the spare bits of its last digit zero.
  const isWellEncoded = bytes && [encodeBase64(bytes, 'rawStd'), encodeBase64(bytes, 'rawUrl')].includes(digits);
  if (isWellEncoded && isPatterned(bytes)) return false;
  // One random key of 32 bytes in 2^32 has no capital, and as few have no small letter.
  if (!/[A-Z]/.test(digits) || (!/[a-z]/.test(digits) && /[/_-]/.test(digits))) return true;
  return isWellEncoded ? oddsOfName(digits) > CONVINCING_ODDS : digits.startsWith('/') || oddsOfName(digits) > 1;
}

/** Only for text that is known to be no key: base64 can have these shapes too. */
export function hasShapeOfPath(text: string): boolean {
  return /^([.~]*[\\/]|\w:[\\/]|file:)|\.\w{2,4}$|^[\w$%{}.-]+[\\/]/.test(text) && !text.endsWith('=');
}
