// A scheme is one way from a text to the claimed bytes. It is written once, as a term, and tried on many texts.

import { constantTimeEqual, type Data, toHex } from '../../../../index.js';
import { type FormatStep, namedPart } from '../../model/format.js';
import { Scope, unlessRefused } from '../../model/scope.js';
import { INPUT, slot, type Term, term } from '../../model/term.js';
import type { Inquiry } from '../../search/inquiry.js';
import { bytesConstant, sliced, toBytes, toData } from '../../values/bytes.js';
import { base64Codec, hexCodec } from '../../values/codecs.js';
import { hashed, NAMED_HASHES, type NamedHash } from '../../values/hashed.js';
import { toText } from '../../values/text.js';
import { CLAIM } from '../header/claims.js';
import { textStart } from '../header/fresh.js';
import { textsIn } from '../header/header-steps.js';
import type { Header } from '../header/placement.js';
import { inCase, queryEscaped } from '../text/rewrites.js';
import type { SecretUse } from '../text/sequences.js';

/** The text that is signed. The search tries many in its place, and a step then binds it to the one that fits. */
export const SIGNED = slot('data', 'signed');

/** What a scheme is tried on. */
export interface Attempt {
  header: Header;
  inquiry: Inquiry;
  /** The samples as the header reads them. */
  scopes: Scope[];
}

export interface Proof {
  /** The scheme in words. */
  says: string;
  /** What it takes: `SIGNED`, or something made from it. */
  over: Term<Data>;
  verdict: Term<boolean>;
  /** What writing does. */
  step: FormatStep;
  /** Without one, the secret is in the signed text or is not used. */
  key?: Term;
}

export interface Trial {
  run(text: Uint8Array): Proof | undefined;
  /** By how much the scheme's time is to be multiplied. */
  effort?: number;
}

export interface SigningScheme {
  rank: number;
  /** With `sorted`, the secret and the other values are joined in the order of their texts. */
  secret: SecretUse | 'sorted';
  /** For one short text, roughly. */
  milliseconds: number;
  /** Makes the terms, which most schemes never need. Undefined if it does not apply after all. */
  open(): Trial | undefined;
}

const CUT_DOUBT =
  'It may be cut as text and not as bytes, which mostly gives another last character. A sample in `more` may settle it.';

export const HASH_MILLISECONDS = 0.004;
export const MILLISECONDS_PER_BYTE = 1.5e-6;

function dependsOnText(inner: Term): boolean {
  return inner === SIGNED || inner.args.some(dependsOnText);
}

export function effortOf(inner: Term): number {
  return inner.args.filter(dependsOnText).reduce((sum, arg) => sum + effortOf(arg), inner.effort ?? 0);
}

/** The term as a function of `SIGNED`. What does not depend on that is computed once. */
export function functionOf<T>(outer: Term<T>, scope: Scope): ((text: Uint8Array) => T | undefined) | undefined {
  let isRefused = false;
  const compile = (inner: Term): ((text: Uint8Array) => unknown) => {
    if (inner === SIGNED) return (text) => text;
    if (!dependsOnText(inner)) {
      const value = scope.value(inner);
      isRefused ||= value === undefined;
      return () => value;
    }
    const args = inner.args.map(compile);
    return (text) => inner.run(...args.map((arg) => arg(text)));
  };
  const run = compile(outer);
  return isRefused ? undefined : (text) => unlessRefused(() => run(text) as T);
}

/** What a scheme takes: the text, or something made from it. */
export interface Over {
  rank: number;
  over: Term<Data>;
}

export const AS_IT_IS: Over = { rank: 0, over: SIGNED };

/** Go's functions take a digest, and callers on either side often hash once too many. */
export function prehashings(hashes: NamedHash[]): Over[] {
  const twice = [...new Set([...hashes, NAMED_HASHES.sha256])].flatMap((hash, i) => {
    const rank = 4 + Math.min(i, 2);
    const digest = hashed(hash, SIGNED);
    return [digest, hexCodec().encode(digest)].map((over) => ({ rank, over }));
  });
  return [AS_IT_IS, ...twice, { rank: 8, over: base64Codec('std').encode(toBytes(SIGNED)) }];
}

/** Some APIs change the case of the whole text, or escape it. */
export function rewritings(): Over[] {
  const text = toText(SIGNED);
  const escaped = queryEscaped(text);
  const all = [inCase(text, 'Lower'), inCase(text, 'Upper'), escaped, inCase(escaped, 'Lower')];
  return all.map((over, i) => ({ rank: i < 2 ? 7 : 8, over }));
}

function areEqual(claimed: Term<Data>, expected: Term<Data>): Term<boolean> {
  return term({
    type: 'boolean',
    args: [toData(claimed), toData(expected)],
    run: constantTimeEqual,
    js: (a, b) => `constantTimeEqual(${a}, ${b})`,
    go: (a, b) => `hmac.Equal(${a}, ${b})`,
  });
}

/** Where the claimed bytes stand in the made ones: at the start, at the end, or in the middle as in "16-digit MD5". */
export function offsetIn(made: Uint8Array, { claimed, isCutText, fields }: Header): number | undefined {
  const spare = made.length - claimed.length;
  const isAt = (offset: number): boolean => claimed.every((byte, i) => made[offset + i] === byte);
  if (spare < 0) return undefined;
  const offset = isAt(0) ? 0 : spare > 0 && !isCutText ? [spare, spare >> 1].find(isAt) : undefined;
  if (offset === undefined || spare === 0) return offset;
  // It is not cut if the rest of it stands in another field, which would then be taken for a constant.
  const others = fields.flatMap(({ kind, decodings }) => (kind === 'claim' ? [] : decodings));
  return others.some(({ bytes }) => bytes.length >= 3 && toHex(made).includes(toHex(bytes))) ? undefined : offset;
}

/** Unpadded text whose last digit holds bits of the next byte, which here happen to be zeros as they are when it is cut off. */
function mayBeCutAsText(whole: Uint8Array, { claimed, holders, encoding, rest }: Header): boolean {
  const text = String(holders[0].value);
  if (!encoding || rest || holders.length > 1 || claimed.length >= whole.length) return false;
  const { encode } = encoding([text]);
  const startsSo = (bytes: Uint8Array): boolean =>
    Boolean(new Scope({}, new Map()).value(encode(bytesConstant(bytes)))?.startsWith(text));
  return startsSo(whole) && !startsSo(whole.map((byte, i) => (i < claimed.length ? byte : ~byte)));
}

/** For a scheme that anyone with the key computes: reading makes the bytes again, and compares. `whole` is the sample's. */
export function recomputed(
  made: Term<Uint8Array>,
  whole: Uint8Array,
  offset: number,
  { header, inquiry }: Attempt,
): Pick<Proof, 'verdict' | 'step'> {
  const { claimed, holders, encoding, isCutText } = header;
  if (isCutText && encoding) {
    const [field] = holders;
    const codec = encoding(
      textsIn(header, inquiry)(field).map((text) => text.slice(0, text.length - (text.length % 4))),
    );
    const expected = textStart(codec.encode(made), field.value.length);
    const doubts =
      /base64/.test(codec.says) && !/[+/_-]/.test(`${field.value}`)
        ? ['The base64 does not show its alphabet. A sample in `more` may settle it.']
        : [];
    const says = `the first ${field.value.length} characters of its ${codec.says}`;
    return {
      verdict: areEqual(field.slot, expected),
      step: { says, doubts, writes: [[field.slot, expected]], splits: namedPart(field.slot, header.job) },
    };
  }
  const isCut = claimed.length < whole.length;
  const expected = isCut ? sliced(made, offset, offset + claimed.length) : made;
  const says = offset ? `bytes ${offset} to ${offset + claimed.length}` : `cut to ${claimed.length} bytes`;
  const doubts = inquiry.samples.length === 1 && mayBeCutAsText(whole, header) ? [CUT_DOUBT] : [];
  return {
    verdict: areEqual(CLAIM, expected),
    step: { says: isCut ? says : undefined, doubts, writes: [[CLAIM, expected]] },
  };
}

export interface Computation extends Pick<Proof, 'says' | 'over' | 'key'> {
  made: Term<Uint8Array>;
}

export function computedScheme(
  rank: number,
  secret: SigningScheme['secret'],
  attempt: Attempt,
  make: () => Computation,
): SigningScheme {
  const open = (): Trial | undefined => {
    const { made, ...words } = make();
    const compute = functionOf(made, attempt.scopes[0]);
    const run: Trial['run'] = (text) => {
      const bytes = compute?.(text);
      const offset = bytes && offsetIn(bytes, attempt.header);
      return bytes && offset !== undefined ? { ...words, ...recomputed(made, bytes, offset, attempt) } : undefined;
    };
    return compute && { run, effort: Math.max(1, effortOf(made)) };
  };
  // HMAC hashes a long key again each time.
  const keyLength = attempt.scopes[0].value(INPUT.key)?.length ?? 0;
  return { rank, secret, milliseconds: HASH_MILLISECONDS + keyLength * MILLISECONDS_PER_BYTE, open };
}

export function weakHashNotes({ name }: NamedHash): string[] {
  return ['sha1', 'md5', 'md4'].includes(name)
    ? [`Unsafe: two messages can be made to share their ${name}, and so a signature.`]
    : [];
}
