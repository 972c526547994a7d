// The search for the format of a ciphertext. It carries out the plan's attempts within a budget. Once a key opens
// something, only the ways to that key are left to compare.

import { constantTimeEqual, toHex } from '../../../index.js';
import type { Search } from '../model/scope.js';
import { INPUT } from '../model/term.js';
import type { FullFinding } from '../print/finding.js';
import { Budget } from '../search/driver.js';
import type { Inquiry } from '../search/inquiry.js';
import { contextHints, keyFileHints, meaningsOf, sourceHints } from '../search/secrets.js';
import { printableText } from '../values/bytes.js';
import { namedModeCandidates, taggedCandidates, untaggedCandidates } from './candidates.js';
import { ENOUGH_BITS } from './evidence.js';
import { type KeyChoice, type KeyGuess, keysIn, LONG_MATERIAL } from './keying/guess.js';
import { OutsideNonces } from './keying/nonce-origins.js';
import { Glancer } from './locate/glance.js';
import type { Clues, Probe } from './locate/probe.js';
import { taggedPlacements } from './locate/with-tag.js';
import { untaggedSightings } from './locate/without-tag.js';
import {
  type Depth,
  type Effort,
  FIRST_WEIGHT,
  type KeyAttempt,
  KeyPlan,
  THOROUGH_EFFORT,
  USUAL_EFFORT,
} from './plan.js';
import { privateKeyCandidates } from './private-key.js';
import { type Candidate, CONCLUSIVE_BITS, findingsOf, type Judged, judge, plaintextsOf } from './ranking.js';
import { type Carrier, type Site, sitesOf } from './sites.js';
import type { SpanClaim } from './spans.js';

/** A derivation of this cost is worth a probe whatever the glance says. */
const COSTLY_MS = 10;
/** The making of a quick key. */
const MIXING_MS = 0.05;
const LONGEST_NONCE = 32;
const MILLISECONDS_PER_BYTE = 1e-5;

function hasUnexplained({ format }: Judged): boolean {
  return format.steps.some(({ unwritable }) => unwritable);
}

function leavesOpen(judged: Judged): boolean {
  return Boolean(judged.doubts?.length) || hasUnexplained(judged);
}

/** A short plaintext beside another field that could hold a message may be the key to that. */
function mayBeWrappedKey({ format, plaintext, isKnown, isAuthenticated, isOfPrivateKey }: Judged): boolean {
  const hasRoom = format.steps.some(({ unexplainedSize = 0 }) => unexplainedSize >= 16);
  const isKeyLike = [16, 24, 32, 44, 48, 64].includes(plaintext.length) && !/[ "]/.test(printableText(plaintext) ?? '');
  return hasRoom && isKeyLike && !isKnown && Boolean(isAuthenticated || isOfPrivateKey);
}

function carriersFor({ carriers, likely }: Site, { weight, milliseconds }: KeyGuess, depth: Depth): Carrier[] {
  // With no header, a field that is too long for a nonce or a tag can only be the body.
  if (depth === 'edges') return carriers.slice(0, carriers[0]?.bytes.length > LONGEST_NONCE ? 1 : undefined);
  return depth === 'deep' || weight >= FIRST_WEIGHT || milliseconds ? carriers : carriers.slice(0, likely);
}

class CiphertextSearch {
  private readonly judged: Judged[] = [];
  /** Readings that count only if what they open is not the key of a better one. */
  private readonly wrappedKeys: Judged[] = [];
  private readonly materials = new Map<KeyGuess, Uint8Array | undefined>();
  private readonly tried = new Set<string>();
  private readonly glancers = new Map<Carrier, Map<SpanClaim | undefined, Glancer>>();
  private readonly probing: Budget;
  private readonly deriving: Budget;
  /** The key of the best reading, once that is beyond chance. */
  private rightKey?: Uint8Array;

  constructor(
    private readonly clues: Clues,
    private readonly sites: Site[],
    private readonly effort: Effort,
  ) {
    this.probing = new Budget(effort.probing);
    this.deriving = new Budget(effort.deriving);
  }

  private get fraction(): number {
    const { probing, deriving } = this.effort;
    return (probing * this.probing.fraction + deriving * this.deriving.fraction) / (probing + deriving);
  }

  /** Nothing can be better than a tag that matches in a sample that is explained whole. */
  private get isSettled(): boolean {
    return this.judged.some((one) => one.isAuthenticated && !hasUnexplained(one));
  }

  *run(): Search<FullFinding[]> {
    for (const candidates of privateKeyCandidates(this.clues, this.sites)) {
      yield* this.consider(candidates);
      if (this.wrappedKeys.length || this.judged.some(({ isProven }) => isProven)) break;
    }
    if (!this.judged.length) yield* this.tryKeys();
    return findingsOf(this.clues, this.judged.length ? this.judged : this.wrappedKeys);
  }

  private *tryKeys(): Search<void> {
    const plan = new KeyPlan(this.clues, this.sites, this.effort);
    for (const attempt of plan.inOrder()) {
      // The keys that a wrapped one gives are among the heaviest.
      if (this.wrappedKeys.length && attempt.guess.weight < 1) return;
      yield* this.attempt(attempt);
      if (this.rightKey || (this.probing.isSpent && this.deriving.isSpent)) break;
    }
    for (const attempt of plan.owed()) if (!this.rightKey) yield* this.attempt(attempt);
    this.probing.allow(this.effort.refining);
    for (const attempt of plan.refinements((guess) => this.materials.has(guess))) {
      if (this.rightKey || this.probing.isSpent) break;
      yield* this.attempt(attempt);
    }
    const isClear = this.judged.some((one) => one.bits >= CONCLUSIVE_BITS && !leavesOpen(one));
    const alternatives = this.rightKey && !isClear ? plan.alternatives([...this.materials.keys()]) : [];
    for (const attempt of alternatives) if (!this.isSettled) yield* this.attempt(attempt);
  }

  private *materialOf(guess: KeyGuess, isOwed: boolean): Search<Uint8Array | undefined> {
    const [scope] = this.clues.inquiry.samples;
    if (!this.materials.has(guess)) {
      const { milliseconds, secret } = guess;
      const hashing = MIXING_MS + secret.value.length * MILLISECONDS_PER_BYTE;
      const isAffordable = milliseconds ? this.deriving.affords(milliseconds + hashing) : this.probing.affords(hashing);
      if (!isAffordable && !isOwed) return undefined;
      this.materials.set(guess, yield* scope.derive(guess.take(guess.length ?? 0)));
    }
    return this.materials.get(guess);
  }

  private *attempt(attempt: KeyAttempt): Search<void> {
    const { guess, site, depth } = attempt;
    const isOwed = attempt.isOwed || this.rightKey !== undefined;
    // The first look at a derived key is part of its price.
    const isPaidFor = guess.milliseconds !== undefined && depth === 'glance';
    if (this.probing.isSpent && !isPaidFor && !isOwed) return;
    const material = yield* this.materialOf(guess, isOwed);
    const look = depth === 'glance' && Number(guess.milliseconds) >= COSTLY_MS ? 'brief' : depth;
    if (!material || !this.isNew(material, { guess, site, depth: look })) return;
    const budget = isPaidFor ? this.deriving : this.probing;
    for (const key of keysIn(guess, material, look === 'deep' || look === 'edges')) {
      const isStart = key.range[0] === 0;
      if (this.rightKey ? !constantTimeEqual(key.bytes, this.rightKey) : look === 'edges' && !isStart) continue;
      // A deep probe is for the start of the material. Its later parts get the brief one that they have not had.
      yield* this.tryKey(key, site, look === 'deep' && !isStart && !this.rightKey ? 'brief' : look, budget);
      if (this.isSettled) return;
    }
  }

  /** Many guesses give the same bytes. A brief probe sees all that a glance does. */
  private isNew(material: Uint8Array, { guess, site, depth }: KeyAttempt): boolean {
    const { start, end } = guess.claim?.span ?? {};
    const id = `${toHex(material.subarray(0, LONG_MATERIAL))} ${this.sites.indexOf(site)} ${start} ${end}`;
    if (depth === 'glance' && this.tried.has(`${id} brief`)) return false;
    return this.tried.size < this.tried.add(`${id} ${depth}`).size;
  }

  private passesGlance(probe: Probe): boolean {
    const { carrier, key } = probe;
    const glancers = this.glancers.get(carrier) ?? new Map<SpanClaim | undefined, Glancer>();
    const glancer = glancers.get(key.guess.claim) ?? new Glancer(probe);
    this.glancers.set(carrier, glancers.set(key.guess.claim, glancer));
    return glancer.passes(probe);
  }

  private *tryKey(key: KeyChoice, site: Site, depth: Depth, budget: Budget): Search<void> {
    const [isDeep, isAtEdges] = [depth === 'deep' || depth === 'edges', depth === 'edges'];
    for (const carrier of carriersFor(site, key.guess, depth)) {
      const probe: Probe = { clues: this.clues, site, carrier, key, isDeep, isAtEdges, budget };
      if (depth === 'glance' && !this.passesGlance(probe)) continue;
      // Once a mode without a tag explains the sample, a tag is not there to be found.
      const needsTag = !this.rightKey || this.judged.every(hasUnexplained);
      for (const placements of needsTag ? taggedPlacements(probe) : []) {
        if (placements.length) yield* this.consider(taggedCandidates(probe, placements), key);
        if (this.judged.some(({ isAuthenticated }) => isAuthenticated) && placements.length) return;
        if (isDeep) yield this.fraction;
      }
      yield* this.tryModes(isAtEdges ? { ...probe, isDeep: false } : probe);
      if (!this.rightKey) yield* this.consider(namedModeCandidates(probe), key);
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
      if (mayBeWrappedKey(judged)) {
        this.wrappedKeys.push(judged);
        continue;
      }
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
      [...keyFileHints(scope), ...context, ...source],
    ),
    aads: meaningsOf(scope, INPUT.aad).filter(({ isRare }) => !isRare),
    plaintexts: plaintextsOf(scope),
  };
  return yield* new CiphertextSearch(clues, sitesOf(inquiry), inquiry.thorough ? THOROUGH_EFFORT : USUAL_EFFORT).run();
}
