// From what a probe has located to candidates: where the body ends, what lies within it, and what authenticates it.
import { INPUT } from '../model/term.js';
import { Assembly, type Choices } from './assembly.js';
import {
  BITS_IF_RARE,
  ENOUGH_BITS,
  ENOUGH_IF_OBVIOUS,
  fragmentBits,
  isControl,
  magicBits,
  textBits,
} from './evidence.js';
import { aadGuesses, macCoverGuesses } from './explain/covered.js';
import { type FoundMac, findMac } from './explain/trailing-mac.js';
import { IV_DOUBTS, ivVerdict } from './first-block.js';
import type { Origin } from './keying/guess.js';
import { fieldOrigins, RARE_HANDICAP, USUAL_HANDICAP } from './keying/nonce-origins.js';
import { endsFor, isApart, type Placement, type Probe, startsFor, TRAILERS } from './locate/probe.js';
import { openSealed } from './locate/with-tag.js';
import type { Sighting } from './locate/without-tag.js';
import { liningsWithin, NO_PADDING, type Opening, openingsOf } from './opening.js';
import type { Candidate } from './ranking.js';
import { bytesIn, wholeOf } from './spans.js';
import { optionsOf } from './suites/kind.js';
import { PKCS7 } from './suites/linings.js';
import { AES_BLOCK_SIZE as BLOCK, MODE_KINDS, type ModeKind, withOwnPadding } from './suites/modes.js';

/** How many placements get every guess at the associated data. */
const BROAD_PLACEMENTS = 2;
/** How many get the usual guesses. */
const AAD_PLACEMENTS = 8;
/** Few keys weigh more, so these need no more evidence than the usual. */
const USUAL_KEY_WEIGHT = 1.2;
/** A derivation weighs this much only if the context or the source gives its salt and its costs. */
const HINTED_WEIGHT = 30;
const MAC_SEARCH_MS = 20;
const LONGEST_KEY = 256;
const ODD_END_DOUBT =
  'The last bytes are no text, and may be a checksum behind the message. A second sample in `more` shows it.';

function macIn(probe: Probe, assembly: Assembly, choices: Choices, nonce?: Origin): FoundMac | undefined {
  const { arrangement, body } = assembly;
  const scope = assembly.scope(choices);
  for (const piece of arrangement.pieces.filter(
    ({ isUnexplained, span }) => isUnexplained && span.end - span.start >= 4,
  )) {
    const covers = [...macCoverGuesses(probe.clues, arrangement, piece, body, nonce?.term), INPUT.plaintext];
    const mac = findMac(probe.clues, scope, probe.key, piece, covers);
    if (mac) return mac;
  }
  return undefined;
}

/** Text under a tag that does not match shows the key to be right, which the user is glad to know. */
function noteUnauthenticated({ clues, key }: Probe, { kind, nonce, body }: Placement): void {
  const sealed = bytesIn(body).subarray(0, 4 * BLOCK);
  if (!nonce || !kind.takesAad) return;
  const plain = kind.encrypt.run(key.bytes, sealed, optionsOf(kind, nonce.bytes)).subarray(0, sealed.length);
  if (fragmentBits(plain) < ENOUGH_BITS + BITS_IF_RARE) return;
  clues.inquiry.leads.add(
    `The key is right: as ${kind.says(key.bytes.length)} it gives text, but the tag does not match. Give the last ` +
      'argument of Seal as `aad`, or what it is made of in `context`. If that argument is nil, the sample is damaged.',
  );
}

/** The first placement that opens under some associated data. */
export function taggedCandidates(probe: Probe, placements: Placement[]): Candidate[] {
  const { clues, key, budget } = probe;
  const opensPlainly = (placement: Placement): boolean =>
    [...clues.aads.map(({ value }) => value), undefined].some((aad) =>
      openSealed(key.bytes, placement, placement.kind.takesAad ? aad : undefined),
    );
  const plain = placements.find(opensPlainly);
  budget.charge(0.05 * placements.length);
  for (const [rank, placement] of (plain ? [plain] : placements.slice(0, AAD_PLACEMENTS)).entries()) {
    const trial = new Assembly(probe, placement);
    const scope = trial.scope();
    const guesses = placement.kind.takesAad
      ? aadGuesses(clues, trial.arrangement, trial.body, rank < BROAD_PLACEMENTS)
      : [undefined];
    for (const aad of guesses) {
      const value = aad && scope.value(aad);
      budget.charge(0.05 + 3e-6 * probe.carrier.bytes.length);
      const opened = aad && value === undefined ? undefined : openSealed(key.bytes, placement, value);
      if (!opened) continue;
      const choices = { aad, linings: liningsWithin(clues, opened) };
      const format = trial.format({ ...choices, mac: macIn(probe, trial, choices) });
      const doubts = opened.length
        ? []
        : ['An empty plaintext hides on which side the tag goes. Another sample in `more` shows it.'];
      return [{ format, isAuthenticated: true, bits: 0, needed: 0, handicap: probe.site.frame.rarity, doubts }];
    }
  }
  noteUnauthenticated(probe, placements[0]);
  return [];
}

function neededBits(probe: Probe, { body, nonce }: Placement, { linings }: Opening): number {
  const { guess, range, material } = probe.key;
  const first = nonce?.span?.view === body.view ? Math.min(nonce.span.start, body.start) : body.start;
  const last = nonce?.span?.view === body.view ? Math.max(nonce.span.end, body.end) : body.end;
  const isUsualPlace = startsFor(probe)[0] === first && endsFor(probe).includes(last);
  const isGiven = nonce?.handicap === 0 || (nonce?.span !== undefined && ['first', 'last'].includes(nonce.says));
  const isHinted = guess.milliseconds !== undefined && !guess.claim && guess.weight >= HINTED_WEIGHT;
  const isObviousKey = isHinted || (guess.isObvious && range[1] - range[0] === material.length);
  if (isObviousKey && isUsualPlace && isGiven && !linings.length) return ENOUGH_IF_OBVIOUS;
  return ENOUGH_BITS + (guess.weight >= USUAL_KEY_WEIGHT ? 0 : BITS_IF_RARE) + (isUsualPlace ? 0 : BITS_IF_RARE);
}

/** Text with a control character in its last few bytes alone, other than the zero that ends a string of C. */
function endsOddly({ plaintext, linings, isKnown }: Opening): boolean {
  const first = plaintext.findIndex(isControl);
  const isTerminator = first === plaintext.length - 1 && plaintext[first] === 0;
  return !isKnown && !linings.length && !isTerminator && first >= Math.max(BLOCK, plaintext.length - 4);
}

function candidateOf(probe: Probe, found: Placement<ModeKind>, opening: Opening, needed: number): Candidate[] {
  const verdict = ivVerdict(probe, found, opening);
  if (verdict === 'garbled') return [];
  const lacksIv = verdict === 'lacking';
  const unknownIv: Origin = { bytes: new Uint8Array(BLOCK), says: 'unknown', term: INPUT.iv, handicap: RARE_HANDICAP };
  const placement = lacksIv
    ? { ...found, nonce: unknownIv, body: { ...found.body, start: found.body.start - BLOCK } }
    : found;
  const { kind, nonce } = placement;
  const [outer, ...inner] = opening.linings;
  const isAbsorbed = kind.isBlockMode && (outer.option !== undefined || outer === NO_PADDING);
  const choices: Choices = isAbsorbed
    ? { kind: outer.option ? withOwnPadding(kind, outer.option, outer) : kind, absorbed: outer, linings: inner }
    : { linings: opening.linings };
  const assembly = new Assembly(probe, placement, opening.plaintext);
  const mac = lacksIv ? undefined : macIn(probe, assembly, choices, nonce);
  // The formats with a frame inside come from one family, which pads to 32 bytes.
  const isFramed = inner.some((lining) => lining.isFramed);
  const handicap = opening.linings.reduce(
    (sum, lining) => sum + (isFramed && lining.isWide ? -1 : (lining.handicap ?? 0)),
    nonce?.handicap ?? USUAL_HANDICAP,
  );
  const doubts = [
    ...(verdict && !(mac && verdict === 'taken' && mac.piece.span.view === found.body.view)
      ? [IV_DOUBTS[verdict]]
      : []),
    ...(!kind.isBlockMode && !mac && endsOddly(opening) ? [ODD_END_DOUBT] : []),
  ];
  const format = assembly.format({ ...choices, mac });
  return [
    {
      format,
      bits: opening.bits,
      needed,
      handicap: handicap + probe.site.frame.rarity,
      hasMac: mac?.key !== undefined,
      lacksIv,
      doubts,
    },
  ];
}

/** The best ways in which the body of a sighting may end. */
export function untaggedCandidates(probe: Probe, { kind, start, nonce }: Sighting): Candidate[] {
  const { clues, carrier: view, key, budget } = probe;
  const behind = nonce?.span?.view === view && nonce.span.start > start ? [nonce.span.start] : endsFor(probe);
  const ends = behind.flatMap((end) =>
    kind.isBlockMode
      ? [0, 1, 2, 3, 4, 5].map((blocks) => end - ((end - start) % BLOCK) - BLOCK * blocks)
      : TRAILERS.map((trailer) => end - trailer),
  );
  const placements = [...new Set(ends)]
    .map((end) => ({ kind, nonce, body: { view, start, end } }))
    .filter((placement) => placement.body.end > start && isApart(probe, placement));
  if (!placements.length) return [];
  const longest = view.bytes.subarray(start, Math.max(...placements.map(({ body }) => body.end)));
  const decrypt = (bytes: Uint8Array): Uint8Array => kind.decrypt.run(key.bytes, bytes, optionsOf(kind, nonce?.bytes));
  // What goes on as noise was a first block that looked right by chance, or in another mode.
  const isNoise = longest.length > 512 && fragmentBits(decrypt(longest.subarray(0, 256)).subarray(2 * BLOCK)) < -64;
  if (isNoise && !clues.plaintexts.length && !magicBits(decrypt(longest.subarray(0, BLOCK)))) return [];
  const plain = decrypt(longest);
  budget.charge(0.05 + 2e-5 * plain.length);
  const isPromising = (at: number): boolean => fragmentBits(plain.subarray(at, at + BLOCK)) > 0;
  if (plain.length > 2 * BLOCK && !clues.plaintexts.length && !isPromising(0) && !isPromising(BLOCK)) return [];
  budget.charge(0.3);
  // Further samples add their evidence later.
  const credit = clues.inquiry.samples.length > 1 ? 16 : 0;
  // Bytes that decrypt to more text are no trailer, even if the known plaintext ends before them.
  const tears = ({ body }: Placement): boolean => {
    const rest = plain.subarray(body.end - start, body.end - start + BLOCK);
    return rest.length >= 8
      ? rest.every((byte) => byte < 0x80) || fragmentBits(rest) > BITS_IF_RARE
      : rest.length > 0 && textBits(plain) > 0;
  };
  const all = placements
    .filter((placement) => !tears(placement))
    .flatMap((placement) =>
      openingsOf(clues, plain.subarray(0, placement.body.end - start), kind.isBlockMode, nonce?.isSolved ? BLOCK : 0)
        .map((opening) => ({ placement, opening, needed: neededBits(probe, placement, opening) }))
        .filter(({ opening, needed }) => opening.bits + credit >= needed),
    );
  const best = Math.max(...all.map(({ opening }) => opening.bits));
  const near = all.filter(({ opening }) => opening.isKnown || opening.bits >= best - 32);
  return near.flatMap(({ placement, opening, needed }) => candidateOf(probe, placement, opening, needed));
}

/**
 * A plaintext that looks like nothing, such as a key, shows no mode. Where the sample names the mode and has a field
 * for each piece, a MAC under the other half of the key's material proves the key.
 */
export function namedModeCandidates(probe: Probe): Candidate[] {
  const { site, carrier, key, budget } = probe;
  if (carrier.bytes.length > LONGEST_KEY || key.material.length <= key.bytes.length) return [];
  if (site.namedMode?.keySize !== key.bytes.length || key.range[0] > 0 || key.guess.weight < USUAL_KEY_WEIGHT)
    return [];
  const kind = MODE_KINDS[site.namedMode.mode as keyof typeof MODE_KINDS];
  return fieldOrigins(site, carrier, BLOCK).flatMap((nonce) => {
    const placement = { kind, nonce, body: wholeOf(carrier) };
    if (!isApart(probe, placement) || !/iv|nonce/.test(`${nonce.span?.view.field.label}`)) return [];
    budget.charge(MAC_SEARCH_MS);
    const assembly = new Assembly(probe, placement);
    const choices = kind.isBlockMode ? { kind: withOwnPadding(kind, 'pkcs7', PKCS7), absorbed: PKCS7 } : {};
    const mac = macIn(probe, assembly, choices, nonce);
    const isOtherHalf = Number(mac?.key?.range?.[0]) >= key.range[1];
    return isOtherHalf
      ? [{ format: assembly.format({ ...choices, mac }), hasMac: true, bits: 0, needed: 0, handicap: 0 }]
      : [];
  });
}
