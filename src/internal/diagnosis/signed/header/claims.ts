// The bytes that one field claims to be a signature or a digest, and the steps that lead to them.

import { concatBytes, constantTimeEqual, type Data, toBase64 } from '../../../../index.js';
import type { FrameField } from '../../framing/frames.js';
import { layoutStep } from '../../framing/layout.js';
import { encodedAs } from '../../framing/wrappers.js';
import type { FormatStep } from '../../model/format.js';
import type { Scope } from '../../model/scope.js';
import { INPUT, slot, type Term } from '../../model/term.js';
import type { Known } from '../../search/inquiry.js';
import { concatenated, printableText, sliced } from '../../values/bytes.js';
import {
  BASE64_ENCODING,
  base64Codec,
  type Decoding,
  decodingsOf,
  type Encoding,
  mustBeHex,
} from '../../values/codecs.js';
import { BASE32, rareDecodingsOf } from '../../values/notations.js';

/** The bytes that a scheme must account for. */
export const CLAIM = slot('bytes');

/** What a field holds in each sample. */
export type TextsOf = (field: FrameField) => string[];

export interface ClaimRest extends Known<Uint8Array> {
  isInFront: boolean;
}

export interface Claim {
  /** In bits, how surprising it would be. Every rank of this search is such a number, and they add up. */
  rank: number;
  /** The fields that hold it: one, or two. */
  holders: FrameField[];
  claimed: Uint8Array;
  encoding?: Encoding;
  /** The text ends within a byte, so it is compared as text, and no step gives `CLAIM`. */
  isCutText?: boolean;
  /** Other bytes beside it: a version, a salt, or the message. */
  rest?: ClaimRest;
  steps(textsOf: TextsOf): FormatStep[];
}

const SPLIT_SIZES = [32, 20, 16, 64, 256];
const USUAL_SIZES = [...SPLIT_SIZES, 28, 48, 96, 132, 128, 384, 512];
const MIN_CLAIMED_BYTES = 3;

export const JWT_ENCODING: Encoding = () => base64Codec('rawUrl');

/** How many bytes stand before the message, if these end in it and a time or a nonce fits there. */
export function lengthBeforeMessage(bytes: Uint8Array, scope: Scope): number | undefined {
  const message = concatBytes(scope.value(INPUT.message) ?? '');
  const size = bytes.length - message.length;
  const fits = message.length > 0 && size >= 8 && size <= 32;
  return fits && constantTimeEqual(bytes.subarray(size), message) ? size : undefined;
}

function isUsual(bytes: Uint8Array): boolean {
  const isDer =
    bytes[0] === 0x30 && bytes.length > 60 && [2, 3].includes(bytes.length - bytes[bytes[1] === 0x81 ? 2 : 1]);
  return isDer || USUAL_SIZES.includes(bytes.length);
}

function decodingStep(
  field: FrameField,
  encoding: Encoding | undefined,
  bytes: Term<Uint8Array>,
  textsOf: TextsOf,
): FormatStep {
  if (encoding) return encodedAs(encoding(textsOf(field)), field.slot as Term<string>, bytes);
  return layoutStep(field.slot as Term<Uint8Array>, [{ bytes }]);
}

/** The bytes as they are, and then as a hash or a signature beside something else. */
function claimsIn(field: FrameField, bytes: Uint8Array, encoding?: Encoding): Claim[] {
  const shared = { holders: [field], encoding };
  const splits = SPLIT_SIZES.filter((size) => size < bytes.length).flatMap((size, i) =>
    [true, false].map((isLast): Claim => {
      const [whole, term] = [slot('bytes', 'data'), slot('bytes')];
      const hasRecoveryByte = bytes.length === 65 && size === 64 && !isLast;
      const at = isLast ? bytes.length - size : size;
      const pieces = [bytes.subarray(0, at), bytes.subarray(at)];
      const cuts = [{ bytes: CLAIM, size }, { bytes: term }];
      if (isLast) for (const list of [pieces, cuts]) list.reverse();
      return {
        ...shared,
        rank: hasRecoveryByte ? 0 : (SPLIT_SIZES.includes(bytes.length) ? 5 : 2) + (isLast ? 0 : 1) + Math.min(i, 1),
        claimed: pieces[0],
        rest: { term, value: pieces[1], isInFront: isLast },
        steps: (textsOf) => [decodingStep(field, encoding, whole, textsOf), layoutStep(whole, cuts)],
      };
    }),
  );
  const steps: Claim['steps'] = (textsOf) => [decodingStep(field, encoding, CLAIM, textsOf)];
  return [{ ...shared, rank: isUsual(bytes) ? 0 : 1, claimed: bytes, steps }, ...splits];
}

/** Hex or base64 that ends within a byte, as `[:7]` or `[:10]` leaves it: what its whole groups decode to. */
function cutDecoding(text: string): Decoding | undefined {
  if (!/^[\w+/-]{6,85}$/.test(text)) return undefined;
  if (/^([\da-f]+|[\dA-F]+)$/.test(text)) return text.length % 2 ? decodingsOf(text.slice(0, -1))[0] : undefined;
  const base64Of = (digits: string): Decoding | undefined =>
    decodingsOf(digits).find(({ encoding }) => encoding === BASE64_ENCODING);
  const bytes = base64Of(text)?.bytes;
  const isWhole = bytes && toBase64(bytes).startsWith(text.replaceAll('-', '+').replaceAll('_', '/'));
  return isWhole ? undefined : base64Of(text.slice(0, text.length - (text.length % 4)));
}

/** What a field may be the hex or base64 of, the likeliest first. */
export function fieldDecodings({ value, bytes, encoding }: FrameField): Decoding[] {
  if (typeof value !== 'string' || !bytes || !encoding) return [];
  const others = mustBeHex(value) ? [] : decodingsOf(value).filter((other) => other.encoding !== encoding);
  return [{ bytes, encoding }, ...others];
}

export function claimsOfField(field: FrameField, isJwt: boolean): Claim[] {
  const value: Data = field.value;
  if (typeof value !== 'string')
    return claimsIn(field, value).filter(({ claimed }) => claimed.length >= MIN_CLAIMED_BYTES);
  if (isJwt) return field.bytes ? claimsIn(field, field.bytes, JWT_ENCODING).slice(0, 1) : [];
  const cut = cutDecoding(value);
  const common = fieldDecodings(field).filter(
    ({ encoding, bytes }) => encoding !== cut?.encoding && !(bytes.length > 8 && printableText(bytes)),
  );
  const asText = ({ bytes, encoding }: Decoding): Claim => ({
    rank: 2,
    holders: [field],
    claimed: bytes,
    encoding,
    isCutText: true,
    steps: () => [],
  });
  const claims: Claim[] = [
    ...(mustBeHex(value) ? [] : rareDecodingsOf(value)).flatMap(({ bytes, encoding, rarity }) =>
      encoding === BASE32 && BASE32([value]).encode(CLAIM).run(bytes) !== value
        ? asText({ bytes, encoding })
        : claimsIn(field, bytes, encoding).map((claim) => ({ ...claim, rank: claim.rank + 2 * rarity })),
    ),
    ...common.flatMap(({ bytes, encoding }) => claimsIn(field, bytes, encoding)),
    ...(cut ? [asText(cut)] : []),
  ];
  return claims.filter(({ claimed }) => claimed.length >= MIN_CLAIMED_BYTES);
}

/** Written in two parts, as ECDSA's r and s may be. */
export function pairClaims(fields: FrameField[]): Claim[] {
  const holders = fields.filter(({ bytes }) => bytes && bytes.length >= 8);
  const [r, s] = holders.map(({ bytes }) => bytes);
  if (holders.length !== 2 || !r || !s || !USUAL_SIZES.includes(r.length + s.length)) return [];
  const halves = [slot('bytes'), slot('bytes')];
  const joined: FormatStep = {
    says: r.length === s.length && r.length >= 32 ? 'r and s apart' : undefined,
    reads: [[CLAIM, concatenated(halves)]],
    writes: [
      [halves[0], sliced(CLAIM, 0, r.length)],
      [halves[1], sliced(CLAIM, r.length)],
    ],
  };
  const steps: Claim['steps'] = (textsOf) => [
    ...holders.map((field, i) => decodingStep(field, field.encoding, halves[i], () => holders.flatMap(textsOf))),
    ...halves.map((half, i): FormatStep => ({ splits: [half, [{ name: `part ${i + 1}`, term: sliced(half, 0) }]] })),
    joined,
  ];
  return [{ rank: 3, holders, claimed: concatBytes(r, s), steps }];
}
