// Finds where AES without a tag starts, and its IV, by one block at each offset of the header.
import { concatBytes, constantTimeEqual } from '../../../../index.js';
import { bytesConstant } from '../../values/bytes.js';
import { type Glance, looksPlain } from '../evidence.js';
import type { Origin } from '../keying/guess.js';
import { fieldOrigins, RARE_HANDICAP, spanOrigin } from '../keying/nonce-origins.js';
import { optionsOf } from '../suites/kind.js';
import { AES_BLOCK_SIZE as BLOCK, MODE_KINDS, type ModeKind } from '../suites/modes.js';
import { eachBlock, endsFor, knownStarts, type Probe, startsFor, windowOf } from './probe.js';

/** A start of the body that looks right. Where it ends is still open. */
export interface Sighting {
  kind: ModeKind;
  start: number;
  nonce?: Origin;
}

const { ecb, cbc, cfb, ctr, ofb } = MODE_KINDS;
const NO_MASK = new Uint8Array(BLOCK);
const GLANCE_BITS = 14;
/** What may stand between an IV and the body: a mark, a length, a salt or a MAC. */
const AFTER_IV = [1, 2, 4, BLOCK, 2 * BLOCK];

function xor(a: Uint8Array, b: Uint8Array): Uint8Array {
  return a.map((byte, i) => byte ^ b[i]);
}

/** The IV with which the first block would be the known one, if the second block then is too. */
function solvedAt({ carrier, key, clues }: Probe, start: number): Sighting[] {
  const head = carrier.bytes.subarray(start, start + 2 * BLOCK);
  return clues.plaintexts.flatMap((known) => {
    if (known.length < BLOCK || head.length <= BLOCK) return [];
    const first = head.subarray(0, BLOCK);
    const [block, stream] = eachBlock('decrypt', key.bytes, [first, xor(first, known)]);
    return [cbc, cfb, ctr, ofb].flatMap((kind) => {
      const bytes = kind === cbc ? xor(block, known) : stream;
      // A stream mode has no padding to confirm it, so more than the first block must be known.
      if ((kind.isBlockMode ? head.length < 2 * BLOCK : known.length < BLOCK + 3) || clues.inquiry.isPrivate(bytes))
        return [];
      const length = Math.min(known.length, head.length);
      const plain = kind.decrypt.run(key.bytes, head, optionsOf(kind, bytes));
      const says = 'a constant, solved from your plaintext';
      const nonce = {
        bytes,
        says,
        term: bytesConstant(concatBytes(bytes)),
        handicap: RARE_HANDICAP + 2,
        isFixed: true,
        isSolved: true,
      };
      return constantTimeEqual(plain.subarray(0, length), known.subarray(0, length)) ? [{ kind, start, nonce }] : [];
    });
  });
}

class Scanner {
  private readonly glance: Glance;
  private readonly offsets: number[];
  private readonly decrypted: Map<number, Uint8Array>;

  constructor(private readonly probe: Probe) {
    const { bytes } = probe.carrier;
    this.glance = { bits: GLANCE_BITS, known: knownStarts(probe.clues) };
    this.offsets = windowOf(probe, BLOCK);
    const reached = [...new Set([...this.offsets, ...this.offsets.map((at) => at + BLOCK)])].filter(
      (at) => at + BLOCK <= bytes.length,
    );
    const blocks = eachBlock(
      'decrypt',
      probe.key.bytes,
      reached.map((at) => bytes.subarray(at, at + BLOCK)),
    );
    this.decrypted = new Map(reached.map((at, i) => [at, blocks[i]]));
  }

  /** The IV right before the body, or none, at any offset. Only the first of a run of good blocks counts. */
  sliding(): Sighting[] {
    const { carrier: view, key } = this.probe;
    const nonces = this.offsets.map((start) => spanOrigin({ view, start, end: start + BLOCK }, 'first'));
    const streams = eachBlock(
      'encrypt',
      key.bytes,
      nonces.map(({ bytes }) => bytes),
    );
    const all = this.offsets.flatMap((at, i): Sighting[] => [
      ...(this.isPlainBlock(at, NO_MASK) ? [{ kind: ecb, start: at }] : []),
      ...this.modesAt(at + BLOCK, nonces[i], streams[i]),
    ]);
    const followsAnother = ({ kind, start }: Sighting): boolean =>
      all.some((other) => other.kind === kind && other.start === start - BLOCK);
    return all.filter((sighting) => !followsAnother(sighting));
  }

  /** An IV from anywhere else, for a body at one of these places. */
  apart(starts: number[], withRare: boolean): Sighting[] {
    const { carrier: view, site, key, clues, isDeep } = this.probe;
    const ends = endsFor(this.probe).flatMap((end) => (isDeep ? [end, end - 32] : [end]));
    const inside = [...ends.map((end) => end - BLOCK), ...startsFor(this.probe)].filter(
      (at) => at >= 0 && at + BLOCK <= view.bytes.length,
    );
    const nonces = [
      ...fieldOrigins(site, view, BLOCK),
      ...inside.map((start, i) =>
        spanOrigin({ view, start, end: start + BLOCK }, i < ends.length ? 'last' : 'in the header'),
      ),
      ...clues.nonces.of(key, BLOCK),
      ...(withRare ? clues.nonces.rare(key) : []),
    ];
    const streams = eachBlock(
      'encrypt',
      key.bytes,
      nonces.map(({ bytes }) => bytes),
    );
    return starts.flatMap((start) =>
      nonces.flatMap((nonce, i) =>
        nonce.span?.view === view && nonce.span.end === start ? [] : this.modesAt(start, nonce, streams[i]),
      ),
    );
  }

  private isPlainBlock(at: number, mask: Uint8Array): boolean {
    const block = this.decrypted.get(at);
    return block !== undefined && looksPlain(block, 0, mask, BLOCK, this.glance);
  }

  /** The three stream modes have the same first block. */
  private modesAt(start: number, nonce: Origin, stream: Uint8Array): Sighting[] {
    const isStream = looksPlain(this.probe.carrier.bytes, start, stream, BLOCK, this.glance);
    const kinds = [...(this.isPlainBlock(start, nonce.bytes) ? [cbc] : []), ...(isStream ? [cfb, ctr, ofb] : [])];
    return kinds.map((kind) => ({ kind, start, nonce }));
  }
}

export function untaggedSightings(probe: Probe): Sighting[] {
  probe.budget.charge(probe.isDeep ? 1.2 : 0.35);
  const scanner = new Scanner(probe);
  const sliding = scanner.sliding();
  // What passes for the IV of CBC or CFB may as well be a first block, whose IV is elsewhere.
  const earlier = sliding.filter(({ kind }) => kind.recovers).map(({ start }) => start - BLOCK);
  const behindHeader = probe.isDeep
    ? startsFor(probe).flatMap((start) => AFTER_IV.map((gap) => start + BLOCK + gap))
    : [];
  const starts = [...new Set([...startsFor(probe), ...earlier])];
  const solved = starts
    .slice(0, 2)
    .concat(earlier.filter((at) => starts.indexOf(at) >= 2))
    .flatMap((start) => solvedAt(probe, start));
  // A plaintext that starts with a random block looks like nothing under the right IV. That is then the key's start,
  // or the block before it.
  const keyStart = probe.clues.nonces.of(probe.key, BLOCK).find(({ range }) => range?.[0] === probe.key.range[0]);
  const ivBefore = (end: number): Origin | undefined =>
    startsFor(probe).includes(end - BLOCK)
      ? spanOrigin({ view: probe.carrier, start: end - BLOCK, end }, 'first')
      : undefined;
  const masked = sliding
    .filter(({ kind }) => kind === cbc)
    .flatMap(({ start }) =>
      [ivBefore(start - BLOCK), keyStart].map((nonce) => ({ kind: cbc, start: start - BLOCK, nonce })),
    );
  const apart = scanner.apart([...starts, ...behindHeader], probe.isDeep || earlier.length > 0);
  const isNew = (one: Sighting): boolean =>
    one.nonce !== undefined &&
    !apart.some(({ kind, start, nonce }) => kind === cbc && start === one.start && nonce?.says === one.nonce?.says);
  return [...sliding, ...apart, ...masked.filter(isNew), ...solved];
}
