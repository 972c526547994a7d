// Tries schemes on texts, in the order of their ranks together, until one fits or the budget is spent.
import { toHex } from '../../../index.js';
import type { Search } from '../model/scope.js';
import type { FullFinding } from '../print/finding.js';
import type { Budget } from '../search/driver.js';
import { concluded, type SignedText } from './conclusion.js';
import { CLAIM } from './header/claims.js';
import { type Attempt, MILLISECONDS_PER_BYTE, type SigningScheme, type Trial } from './scheme/scheme.js';
import { type Ingredient, type Supply, suppliesOf } from './text/ingredients.js';
import { type Joint, jointsOf, sortedJoin, type TextPiece, textOfPieces } from './text/joints.js';
import { orderingsOf, sequencesOf } from './text/sequences.js';

const MAX_RANK = 40;
/** A match must be this many bits less likely than chance would make it over all the tries. */
const MARGIN_BITS = 20;

const MILLISECONDS_PER_SEQUENCE = 0.002;
const MILLISECONDS_PER_JOINT = 0.0002;
const MILLISECONDS_PER_OPENING = 0.03;
const MILLISECONDS_PER_INGREDIENT = 0.06;
const MAX_VISITS = 200_000;
const PROGRESS_STEP = 0.001;

const SORT_DOUBT =
  'The values are taken to be sorted, which a fixed order would mimic. A sample in `more` may settle it.';

function compareBytes({ bytes: a }: TextPiece, { bytes: b }: TextPiece): number {
  const at = a.findIndex((byte, i) => byte !== b[i]);
  return at < 0 ? a.length - b.length : a[at] - (b[at] ?? -1);
}

const SORTING: Joint[][] = [[{ rank: 0, join: (all) => (all.length >= 3 ? [...all].sort(compareBytes) : undefined) }]];

const ALONE: Joint[][] = [[{ rank: 0, join: (all) => (all.length ? all : undefined) }]];

export interface TextPlan {
  schemesOf(attempt: Attempt): SigningScheme[];
  budget: Budget;
  /** Only the message itself is tried, which leaves room for the rarest schemes. */
  isSlight?: boolean;
}

function slightOnly(supplies: Supply[]): Supply[] {
  return supplies.map(({ place, forms }) => ({ place, forms: forms.filter(({ isSlight }) => isSlight) }));
}

/** How many tries the claimed bytes are long enough for. */
function triesAllowed({ header, scopes }: Attempt): number {
  const claims = new Set(scopes.map((scope) => toHex(scope.value(CLAIM) ?? header.claimed)));
  return 2 ** (8 * header.claimed.length * claims.size - MARGIN_BITS);
}

/** All that is tried on one header. Its ingredients are gathered when its turn first comes. */
class HeaderSearch {
  private readonly schemes = new Map<string, SigningScheme[]>();
  private readonly trials = new Map<SigningScheme, Trial | undefined>();
  private readonly budget: Budget;
  private readonly orderings;
  private readonly joints: Joint[][];
  private readonly sequences = new Map<string, Ingredient[][]>();
  private reported = 0;
  private triesLeft: number;
  private buffer = new Uint8Array(1024);

  constructor(
    private readonly attempt: Attempt,
    { schemesOf, budget, isSlight }: TextPlan,
  ) {
    const { header, inquiry, scopes } = attempt;
    const schemes = schemesOf(attempt);
    this.budget = budget;
    for (const scheme of schemes) {
      const id = `${scheme.secret} ${Math.max(0, scheme.rank)}`;
      if (!this.schemes.get(id)?.push(scheme)) this.schemes.set(id, [scheme]);
    }
    const all = schemes.length ? suppliesOf(header, inquiry, scopes) : [];
    const supplies = isSlight ? slightOnly(all) : all;
    const gathering = all
      .flatMap(({ forms }) => forms)
      .reduce((sum, { bytes }) => sum + MILLISECONDS_PER_INGREDIENT + 10 * bytes.length * MILLISECONDS_PER_BYTE, 0);
    budget.charge(gathering * scopes.length + schemes.length * MILLISECONDS_PER_SEQUENCE);
    const within = orderingsOf(supplies, 'within');
    this.orderings = { within, apart: orderingsOf(supplies, 'apart'), sorted: [{ ...within[0], backStep: Infinity }] };
    this.joints = isSlight ? ALONE : jointsOf(header, inquiry, header.claimed.length >= 64);
    this.triesLeft = triesAllowed(attempt);
  }

  /** Every scheme on every text, where their ranks add up to this one. */
  *tryRank(rank: number): Search<FullFinding | undefined> {
    for (let textRank = 0; textRank <= rank; textRank++) {
      for (const secret of ['sorted', 'apart', 'within'] as const) {
        const schemes = this.schemes.get(`${secret} ${rank - textRank}`);
        const finding = schemes && (yield* this.tryTexts(secret, textRank, schemes));
        if (finding) return finding;
      }
    }
    return undefined;
  }

  private *tryTexts(
    secret: SigningScheme['secret'],
    rank: number,
    schemes: SigningScheme[],
  ): Search<FullFinding | undefined> {
    const { budget } = this;
    for (const [pieces, ingredients] of this.textsOf(secret, rank)) {
      const text = this.joined(pieces);
      for (const scheme of schemes) {
        if (this.isOver) return undefined;
        this.triesLeft--;
        const trial = this.trialOf(scheme);
        budget.charge((trial?.effort ?? 1) * (scheme.milliseconds + text.length * MILLISECONDS_PER_BYTE));
        if (budget.fraction > this.reported + PROGRESS_STEP) {
          this.reported = budget.fraction;
          yield this.reported;
        }
        const proof = trial?.run(text);
        const finding = proof && (yield* concluded(this.attempt, proof, this.signedText(secret, pieces, ingredients)));
        if (finding) return finding;
        if (proof) budget.charge(1 + scheme.milliseconds * this.attempt.scopes.length);
      }
    }
    return undefined;
  }

  private *textsOf(secret: SigningScheme['secret'], rank: number): Generator<[TextPiece[], Ingredient[]]> {
    const jointsByRank = secret === 'sorted' ? SORTING : this.joints;
    for (let jointRank = 0; jointRank <= rank && !this.isOver; jointRank++) {
      const joints = jointsByRank[jointRank];
      for (const ingredients of joints ? this.sequencesFor(secret, rank - jointRank) : []) {
        this.budget.charge(joints.length * MILLISECONDS_PER_JOINT);
        for (const joint of joints) {
          const pieces = joint.join(ingredients);
          if (pieces) yield [pieces, ingredients];
        }
      }
    }
  }

  private sequencesFor(secret: SigningScheme['secret'], rank: number): Ingredient[][] {
    const id = `${secret} ${rank}`;
    let sequences = this.sequences.get(id);
    if (!sequences) {
      const visits = this.attempt.inquiry.thorough ? 4 * MAX_VISITS : MAX_VISITS;
      sequences = sequencesOf(this.orderings[secret], secret === 'apart' ? 'apart' : 'within', rank, visits);
      this.sequences.set(id, sequences);
      this.budget.charge(sequences.length * MILLISECONDS_PER_SEQUENCE);
    }
    return sequences;
  }

  private signedText(secret: SigningScheme['secret'], pieces: TextPiece[], ingredients: Ingredient[]): SignedText {
    if (secret !== 'sorted') return { term: textOfPieces(pieces), ingredients };
    return { term: sortedJoin(ingredients), ingredients, doubts: this.attempt.scopes.length > 1 ? [] : [SORT_DOUBT] };
  }

  private get isOver(): boolean {
    return this.triesLeft < 1 || this.budget.isSpent;
  }

  private trialOf(scheme: SigningScheme): Trial | undefined {
    if (!this.trials.has(scheme)) {
      this.budget.charge(MILLISECONDS_PER_OPENING);
      this.trials.set(scheme, scheme.open());
    }
    return this.trials.get(scheme);
  }

  /** In a buffer that the next text uses again. */
  private joined(pieces: TextPiece[]): Uint8Array {
    const length = pieces.reduce((sum, { bytes }) => sum + bytes.length, 0);
    if (length > this.buffer.length) this.buffer = new Uint8Array(2 * length);
    let at = 0;
    for (const { bytes } of pieces) {
      this.buffer.set(bytes, at);
      at += bytes.length;
    }
    return this.buffer.subarray(0, length);
  }
}

export function* searchTexts(attempts: Attempt[], plan: TextPlan): Search<FullFinding | undefined> {
  const { budget } = plan;
  const searches = new Map<Attempt, HeaderSearch>();
  for (let rank = 0; rank <= MAX_RANK; rank++) {
    for (const attempt of attempts.filter(({ header }) => header.rank <= rank)) {
      if (budget.isSpent) return undefined;
      const search = searches.get(attempt) ?? new HeaderSearch(attempt, plan);
      searches.set(attempt, search);
      yield budget.fraction;
      const finding = yield* search.tryRank(rank - attempt.header.rank);
      if (finding) return finding;
    }
  }
  return undefined;
}
