// How unlike chance a plaintext is, in bits. Random bytes reach n bits about once in 2ⁿ tries.
import { fromHex, toUtf8 } from '../../../index.js';
import { unlessRefused } from '../model/scope.js';

/** For the usual keys in the usual layouts, of which a diagnosis tries some hundreds. */
export const ENOUGH_BITS = 26;
/** Enough for an obvious reading, such as a 13-character greeting with no padding. It adds a few in a million. */
export const ENOUGH_IF_OBVIOUS = 18;
/** What a rare key adds to that, and a rare layout again: there are some hundred times as many of each. */
export const BITS_IF_RARE = 8;

/** In bytes. A shorter text does not stand out from chance. */
export const SHORTEST_TEXT = 12;

/** Text goes on as it starts, so each byte past these counts as one bit. */
const JUDGED_LENGTH = 2048;
const CONTROLS = /[^\t\n\r -~\x80-\u{10ffff}]/gu;

/** Text as runs of one kind: how many characters the kind has, and its share of the runs. */
const KINDS: Array<[runs: RegExp, characters: number, share: number]> = [
  [/[a-z ]+/g, 27, 0.35],
  [/\d+/g, 10, 0.15],
  [/[A-Z]+/g, 26, 0.12],
  [/["{}:,.\n-]+/g, 8, 0.25],
  [/[\t\r!#-+/;-@[-`|~]+/g, 27, 0.06],
  [/[\x80-\u07ff]+/g, 1920, 0.03],
  [/[\u0800-\ud7ff\ue000-\uffff]+/g, 61440, 0.03],
  // Counted in UTF-16 units, two to a character.
  [/[\ud800-\udfff]+/g, 1024, 0.01],
];

const RUN_GOES_ON = 0.7;
const CONTROL_COST = 14;

export function isControl(byte: number): boolean {
  return byte === 127 || (byte < 32 && ![9, 10, 13].includes(byte));
}

function costAsRuns(text: string): number {
  let bits = 0;
  for (const [runs, characters, share] of KINDS) {
    const perRun = Math.log2(RUN_GOES_ON / (1 - RUN_GOES_ON) / share);
    const perCharacter = Math.log2(characters / RUN_GOES_ON);
    for (const run of text.match(runs) ?? []) bits += perRun + run.length * perCharacter;
  }
  return bits;
}

/** The bits saved by writing the bytes as text: as words and numbers, or as any of 98 characters, as tokens are. */
export function textBits(bytes: Uint8Array, mayBeToken = true): number {
  // Noise shows within a few bytes that it is no UTF-8, which is far quicker to see than to be refused.
  const breaksUtf8 = (byte: number, i: number): boolean =>
    byte >> 6 === 2 ? !(bytes[i - 1] >= 0x80) : bytes[i - 1] >= 0xc0;
  if (bytes.subarray(0, 64).some(breaksUtf8)) return -Infinity;
  const text = unlessRefused(() => toUtf8(bytes))?.slice(0, JUDGED_LENGTH);
  if (text === undefined) return -Infinity;
  const length = text.length < JUDGED_LENGTH ? bytes.length : JUDGED_LENGTH;
  const controls = text.match(CONTROLS)?.length ?? 0;
  const cost = Math.min(costAsRuns(text), mayBeToken ? (length - controls) * Math.log2(98) : Infinity);
  return 8 * length - cost - controls * CONTROL_COST + (bytes.length - length);
}

/** Gob, protobuf and the like are mostly small bytes and text. Each figure is log₂ of how much likelier that makes a byte. */
function binaryBits(bytes: Uint8Array): number {
  const bitsOf = (byte: number): number =>
    byte === 0 ? 4.3 : byte < 0x80 ? 0.7 : byte === 0x80 || byte === 0xff ? 2.3 : -3;
  return bytes.reduce((sum, byte) => sum + bitsOf(byte), -BITS_IF_RARE);
}

/** How gzip starts as Go writes it, and as others do; then zip, zstd, PNG and JPEG. */
const MAGIC_STARTS = ['1f8b080000000000', '1f8b0800', '504b0304', '28b52ffd', '89504e470d0a1a0a', 'ffd8ffe00010'].map(
  (digits) => fromHex(digits),
);

export function magicBits(bytes: Uint8Array): number {
  const magic = MAGIC_STARTS.find((start) => start.every((byte, i) => bytes[i] === byte));
  return magic ? 8 * magic.length - 3 : 0;
}

export function plaintextBits(bytes: Uint8Array): number {
  return Math.max(textBits(bytes), binaryBits(bytes), magicBits(bytes) || -Infinity);
}

/** For a stretch of a plaintext, which may start and end within a character. */
export function fragmentBits(bytes: Uint8Array): number {
  const start = Math.max(
    0,
    bytes.subarray(0, 4).findIndex((byte) => byte >> 6 !== 2),
  );
  const lead = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
  const end = lead < 0 ? bytes.length : Math.max(0, bytes.length - 3) + lead;
  return Math.max(plaintextBits(bytes), textBits(bytes.subarray(start, end)));
}

/** Whether a text shows by its form that nothing is missing from its start, shows that something is, or shows neither. */
export function wholenessOf(bytes: Uint8Array): 'whole' | 'torn' | 'open' {
  const text = unlessRefused(() => toUtf8(bytes))?.trimEnd() ?? '';
  const count = (marks: RegExp): number => text.match(marks)?.length ?? 0;
  if (magicBits(bytes)) return 'whole';
  if (/^[{[]/.test(text) && unlessRefused(() => JSON.parse(text))) return 'whole';
  if (/["\d\]}el]\s*}$/.test(text) && text.includes('":') && count(/}/g) > count(/{/g)) return 'torn';
  const isSentence = /^[A-Z][a-z]*,? /.test(text) && /[.!?]$/.test(text);
  return isSentence || /^(<[?\w].*>$|(https?|postgres(ql)?|mysql|redis|mongodb|amqp):\/\/|eyJ|-----BEGIN)/s.test(text)
    ? 'whole'
    : 'open';
}

function quickBits(byte: number): number {
  if (byte >= 0x80) return byte === 0x80 || byte === 0xff ? 0 : -4;
  if (byte <= 16) return byte ? 1.5 : 3.5;
  return /[a-z ]/.test(String.fromCharCode(byte)) ? 1.9 : byte < 32 ? 0 : 1.3;
}

const QUICK_BITS = Float32Array.from({ length: 256 }, (_, byte) => quickBits(byte));
const HOPELESS = -8;

function firstWord(data: Uint8Array, at: number, mask: Uint8Array): number {
  return ((data[at] ^ mask[0]) << 16) | ((data[at + 1] ^ mask[1]) << 8) | (data[at + 2] ^ mask[2]);
}

const MAGIC_WORDS = new Set(MAGIC_STARTS.map((start) => firstWord(start, 0, new Uint8Array(3))));

export interface Glance {
  /** How much it takes to be worth a closer look. */
  bits: number;
  /** The starts of the known plaintexts. */
  known: Uint8Array[];
}

/**
 * A quick look at `length` bytes of `data` under a mask, which rules out nearly every wrong place after a few bytes.
 * It is a filter, and no evidence.
 */
export function looksPlain(data: Uint8Array, at: number, mask: Uint8Array, length: number, glance: Glance): boolean {
  const count = Math.min(length, data.length - at);
  if (count <= 0) return false;
  for (const start of glance.known) {
    if (start.length <= count && start.every((byte, i) => byte === (data[at + i] ^ mask[i]))) return true;
  }
  if (MAGIC_WORDS.has(firstWord(data, at, mask))) return true;
  const enough = Math.min(glance.bits, count);
  let [sum, previous, awaited] = [0, -1, 0];
  for (let i = 0; i < count && sum > HOPELESS; i++) {
    const byte = data[at + i] ^ mask[i];
    if (awaited && byte >> 6 === 2) [sum, awaited] = [sum + 2.5, awaited - 1];
    else if (!awaited && byte >= 0xc2 && byte <= 0xf0) awaited = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    // A small byte that repeats is padding.
    else [sum, awaited] = [sum + (awaited ? -4 : 0) + (byte === previous && byte <= 32 ? 6 : QUICK_BITS[byte]), 0];
    if (sum >= enough) return true;
    previous = byte;
  }
  return false;
}
