// Everything that a signer may have put into the signed text, each in the forms that it may take there.

import { concatBytes, type Data, sha256, toHex } from '../../../../index.js';
import type { Scope } from '../../model/scope.js';
import { having, INPUT, type Term } from '../../model/term.js';
import { mention } from '../../print/quote.js';
import type { Hint, Inquiry } from '../../search/inquiry.js';
import { knownOf, meaningsOf, sourceHints } from '../../search/secrets.js';
import { concatenated, lengthOf, textConstant, toBytes } from '../../values/bytes.js';
import { base64Codec } from '../../values/codecs.js';
import { hashed, NAMED_HASHES } from '../../values/hashed.js';
import { bytesOfInteger, INTEGER_FORMS } from '../../values/numbers.js';
import { decimalText, joinedText, parsedNumber, toText } from '../../values/text.js';
import { type ClaimRest, lengthBeforeMessage } from '../header/claims.js';
import { type Header, type HeaderField, TIME_TEXT } from '../header/placement.js';
import { canonicalForms, requestLines } from './cloud-requests.js';
import { digestForms, formsOf, messageFields, messageForms, sortedForms, type TextForm } from './message-forms.js';
import { queryParameters } from './parameters.js';
import { inCase, urlPieces } from './rewrites.js';

export interface Ingredient extends TextForm {
  bytes: Uint8Array;
  /** A `field` is one value out of the message. A `label` is a constant. */
  role: 'message' | 'field' | 'secret' | 'value' | 'label';
  /** For layouts that write `name=value`. */
  name?: string;
}

/** One thing, which a text holds in at most one of its forms. */
export interface Supply {
  /** Where it usually stands among the others. */
  place: number;
  /** The likeliest come first. */
  forms: Ingredient[];
  /** It is the method, the path, the query, the time or the nonce. */
  isOfRequest?: boolean;
  /** Where the source first names it, among its literals. */
  namedAt?: number;
}

interface Offer extends Pick<Ingredient, 'role' | 'name'> {
  place: number;
  forms: TextForm[];
}

const PLACES = {
  label: 0,
  method: 1,
  host: 2,
  path: 3,
  query: 4,
  id: 5,
  time: 6,
  nonce: 7,
  other: 8,
  message: 10,
  secret: 11,
};
const REQUEST_PLACES = [PLACES.method, PLACES.path, PLACES.query, PLACES.time, PLACES.nonce];
const MAX_VALUES = 14;
const MAX_MESSAGE_FIELDS = 16;
const MAX_LABELS = 16;
const MIN_FAMILY = 4;

/** What a name or a value suggests: its place, and its rank. */
const KINDS: Array<[name: RegExp, value: RegExp | undefined, place: number, rank: number]> = [
  [/agent|accept|forwarded|real-ip|encoding|connection|trace|cache|origin|referer/, undefined, PLACES.other, 6],
  [/^x-request-id$/, undefined, PLACES.id, 3],
  [/method|verb/, /^(GET|POST|PUT|PATCH|DELETE)$/i, PLACES.method, 1],
  [/query|params/, undefined, PLACES.query, 1],
  [/url|uri|path|target|resource|route|endpoint/, /^(https?:\/)?\//, PLACES.path, 1],
  [/time|date|expir|^ts?$/, TIME_TEXT, PLACES.time, 1],
  [/nonce|rand|salt|pepper/, undefined, PLACES.nonce, 1],
  [/host/, undefined, PLACES.host, 2],
  [/content.?(type|length)/, undefined, PLACES.query, 3],
  [/id$|key$|name$|user|token/, undefined, PLACES.id, 1],
];

function kindOf(name: string, value: Data): [place: number, rank: number] {
  const text = typeof value === 'string' ? value : '';
  const kind = KINDS.find(([pattern, shape]) => pattern.test(name.toLowerCase()) || shape?.test(text));
  return kind ? [kind[2], kind[3]] : [PLACES.id, 2];
}

function isFresh({ label, value }: Hint): boolean {
  return [PLACES.time, PLACES.nonce].includes(kindOf(label, value)[0]);
}

function shifted(forms: TextForm[], by: number): TextForm[] {
  return forms.map((form) => ({ ...form, rank: form.rank + by }));
}

/** A name as the caller wrote it. */
export function contextName({ term, label }: Hint): string {
  const pathOf = ({ path, args }: Term): string[] | undefined => path ?? (args.length ? pathOf(args[0]) : undefined);
  return pathOf(term)?.at(-1) ?? label;
}

/** A time as `encoding/binary` writes it. */
function binaryForms(text: Term<string>): TextForm[] {
  return INTEGER_FORMS.filter(({ size }) => size >= 4).map((form, i) => ({
    rank: 4 + i,
    term: having(bytesOfInteger(parsedNumber(text), form), { says: `${text.says} in ${form.size} bytes` }),
  }));
}

function likelyDigests(data: Term<Data>, size: number): TextForm[] {
  return digestForms(data, size).filter(({ rank }) => rank <= 3);
}

function contextOffers(hint: Hint, scope: Scope, { claimed }: Header): Offer[] {
  const { term, value } = hint;
  const [name, text] = [contextName(hint), toText(term)];
  const [place, rank] = kindOf(name, value);
  const offer = (at: number, forms: TextForm[]): Offer => ({
    role: 'value',
    name,
    place: at,
    forms: shifted(forms, rank),
  });
  const queryForms = (query: Term<string>): TextForm[] => [
    { rank: 0, term: query },
    ...(typeof URLSearchParams === 'function' && scope.value(query)?.includes('=')
      ? sortedForms(queryParameters(query), 1)
      : []
    ).filter((form) => form.rank <= 2),
  ];
  if (place === PLACES.query) return [offer(place, [{ rank: 0, term }, ...queryForms(text)])];
  if (place === PLACES.path) {
    const { target, path, query, base, host } = urlPieces(text);
    const isWhole = typeof value === 'string' && value.includes('://');
    return [
      offer(place, formsOf([0, term], [1, target], [1, path], [2, base], [6, inCase(text, 'Lower')])),
      ...(scope.value(query) ? [offer(PLACES.query, shifted(queryForms(query), 1))] : []),
      ...(isWhole ? [offer(PLACES.host, formsOf([3, host]))] : []),
    ];
  }
  const mayBeEncoded = value.length >= 8 && value.length <= 1024 && place !== PLACES.time;
  const decoded = mayBeEncoded ? meaningsOf(scope, term).filter(({ isDecoded }) => isDecoded) : [];
  const caseRank = place === PLACES.method ? 3 : 8;
  return [
    offer(place, [
      ...formsOf([0, term], [caseRank - 1, inCase(text, 'Upper')], [caseRank, inCase(text, 'Lower')]),
      ...decoded
        .slice(0, 2)
        .map((meaning, i) => ({ rank: (/salt|nonce/i.test(name) ? 1 : 5) + i, term: meaning.term })),
      ...(place === PLACES.time && /^\d{1,15}$/.test(String(value)) ? binaryForms(text) : []),
      ...(place === PLACES.nonce ? shifted(likelyDigests(term, claimed.length), 3) : []),
    ]),
  ];
}

/** The first line of HTTP Signatures. */
function requestTarget(context: Hint[], scope: Scope): Offer[] {
  const [method, given] = [PLACES.method, PLACES.path].map((place) =>
    context.find(({ label, value }) => kindOf(label, value)[0] === place),
  );
  const path = given ?? knownOf(scope, [toText(INPUT.message)]).find(({ value }) => value.startsWith('/'));
  if (!method || !path) return [];
  const target = String(path.value).includes('://') ? urlPieces(toText(path.term)).target : toText(path.term);
  const term = having(joinedText([inCase(toText(method.term), 'Lower'), ' ', target]), {
    says: 'the method and the path',
  });
  const role = given ? 'value' : 'message';
  return [{ role, name: '(request-target)', place: PLACES.method, forms: [{ rank: 3, term }] }];
}

function fieldOffer(field: HeaderField, job: Header['job']): Offer {
  const [place, rank] = kindOf(field.name, field.value);
  const says = TIME_TEXT.test(field.value)
    ? 'the timestamp'
    : field.name
      ? `the field ${mention(field.name)}`
      : `the ${job === 'digest' ? 'salt' : 'field beside it'}`;
  const decoded = field.value.length >= 8 && place !== PLACES.time ? field.decodings : [];
  const forms = formsOf(
    [0, having(field.text, { says })],
    ...decoded.map(({ term }, i): [number, Term<Data>] => [1 + i, having(term, { says: `${says}, decoded` })]),
  );
  return {
    role: 'value',
    name: field.name || undefined,
    place,
    forms: shifted(forms, place === PLACES.time ? 0 : rank),
  };
}

/** All that stands before the signature, or behind it, as it stands there. */
function headerOffers({ fields }: Header): Offer[] {
  const own = fields.findIndex(({ kind }) => kind === 'claim');
  return [fields.slice(0, own), fields.slice(own + 1)].flatMap((side): Offer[] => {
    const run = side.slice(0, side.findLastIndex(({ kind }) => kind !== 'word') + 1);
    if (run.length < 2 || run.some(({ kind, gap }) => kind === 'claim' || gap === undefined)) return [];
    const items = run.flatMap(({ kind, gap = '', value, text }) => [gap, kind === 'word' ? value : text]);
    const holdsMessage = run.some(({ kind }) => kind === 'message');
    const says = holdsMessage ? 'the rest of the token' : 'the fields beside it';
    const term = having(joinedText(items.slice(run[0] === fields[0] ? 0 : 1)), { says });
    return holdsMessage
      ? [{ role: 'message', place: PLACES.message, forms: [{ rank: 0, term }] }]
      : [{ role: 'value', place: PLACES.id, forms: [{ rank: 1, term }] }];
  });
}

function restOffer({ term, value }: ClaimRest, scope: Scope): Offer {
  return lengthBeforeMessage(value, scope) === undefined
    ? { role: 'value', place: PLACES.nonce, forms: formsOf([1, having(term, { says: 'the bytes beside it' })]) }
    : { role: 'message', place: PLACES.message, forms: formsOf([0, having(term, { says: 'the rest of the token' })]) };
}

function labelOffer(term: Term<Data>, value: Data, rank: number): Offer {
  const says = typeof value === 'string' ? mention(value) : term.says;
  return { role: 'label', place: PLACES.label, forms: [{ rank, term: having(term, { says }) }] };
}

/** Sentences, import paths and format strings are no labels. */
export function sourceLabels(inquiry: Inquiry): Hint[] {
  const isLabel = ({ value }: Hint): boolean =>
    typeof value !== 'string' || (/\w/.test(value) && !/%[a-z]|\w \w+ \w|^\w+:"/.test(value));
  const surprise = ({ label, value }: Hint): number =>
    (/salt|pepper|prefix|domain|label|tag|context|info|version|namespace/.test(label) ? 0 : 2) +
    (/^(X|Content)-|^[A-Z]+(_[A-Z]+)+$/.test(String(value)) ? 2 : 0);
  return sourceHints(inquiry)
    .filter(isLabel)
    .sort((a, b) => surprise(a) - surprise(b))
    .slice(0, MAX_LABELS);
}

function secretForms(scope: Scope): TextForm[] {
  const meanings = meaningsOf(scope, INPUT.key);
  const plain = meanings.map(({ term, isDecoded, isRare }, i) => ({
    rank: isRare ? 5 : isDecoded ? 4 : Math.min(i, 1),
    term,
  }));
  const [secret] = plain.filter(({ rank }) => rank <= 1).slice(-1);
  if (!secret) return [];
  const labelled = [
    'key',
    'secret',
    'appSecret',
    'app_secret',
    'appsecret',
    'appkey',
    'appKey',
    'secretKey',
    'secret_key',
    'token',
  ].map((name, i) => ({
    rank: i ? 5 : 1,
    term: having(joinedText([`${name}=`, toText(secret.term)]), { says: `"${name}=" + ${secret.term.says}` }),
  }));
  return [
    ...plain,
    ...labelled,
    ...digestForms(secret.term)
      .slice(0, 3)
      .map((form) => ({ ...form, rank: 5 })),
  ].map((form) => ({
    ...form,
    holdsSecret: true,
  }));
}

/** A first hash over the secret or the message and one value, which then stands in the text. */
function pairDigests(form: TextForm | undefined, context: Hint[], { claimed }: Header): TextForm[] {
  if (!form) return [];
  return context
    .filter(isFresh)
    .slice(0, 2)
    .flatMap(({ term }) =>
      [
        [form.term, term],
        [term, form.term],
      ].flatMap((pair) => {
        const both = having(concatenated(pair), { says: `(${pair.map(({ says }) => says).join(' + ')})` });
        const digests = digestForms(both, claimed.length).filter(({ rank }) => rank <= 4);
        return digests.map((digest) => ({ ...form, term: digest.term, rank: digest.rank + 4 }));
      }),
    );
}

/** The parameters of a protocol mostly share the start of their names, as in `oauth_nonce` and `oauth_token`. */
function namedAlike(context: Hint[]): Hint[] {
  const startOf = ({ label }: Hint): string | undefined => label.match(/^[a-z]+_/)?.[0];
  const families = context.filter(startOf).map((hint) => context.filter((other) => startOf(other) === startOf(hint)));
  const large = families.filter(({ length }) => length >= MIN_FAMILY);
  return large.find((family) => family.some(isFresh)) ?? large[0] ?? [];
}

function messageOffers(
  header: Header,
  scope: Scope,
  context: Hint[],
  secret: TextForm | undefined,
  isSignature: (value: Data) => boolean,
): Offer[] {
  const isParameter = ({ label, value }: Hint): boolean => {
    const [place, rank] = kindOf(label, value);
    return place >= PLACES.id && rank <= 2;
  };
  const family = namedAlike(context.filter(({ label }) => !label.endsWith('_signature')));
  const extras = (family.length ? family : context.filter(isParameter)).map((hint): [string, Term<Data>] => [
    contextName(hint),
    hint.term,
  ]);
  const carried = header.fields.filter(({ kind, decodings }) => kind === 'message' && decodings.length);
  const digest = joinedText(['SHA-256=', base64Codec('std').encode(hashed(NAMED_HASHES.sha256, INPUT.message))]);
  const forms = [
    ...carried.map(({ text }) => ({ rank: 0, term: having(text, { says: 'the encoded message' }) })),
    ...messageForms({
      scope,
      extras: [...new Map(extras)],
      secret: secret?.term,
      isSignature,
      size: header.claimed.length,
    }),
    { rank: 7, term: having(digest, { says: 'the Digest header of the message' }) },
  ];
  const length = having(decimalText(lengthOf(toBytes(INPUT.message))), { says: "the message's length" });
  const fields = messageFields(scope).filter(([, term]) => !isSignature(scope.value(term) ?? ''));
  return [
    { role: 'message', place: PLACES.message, forms },
    { role: 'value', place: PLACES.other, forms: [{ rank: 6, term: length }] },
    ...fields
      .slice(0, MAX_MESSAGE_FIELDS)
      .map(([name, term]): Offer => ({ role: 'field', name, place: PLACES.other, forms: [{ rank: 3, term }] })),
  ];
}

/** Of forms with the same bytes in every sample, the first is kept: so the message outranks a header that repeats its hash. */
function suppliesFrom(offers: Offer[], scopes: Scope[]): Supply[] {
  const seen = new Map<string, Ingredient>();
  const supplies = offers.map(({ role, name, place, forms }) => {
    const ingredients = [...forms]
      .sort((a, b) => a.rank - b.rank)
      .flatMap((form): Ingredient[] => {
        const values = scopes.map((scope) => scope.value(form.term));
        if (values.includes(undefined)) return [];
        const all = values.map((value) => concatBytes(value ?? ''));
        const id = (all[0].length ? '' : `${role} ${name}`) + all.map((bytes) => toHex(sha256(bytes))).join();
        const twin = seen.get(id);
        if (twin && role === 'value' && form === forms[0])
          Object.assign(twin, { rank: Math.min(twin.rank, form.rank), name: twin.name ?? name });
        if (twin) return [];
        seen.set(id, { ...form, bytes: all[0], role, name });
        return [seen.get(id) as Ingredient];
      });
    const isOfRequest =
      role === 'value' && REQUEST_PLACES.includes(place) && ingredients[0]?.rank <= 2 && name !== undefined;
    return { place, forms: ingredients, isOfRequest };
  });
  for (const { forms } of supplies) forms.sort((a, b) => a.rank - b.rank);
  return supplies.filter(({ forms }) => forms.length);
}

/** A value that the header lists by name, as HTTP Signatures do, is sure to be signed. */
function withListedFirst(offer: Offer, { fields }: Header): Offer {
  const listed = fields
    .filter(({ name }) => /headers$/i.test(name))
    .flatMap(({ value }) => value.toLowerCase().split(/[ ;]/));
  const isListed =
    offer.role !== 'field' && offer.forms.length > 0 && listed.includes(offer.name?.toLowerCase() ?? ' ');
  return isListed ? { ...offer, forms: shifted(offer.forms, -offer.forms[0].rank) } : offer;
}

/** `scopes` are the samples as the header reads them. The supplies are in the order in which they were given. */
export function suppliesOf(header: Header, inquiry: Inquiry, scopes: Scope[]): Supply[] {
  const [scope] = scopes;
  const own = String(header.holders[0].value);
  const isSignature = (value: Data): boolean =>
    own.length >= 8 && typeof value === 'string' && (value.includes(own) || encodeURIComponent(value).includes(own));
  const rankOf = ({ label, value }: Hint): number => kindOf(label, value)[1];
  const usable = inquiry.context.filter(({ value }) => !isSignature(value));
  const likeliest = [...usable].sort((a, b) => rankOf(a) - rankOf(b)).slice(0, MAX_VALUES);
  const context = usable.filter((hint) => likeliest.includes(hint));
  const secrets = secretForms(scope);
  const labels = sourceLabels(inquiry);
  const { rest, fields, job } = header;
  const [message, ...fromMessage] = messageOffers(header, scope, context, secrets[0], isSignature);
  const offers: Offer[] = [
    { role: 'secret', place: PLACES.secret, forms: [...secrets, ...pairDigests(secrets[0], context, header)] },
    {
      ...message,
      forms: [
        ...message.forms,
        ...canonicalForms(inquiry, scope),
        ...pairDigests(
          message.forms.find(({ term }) => term === INPUT.message),
          context,
          header,
        ),
      ],
    },
    ...context.flatMap((hint) => contextOffers(hint, scope, header)),
    ...fields.filter(({ kind }) => kind === 'value').map((field) => fieldOffer(field, job)),
    ...(rest ? [restOffer(rest, scope)] : []),
    ...headerOffers(header),
    ...requestTarget(context, scope),
    { role: 'value', place: PLACES.method, forms: requestLines(context) },
    ...fromMessage,
    ...fields
      .filter(({ kind }) => kind === 'word')
      .map(({ value }) => labelOffer(textConstant(value), value, /^v\d/.test(value) ? 2 : 4)),
    ...labels.map(({ term, value }, i) => labelOffer(term, value, i < 4 ? 2 : 3)),
    { ...labelOffer(textConstant(''), '', 5), place: PLACES.query },
  ];
  const supplies = suppliesFrom(
    offers.map((offer) => withListedFirst(offer, header)),
    scopes,
  );
  return supplies.map((supply) => {
    const at = inquiry.literals.findIndex(({ value }) => value === supply.forms[0].name);
    return at < 0 ? supply : { ...supply, namedAt: at };
  });
}
