// A guess at how the other side made its key, and the parts of that material which a format uses.
import type { Data } from '../../../../index.js';
import { having, type Term } from '../../model/term.js';
import type { Known } from '../../search/inquiry.js';
import { compared, lengthOf, rangeOf, toBytes } from '../../values/bytes.js';
import type { Site } from '../sites.js';
import type { ByteSpan, SpanClaim } from '../spans.js';

/** Enough for a key, a MAC key and an IV in any order. */
export const LONG_MATERIAL = 96;

export interface KeyGuess {
  /** How often programs do this, where 100 is the secret as it stands. The figures are estimates. */
  weight: number;
  /** What the material is made from. */
  secret: Known;
  /** The material. One of a fixed size takes no notice of `length`. `costs` replace those of the guess. */
  take(length: number, costs?: Array<Term<number>>): Term<Uint8Array>;
  /** The same recipe with another label or salt, as a MAC's key is often made. */
  withLabel?(label: Term<Data>, length: number): Term<Uint8Array>;
  /** How much to ask for first, if a longer output starts with a shorter one. */
  length?: number;
  /** The material is as long as the secret, so the code must check that it is long enough. */
  isUnsized?: boolean;
  /** The material is made to be one key, so no part of it is another. */
  isFitted?: boolean;
  /** Its salt stands behind `Salted__`, or another word of that length. Each key size is then usual. */
  isOpenssl?: boolean;
  /** The secret itself, which anyone would try first. */
  isObvious?: boolean;
  milliseconds?: number;
  costs?: Array<Known<number> & { name: string }>;
  /** What it takes from the sample: a salt, or a wrapped key. */
  claim?: SpanClaim;
  /** The nonce of a wrapped key, if that is apart from it. */
  nonceClaim?: SpanClaim;
  site?: Site;
}

export function fixedGuess(secret: Known, weight: number, material: Term<Data>): KeyGuess {
  return { weight, secret, take: () => toBytes(material) };
}

export function extensibleGuess(secret: Known, weight: number, take: KeyGuess['take']): KeyGuess {
  return { weight, secret, take, length: LONG_MATERIAL };
}

type Range = [start: number, end: number];

export interface KeyChoice {
  guess: KeyGuess;
  material: Uint8Array;
  range: Range;
  bytes: Uint8Array;
}

/** Where an IV or a MAC key comes from: the sample, the key's material, or a term. */
export interface Origin {
  bytes: Uint8Array;
  says: string;
  /** In bits, how much less it is expected than what the user gave. */
  handicap: number;
  span?: ByteSpan;
  range?: Range;
  term?: Term<Data>;
  /** It is the same for every message under the key. */
  isFixed?: boolean;
  /** Other programs have IVs that differ from it in a bit or two, which text does not show. */
  hasNearTwins?: boolean;
  /** It is computed from the known plaintext, which it therefore cannot confirm. */
  isSolved?: boolean;
}

/** The keys in some material, the likeliest first. A secret of twice a key's size may hold the MAC key first. */
export function keysIn(guess: KeyGuess, material: Uint8Array, isDeep: boolean): KeyChoice[] {
  const { length } = material;
  if (guess.isFitted) return [{ guess, material, range: [0, length], bytes: material }];
  const sizes = [...new Set([length, 32, 16, 24])].filter((size) => size <= length && [16, 24, 32].includes(size));
  const isSplit = isDeep || (guess.isUnsized && length % 16 === 0);
  const later: Range[] = isSplit
    ? [
        [16, 32],
        [32, 64],
        [16, 48],
      ]
    : [];
  const ranges = [
    ...sizes
      .filter(
        (size) =>
          isDeep || size !== 24 || length === 24 || guess.isOpenssl || (guess.weight >= 10 && !guess.milliseconds),
      )
      .map((size): Range => [0, size]),
    ...later,
  ];
  return ranges
    .filter(([, end]) => end <= length)
    .map((range) => ({ guess, material, range, bytes: material.subarray(...range) }));
}

export interface Keyring {
  key: Term<Uint8Array>;
  /** The term for an origin that is not a span. */
  termOf(origin: Origin): Term<Data>;
}

/** Derives no more than the key and the origins take. */
export function keyringOf(
  { guess, material, range }: KeyChoice,
  origins: Origin[],
  costs?: Array<Term<number>>,
): Keyring {
  const reach = Math.max(range[1], ...origins.map((origin) => origin.range?.[1] ?? 0));
  const length = guess.length ? reach : material.length;
  const whole = having(guess.take(length, costs), { hint: guess.isUnsized ? 'secret' : 'material' });
  const isShort = {
    failsIf: compared(lengthOf(whole), '<', reach),
    message: `the secret is shorter than ${reach} bytes`,
  };
  const guards = guess.isUnsized ? [isShort] : [];
  const part = ([start, end]: Range): Term<Uint8Array> =>
    end - start === length ? whole : { ...rangeOf(whole, start, end), guards };
  const key = having(part(range), { name: 'key' });
  return {
    key,
    termOf: (origin) => (origin.range?.join() === range.join() ? key : (origin.term ?? part(origin.range ?? range))),
  };
}
