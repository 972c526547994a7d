// One key tried on one carrier, and what the try may find.
import { aesEcbDecrypt, aesEcbEncrypt } from '../../../../index.js';
import type { Budget } from '../../search/driver.js';
import type { Hint, Inquiry, Known } from '../../search/inquiry.js';
import type { KeyChoice, Origin } from '../keying/guess.js';
import type { OutsideNonces } from '../keying/nonce-origins.js';
import type { Carrier, Site } from '../sites.js';
import { type ByteSpan, contains, overlap } from '../spans.js';
import type { CipherKind } from '../suites/kind.js';

/** What is known before any key is tried. */
export interface Clues {
  inquiry: Inquiry;
  nonces: OutsideNonces;
  /** The meanings of the input's `aad`. */
  aads: Known[];
  context: Hint[];
  source: Hint[];
  /** The meanings of the input's `plaintext`. */
  plaintexts: Uint8Array[];
}

export interface Probe {
  clues: Clues;
  site: Site;
  carrier: Carrier;
  key: KeyChoice;
  /** The rarer places are tried too. */
  isDeep: boolean;
  /** No header is looked for, which leaves time for every size and order of nonce and tag. */
  isAtEdges?: boolean;
  budget: Budget;
}

/** Where the pieces lie. */
export interface Placement<Kind extends CipherKind = CipherKind> {
  kind: Kind;
  body: ByteSpan;
  nonce?: Origin;
  tag?: ByteSpan;
  /** In place of `tag`, a value of the context. */
  givenTag?: Known;
}

/** The sizes of what may follow the message: nothing, a MAC, a checksum, a salt or a time. */
export const TRAILERS = [0, 32, 16, 20, 64, 48, 8, 4, 12, 10, 24, 28, 1, 2, 3];

const MAX_MARKED = 96;

/** Where the pieces may start, the likeliest first. */
export function startsFor({ carrier, key, isDeep }: Probe): number[] {
  const taken = key.guess.claim?.span;
  const own = carrier.starts.slice(0, isDeep ? 6 : 2).map(({ at }) => at);
  if (taken?.view !== carrier || taken.end === carrier.bytes.length) return own;
  // A version or a length may stand behind a salt or a wrapped key.
  const next = carrier.bytes.subarray(taken.end);
  const gaps = [1, 2, 4].filter((gap) => isDeep || next[gap - 1] <= 32 || next[0] === 0);
  const behind = carrier.starts.map(({ at }) => at).filter((at) => at > taken.end);
  return [...new Set([taken.end, taken.start, ...gaps.map((gap) => taken.end + gap), ...behind.slice(0, 5), ...own])];
}

/** Where the pieces may end. */
export function endsFor({ carrier, key }: Probe): number[] {
  const taken = key.guess.claim?.span;
  const { length } = carrier.bytes;
  return taken?.view === carrier && taken.start > 0 && taken.end === length ? [taken.start, length] : [length];
}

/** No two pieces share bytes, but for a nonce that is also the salt. */
export function isApart({ key }: Probe, { body, nonce, tag }: Placement): boolean {
  const taken = key.guess.claim?.span;
  const isSalt = taken && nonce?.span && contains(taken, nonce.span);
  const spans = [body, tag, isSalt ? undefined : nonce?.span, taken, key.guess.nonceClaim?.span].filter(
    (span) => span !== undefined,
  );
  const isWithin = ({ view, start, end }: ByteSpan): boolean => start >= 0 && start <= end && end <= view.bytes.length;
  return spans.every((span, i) => isWithin(span) && spans.slice(0, i).every((other) => !overlap(span, other)));
}

export function knownStarts({ plaintexts }: Clues): Uint8Array[] {
  return plaintexts.filter(({ length }) => length).map((plaintext) => plaintext.subarray(0, 8));
}

/** The block cipher on many blocks in one call, which costs hardly more than one. Short blocks end in `ending`. */
export function eachBlock(
  direction: 'encrypt' | 'decrypt',
  key: Uint8Array,
  blocks: Uint8Array[],
  ending = 0,
): Uint8Array[] {
  const joined = new Uint8Array(16 * blocks.length);
  blocks.forEach((block, i) => {
    joined[16 * i + 15] = ending;
    joined.set(block, 16 * i);
  });
  const out = blocks.length
    ? (direction === 'encrypt' ? aesEcbEncrypt : aesEcbDecrypt)(key, joined, { padding: 'none' })
    : joined;
  return blocks.map((_, i) => out.subarray(16 * i, 16 * i + 16));
}

/** The places near either end that follow a byte with this value, as a piece does in protobuf, ASN.1 or MessagePack. */
export function behindLength({ carrier: { bytes } }: Probe, size: number): number[] {
  const near = Array.from({ length: 2 * MAX_MARKED }, (_, i) =>
    i < MAX_MARKED ? i : bytes.length - size - i + MAX_MARKED,
  );
  return [...new Set(near)].filter((at) => bytes[at - 1] === size && at + size <= bytes.length);
}

/** The offsets in a carrier at which a header may end. */
export function windowOf(probe: Probe, size: number): number[] {
  const { length } = probe.carrier.bytes;
  const width = probe.isDeep ? 96 : 18;
  const offsets = new Set(startsFor(probe).flatMap((start) => Array.from({ length: width }, (_, i) => start + i)));
  return [...offsets].filter((at) => at + size <= length).sort((a, b) => a - b);
}
