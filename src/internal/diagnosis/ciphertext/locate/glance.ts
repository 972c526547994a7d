// The quickest look at a key: one block of plaintext in each usual layout, and the likeliest tags. It rules out nearly
// every wrong key for a tenth of what a probe costs, so that thousands of unlikely ones can be tried. It finds nothing by itself.

import { aesEcbDecrypt, aesEcbEncrypt, concatBytes } from '../../../../index.js';
import { fragmentBits, type Glance, looksPlain, SHORTEST_TEXT } from '../evidence.js';
import { type KeyChoice, LONG_MATERIAL } from '../keying/guess.js';
import { fieldOrigins, USUAL_HANDICAP } from '../keying/nonce-origins.js';
import { type CipherKind, optionsOf } from '../suites/kind.js';
import { AES_BLOCK_SIZE as BLOCK } from '../suites/modes.js';
import { PLAIN_GCM, USUAL_TAGGED } from '../suites/tagged.js';
import { endsFor, knownStarts, type Placement, type Probe, startsFor } from './probe.js';
import { likeliestPlacements, openSealed } from './with-tag.js';

/** A nonce, and where the message under it may start. */
interface Beginning {
  nonce: Uint8Array;
  places: number[];
}

const GLANCE_BITS = 16;
const ZEROS = new Uint8Array(BLOCK);
const NO_PADDING = { padding: 'none' } as const;
/** What follows GCM's nonce in the first block of its keystream. */
const GCM_COUNTER = Uint8Array.of(0, 0, 0, 2);
/** What may follow the last block. */
const MAC_SIZES = [0, 32, 20];
const CALL_MS = 0.02;
/** In bytes. Each tag reads the whole sample. */
const LONGEST_SEALED = 4096;
const [ONE_TAG_WEIGHT, ALL_TAGS_WEIGHT] = [0.1, 0.7];

/** What is the same for all keys that take the same salt from a carrier is laid out once. */
export class Glancer {
  private readonly bytes: Uint8Array;
  private readonly starts: number[];
  private readonly glance: Glance;
  private readonly ivs: Uint8Array[];
  /** Of GCM and of the stream modes. Encrypting `counters` gives the first block of each one's keystream. */
  private readonly streams: Beginning[];
  private readonly counters: Uint8Array;
  /** Where a block of CBC or ECB may lie, and those blocks. */
  private readonly offsets: number[];
  private readonly blocks: Uint8Array;
  private readonly sealed: Placement[];
  private readonly others: Array<[CipherKind, Beginning]>;

  constructor(probe: Probe) {
    const { bytes } = probe.carrier;
    this.bytes = bytes;
    this.starts = startsFor(probe);
    this.glance = { bits: GLANCE_BITS, known: knownStarts(probe.clues) };
    const ofModes = this.beginnings(probe, BLOCK);
    const ofGcm = this.beginnings(probe, PLAIN_GCM.nonce);
    this.ivs = ofModes.map(({ nonce }) => nonce);
    this.streams = [...ofModes, ...ofGcm];
    this.counters = concatBytes(...this.ivs, ...ofGcm.flatMap(({ nonce }) => [nonce, GCM_COUNTER]));
    const offsets = [
      ...this.starts.flatMap((at) => [at, at + BLOCK]),
      ...endsFor(probe).flatMap((end) => MAC_SIZES.map((size) => end - size - BLOCK)),
    ];
    this.offsets = [...new Set(offsets)].filter((at) => at >= 0 && at + BLOCK <= bytes.length);
    this.blocks = concatBytes(...this.offsets.map((at) => bytes.subarray(at, at + BLOCK)));
    this.sealed = bytes.length > LONGEST_SEALED ? [] : likeliestPlacements(probe);
    this.others = USUAL_TAGGED.filter((kind) => kind !== PLAIN_GCM).flatMap((kind) =>
      this.beginnings(probe, kind.nonce)
        .slice(0, 1)
        .map((beginning): [CipherKind, Beginning] => [kind, beginning]),
    );
  }

  /** Whether the key is worth a probe. */
  passes({ key, budget, clues }: Probe): boolean {
    const { weight, milliseconds, isFitted } = key.guess;
    const others = key.bytes.length === 32 && !isFitted ? this.others : [];
    // A plaintext that is short or binary shows only in its tag.
    const tagCount =
      weight >= ALL_TAGS_WEIGHT ? undefined : milliseconds || (weight >= ONE_TAG_WEIGHT && !isFitted) ? 1 : 0;
    const sealed = this.sealed.slice(0, tagCount).filter(({ kind }) => kind.keySizes.includes(key.bytes.length));
    budget.charge(CALL_MS * (2 + others.length + 2 * sealed.length));
    // The IV may be any other block of what the key is cut from.
    const count = Math.floor(Math.min(key.material.length, LONG_MATERIAL) / BLOCK);
    const ownIvs = Array.from({ length: count }, (_, i) => key.material.subarray(BLOCK * i, BLOCK * (i + 1)));
    return (
      this.opensStream(key, ownIvs) ||
      this.opensBlock(key, ownIvs) ||
      others.some(([kind, { nonce, places }]) => {
        const stream = kind.encrypt.run(key.bytes, ZEROS, optionsOf(kind, nonce));
        return this.isPlainUnder(stream.subarray(kind.isTagFirst ? kind.tag : 0), places);
      }) ||
      sealed.some((placement) =>
        openSealed(key.bytes, placement, placement.kind.takesAad ? clues.aads[0]?.value : undefined),
      )
    );
  }

  /** The likeliest first. A tag may stand before the message. */
  private beginnings(probe: Probe, size: number): Beginning[] {
    const { bytes, starts } = this;
    const { site, carrier, clues } = probe;
    const withTag = (places: number[]): number[] => places.flatMap((at) => [at, at + BLOCK]);
    const apart = (nonce: Uint8Array): Beginning => ({ nonce, places: withTag(starts) });
    const outside = clues.nonces.givenOf(size).filter(({ handicap }) => handicap <= USUAL_HANDICAP);
    return [
      ...[...outside.filter(({ handicap }) => handicap === 0), ...fieldOrigins(site, carrier, size)].map((origin) =>
        apart(origin.bytes),
      ),
      ...starts.map((at) => ({ nonce: bytes.subarray(at, at + size), places: withTag([at + size, starts[0]]) })),
      ...endsFor(probe).map((end) => apart(bytes.subarray(Math.max(0, end - size), end))),
      ...outside.filter(({ handicap }) => handicap > 0).map((origin) => apart(origin.bytes)),
    ].filter(({ nonce }) => nonce.length === size);
  }

  private isPlainUnder(stream: Uint8Array, places: number[]): boolean {
    return places.some((at) => at + 8 <= this.bytes.length && this.isPlain(this.bytes, at, stream));
  }

  /** Chance gets past the first look once in a thousand. A tag may follow a text of less than a block. */
  private isPlain(data: Uint8Array, at: number, mask: Uint8Array): boolean {
    if (!looksPlain(data, at, mask, BLOCK, this.glance)) return false;
    const block = data.subarray(at, at + BLOCK).map((byte, i) => byte ^ mask[i]);
    const isKnown = this.glance.known.some((start) => start.every((byte, i) => byte === block[i]));
    return isKnown || fragmentBits(block) > 2 || fragmentBits(block.subarray(0, SHORTEST_TEXT)) > 10;
  }

  private opensStream(key: KeyChoice, ownIvs: Uint8Array[]): boolean {
    const own = ownIvs.flatMap((iv) => [iv, iv.subarray(0, PLAIN_GCM.nonce), GCM_COUNTER]);
    const streams = aesEcbEncrypt(key.bytes, concatBytes(this.counters, ...own), NO_PADDING);
    for (let i = 0; i < streams.length / BLOCK; i++) {
      // The blocks behind those of `streams` are the key's own IVs, each for a stream mode and for GCM.
      const places = i < this.streams.length ? this.streams[i].places : this.starts;
      if (this.isPlainUnder(streams.subarray(BLOCK * i, BLOCK * (i + 1)), places)) return true;
    }
    return false;
  }

  /** In CBC any block but the first is read with the one before it, whatever the IV is. */
  private opensBlock(key: KeyChoice, ownIvs: Uint8Array[]): boolean {
    if (!this.offsets.length) return false;
    const plain = aesEcbDecrypt(key.bytes, this.blocks, NO_PADDING);
    return this.offsets.some((at, i) => {
      const before = at >= BLOCK ? [this.bytes.subarray(at - BLOCK, at)] : [];
      const masks = [ZEROS, ...before, ...(at === this.starts[0] ? [...this.ivs, ...ownIvs] : [])];
      return masks.some((mask) => this.isPlain(plain, BLOCK * i, mask));
    });
  }
}
