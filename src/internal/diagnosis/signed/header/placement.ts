// Where in a sample the signature or digest itself may stand, and what the fields around it then are.

import { concatBytes, constantTimeEqual, type Data } from '../../../../index.js';
import { type FrameField, framesOf, type SampleFrame } from '../../framing/frames.js';
import { INPUT, slot, type Term } from '../../model/term.js';
import type { Inquiry, Known } from '../../search/inquiry.js';
import { knownOf } from '../../search/secrets.js';
import { printableText } from '../../values/bytes.js';
import { type Decoding, HEX_ENCODING } from '../../values/codecs.js';
import { escapedDecodingsOf } from '../../values/notations.js';
import { toText, trimmedText } from '../../values/text.js';
import { type Claim, claimsOfField, fieldDecodings, JWT_ENCODING, pairClaims } from './claims.js';
import { carriedSpans, givenSpans, IMPLIED_SPANS, MIN_GIVEN_LENGTH, ODD_SPANS, type SpanFinder } from './intact.js';
import { jwtHeaderOf } from './jwt.js';

export type SignedJob = 'signature' | 'digest';

export interface HeaderField {
  /** `given` repeats the key or a value of the context. A `word` is a constant such as `v1`. */
  kind: 'claim' | 'message' | 'given' | 'word' | 'value';
  source: FrameField;
  value: string;
  /** What stands before its `=`, or no text. */
  name: string;
  /** What stands between it and the field before, if that is in the same text. */
  gap?: string;
  /** Slots for it as the signer used it: as text, as a cost, or decoded. */
  text: Term<string>;
  number: Term<number>;
  decodings: Array<Decoding & { term: Term<Uint8Array> }>;
  given?: Term<Data>;
}

export interface Header extends Claim {
  job: SignedJob;
  frame: SampleFrame;
  fields: HeaderField[];
  /** The caller has no message but the one within the sample. */
  isWholeToken: boolean;
  isJwt: boolean;
}

export const TIME_TEXT =
  /^([12]\d{9}(\d{3}){0,3}|\d{4}-?\d\d-?\d\dT[\d:.]{6,}(Z|[+-][\d:]+)|\w{3}, \d\d \w{3} \d{4} .*)$/;

const ALGORITHM =
  /^(hmac|s?sha|md|[hre]s|rsa|ecdsa|ed|pbkdf|argon|[sb]crypt|blake|hash|sig|signature|v)\d*(id|[a-z])?$/i;
const MAX_HEADERS = 24;

function isWord(value: string, next: string | undefined): boolean {
  const isLabel = /^[A-Za-z]/.test(value) && /^(=|":| )/.test(next ?? '');
  return (
    isLabel ||
    /^[A-Za-z]?$/.test(value) ||
    (value.length <= 40 && value.split(/[-_]/).every((word) => ALGORITHM.test(word)))
  );
}

function gapsOf(fields: FrameField[]): Array<string | undefined> {
  return fields.map(({ before }, i) => {
    const earlier = i ? fields[i - 1].before + fields[i - 1].value : '';
    return before.startsWith(earlier) ? before.slice(earlier.length) : undefined;
  });
}

interface Clues {
  givens: Known[];
  /** Undefined for a whole token. */
  message?: Data;
  isJwt: boolean;
}

/** The field that holds the message, and its decoding if it is encoded. */
function carrierOf(others: FrameField[], { message, isJwt }: Clues): [FrameField, Decoding[]] | undefined {
  const decodingsOf = (field: FrameField): Decoding[] => [
    ...fieldDecodings(field).map((decoding) => (isJwt ? { ...decoding, encoding: JWT_ENCODING } : decoding)),
    ...(field.isIntact ? escapedDecodingsOf(String(field.value)) : []),
  ];
  if (message === undefined) {
    const longest = others.filter(({ value }) => value.length >= 2).sort((a, b) => b.value.length - a.value.length)[0];
    const field = isJwt ? others.at(-1) : (others.find(({ isIntact }) => isIntact) ?? longest);
    return (
      field && [field, decodingsOf(field).filter(({ bytes }) => isJwt || (bytes.length >= 6 && printableText(bytes)))]
    );
  }
  const isMessage = (data: Data): boolean => data.length > 0 && constantTimeEqual(data, message);
  const field = others.find((one) => isMessage(one.value) || decodingsOf(one).some(({ bytes }) => isMessage(bytes)));
  return field && [field, decodingsOf(field).filter(({ bytes }) => isMessage(bytes))];
}

function fieldsAround(frame: SampleFrame, claim: Claim, clues: Clues): HeaderField[] {
  const gaps = gapsOf(frame.fields);
  const others = frame.fields.filter((field) => !claim.holders.includes(field));
  const [carrier, carried = []] =
    (clues.message === undefined && claim.rest ? undefined : carrierOf(others, clues)) ?? [];
  return frame.fields.map((source, i): HeaderField => {
    const value = typeof source.value === 'string' ? source.value : '';
    const given =
      value.length >= MIN_GIVEN_LENGTH ? clues.givens.find((known) => known.value === value)?.term : undefined;
    const plainKind = given ? 'given' : isWord(value, gaps[i + 1]) ? 'word' : 'value';
    const decodings = source === carrier ? carried.slice(0, 1) : fieldDecodings(source);
    return {
      kind: claim.holders.includes(source) ? 'claim' : source === carrier ? 'message' : plainKind,
      source,
      value,
      name: source.before ? (source.before.slice(-40).match(/([A-Za-z][\w-]*)="?$/)?.[1] ?? '') : source.label,
      gap: gaps[i],
      text: slot('text'),
      number: slot('number'),
      decodings: decodings.map((decoding) => ({ ...decoding, term: slot('bytes') })),
      given,
    };
  });
}

function headersIn(job: SignedJob, frame: SampleFrame, givens: Known[], message: Data | undefined): Header[] {
  const last = frame.fields[frame.fields.length - 1];
  const isJwt = jwtHeaderOf(`${last.before}${last.value}`) !== undefined && last.before.split('.').length === 3;
  const candidates = frame.fields.filter(({ value }) =>
    typeof value === 'string' && frame.fields.length > 1
      ? value.length >= 6 && !TIME_TEXT.test(value) && !/^[a-z]{0,12}$/.test(value)
      : true,
  );
  const claims = [
    ...(isJwt ? [last] : candidates).flatMap((field) => claimsOfField(field, isJwt)),
    ...pairClaims(frame.fields),
  ];
  return claims.flatMap((claim) => {
    const fields = fieldsAround(frame, claim, { givens, message, isJwt });
    const isWholeToken = message === undefined;
    if (isWholeToken && !claim.rest && !fields.some(({ kind }) => kind === 'message')) return [];
    // A longer field beside it is likelier to be the signature, of which this may be a torn piece.
    const isOutdone = fields.some(
      ({ kind, value }) => kind === 'value' && value.length > claim.holders[0].value.length,
    );
    const isTorn =
      claim.rank > 0 && /[A-Za-z\d][+/]?$/.test(claim.holders[0].before) && claim.encoding !== HEX_ENCODING;
    // Any run of a token passes for its payload, where few decode to text.
    const isVague = isWholeToken && fields.some(({ kind, decodings }) => kind === 'message' && !decodings.length);
    const rank =
      claim.rank +
      frame.rarity +
      (isVague ? 3 : 0) +
      (claim.holders.includes(last) ? 0 : 1) +
      (isOutdone ? 2 : 0) +
      (isTorn ? 4 : 0);
    return [{ ...claim, rank, job, frame, fields, isWholeToken, isJwt }];
  });
}

/** The likeliest come first. */
export function headersOf(job: SignedJob, inquiry: Inquiry): Header[] {
  const [scope] = inquiry.samples;
  const givens = [...knownOf(scope, [INPUT.key]), ...inquiry.context];
  const known = givenSpans(givens.map(({ value }) => value));
  const cutWith = (message: Data | undefined, rank: number, ...finders: SpanFinder[]): Header[] =>
    framesOf(inquiry, INPUT[job], (text) => [...finders, known].flatMap((find) => find(text)))
      .flatMap((frame) => headersIn(job, frame, givens, message))
      .map((header) => ({ ...header, rank: header.rank + rank }));

  const given = scope.value(INPUT.message);
  const [messageText, sampleText] = [INPUT.message, INPUT[job]].map((data) => scope.value(trimmedText(toText(data))));
  const message = messageText !== undefined && messageText === sampleText ? undefined : given;
  const mayBeWhole = job === 'signature' && !message?.length;
  const headers = [
    ...(mayBeWhole
      ? [...IMPLIED_SPANS.flatMap((find, i) => cutWith(undefined, i, find)), ...cutWith(undefined, 2)]
      : []),
    ...(message === undefined
      ? []
      : [
          ...cutWith(message, 0, carriedSpans(message)),
          ...ODD_SPANS.flatMap((find) => cutWith(message, 1, carriedSpans(message), find)),
        ]),
  ].sort((a, b) => a.rank - b.rank);

  const seen = new Set<string>();
  const outline = ({ claimed, fields, isWholeToken, isCutText }: Header): string =>
    [
      concatBytes(claimed).join(),
      isWholeToken,
      isCutText,
      ...fields.flatMap(({ kind, value }) =>
        kind === 'claim' || (kind !== 'message' && /^[A-Za-z_-]*$/.test(value)) || kind === 'word' ? [] : kind + value,
      ),
    ].join();
  return headers.filter((header) => seen.size < seen.add(outline(header)).size).slice(0, MAX_HEADERS);
}
