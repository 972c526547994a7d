// The searches for the format of a signature and of a digest. The first that fits every sample is the finding.

import { importRsaPublicKey } from '../../../index.js';
import { type Search, unlessRefused } from '../model/scope.js';
import { INPUT } from '../model/term.js';
import type { FullFinding } from '../print/finding.js';
import { Budget } from '../search/driver.js';
import type { Inquiry } from '../search/inquiry.js';
import { toText, trimmedText } from '../values/text.js';
import { concluded, confirmed } from './conclusion.js';
import { scopesUnder } from './header/header-steps.js';
import { headersOf, type SignedJob } from './header/placement.js';
import { curveSchemes } from './scheme/curve-signatures.js';
import { digestSchemes, keylessSchemes, macSchemes, wholeHmacSchemes } from './scheme/macs.js';
import { derivationsOf, expansionsOf, type KdfGuess } from './scheme/password-hashes.js';
import { rsaSchemes } from './scheme/rsa-schemes.js';
import { type Attempt, offsetIn, recomputed, SIGNED, type SigningScheme } from './scheme/scheme.js';
import { bcryptGuesses } from './scheme/stored-bcrypt.js';
import { dayHints } from './text/cloud-requests.js';
import { searchTexts, type TextPlan } from './text-search.js';

/**
 * In estimated milliseconds, without and with `thorough`. A signature gets `joined` and `alone`, and a digest `quick` and `slow`.
 * `alone` is only a bound: that stage ends by itself, and soon but for P-521 and long messages.
 */
const BUDGETS = {
  joined: [800, 10_000],
  alone: [1800, 3000],
  aloneIfLong: [600, 3000],
  quick: [200, 2500],
  slow: [800, 11_000],
};
const LONG_MESSAGE = 16_384;
const MAX_WHOLE_HEADERS = 2;
const MAX_SLOW_HEADERS = 6;

function budgetFor(stage: keyof typeof BUDGETS, { thorough }: Inquiry): Budget {
  return new Budget(BUDGETS[stage][Number(thorough)]);
}

/** A value of the context that comes from a file is bytes, and mostly ends in a newline. It stands for its text. */
function withTextContext(inquiry: Inquiry): Inquiry {
  const [scope] = inquiry.samples;
  const context = inquiry.context.map((hint) => {
    const text = scope.value(toText(hint.term));
    if (text === undefined || !text.endsWith('\n')) return { ...hint, value: text ?? hint.value };
    return { ...hint, term: trimmedText(toText(hint.term)), value: text.trim() };
  });
  return { ...inquiry, context: [...context, ...dayHints({ ...inquiry, context })] };
}

function attemptsOf(job: SignedJob, given: Inquiry): Attempt[] {
  const inquiry = withTextContext(given);
  return headersOf(job, inquiry).flatMap((header) => {
    const scopes = scopesUnder(header, inquiry);
    return scopes ? [{ header, inquiry, scopes }] : [];
  });
}

/** First the likeliest of all mixtures, and then every plain scheme, however rare, on the message alone. */
export function* searchSignature(inquiry: Inquiry): Search<FullFinding[]> {
  const rsaKey = unlessRefused(() => importRsaPublicKey(inquiry.samples[0].value(INPUT.key) ?? ''));
  const ofKeyPair = (attempt: Attempt): SigningScheme[] =>
    rsaKey ? rsaSchemes(attempt, rsaKey) : curveSchemes(attempt);
  const joined: TextPlan = {
    budget: budgetFor('joined', inquiry),
    schemesOf: (attempt) => {
      // An RSA key is seldom a MAC's secret.
      const others = [...macSchemes(attempt), ...keylessSchemes(attempt)];
      return [...ofKeyPair(attempt), ...others.map((scheme) => ({ ...scheme, rank: scheme.rank + (rsaKey ? 4 : 0) }))];
    },
  };
  const isLong = Number(inquiry.samples[0].value(INPUT.message)?.length) > LONG_MESSAGE;
  const alone: TextPlan = {
    budget: budgetFor(isLong ? 'aloneIfLong' : 'alone', inquiry),
    schemesOf: (attempt) => [...ofKeyPair(attempt), ...wholeHmacSchemes(attempt)],
    isSlight: true,
  };
  const attempts = attemptsOf('signature', inquiry);
  const whole = attempts.filter(({ header }) => !header.rest && !header.isCutText).slice(0, MAX_WHOLE_HEADERS);
  const finding =
    (yield* between(0, 0.8, searchTexts(attempts, joined))) ?? (yield* between(0.8, 1, searchTexts(whole, alone)));
  return finding ? [finding] : [];
}

function* searchDerivations(derivations: KdfGuess[], budget: Budget): Search<FullFinding | undefined> {
  for (const { attempt, make, milliseconds } of derivations.sort((a, b) => a.rank - b.rank)) {
    if (!budget.affords(milliseconds + 0.05)) continue;
    const made = { ...make(), name: 'derived' };
    const bytes = yield* attempt.scopes[0].derive(made);
    yield budget.fraction;
    if (!bytes || offsetIn(bytes, attempt.header) !== 0) continue;
    const proof = { says: `${made.says}`, over: SIGNED, ...recomputed(made, bytes, 0, attempt) };
    const finding = yield* concluded(attempt, proof, { term: INPUT.message, ingredients: [] });
    if (finding) return finding;
  }
  return undefined;
}

function* searchBcrypt(inquiry: Inquiry, budget: Budget): Search<FullFinding | undefined> {
  for (const { format, verdict, milliseconds } of bcryptGuesses(inquiry)) {
    if (!budget.affords(milliseconds)) break;
    const finding = yield* confirmed(format, verdict, inquiry);
    if (finding) return finding;
    yield budget.fraction;
  }
  return undefined;
}

/** A search as the part of a whole that lies between two fractions. */
function* between<T>(start: number, end: number, search: Search<T>): Search<T> {
  for (let state = search.next(); ; state = search.next()) {
    if (state.done) return state.value;
    yield typeof state.value === 'number' ? start + state.value * (end - start) : state.value;
  }
}

/** Costs that the digest states come first, then the quick schemes, and then the costs that are only usual. */
export function* searchDigest(inquiry: Inquiry): Search<FullFinding[]> {
  const slow = budgetFor('slow', inquiry);
  const attempts = attemptsOf('digest', inquiry);
  const likeliest = attempts.slice(0, MAX_SLOW_HEADERS);
  const hasNumbers = ({ header }: Attempt): boolean => header.fields.some(({ value }) => /^\d+$/.test(value));
  const stated = likeliest
    .filter(hasNumbers)
    .flatMap(derivationsOf)
    .filter(({ isStated }) => isStated);
  const rest = (): KdfGuess[] => [
    ...likeliest.slice(0, 2).flatMap(expansionsOf),
    ...likeliest.flatMap(derivationsOf).filter(({ isStated }) => !isStated),
  ];
  const finding =
    (yield* between(0, 0.1, searchBcrypt(inquiry, slow))) ??
    (yield* between(0.1, 0.2, searchDerivations(stated, slow))) ??
    (yield* between(
      0.2,
      0.4,
      searchTexts(attempts, { schemesOf: digestSchemes, budget: budgetFor('quick', inquiry) }),
    )) ??
    (yield* between(0.4, 1, searchDerivations(rest(), slow)));
  return finding ? [finding] : [];
}
