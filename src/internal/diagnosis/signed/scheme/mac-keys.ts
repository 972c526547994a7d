// What may key a MAC: the secret in its readings, or something made from it and a label.
import type { Data } from '../../../../index.js';
import { having, INPUT, type Term } from '../../model/term.js';
import { mention } from '../../print/quote.js';
import type { Known } from '../../search/inquiry.js';
import { contextHints, distinctValues, meaningsOf } from '../../search/secrets.js';
import { concatenated, numberConstant, rangeOf, textConstant, toBytes } from '../../values/bytes.js';
import { base64Codec, hexCodec } from '../../values/codecs.js';
import { hkdfOf, STRETCHERS } from '../../values/derivations.js';
import { hashed, hmacOf, NAMED_HASHES, type NamedHash } from '../../values/hashed.js';
import { sourceLabels } from '../text/ingredients.js';
import { formsOf, type TextForm } from '../text/message-forms.js';
import type { Attempt } from './scheme.js';

const MAX_HINTS = 12;
const SUBKEY_RANK = 3;
const CUT_SIZES = [32, 16, 24];

/** The values that a key may be made with, or that may key a digest: fields of the header, the context, the source. */
export function keyHints({ header, inquiry }: Attempt): TextForm[] {
  const isOwn = ({ value }: Known): boolean => value.length > 0 && value.length <= 1024;
  const isLikely = (label: string): boolean => /salt|pepper|secret|key|nonce|info|label|purpose/.test(label);
  const fields = header.fields.filter(({ kind }) => kind === 'value');
  const hints = [...contextHints(inquiry), ...sourceLabels(inquiry)].filter(isOwn);
  return [
    ...fields
      .flatMap(({ text, decodings }) => [text, ...decodings.slice(0, 1).map(({ term }) => term)])
      .map((term) => ({ rank: 0, term: having<Data>(term, { says: 'a field beside it' }) })),
    ...(header.rest ? [{ rank: 0, term: having(header.rest.term, { says: 'the bytes beside it' }) }] : []),
    ...hints.map(({ term, label }) => ({ rank: isLikely(label) ? 0 : 2, term })),
  ]
    .sort((a, b) => a.rank - b.rank)
    .slice(0, inquiry.thorough ? 4 * MAX_HINTS : MAX_HINTS);
}

function joinedKey(...parts: Array<Term<Data> | string>): Term<Data> {
  const terms = parts.map((part) =>
    typeof part === 'string' ? having(textConstant(part), { says: mention(part) }) : part,
  );
  return having(concatenated(terms), {
    says: terms.map(({ says }) => says).join(' + '),
    does: 'joined with another value',
  });
}

/** HMAC pads a short key with zeros itself, so only cuts make a difference. */
function madeFromSecret(secret: Term<Data>, length: number): TextForm[] {
  const { sha256, md5, sha1, sha512 } = NAMED_HASHES;
  const sized = (rank: number, term: Term<Data>, size: number): TextForm[] => [
    { rank, term },
    ...CUT_SIZES.filter((cut) => cut < size).map((cut) => ({
      rank: rank + 6,
      term: rangeOf(term, 0, cut, term !== secret),
    })),
  ];
  const [hex, upper] = [hexCodec().encode, hexCodec(true).encode];
  return [
    ...sized(0, secret, length),
    ...sized(4, hashed(sha256, secret), 32),
    ...sized(6, hex(hashed(sha256, secret)), 64),
    ...sized(6, hex(hashed(md5, secret)), 32),
    ...sized(9, upper(hashed(sha256, secret)), 64),
    ...formsOf(
      [6, hashed(md5, secret)],
      [9, upper(hashed(md5, secret))],
      [8, hashed(sha1, secret)],
      [8, hashed(sha512, secret)],
    ),
    ...formsOf([8, base64Codec('std').encode(toBytes(secret))], [3, joinedKey(secret, '&')]),
  ];
}

/** The keys that do not depend on the MAC's hash. */
export function plainKeys({ scopes: [scope] }: Attempt): TextForm[] {
  const forms = meaningsOf(scope, INPUT.key).flatMap(({ term, value, isRare }, i) => {
    const rank = isRare ? 4 : Math.min(i, 1);
    return madeFromSecret(term, value.length).map((form) => ({ ...form, rank: form.rank + rank }));
  });
  const known = forms.sort((a, b) => a.rank - b.rank).map((form) => ({ ...form, value: scope.value(form.term) ?? '' }));
  return distinctValues(known).filter(({ value }) => value.length);
}

/** Rails and its ports stretch the secret with the key's purpose as the salt. */
function railsKeys(hash: NamedHash, secret: Term<Data>, salt: Term<Data>): Array<[number, Term<Data>]> {
  const stretcher = { sha1: STRETCHERS.pbkdf2Sha1, sha256: STRETCHERS.pbkdf2Sha256 }[hash.name];
  const all = stretcher ? [...new Set([STRETCHERS.pbkdf2Sha1, stretcher])] : [];
  return all.map((one) => [7, one.derive(secret, salt, [numberConstant(1000)], 64)]);
}

/** One key for each purpose or day, made from the secret and a hint. */
export function subkeys(hash: NamedHash, keys: TextForm[], hints: TextForm[]): TextForm[] {
  // Telegram's mini apps, whose label is in no sample.
  const webApp = having(textConstant('WebAppData'), { says: '"WebAppData"' });
  return keys
    .filter(({ rank }) => rank <= 1)
    .flatMap(({ term: secret, rank }) =>
      [
        ...formsOf([3, hmacOf(hash, webApp, secret)], [6, hkdfOf(hash, secret, {}, 32)]),
        ...hints.flatMap(({ term: hint, rank: more }) =>
          formsOf(
            [4 + more, hmacOf(hash, secret, hint)],
            [4 + more, joinedKey(secret, hint)],
            [5 + more, hmacOf(hash, hint, secret)],
            [5 + more, joinedKey(hint, secret)],
            [1 + more, joinedKey(secret, '&', hint)],
            [5 + more, hkdfOf(hash, secret, { info: hint }, 32)],
            [6 + more, hashed(hash, joinedKey(hint, secret))],
            [6 + more, hashed(hash, joinedKey(secret, hint))],
            [7 + more, hexCodec().encode(hmacOf(hash, secret, hint))],
            [7 + more, hkdfOf(hash, secret, { salt: hint }, 32)],
            ...(more ? [] : railsKeys(hash, secret, hint)),
          ),
        ),
      ].map((form) => ({ ...form, rank: form.rank + rank + SUBKEY_RANK })),
    );
}
