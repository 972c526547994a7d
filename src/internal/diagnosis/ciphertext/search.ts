// The search for the format of a ciphertext. Keys are tried by how likely they are for what they cost, first in the
// usual places and later in all. Once one opens something, only the ways to that key are left to compare.
import { constantTimeEqual, toHex } from '../../../index.js';
import { framesOf } from '../framing/frames.js';
import type { Search } from '../model/scope.js';
import { INPUT } from '../model/term.js';
import type { FullFinding } from '../print/finding.js';
import { Budget } from '../search/driver.js';
import type { Inquiry, Known } from '../search/inquiry.js';
import { contextHints, meaningsOf, sourceHints } from '../search/secrets.js';
import { taggedCandidates, untaggedCandidates } from './candidates.js';
import { ENOUGH_BITS } from './evidence.js';
import { directGuesses, weightOf } from './keying/direct.js';
import { type KeyChoice, type KeyGuess, keysIn, LONG_MATERIAL } from './keying/guess.js';
import { OutsideNonces } from './keying/nonce-origins.js';
import { labelsOf, saltedGuesses } from './keying/salts.js';
import { sessionGuesses } from './keying/sessions.js';
import type { Clues, Probe } from './locate/probe.js';
import { taggedPlacements } from './locate/with-tag.js';
import { untaggedSightings } from './locate/without-tag.js';
import { privateKeyCandidates } from './private-key.js';
import { type Candidate, CONCLUSIVE_BITS, findingsOf, type Judged, judge, plaintextsOf } from './ranking.js';
import { type Site, siteOf } from './sites.js';

interface Attempt {
  guess: KeyGuess;
  site: Site;
  isDeep: boolean;
  isAtEdges?: boolean;
  priority: number;
}

/**
 * Estimated milliseconds for trying keys and for deriving them, so that neither can starve the other. `thrift` is the
 * power of its cost by which a try is held back: a thorough search reaches every preset before the rarest salts.
 */
const USUAL_LIMITS = { probing: 280, deriving: 600, leastWeight: 0.01, thrift: 1 };
const THOROUGH_LIMITS = { probing: 2000, deriving: 10_000, leastWeight: 0.0005, thrift: 0.4 };
const [BRIEF_MS, DEEP_MS] = [3, 60];
/** The share of formats that only a deep probe finds. */
const DEEP_SHARE = 0.2;
const FIRST_WEIGHT = 20;
const [USUAL_WEIGHT, USUAL_KEYS] = [5, 20];

function attemptsOf(guesses: KeyGuess[], sites: Site[], thrift = 1): Attempt[] {
  const attempts = guesses.flatMap((guess) =>
    (guess.site ? [guess.site] : sites).flatMap((site) => {
      const weight = guess.site ? guess.weight : guess.weight / 3 ** site.frame.rarity;
      const { milliseconds = 0 } = guess;
      return [
        {
          guess,
          site,
          isDeep: false,
          priority: weight / (milliseconds + (guess.isFitted ? BRIEF_MS / 6 : BRIEF_MS)) ** thrift,
        },
        {
          guess,
          site,
          isDeep: true,
          priority: (weight * DEEP_SHARE) / (milliseconds + DEEP_MS) ** thrift,
        },
      ];
    }),
  );
  return attempts.sort((a, b) => b.priority - a.priority);
}

function hasUnexplained({ format }: Judged): boolean {
  return format.steps.some(({ unwritable }) => unwritable);
}

function leavesOpen(judged: Judged): boolean {
  return Boolean(judged.doubts?.length) || hasUnexplained(judged);
}

class CiphertextSearch {
  private readonly judged: Judged[] = [];
  private readonly materials = new Map<KeyGuess, Uint8Array | undefined>();
  private readonly tried = new Set<string>();
  private readonly probing: Budget;
  private readonly deriving: Budget;
  /** The key of the best reading, once that is beyond chance. */
  private rightKey?: Uint8Array;

  constructor(
    private readonly clues: Clues,
    private readonly sites: Site[],
    private readonly limits: typeof USUAL_LIMITS,
  ) {
    this.probing = new Budget(limits.probing);
    this.deriving = new Budget(limits.deriving);
  }

  private get fraction(): number {
    const { probing, deriving } = this.limits;
    return (probing * this.probing.fraction + deriving * this.deriving.fraction) / (probing + deriving);
  }

  /** Nothing can be better than a tag that matches in a sample that is explained whole. */
  private get isSettled(): boolean {
    return this.judged.some((one) => one.isAuthenticated && !hasUnexplained(one));
  }

  *run(): Search<FullFinding[]> {
    for (const candidates of privateKeyCandidates(this.clues, this.sites)) {
      yield* this.consider(candidates);
      if (this.judged.some(({ isProven }) => isProven)) return findingsOf(this.clues, this.judged);
    }
    if (this.judged.length) return findingsOf(this.clues, this.judged);
    const guesses: KeyGuess[] = [];
    for (const attempt of this.attempts(guesses)) {
      if (this.probing.isSpent && this.deriving.isSpent) break;
      yield* this.attempt(attempt);
      if (this.rightKey) break;
    }
    // Whatever the budget has come to, the usual keys get every layout that has no header.
    for (const guess of guesses
      .filter(({ claim, milliseconds, weight }) => !claim && !milliseconds && weight >= USUAL_WEIGHT)
      .sort((a, b) => b.weight - a.weight)
      .slice(0, USUAL_KEYS)) {
      for (const site of this.sites.filter(({ frame }, i) => i === 0 || (i === 1 && frame.rarity === 0))) {
        if (!this.rightKey) yield* this.attempt({ guess, site, isDeep: true, isAtEdges: true, priority: 0 });
      }
    }
    if (this.isSettled || this.judged.some((one) => one.bits >= CONCLUSIVE_BITS && !leavesOpen(one)))
      return findingsOf(this.clues, this.judged);
    // The same key may come from other material, with the IV in it, or open the sample in a better frame.
    const isAtHand = (guess: KeyGuess): boolean =>
      this.materials.has(guess) || (!guess.milliseconds && !guess.claim && guess.weight >= 0.5);
    for (const guess of this.rightKey ? guesses.filter(isAtHand) : []) {
      for (const site of guess.site ? [guess.site] : this.sites) {
        if (!this.isSettled) yield* this.attempt({ guess, site, isDeep: true, priority: 0 });
      }
    }
    return findingsOf(this.clues, this.judged);
  }

  /** Fills `guesses` as it goes. Most samples open under one of a few keys, before the many salted ones are listed. */
  private *attempts(guesses: KeyGuess[]): Generator<Attempt> {
    const { clues, sites } = this;
    const labels = labelsOf(clues.context, clues.source);
    const { guesses: sessions, isPrivateKey } = sessionGuesses(clues, sites, labels);
    guesses.push(...sessions);
    if (isPrivateKey) return yield* attemptsOf(guesses, sites);
    const meanings = meaningsOf(clues.inquiry.samples[0], INPUT.key);
    const secrets = meanings.map((meaning): [Known, number, number] => [
      meaning,
      weightOf(meaning, 'key'),
      weightOf(meaning, 'passphrase'),
    ]);
    guesses.push(...secrets.flatMap(([secret, weight]) => directGuesses(secret, weight, labels)));
    yield* attemptsOf(
      guesses.filter(({ weight }) => weight >= FIRST_WEIGHT),
      sites,
    ).filter(({ isDeep, site }) => !isDeep && site.frame.rarity === 0);
    for (const guess of saltedGuesses(clues.inquiry, sites, secrets, labels, this.limits.leastWeight))
      guesses.push(guess);
    yield* attemptsOf(guesses, sites, this.limits.thrift);
  }

  private *materialOf(guess: KeyGuess, isOwed: boolean): Search<Uint8Array | undefined> {
    const [scope] = this.clues.inquiry.samples;
    if (!this.materials.has(guess)) {
      const isAffordable = guess.milliseconds ? this.deriving.affords(guess.milliseconds) : !this.probing.isSpent;
      if (!isAffordable && !isOwed) return undefined;
      this.materials.set(guess, yield* scope.derive(guess.take(guess.length ?? 0)));
    }
    return this.materials.get(guess);
  }

  private *attempt({ guess, site, isDeep, isAtEdges = false }: Attempt): Search<void> {
    const isOwed = isAtEdges || this.rightKey !== undefined;
    const isPaidFor = guess.milliseconds !== undefined && !isDeep;
    if (this.probing.isSpent && !isPaidFor && !isOwed) return;
    const material = yield* this.materialOf(guess, isOwed);
    if (!material) return;
    const { start, end } = guess.claim?.span ?? {};
    const id = [
      toHex(material.subarray(0, LONG_MATERIAL)),
      this.sites.indexOf(site),
      start,
      end,
      isDeep,
      isAtEdges,
    ].join();
    if (this.tried.size === this.tried.add(id).size) return;
    for (const key of keysIn(guess, material, isDeep)) {
      if (this.rightKey ? !constantTimeEqual(key.bytes, this.rightKey) : isAtEdges && key.range[0] > 0) continue;
      // A deep probe is for the start of the material. Its later parts get the brief one that they have not had.
      yield* this.tryKey(key, site, isDeep && (key.range[0] === 0 || this.rightKey !== undefined), isAtEdges);
      if (this.isSettled) return;
    }
  }

  private *tryKey(key: KeyChoice, site: Site, isDeep: boolean, isAtEdges: boolean): Search<void> {
    // The first look at a derived key is part of its price.
    const budget = key.guess.milliseconds && !isDeep ? this.deriving : this.probing;
    for (const carrier of site.carriers.slice(
      0,
      isDeep || key.guess.weight >= FIRST_WEIGHT || key.guess.milliseconds ? undefined : site.likely,
    )) {
      const probe: Probe = { clues: this.clues, site, carrier, key, isDeep, isAtEdges, budget };
      // Once a mode without a tag explains the sample, a tag is not there to be found.
      const needsTag = !this.rightKey || this.judged.every(hasUnexplained);
      for (const placements of needsTag ? taggedPlacements(probe) : []) {
        if (placements.length) yield* this.consider(taggedCandidates(probe, placements), key);
        if (this.judged.some(({ isAuthenticated }) => isAuthenticated) && placements.length) return;
        if (isDeep) yield this.fraction;
      }
      yield* this.tryModes(isAtEdges ? { ...probe, isDeep: false } : probe);
    }
    yield this.fraction;
  }

  private *tryModes(probe: Probe): Search<void> {
    const { key } = probe;
    const before = this.judged.length;
    for (const sighting of untaggedSightings(probe)) yield* this.consider(untaggedCandidates(probe, sighting), key);
    // Only now is it worth deriving what follows the key, for an IV or a MAC key.

    const found = this.judged.slice(before);
    if (!found.length || !found.every(leavesOpen) || !key.guess.length || key.material.length >= LONG_MATERIAL) return;
    const material = yield* this.clues.inquiry.samples[0].derive(key.guess.take(LONG_MATERIAL));
    if (!material) return;
    this.materials.set(key.guess, material);
    yield* this.tryModes({ ...probe, key: { ...key, material } });
  }

  private *consider(candidates: Candidate[], key?: KeyChoice): Search<void> {
    for (const candidate of candidates) {
      const judged = yield* judge(this.clues, candidate);
      if (!judged) continue;
      this.judged.push(judged);
      if (judged.isProven || judged.bits >= ENOUGH_BITS) this.rightKey ??= key?.bytes;
    }
    yield this.fraction;
  }
}

export function* searchCiphertext(inquiry: Inquiry): Search<FullFinding[]> {
  const [scope] = inquiry.samples;
  const [context, source] = [contextHints(inquiry), sourceHints(inquiry)];
  const clues: Clues = {
    inquiry,
    context,
    source,
    nonces: new OutsideNonces(
      scope,
      meaningsOf(scope, INPUT.iv).filter(({ isRare }) => !isRare),
      [...context, ...source],
    ),
    aads: meaningsOf(scope, INPUT.aad).filter(({ isRare }) => !isRare),
    plaintexts: plaintextsOf(scope),
  };
  const sites = framesOf(inquiry, INPUT.ciphertext).map((frame) => siteOf(frame, inquiry));
  return yield* new CiphertextSearch(clues, sites, inquiry.thorough ? THOROUGH_LIMITS : USUAL_LIMITS).run();
}
