// bcrypt, whose text holds its own salt and cost in an alphabet of its own.
import * as root from '../../../../index.js';
import { type Format, type FormatStep, namedPart } from '../../model/format.js';
import { unlessRefused } from '../../model/scope.js';
import { goTerm, INPUT, type Term, term } from '../../model/term.js';
import type { Inquiry } from '../../search/inquiry.js';
import { toData } from '../../values/bytes.js';
import { toText, trimmedText } from '../../values/text.js';
import { saltedRoutines } from '../conclusion.js';
import { passwordForms } from './password-hashes.js';

type Data = root.Data;

export interface BcryptGuess {
  milliseconds: number;
  format: Format;
  verdict: Term<boolean>;
}

function bcryptGuess(password: Term<Data>, stored: Term<string>, cost: number): BcryptGuess {
  const secret = toData(password);
  // The search caches a slow term's bytes, so the verdict is one byte.
  const asByte = (isMatch: boolean): Uint8Array => Uint8Array.of(Number(isMatch));
  const outcome = term({
    type: 'bytes',
    args: [secret, stored],
    run: (given, hash) => asByte(root.bcryptVerify(given, hash)),
    slow: (given, hash) => ({
      id: `bcrypt ${root.toHex(root.sha256(given))} ${hash}`,
      length: 1,
      later: async (signal) => asByte(await root.bcryptVerifyAsync(given, hash, { signal })),
    }),
    js: (given, hash) => `bcryptVerify(${given}, ${hash})`,
    go: (given, hash) => `bcrypt.CompareHashAndPassword([]byte(${hash}), ${given}) == nil`,
    throws: true,
  });
  const same = (code: string): string => code;
  const verdict = term({ type: 'boolean', args: [outcome], run: ([byte]) => byte === 1, js: same, go: same });
  const inGo = goTerm<Uint8Array>(
    { type: 'bytes', fails: true, hint: 'stored' },
    [secret],
    (code) => `bcrypt.GenerateFromPassword(${code}, ${cost})`,
  );
  const made = term({
    type: 'text',
    args: [secret],
    run: (given) => root.bcryptHash(given, { cost }),
    js: (code) => `bcryptHash(${code}, { cost: ${cost} })`,
    inGo: toText(inGo),
  });
  const splits = namedPart(INPUT.digest, 'digest');
  const step: FormatStep = {
    says: `bcrypt with cost ${cost}, over ${password.says}`,
    writes: [[INPUT.digest, made]],
    splits,
  };
  return { milliseconds: 0.055 * 2 ** cost, format: { steps: [step], routines: saltedRoutines(verdict) }, verdict };
}

export function bcryptGuesses(inquiry: Inquiry): BcryptGuess[] {
  const [scope] = inquiry.samples;
  const text = toText(INPUT.digest);
  const stored = scope.value(text) === scope.value(trimmedText(text)) ? text : trimmedText(text);
  const cost = unlessRefused(() => root.bcryptCost(scope.value(stored) ?? ''));
  if (cost === undefined) return [];
  return passwordForms(inquiry, scope).map((password) => bcryptGuess(password.term, stored, cost));
}
