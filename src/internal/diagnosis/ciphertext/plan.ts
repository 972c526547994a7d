// The order in which keys are tried: by how likely they are for what they cost, first at a glance and later more closely.
import { INPUT } from '../model/term.js';
import { meaningsOf } from '../search/secrets.js';
import { directGuesses, iteratedGuesses, type Secret, secretsOf } from './keying/direct.js';
import type { KeyGuess } from './keying/guess.js';
import { type Label, labelsOf } from './keying/labels.js';
import { rowGuesses, secondStages } from './keying/mixtures.js';
import { saltedGuesses } from './keying/salts.js';
import { sessionGuesses } from './keying/sessions.js';
import { dataKeyGuesses } from './keying/wrapped.js';
import type { Clues } from './locate/probe.js';
import type { Site } from './sites.js';

/** `edges` is a deep probe of the layouts that have no header. */
export type Depth = 'glance' | 'brief' | 'deep' | 'edges';

/** One guess on one frame. */
export interface KeyAttempt {
  guess: KeyGuess;
  site: Site;
  depth: Depth;
  /** It is made whatever the budget has come to. */
  isOwed?: boolean;
}

export interface Effort {
  /** Estimated milliseconds for trying keys and for deriving them, apart so that neither can starve the other. */
  probing: number;
  deriving: number;
  /** The same for the keys that are made from a derived one. */
  refining: number;
  /** For each millisecond. A lighter guess would never be reached, so it is not made. */
  leastWeight: number;
  /** Above `cheap` milliseconds, a try is held back by only this power of its cost, so that slow presets are reached. */
  thrift: number;
  cheap: number;
}

export const USUAL_EFFORT: Effort = {
  probing: 200,
  deriving: 500,
  refining: 40,
  leastWeight: 0.01,
  thrift: 0.75,
  cheap: 0.5,
};
export const THOROUGH_EFFORT: Effort = {
  probing: 2500,
  deriving: 12_000,
  refining: 500,
  leastWeight: 0.0003,
  thrift: 0.4,
  cheap: 15,
};

/** What a look at one guess costs, and the share of formats that it finds and no quicker look does. */
const LOOKS: Array<[Depth, milliseconds: number, share: number]> = [
  ['glance', 0.4, 0.8],
  ['brief', 3, 0.1],
  ['deep', 60, 0.1],
];
/** A fitted guess is one key, where another is two or three. */
const FITTED_SHARE = 0.35;
/** Most samples open under one of the few guesses of this weight. */
export const FIRST_WEIGHT = 30;
const USUAL_WEIGHT = 5;
const MAX_USUAL_GUESSES = 20;
const MAX_OWED_DEEP = 2;
const MAX_OWED_GLANCES = 500;
const LEAST_OWED_WEIGHT = 0.04;
const MAX_OWED_SECRET = 4096;

function byPriority(guesses: KeyGuess[], sites: Site[], { thrift, cheap, leastWeight }: Effort): KeyAttempt[] {
  const priceOf = (milliseconds: number): number => Math.min(milliseconds, cheap * (milliseconds / cheap) ** thrift);
  const attempts: Array<KeyAttempt & { priority: number }> = [];
  for (const guess of guesses) {
    for (const site of guess.site ? [guess.site] : sites) {
      const weight = guess.site ? guess.weight : guess.weight / 5 ** site.frame.rarity;
      // The first look pays for the derivation, and no closer one comes before it.
      let priority = weight / priceOf(guess.milliseconds ?? 0);
      for (const [depth, milliseconds, share] of LOOKS) {
        const cost = guess.isFitted ? milliseconds * FITTED_SHARE : milliseconds;
        priority = Math.min(priority, (weight * share) / priceOf(cost));
        if (depth === 'glance' || priority >= leastWeight) attempts.push({ guess, site, depth, priority });
      }
    }
  }
  return attempts.sort((a, b) => b.priority - a.priority);
}

function isFree({ claim, milliseconds }: KeyGuess): boolean {
  return !claim && !milliseconds;
}

export class KeyPlan {
  /** Those that have been listed so far. */
  private guesses: KeyGuess[] = [];
  private direct: KeyGuess[] = [];
  private readonly labels: Label[];

  constructor(
    private readonly clues: Clues,
    private readonly sites: Site[],
    private readonly effort: Effort,
  ) {
    this.labels = labelsOf(clues);
  }

  /** For as long as the budget lasts. The many salted guesses are listed only once the first few have failed. */
  *inOrder(): Generator<KeyAttempt> {
    const { clues, sites, labels, effort } = this;
    const { guesses: sessions, isPrivateKey } = sessionGuesses(clues, sites, labels);
    const [scope] = clues.inquiry.samples;
    const secrets: Secret[] = isPrivateKey ? [] : secretsOf(meaningsOf(scope, INPUT.key));
    this.direct = secrets.flatMap(directGuesses);
    this.guesses = [...sessions, ...this.direct];
    const first = byPriority(
      this.guesses.filter(({ weight }) => weight >= USUAL_WEIGHT),
      sites,
      effort,
    );
    for (const attempt of first.filter(({ depth, site }) => depth === 'glance' && site.frame.rarity === 0)) {
      yield attempt.guess.weight >= FIRST_WEIGHT ? { ...attempt, depth: 'brief' } : attempt;
    }
    this.guesses = this.guesses.concat(
      dataKeyGuesses(clues, sites, secrets),
      secrets.flatMap((secret) => [...iteratedGuesses(secret, clues.inquiry), ...rowGuesses(secret, clues)]),
      saltedGuesses(clues.inquiry, sites, secrets, labels, effort.leastWeight),
    );
    yield* byPriority(this.guesses, sites, effort);
  }

  /** Each plain way to a key gets its glance, the likeliest a deep probe, and the usual every layout with no header. */
  owed(): KeyAttempt[] {
    const usual = this.guesses.filter((guess) => isFree(guess) && guess.weight >= USUAL_WEIGHT);
    const heaviest = usual.sort((a, b) => b.weight - a.weight).slice(0, MAX_USUAL_GUESSES);
    const sites = this.sites.filter(({ frame }, i) => i === 0 || (i === 1 && frame.rarity === 0));
    const attempts = (guesses: KeyGuess[], depth: Depth): KeyAttempt[] =>
      guesses.flatMap((guess) =>
        sites.slice(0, guess.weight >= FIRST_WEIGHT ? 2 : 1).map((site) => ({ guess, site, depth, isOwed: true })),
      );
    const plain = this.direct.filter(
      ({ weight, secret }) => weight >= LEAST_OWED_WEIGHT && secret.value.length <= MAX_OWED_SECRET,
    );
    const deep = attempts(heaviest.slice(0, MAX_OWED_DEEP), 'deep').filter(({ site }) => site === sites[0]);
    return [...attempts(plain.slice(0, MAX_OWED_GLANCES), 'glance'), ...deep, ...attempts(heaviest, 'edges')];
  }

  /** Keys that are made from one which has been derived, the likeliest first. */
  *refinements(isDerived: (guess: KeyGuess) => boolean): Generator<KeyAttempt> {
    const masters = this.guesses.filter((guess) => (guess.length || guess.milliseconds) && isDerived(guess));
    // A slow key is the likeliest to be made into several.
    const merit = ({ weight, milliseconds }: KeyGuess): number => (milliseconds ? 5 * weight : weight);
    for (const master of masters.sort((a, b) => merit(b) - merit(a))) {
      for (const guess of secondStages(master, this.labels))
        yield { guess, site: guess.site ?? this.sites[0], depth: 'glance' };
    }
  }

  /** A key that works may also come from other material, with the IV in it, or open the sample in a better frame. */
  alternatives(derived: KeyGuess[]): KeyAttempt[] {
    const atHand = new Set([...this.guesses.filter((guess) => isFree(guess) && guess.weight >= 0.5), ...derived]);
    return [...atHand].flatMap((guess) =>
      (guess.site ? [guess.site] : this.sites).map((site): KeyAttempt => ({ guess, site, depth: 'deep' })),
    );
  }
}
