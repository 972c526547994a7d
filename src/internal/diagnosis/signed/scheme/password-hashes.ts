// Derived keys and stored password hashes: PBKDF2, scrypt, Argon2 and HKDF, with a salt and costs from wherever they are.

import type { Data } from '../../../../index.js';
import type { Scope } from '../../model/scope.js';
import { having, INPUT, type Term } from '../../model/term.js';
import { presetsFor } from '../../search/costs.js';
import type { Hint, Inquiry } from '../../search/inquiry.js';
import { contextHints, distinctValues, knownOf, meaningsOf } from '../../search/secrets.js';
import { concatenated, textConstant } from '../../values/bytes.js';
import { base64Codec, hexCodec } from '../../values/codecs.js';
import { hkdfOf } from '../../values/derivations.js';
import { hashed, NAMED_HASHES } from '../../values/hashed.js';
import { powerOfTwo } from '../../values/numbers.js';
import { toText, trimmedText } from '../../values/text.js';
import { sourceLabels } from '../text/ingredients.js';
import { formsOf, type TextForm } from '../text/message-forms.js';
import type { Attempt } from './scheme.js';

export interface KdfGuess {
  /** With the cost of trying it. */
  rank: number;
  milliseconds: number;
  /** The sample itself names these costs. */
  isStated: boolean;
  attempt: Attempt;
  make(): Term<Uint8Array>;
}

const MIN_DERIVED_BYTES = 12;
const MAX_DERIVED_BYTES = 256;
const MAX_SALTS = 16;
const MAX_PEPPERS = 4;

function distinctForms(forms: TextForm[], scope: Scope): TextForm[] {
  const sorted = [...forms].sort((a, b) => a.rank - b.rank);
  return distinctValues(sorted.flatMap((form) => knownOf(scope, [form.term]).map(({ value }) => ({ ...form, value }))));
}

function joinedPassword(...parts: Array<Term<Data>>): Term<Data> {
  return having(concatenated(parts), { says: parts.map(({ says }) => says).join(' + ') });
}

/** The message, and what is done to a password before it is stretched. */
export function passwordForms(inquiry: Inquiry, scope: Scope): TextForm[] {
  const { message } = INPUT;
  const { sha256, md5, sha512 } = NAMED_HASHES;
  const isPepper = ({ label }: Hint): boolean => /pepper|secret|salt|key/.test(label);
  const peppers = [...inquiry.context, ...sourceLabels(inquiry)].filter(isPepper).slice(0, MAX_PEPPERS);
  const forms = [
    ...formsOf([0, message], [0, trimmedText(toText(message))]),
    ...peppers.flatMap(({ term: pepper, label }) => {
      const rank = label.includes('salt') ? 5 : 2;
      return formsOf([rank, joinedPassword(message, pepper)], [rank + 1, joinedPassword(pepper, message)]);
    }),
    ...formsOf(
      [6, hexCodec().encode(hashed(sha256, message))],
      [7, hashed(sha256, message)],
      [7, hexCodec().encode(hashed(md5, message))],
    ),
    ...formsOf([8, base64Codec('std').encode(hashed(sha256, message))], [8, hashed(sha512, message)]),
  ];
  return distinctForms(forms, scope);
}

function saltForms({ header, inquiry, scopes: [scope] }: Attempt): TextForm[] {
  const named = (salt: Term<Data>): Term<Data> => having(salt, { says: 'the salt beside it' });
  const fields = header.fields.filter(
    ({ kind, value }) => kind === 'value' && value.length >= 4 && !/^\d{1,7}$/.test(value),
  );
  const own = [
    ...fields.flatMap(({ text, decodings }) =>
      formsOf(...decodings.slice(0, 1).map((one): [number, Term<Data>] => [0, named(one.term)]), [1, named(text)]),
    ),
    ...(header.rest && header.rest.value.length >= 4 ? formsOf([0, named(header.rest.term)]) : []),
  ];
  const elsewhere = own.length ? 4 : 0;
  const hints = [...contextHints(inquiry), ...sourceLabels(inquiry)].filter(
    ({ value }) => !/^\d{1,7}$/.test(String(value)),
  );
  const forms = [
    ...own,
    ...hints.map(({ term: salt, label }) => ({ rank: elsewhere + (/salt/.test(label) ? 0 : 3), term: salt })),
    ...formsOf(
      [elsewhere + 4, having(textConstant(''), { says: 'nothing' })],
      [elsewhere + 6, having(textConstant('salt'), { says: '"salt"' })],
      [elsewhere + 6, INPUT.message],
    ),
  ];
  return distinctForms(forms, scope).slice(0, MAX_SALTS);
}

function statedCosts({ header }: Attempt): Array<Hint<number>> {
  const isScrypt = header.fields.some(({ value }) => /scrypt/i.test(value));
  const numbers = header.fields.filter(
    ({ kind, value, name }) => kind === 'value' && /^[1-9]\d{0,8}$/.test(value) && name !== 'v',
  );
  return numbers.map(({ number, value, name }, i) => {
    const cost = { term: having(number, { says: value }), value: Number(value), label: name.toLowerCase() };
    const isExponent = (name === 'ln' || (isScrypt && i === 0)) && cost.value <= 24;
    return isExponent ? { term: powerOfTwo(cost.term), value: 2 ** cost.value, label: 'n' } : cost;
  });
}

/** A word of the header that names another derivation, or another hash for PBKDF2, makes this one unlikely. */
function mismatchRank(says: string, { header }: Attempt): number {
  const words = header.fields
    .flatMap(({ kind, value }) => (kind === 'word' ? value : []))
    .join(' ')
    .toLowerCase();
  const named = words.match(/pbkdf2|scrypt|argon2id?|sha\d+/g) ?? [];
  const own = says.toLowerCase().split(' ');
  return named.every((word) => own.includes(word)) ? 0 : 8;
}

export function derivationsOf(attempt: Attempt): KdfGuess[] {
  const { header, inquiry, scopes } = attempt;
  const { length } = header.claimed;
  if (length < MIN_DERIVED_BYTES || length > MAX_DERIVED_BYTES || header.isCutText) return [];
  const stated = statedCosts(attempt);
  const [salts, passwords] = [saltForms(attempt), passwordForms(inquiry, scopes[0])];
  return presetsFor(inquiry, stated).flatMap(({ stretcher, costs, weight }) => {
    const milliseconds = stretcher.milliseconds(
      costs.map(({ value }) => value),
      length,
    );
    const isStated = costs.some((cost) => stated.some((one) => one.term === cost.term));
    const costRank = header.rank + mismatchRank(stretcher.says, attempt) + Math.log2((milliseconds + 5) / weight);
    return salts.flatMap((salt) =>
      passwords.map(
        (password): KdfGuess => ({
          rank: costRank + salt.rank + password.rank - (isStated ? 4 : 0),
          milliseconds,
          isStated: isStated && salt.rank + password.rank <= 1 && !mismatchRank(stretcher.says, attempt),
          attempt,
          make: () =>
            stretcher.derive(
              password.term,
              salt.term,
              costs.map((cost) => cost.term),
              length,
            ),
        }),
      ),
    );
  });
}

/** HKDF is quick, so each hint is tried as its salt and as its info. */
export function expansionsOf(attempt: Attempt): KdfGuess[] {
  const { header, scopes } = attempt;
  const { length } = header.claimed;
  if (length < MIN_DERIVED_BYTES || length > MAX_DERIVED_BYTES || header.isCutText) return [];
  const hints = [
    undefined,
    ...saltForms(attempt)
      .map((form) => form.term)
      .filter((hint) => scopes[0].value(hint)?.length),
  ];
  const secrets = meaningsOf(scopes[0], INPUT.message)
    .filter(({ value, isRare }) => value.length <= 1024 && !isRare)
    .slice(0, 3);
  return [NAMED_HASHES.sha256, NAMED_HASHES.sha512].flatMap((hash) =>
    secrets.flatMap((secret) =>
      hints.flatMap((salt) =>
        hints.map((info) => ({
          rank: -20,
          milliseconds: 0.02,
          isStated: false,
          attempt,
          make: () => hkdfOf(hash, secret.term, { salt, info }, length),
        })),
      ),
    ),
  );
}
