// The order in which keys are tried: by how likely they are for what they cost, in the usual places and later in all.
import { INPUT } from '../model/term.js';
import type { Known } from '../search/inquiry.js';
import { meaningsOf } from '../search/secrets.js';
import { directGuesses, weightOf } from './keying/direct.js';
import type { KeyGuess } from './keying/guess.js';
import { labelsOf, saltedGuesses } from './keying/salts.js';
import { sessionGuesses } from './keying/sessions.js';
import type { Clues } from './locate/probe.js';
import type { Site } from './sites.js';

/** One guess on one frame. The flags are those of a probe. */
export interface KeyAttempt {
  guess: KeyGuess;
  site: Site;
  isDeep: boolean;
  isAtEdges?: boolean;
}

export interface Effort {
  /** Estimated milliseconds for trying keys and for deriving them, apart so that neither can starve the other. */
  probing: number;
  deriving: number;
  /** For each millisecond. A lighter salted guess would never be reached, so it is not made. */
  leastWeight: number;
  /** The power of its cost by which a try is held back. A low one reaches every preset before the rarest salts. */
  thrift: number;
}

export const USUAL_EFFORT: Effort = { probing: 280, deriving: 600, leastWeight: 0.01, thrift: 1 };
export const THOROUGH_EFFORT: Effort = { probing: 2000, deriving: 10_000, leastWeight: 0.0005, thrift: 0.4 };

/** What a probe of one guess costs. A fitted guess has one key, which is tried with AES alone. */
const PROBE_MS = { fitted: 0.5, brief: 3, deep: 60 };
/** The share of formats that only a deep probe finds. */
const DEEP_SHARE = 0.2;
/** Most samples open under one of the few guesses of this weight. */
export const FIRST_WEIGHT = 20;
const USUAL_WEIGHT = 5;
const MAX_USUAL_GUESSES = 20;

function byPriority(guesses: KeyGuess[], sites: Site[], thrift = 1): KeyAttempt[] {
  const attempts = guesses.flatMap((guess) =>
    (guess.site ? [guess.site] : sites).flatMap((site) => {
      const weight = guess.site ? guess.weight : guess.weight / 3 ** site.frame.rarity;
      const price = (probe: number): number => ((guess.milliseconds ?? 0) + probe) ** thrift;
      return [
        { guess, site, isDeep: false, priority: weight / price(guess.isFitted ? PROBE_MS.fitted : PROBE_MS.brief) },
        { guess, site, isDeep: true, priority: (weight * DEEP_SHARE) / price(PROBE_MS.deep) },
      ];
    }),
  );
  return attempts.sort((a, b) => b.priority - a.priority);
}

function isFree({ claim, milliseconds }: KeyGuess): boolean {
  return !claim && !milliseconds;
}

export class KeyPlan {
  /** Those that have been listed so far. */
  private guesses: KeyGuess[] = [];

  constructor(
    private readonly clues: Clues,
    private readonly sites: Site[],
  ) {}

  /** For as long as the budget lasts. The many salted guesses are listed only once the first few have failed. */
  *inOrder({ leastWeight, thrift }: Effort): Generator<KeyAttempt> {
    const { clues, sites } = this;
    const labels = labelsOf(clues.context, clues.source);
    const { guesses: sessions, isPrivateKey } = sessionGuesses(clues, sites, labels);
    const meanings = isPrivateKey ? [] : meaningsOf(clues.inquiry.samples[0], INPUT.key);
    const secrets = meanings.map((one): [Known, number, number] => [
      one,
      weightOf(one, 'key'),
      weightOf(one, 'passphrase'),
    ]);
    this.guesses = [...sessions, ...secrets.flatMap(([secret, weight]) => directGuesses(secret, weight, labels))];
    const first = this.guesses.filter(({ weight }) => weight >= FIRST_WEIGHT);
    yield* byPriority(first, sites).filter(({ isDeep, site }) => !isDeep && site.frame.rarity === 0);
    this.guesses = this.guesses.concat(saltedGuesses(clues.inquiry, sites, secrets, labels, leastWeight));
    yield* byPriority(this.guesses, sites, thrift);
  }

  /** Whatever the budget has come to, the usual keys get every layout that has no header. */
  atEdges(): KeyAttempt[] {
    const usual = this.guesses.filter((guess) => isFree(guess) && guess.weight >= USUAL_WEIGHT);
    const heaviest = usual.sort((a, b) => b.weight - a.weight).slice(0, MAX_USUAL_GUESSES);
    const sites = this.sites.filter(({ frame }, i) => i === 0 || (i === 1 && frame.rarity === 0));
    return heaviest.flatMap((guess) => sites.map((site) => ({ guess, site, isDeep: true, isAtEdges: true })));
  }

  /** A key that works may also come from other material, with the IV in it, or open the sample in a better frame. */
  alternatives(isDerived: (guess: KeyGuess) => boolean): KeyAttempt[] {
    const atHand = this.guesses.filter((guess) => isDerived(guess) || (isFree(guess) && guess.weight >= 0.5));
    return atHand.flatMap((guess) =>
      (guess.site ? [guess.site] : this.sites).map((site) => ({ guess, site, isDeep: true })),
    );
  }
}
