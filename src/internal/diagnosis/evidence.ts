// How unlike chance a plaintext is, in bits. Random bytes reach n bits about once in 2ⁿ tries.
import { constantTimeEqual, toUtf8 } from '../../index.js';
import { unlessRefused } from './reading.js';

/** A diagnosis judges some hundreds of wrong plaintexts, so a wrong key passes about once in a million. */
export const ENOUGH_BITS = 26;
/** Enough for an obvious reading, such as a 13-character greeting with no padding. It adds a few in a million. */
export const ENOUGH_IF_OBVIOUS = 18;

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
export function textBits(bytes: Uint8Array): number {
  const text = unlessRefused(() => toUtf8(bytes));
  if (text === undefined) return -Infinity;
  const controls = text.match(CONTROLS)?.length ?? 0;
  const cost = Math.min(costAsRuns(text), (bytes.length - controls) * Math.log2(98));
  return 8 * bytes.length - cost - controls * CONTROL_COST;
}

/** A quick look at the start of a plaintext: it is that of a known one, or its bytes follow each other as UTF-8's do. */
export function mayBeRight(start: Uint8Array, known: Uint8Array[]): boolean {
  const isContinuation = (byte: number): boolean => byte >> 6 === 2;
  const fitsUtf8 = start.every((byte, i) => (isContinuation(byte) ? start[i - 1] >= 0x80 : !(start[i - 1] >= 0xc0)));
  return fitsUtf8 || known.some((plaintext) => constantTimeEqual(plaintext.subarray(0, start.length), start));
}
