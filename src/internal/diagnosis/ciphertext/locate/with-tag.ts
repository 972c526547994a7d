// Finds the nonce, the body and the tag of an authenticated cipher. Its keystream shows where a plaintext starts,
// whatever the header and the associated data are. A plaintext that looks like nothing is found by trying tags.

import { concatBytes, constantTimeEqual, type Data } from '../../../../index.js';
import { unlessRefused } from '../../model/scope.js';
import type { Hint } from '../../search/inquiry.js';
import { varintAt } from '../../values/varint.js';
import { fragmentBits, looksPlain, SHORTEST_TEXT } from '../evidence.js';
import type { Origin } from '../keying/guess.js';
import { fieldOrigins, spanOrigin, USUAL_HANDICAP } from '../keying/nonce-origins.js';
import { type ByteSpan, bytesIn, contains } from '../spans.js';
import { type CipherKind, optionsOf } from '../suites/kind.js';
import { DARE_KIND, gcmKind, PLAIN_GCM, USUAL_TAGGED } from '../suites/tagged.js';
import {
  behindLength,
  eachBlock,
  endsFor,
  isApart,
  knownStarts,
  type Placement,
  type Probe,
  startsFor,
  TRAILERS,
  windowOf,
} from './probe.js';

type Order = Array<'nonce' | 'body' | 'tag'>;

const GLANCE_BITS = 20;
const GLANCE_LENGTH = 32;
/** What may stand between a nonce and the body: a length, a tag, a salt or a MAC. */
const GAPS = [0, 16, 4, 2, 1, 8, 32];
const MAX_DELIMITED = 160;
const CALL_MS = 0.035;
const MS_PER_BYTE = 3e-6;
/** Each tag reads the whole sample, so a long one is tried with likely keys alone. */
const LONG_SAMPLE = 16384;
const LIKELY_WEIGHT = 5;

const GCM_16 = gcmKind(16);
const OTHER_NONCES = [8, 24, 32].map((size) => gcmKind(size));
const SHORT_TAGS = [12, 13, 14, 15].map((size) => gcmKind(12, size));

const ORDERS: Order[] = [
  ['nonce', 'body', 'tag'],
  ['nonce', 'tag', 'body'],
  ['body', 'tag', 'nonce'],
  ['tag', 'body', 'nonce'],
  ['tag', 'nonce', 'body'],
  ['body', 'nonce', 'tag'],
];

export function openSealed(
  key: Uint8Array,
  { kind, body, nonce, tag, givenTag }: Placement,
  aad?: Data,
): Uint8Array | undefined {
  const pieces = [bytesIn(body), tag ? bytesIn(tag) : (givenTag?.value ?? '')];
  const sealed = concatBytes(...(kind.isTagFirst ? pieces.reverse() : pieces));
  return unlessRefused(() => kind.decrypt.run(key, sealed, optionsOf(kind, nonce?.bytes, aad)));
}

/** A nonce that stands alone shows its own size. */
function kindsFor(probe: Probe): CipherKind[] {
  const { clues, site, carrier, key, isDeep } = probe;
  const alone = [
    ...clues.nonces.ivs.map(({ value }) => concatBytes(value)),
    ...site.views.flatMap((view) => (view.field === carrier.field ? [] : [view.bytes])),
  ];
  const sizes = [...new Set(alone.map(({ length }) => length))].filter(
    (size) => size >= 7 && size <= 64 && ![12, 16].includes(size),
  );
  const shown = sizes
    .filter((size) => isDeep || size % 8 === 0)
    .slice(0, 3)
    .map((size) => gcmKind(size));
  const isWorthRare =
    isDeep && (!probe.isAtEdges || key.guess.weight >= 2 * LIKELY_WEIGHT || key.bytes.length === key.material.length);
  const rare = isWorthRare ? [...OTHER_NONCES.filter(({ nonce }) => !sizes.includes(nonce)), ...SHORT_TAGS] : [];
  return [...USUAL_TAGGED, GCM_16, ...shown, ...rare].filter(({ keySizes }) => keySizes.includes(key.bytes.length));
}

function noncesApart(probe: Probe, kind: CipherKind, most: number): Origin[] {
  const outside = probe.clues.nonces.of(probe.key, kind.nonce).filter(({ handicap }) => handicap <= most);
  return [...fieldOrigins(probe.site, probe.carrier, kind.nonce), ...outside];
}

function nonceAt({ carrier }: Probe, { nonce }: CipherKind, start: number, says = 'first'): Origin {
  return spanOrigin({ view: carrier, start, end: start + nonce }, says);
}

/** The pieces in this order between two places. Those that the order lacks are given. */
function laidOut(
  probe: Probe,
  kind: CipherKind,
  order: Order,
  [start, end]: number[],
  apart: Partial<Placement>,
): Placement {
  const fixed = order.reduce((sum, piece) => sum + (piece === 'body' ? 0 : kind[piece]), 0);
  const spans: Partial<Record<Order[number], ByteSpan>> = {};
  let at = start;
  for (const piece of order) {
    spans[piece] = { view: probe.carrier, start: at, end: at + (piece === 'body' ? end - start - fixed : kind[piece]) };
    at = spans[piece].end;
  }
  const says = order.indexOf('nonce') < order.indexOf('body') ? 'first' : 'last';
  return {
    kind,
    body: spans.body as ByteSpan,
    tag: spans.tag ?? apart.tag,
    givenTag: apart.givenTag,
    nonce: spans.nonce ? spanOrigin(spans.nonce, says) : apart.nonce,
  };
}

function tagFields(probe: Probe, kind: CipherKind): ByteSpan[] {
  return fieldOrigins(probe.site, probe.carrier, kind.tag).flatMap(({ span }) => span ?? []);
}

function layoutsToTry(probe: Probe, kind: CipherKind): Placement[] {
  const { isDeep } = probe;
  const isUsual = USUAL_TAGGED.includes(kind);
  const own = ORDERS[kind.isTagFirst ? 1 : 0];
  const inside = isDeep
    ? ORDERS.slice(0, isUsual ? 6 : kind.tag > 12 && kind.tag < 16 ? 1 : 4)
    : kind === PLAIN_GCM
      ? [own, ORDERS[2]]
      : [own];
  const without = (orders: Order[], piece: string): Order[] =>
    orders.map((order) => order.filter((other) => other !== piece));
  const nonces = noncesApart(probe, kind, isDeep ? (isUsual ? Infinity : USUAL_HANDICAP) : USUAL_HANDICAP - 1);
  const isTag = ({ label, value }: Hint): boolean =>
    /tag|mac/.test(label) && typeof value !== 'string' && value.length === kind.tag;
  const tags: Array<Partial<Placement>> = [
    ...tagFields(probe, kind).map((tag) => ({ tag })),
    ...probe.clues.context
      .filter(isTag)
      .slice(0, 2)
      .map((givenTag) => ({ givenTag })),
  ];
  const starts = probe.isAtEdges ? [0] : startsFor(probe);
  // A few unknown bytes in front are tried with the usual layout alone.
  const shifted =
    isDeep && isUsual && !probe.isAtEdges ? [1, 2, 3, 4, 5, 8, 9, 16, 32].map((gap) => starts[0] + gap) : [];
  return endsFor(probe).flatMap((end) => [
    ...starts.slice(0, isDeep ? undefined : 2).flatMap((start, rank) => {
      const lay = (orders: Order[], apart: Partial<Placement>): Placement[] =>
        (rank ? orders.slice(0, 1) : orders).map((order) => laidOut(probe, kind, order, [start, end], apart));
      return [
        ...lay([own, ...inside.filter((order) => order !== own)], {}),
        ...nonces.flatMap((nonce) =>
          lay(without(isDeep ? [own, ORDERS[kind.isTagFirst ? 0 : 1]] : [own], 'nonce'), { nonce }),
        ),
        ...tags.flatMap((tag) => [
          // With no body, this is a nonce and then the usual layout in the other field.
          ...lay([['nonce', 'body']], tag).filter(({ body }) => body.end > body.start),
          ...nonces.flatMap((nonce) => lay([['body']], { nonce, ...tag })),
        ]),
      ];
    }),
    ...shifted.map((start) => laidOut(probe, kind, own, [start, end], {})),
  ]);
}

/** For each usual cipher, GCM first: the nonce as the salt if it fits, and the layout that uses the most fields. */
export function likeliestPlacements(probe: Probe): Placement[] {
  const salt = probe.key.guess.claim?.span;
  const fieldsUsed = ({ nonce, tag }: Placement): number =>
    Number(nonce?.span?.view !== probe.carrier) + Number(tag?.view !== probe.carrier);
  return [...USUAL_TAGGED, GCM_16].flatMap((kind) => {
    const all = layoutsToTry(probe, kind).filter((placement) => isApart(probe, placement));
    const [best] = all.sort((a, b) => fieldsUsed(b) - fieldsUsed(a));
    const isSalt = ({ nonce }: Placement): boolean =>
      Boolean(salt && nonce?.span && contains(nonce.span, salt) && contains(salt, nonce.span));
    return [...new Set([all.find(isSalt), best])].filter((placement) => placement !== undefined);
  });
}

/** A nonce and the sealed message, each behind its length. */
function delimited(probe: Probe, kind: CipherKind): Placement[] {
  const nonces = behindLength(probe, kind.nonce).slice(0, 2);
  const { bytes } = probe.carrier;
  const runs = (nonces.length ? Array.from(bytes.subarray(0, MAX_DELIMITED)) : []).flatMap((_, at) =>
    [bytes[at - 1], varintAt(bytes, at - 2)?.value]
      .filter((length = 0) => length >= kind.tag && at + length <= bytes.length)
      .map((length = 0) => [at, at + length]),
  );
  // Little lies between the two, and little behind them.
  const isNear = (gap: number): boolean => gap >= 1 && gap <= 12;
  return nonces.flatMap((at) =>
    runs
      .filter(([start, end]) => isNear(start - at - kind.nonce) || isNear(at - end))
      .slice(0, 4)
      .map((run) => {
        const nonce = nonceAt(probe, kind, at, at < run[0] ? 'first' : 'last');
        return laidOut(probe, kind, kind.isTagFirst ? ['tag', 'body'] : ['body', 'tag'], run, { nonce });
      }),
  );
}

function byTag(probe: Probe, kind: CipherKind): Placement[] {
  const { clues, carrier, key, isDeep, budget } = probe;
  if (carrier.bytes.length > LONG_SAMPLE && (isDeep || key.guess.weight < LIKELY_WEIGHT)) return [];
  // Its keystream finds any text, so an unlikely key is spared the tags of the other ciphers.
  if (!isDeep && kind !== PLAIN_GCM && key.guess.weight < LIKELY_WEIGHT && !key.guess.milliseconds) return [];
  const hints = isDeep && !probe.isAtEdges && kind === PLAIN_GCM ? clues.context.slice(0, 4) : [];
  const given = kind.takesAad ? [...clues.aads, ...hints].map(({ value }) => value) : [];
  const opens = (placement: Placement): boolean => {
    const { start = 0, end = 0 } = placement.nonce?.span ?? {};
    const isBehindHeader = kind.takesAad && start > 0 && end <= placement.body.start;
    const headers = isBehindHeader ? [start, end].map((length) => carrier.bytes.subarray(0, length)) : [];
    return [...given, undefined, ...headers].some((aad) => {
      budget.charge(CALL_MS + MS_PER_BYTE * carrier.bytes.length);
      return openSealed(key.bytes, placement, aad) !== undefined;
    });
  };
  const marked = USUAL_TAGGED.includes(kind) ? delimited(probe, kind) : [];
  const found = [...layoutsToTry(probe, kind), ...marked].find(
    (placement) => isApart(probe, placement) && opens(placement),
  );
  return found ? [found] : [];
}

/** Plain GCM's keystream starts with the nonce and a counter of 2, so all nonces take one call. */
function keystreams({ key, budget }: Probe, kind: CipherKind, nonces: Origin[]): Uint8Array[] {
  const values = nonces.map(({ bytes }) => bytes);
  if (kind === PLAIN_GCM) {
    budget.charge(CALL_MS + 0.001 * nonces.length);
    return eachBlock('encrypt', key.bytes, values, 2);
  }
  budget.charge(0.6 * CALL_MS * nonces.length);
  const zeros = new Uint8Array(GLANCE_LENGTH);
  return values.map((nonce) =>
    kind.encrypt
      .run(key.bytes, zeros, optionsOf(kind, nonce))
      .subarray(kind.isTagFirst ? kind.tag : 0)
      .subarray(0, GLANCE_LENGTH),
  );
}

/** A closer look than the glance, as looking for the tag is dear. The tag may follow after any of these lengths. */
function startsWell({ carrier, key, clues }: Probe, kind: CipherKind, nonce: Origin, at: number): boolean {
  const head = carrier.bytes.subarray(at, at + 2 * GLANCE_LENGTH);
  const plain = kind.encrypt
    .run(key.bytes, head, optionsOf(kind, nonce.bytes))
    .subarray(kind.isTagFirst ? kind.tag : 0);
  const lengths = [SHORTEST_TEXT, 16, 24, 32, 48].filter((length) => length <= head.length);
  const isKnown = (start: Uint8Array): boolean =>
    start.length >= 4 && constantTimeEqual(plain.subarray(0, start.length), start);
  return (
    knownStarts(clues).some(isKnown) || lengths.some((length) => fragmentBits(plain.subarray(0, length)) >= GLANCE_BITS)
  );
}

/** With the nonce and the start of the body known, the places that the tag may have. */
function tagsAround(probe: Probe, found: CipherKind, nonce: Origin, start: number): Placement[] {
  const { carrier: view } = probe;
  const nonceStart = nonce.span?.view === view && nonce.span.start > start ? [nonce.span.start] : [];
  const ends = TRAILERS.flatMap((trailer) => [...nonceStart, ...endsFor(probe)].map((end) => end - trailer));
  const span = (from: number, to: number): ByteSpan => ({ view, start: from, end: to });
  const placements = (found === PLAIN_GCM ? [found, ...SHORT_TAGS] : [found]).flatMap((kind) =>
    (kind === found ? ends : ends.slice(0, 1)).flatMap((end) => {
      const before = [start, nonce.span?.view === view ? nonce.span.start : start].map((at) => span(at - kind.tag, at));
      const elsewhere = [...tagFields(probe, kind), ...before, span(view.bytes.length - kind.tag, view.bytes.length)];
      return [
        { kind, nonce, body: span(start, end - kind.tag), tag: span(end - kind.tag, end) },
        ...elsewhere.map((tag) => ({ kind, nonce, body: span(start, end), tag })),
      ];
    }),
  );
  return placements.filter((placement) => isApart(probe, placement));
}

function byKeystream(probe: Probe, kind: CipherKind): Placement[] {
  const { carrier, isDeep, clues } = probe;
  const starts = startsFor(probe);
  const isWide = kind === PLAIN_GCM || (isDeep && (USUAL_TAGGED.includes(kind) || kind === GCM_16));
  const offsets = isWide
    ? windowOf(probe, kind.nonce).slice(0, kind === PLAIN_GCM ? undefined : 48)
    : starts.slice(0, 2);
  const last = endsFor(probe).flatMap((end) =>
    (isWide ? [0, 16, 32] : [0]).map((trailer) => end - trailer - kind.nonce),
  );
  const fits = (at: number): boolean => at >= 0 && at + kind.nonce <= carrier.bytes.length;
  const nonces = [
    ...offsets.filter(fits).map((at) => nonceAt(probe, kind, at)),
    ...last.filter(fits).map((at) => nonceAt(probe, kind, at, 'last')),
    ...noncesApart(probe, kind, isWide ? Infinity : USUAL_HANDICAP - 1),
  ];
  const glance = { bits: GLANCE_BITS, known: knownStarts(clues).filter(({ length }) => length >= 4) };
  const elsewhere = isDeep ? windowOf(probe, 1) : starts.flatMap((start) => [start, start + kind.tag]);
  const streams = keystreams(probe, kind, nonces);
  return nonces.flatMap((nonce, i) => {
    const behind = nonce.span?.view === carrier && nonce.says === 'first' ? nonce.span.end : undefined;
    const places = behind === undefined ? elsewhere : [...GAPS.map((gap) => behind + gap), ...starts];
    const isPlain = (at: number): boolean =>
      at + SHORTEST_TEXT <= carrier.bytes.length &&
      looksPlain(carrier.bytes, at, streams[i], streams[i].length, glance) &&
      startsWell(probe, kind, nonce, at);
    const start = places.find(isPlain);
    if (start === undefined) return [];
    return tagsAround(probe, kind, behind !== undefined && start < behind ? { ...nonce, says: 'last' } : nonce, start);
  });
}

function dareIn(probe: Probe): Placement[] {
  const { carrier: view, key } = probe;
  // The first byte is the version, and the second the cipher.
  const starts =
    key.bytes.length === 32 ? startsFor(probe).filter((at) => view.bytes[at] === 0x20 && view.bytes[at + 1] <= 1) : [];
  const placements = starts.map((start) => ({ kind: DARE_KIND, body: { view, start, end: view.bytes.length } }));
  return placements.filter((placement) => openSealed(key.bytes, placement));
}

/** Lists of placements, each the likeliest first. One of a list may open, given the right associated data. */
export function* taggedPlacements(probe: Probe): Generator<Placement[]> {
  yield dareIn(probe);
  for (const kind of kindsFor(probe)) {
    yield byTag(probe, kind);
    if (!SHORT_TAGS.includes(kind) && !probe.isAtEdges) yield byKeystream(probe, kind);
  }
}
