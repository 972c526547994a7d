// From a scheme that fits the first sample to a finding: the whole format, tried on every sample, with its warnings.
import type { Data } from '../../../index.js';
import { type Binding, type Format, type FormatStep, namedPart, type Routine } from '../model/format.js';
import type { Search } from '../model/scope.js';
import { INPUT, type Term } from '../model/term.js';
import { type FullFinding, findingOf } from '../print/finding.js';
import type { Inquiry } from '../search/inquiry.js';
import { toData } from '../values/bytes.js';
import { CLAIM } from './header/claims.js';
import { headerSteps } from './header/header-steps.js';
import { jwtRemarks } from './header/jwt.js';
import { TIME_TEXT } from './header/placement.js';
import { type Attempt, type Proof, SIGNED } from './scheme/scheme.js';
import type { Ingredient } from './text/ingredients.js';

/** The text that was signed, and what it is made of. */
export interface SignedText {
  term: Term<Data>;
  ingredients: Ingredient[];
  doubts?: string[];
}

const DIGEST: Routine = {
  name: 'digest',
  about: 'gives the digest of a message.',
  direction: 'writes',
  result: INPUT.digest,
};

/** For a digest that holds a salt of its own, and so differs each time. */
export function saltedRoutines(verdict: Term<boolean>): Routine[] {
  return [
    { ...DIGEST, about: 'hashes a message with a fresh salt.' },
    { name: 'verify', about: 'tells whether a digest is that of the message.', direction: 'reads', result: verdict },
  ];
}

function signatureRoutines(verdict: Term<boolean>): Routine[] {
  return [
    { name: 'verify', about: 'tells whether the signature is valid.', direction: 'reads', result: verdict },
    {
      name: 'sign',
      about: 'gives the signature, whole and in the form of the sample.',
      direction: 'writes',
      result: INPUT.signature,
    },
  ];
}

function termsWithin(roots: Term[]): Set<Term> {
  const found = new Set(roots);
  for (const { args } of found) for (const arg of args) found.add(arg);
  return found;
}

/** What a user would wrongly take to be protected. */
function warningsOf(
  { header, scopes: [scope] }: Attempt,
  proof: Proof,
  { ingredients }: SignedText,
  used: Set<Term>,
): string[] {
  const has = (wanted: Ingredient['role']): boolean => ingredients.some(({ role }) => role === wanted);
  const isCovered = has('message') || (!has('field') && used.has(INPUT.message));
  const isAppended = header.rest !== undefined && !isCovered && ingredients.length === 0;
  const usesKey = proof.key !== undefined || used.has(INPUT.key);
  const warnings = [
    isAppended && "This is Go's mistake `h.Sum(data)`, which puts the data before the hash of nothing.",
    !isCovered &&
      (has('field')
        ? 'Only those fields are covered: anyone can change the rest of the message.'
        : 'The message is not covered: anyone can change it.'),
    header.job === 'signature' && !usesKey && 'The key is not used: anyone can make this signature.',
    has('message') &&
      !scope.value(INPUT.message)?.length &&
      'The message is empty, so its place in the text is a guess. One in `more` that is not would settle it.',
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

function notesOf({ header, scopes: [scope] }: Attempt, { ingredients }: SignedText, isJwt: boolean): string[] {
  if (header.job === 'digest') return [];
  if (isJwt) return ['This checks the signature alone. Check exp and the other claims too, or use a JWT library.'];
  const isTime = (value: Data | undefined): boolean => typeof value === 'string' && TIME_TEXT.test(value);
  const hasTime =
    header.fields.some(({ value }) => isTime(value)) ||
    ingredients.some(({ role, term }) => role === 'value' && isTime(scope.value(term)));
  return hasTime ? ['Check the time as well, or an old message can be sent again.'] : [];
}

/** The finding, if the format fits every sample. The verdict is its routine that reads. */
export function* confirmed(
  format: Format,
  verdict: Term<boolean>,
  inquiry: Inquiry,
  doubts: string[] = [],
): Search<FullFinding | undefined> {
  for (const sample of inquiry.samples) {
    const scope = sample.under(format.steps);
    if (!(yield* scope.passes()) || !(yield* scope.derive(verdict))) return undefined;
  }
  return findingOf(format, inquiry.samples[0], { certainty: 'proven', doubts });
}

export function* concluded(attempt: Attempt, proof: Proof, text: SignedText): Search<FullFinding | undefined> {
  const { header, inquiry, scopes } = attempt;
  const used = termsWithin([proof.verdict, text.term]);
  const token = header.isJwt ? header.holders[0].before : scopes[0].value(INPUT.message);
  const jwt = header.job === 'signature' && typeof token === 'string' ? jwtRemarks(token) : undefined;
  const warnings = warningsOf(attempt, proof, text, used);
  const notes = [
    ...(proof.verdict.notes ?? []),
    ...warnings.map((warning) => `Unsafe. ${warning}`),
    ...notesOf(attempt, text, jwt !== undefined),
  ];
  const verdict = { ...proof.verdict, notes };

  const isRewritten = proof.over.says?.startsWith(`${SIGNED.says}`);
  const over =
    proof.over === SIGNED
      ? text.term.says
      : `${proof.over.says?.replace(`${SIGNED.says}`, () => `${text.term.says}`)}${isRewritten ? '' : ' (hashed twice)'}`;
  const signed: Binding = [SIGNED, toData(text.term)];
  const core: FormatStep = {
    says: [jwt?.says, proof.says, used.has(SIGNED) && `over ${over}`].filter(Boolean).join(', '),
    isCore: true,
    reads: [signed],
    writes: [signed],
    splits: namedPart(CLAIM, header.job),
    doubts: [...(text.doubts ?? []), ...text.ingredients.flatMap(({ doubt }) => doubt ?? [])],
  };
  const steps = [...headerSteps(header, inquiry, scopes, (term) => used.has(term)), core, proof.step];
  const isFresh = [...termsWithin(steps.flatMap(({ writes = [] }) => writes.map(([, value]) => value)))].some(
    (term) => term.isFresh,
  );
  const canWrite = !steps.some(({ unwritable }) => unwritable);
  const digestRoutines = isFresh || !canWrite ? saltedRoutines(verdict) : [DIGEST];

  const format = {
    steps,
    routines: header.job === 'digest' ? digestRoutines : signatureRoutines(verdict),
    key: proof.key,
  };
  return yield* confirmed(format, verdict, inquiry, [...warnings, ...(jwt?.doubts ?? [])]);
}
