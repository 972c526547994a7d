// The schemes that are computed and compared: HMAC, keyed BLAKE2, and plain hashes with or without a secret in the text.

import type { Data } from '../../../../index.js';
import { having, type Term } from '../../model/term.js';
import { roundCounts } from '../../search/costs.js';
import { bytesConstant, textConstant, toBytes } from '../../values/bytes.js';
import { base64Codec, hexCodec } from '../../values/codecs.js';
import { blake2Of, hashed, hmacOf, NAMED_HASHES, type NamedHash, rehashed } from '../../values/hashed.js';
import { scopedKeys } from '../text/cloud-requests.js';
import type { TextForm } from '../text/message-forms.js';
import { checksumSchemes } from './checksums.js';
import { keyHints, plainKeys, subkeys } from './mac-keys.js';
import {
  AS_IT_IS,
  type Attempt,
  type Computation,
  computedScheme,
  type Over,
  prehashings,
  rewritings,
  SIGNED,
  type SigningScheme,
} from './scheme.js';

const { sha256, sha1, md5, sha512, sha384 } = NAMED_HASHES;
const USUAL_HASHES = [sha256, sha1, md5, sha512, sha384];
/** Those that are cut, each with its rank. */
const CUT_RANKS = new Map([
  [sha256, 1],
  [sha1, 2],
  [md5, 2],
  [sha512, 5],
]);

const PLAIN_HASH_NOTE = 'Unsafe: a plain hash with a secret in it is no MAC. Prefer HMAC if you can change both sides.';

function hashesFor({ header: { claimed, rest } }: Attempt): Array<[NamedHash, number]> {
  const all = Object.values(NAMED_HASHES);
  const isUsualSize = all.some(({ size }) => size === claimed.length);
  return all.flatMap((hash): Array<[NamedHash, number]> => {
    if (hash.size === claimed.length) return [[hash, USUAL_HASHES.includes(hash) ? 0 : 6]];
    if (hash.size < claimed.length || rest) return [];
    return [[hash, (CUT_RANKS.get(hash) ?? 9) + (isUsualSize ? 1 : -1)]];
  });
}

function plainHashSchemes(attempt: Attempt, secret: SigningScheme['secret'], rank: number): SigningScheme[] {
  const notes = secret === 'apart' ? [] : [PLAIN_HASH_NOTE];
  return hashesFor(attempt).flatMap(([hash, hashRank]) =>
    [...prehashings([hash]), ...rewritings()].map(({ rank: more, over }) => {
      // Where SHA-1 is over three values or more, their order is mostly that of a sort.
      const sortRank = secret === 'sorted' ? (hash === sha1 ? -1 : 4) : 0;
      const make = (): Computation => ({ says: hash.says, over, made: { ...hashed(hash, over), notes } });
      return computedScheme(rank + hashRank + more + sortRank, secret, attempt, make);
    }),
  );
}

/** A hash of a hash, as often as a number of the source says. */
function iteratedSchemes(attempt: Attempt): SigningScheme[] {
  const hashes = hashesFor(attempt).filter(([, rank]) => rank === 0);
  return hashes.flatMap(([hash]) =>
    roundCounts(attempt.inquiry).map((count) =>
      // Its rank leaves a slow one few texts.
      computedScheme(3 + Math.round(Math.log10(count)), 'apart', attempt, () => ({
        says: `${hash.says}, taken ${count} times`,
        over: SIGNED,
        made: rehashed(hash, SIGNED, count),
      })),
    ),
  );
}

function hmacSchemes(
  attempt: Attempt,
  keysFor: (hash: NamedHash) => TextForm[],
  secret: SigningScheme['secret'] = 'apart',
  oversFor = (hash: NamedHash): Over[] => prehashings([hash]),
): SigningScheme[] {
  return hashesFor(attempt).flatMap(([hash, hashRank]) => {
    const overs = oversFor(hash);
    return keysFor(hash).flatMap(({ term, rank }) =>
      overs.map(({ rank: more, over }) =>
        computedScheme(hashRank + rank + more, secret, attempt, () => {
          const key = having(toBytes(term), { name: 'key' });
          return { says: `HMAC with ${hash.name}`, over, key, made: hmacOf(hash, key, over) };
        }),
      ),
    );
  });
}

/** A MAC that is hashed once more, as bytes or as text. */
function rehashedSchemes(attempt: Attempt, secrets: TextForm[]): SigningScheme[] {
  const hashes = hashesFor(attempt).filter(([, rank]) => rank === 0);
  return hashes.flatMap(([hash]) =>
    secrets.flatMap(({ term: key, rank }) =>
      [...new Set([sha256, hash])].flatMap((inner) => {
        const mac = hmacOf(inner, key, SIGNED);
        return [hexCodec().encode(mac), mac, base64Codec('std').encode(mac), base64Codec('rawUrl').encode(mac)].map(
          (form, i) =>
            computedScheme(rank + 7 + i, 'apart', attempt, () => ({
              says: `${hash.says} of an HMAC with ${inner.name}${form === mac ? '' : ` ${form.does}`}`,
              over: SIGNED,
              key,
              made: hashed(hash, form),
            })),
        );
      }),
    ),
  );
}

/** The text where the key belongs: with the secret as the message, or with the secret in it and no message. */
function swappedSchemes(attempt: Attempt, secrets: TextForm[]): SigningScheme[] {
  return hashesFor(attempt).flatMap(([hash, rank]) => {
    const says = `HMAC with ${hash.name}, with the text as its key and`;
    const empty = textConstant('');
    return [
      computedScheme(rank + 5, 'within', attempt, () => ({
        says: `${says} no message`,
        over: SIGNED,
        made: hmacOf(hash, SIGNED, empty),
      })),
      ...secrets.map(({ term: key, rank: more }) =>
        computedScheme(rank + 7 + more, 'apart', attempt, () => ({
          says: `${says} the secret as its message`,
          over: SIGNED,
          key,
          made: hmacOf(hash, SIGNED, key),
        })),
      ),
    ];
  });
}

function blake2Schemes(attempt: Attempt, keys: Array<{ rank: number; term?: Term<Data> }>): SigningScheme[] {
  const { length } = attempt.header.claimed;
  if (length < 8 || length > 64) return [];
  return keys.flatMap(({ rank, term: key }) => {
    const names = length === 32 || (length === 16 && key) ? (['blake2b', 'blake2s'] as const) : (['blake2b'] as const);
    return names.map((name, i) => {
      const says = `${key ? 'keyed ' : ''}${NAMED_HASHES[name].says}-${8 * length}`;
      return computedScheme(rank + 2 * i, 'apart', attempt, () => ({
        says,
        over: SIGNED,
        key,
        made: blake2Of(name, length, SIGNED, key),
      }));
    });
  });
}

function withRank(forms: TextForm[], rank: number): TextForm[] {
  return forms.map((form) => ({ ...form, rank: form.rank + rank }));
}

/** Everything that needs no secret. */
export function digestSchemes(attempt: Attempt): SigningScheme[] {
  const hints = keyHints(attempt);
  const zeros = (length: number): Term<Data> =>
    having(bytesConstant(new Uint8Array(length)), { says: `${length} zero bytes` });
  const zeroKeys = [32, 64, 16].map((length, i) => ({ rank: 4 + i, term: zeros(length) }));
  const emptyKey = having(textConstant(''), { says: 'empty' });
  return [
    ...plainHashSchemes(attempt, 'apart', 0),
    ...iteratedSchemes(attempt),
    ...checksumSchemes(attempt),
    ...blake2Schemes(attempt, [{ rank: 2 }, ...zeroKeys, ...withRank(hints, 5)]),
    ...hmacSchemes(attempt, () => [...withRank(hints, 2), { rank: 6, term: emptyKey }]),
    ...swappedSchemes(attempt, hints).filter(({ secret }) => secret === 'apart'),
  ];
}

/** A whole HMAC under each reading of the secret. */
export function wholeHmacSchemes(attempt: Attempt): SigningScheme[] {
  const keys = plainKeys(attempt);
  return hmacSchemes(attempt, ({ size }) => (size === attempt.header.claimed.length ? keys : []));
}

export function macSchemes(attempt: Attempt): SigningScheme[] {
  const [keys, hints] = [plainKeys(attempt), keyHints(attempt)];
  const secrets = keys.filter(({ rank }) => rank <= 1);
  return [
    ...hmacSchemes(attempt, () => keys),
    ...hmacSchemes(attempt, () => secrets, 'apart', rewritings),
    ...hmacSchemes(
      attempt,
      (hash) => (USUAL_HASHES.includes(hash) ? subkeys(hash, keys, hints) : []),
      'apart',
      () => [AS_IT_IS],
    ),
    ...hmacSchemes(attempt, (hash) => (hash === sha256 ? scopedKeys(attempt.inquiry, attempt.scopes[0], secrets) : [])),
    ...rehashedSchemes(attempt, secrets),
    ...hmacSchemes(attempt, () => withRank(secrets, 4), 'within'),
    ...hmacSchemes(attempt, () => withRank(secrets, 6), 'sorted'),
    ...plainHashSchemes(attempt, 'within', attempt.header.claimed.length === 16 ? 0 : 1),
    ...plainHashSchemes(attempt, 'sorted', 1),
    ...swappedSchemes(attempt, secrets),
    ...blake2Schemes(
      attempt,
      withRank(
        keys.filter(({ rank }) => rank <= 1),
        6,
      ),
    ),
  ];
}

/** A signer that never uses the key. A second long field may be the real signature, and this a digest of the body. */
export function keylessSchemes(attempt: Attempt): SigningScheme[] {
  const hasRival = attempt.header.fields.some(({ kind, value }) => kind === 'value' && value.length >= 20);
  return hasRival ? [] : plainHashSchemes(attempt, 'apart', 6);
}
