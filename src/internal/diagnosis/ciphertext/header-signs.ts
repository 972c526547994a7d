// What a binary header shows before any key is tried: where it may end, and the costs that it may hold.
import type { Literal } from '../search/literals.js';
import { printableText } from '../values/bytes.js';
import { integerAt } from '../values/numbers.js';

export interface Start {
  at: number;
  /** From 0 to 1: how likely it is that a header ends here. */
  weight: number;
}

const MAX_HEADER = 128;
export const EXPONENT_LABEL = /log|^ln$|^n$|cost|work/;

interface HeaderCost {
  at: number;
  values: number[];
}

/** A round number of 32 bits, with the small numbers on either side of it. */
function costsIn(bytes: Uint8Array): HeaderCost[] {
  const found: HeaderCost[] = [];
  for (let at = 0; at < Math.min(MAX_HEADER, bytes.length); at++) {
    for (const isLittleEndian of [false, true]) {
      const word = (offset: number): number => integerAt(bytes, at + offset, { size: 4, isLittleEndian }) ?? 0;
      const value = word(0);
      if (value < 1000 || value > 2 ** 21 || (value % 1000 && value % 1024)) continue;
      const small = (offset: number, byte: number): number =>
        [word(offset), bytes[at + byte]].find((one) => one >= 1 && one <= 32) ?? 0;
      found.push({ at, values: [small(-4, -1), value, small(4, 4), small(8, word(4) <= 32 ? 8 : 5)] });
    }
  }
  // Zeros let one number be read at several offsets. The right one has the most small numbers beside it.
  const merit = ({ values }: HeaderCost): number => values.filter(Boolean).length;
  const best = found.sort((a, b) => merit(b) - merit(a));
  return best.filter((cost, i) => best.slice(0, i).every(({ at }) => Math.abs(at - cost.at) >= 4));
}

export function isExponent(value: number, label: string): boolean {
  return value >= 10 && value <= 20 && EXPONENT_LABEL.test(label);
}

/** Where scrypt's costs stand in a byte each, or -1: the logarithm of N, then r, which is nearly always 8, and p. */
function exponentAt(bytes: Uint8Array): number {
  const isCosts = (log: number, i: number): boolean =>
    isExponent(log, 'n') && bytes[i + 1] === 8 && bytes[i + 2] >= 1 && bytes[i + 2] <= 4;
  return bytes.subarray(0, MAX_HEADER).findIndex(isCosts);
}

export function scryptCostsIn(bytes: Uint8Array): Array<Literal<number>> {
  const at = exponentAt(bytes);
  return at < 0 ? [] : [2 ** bytes[at], 8, bytes[at + 2]].map((value, i) => ({ value, label: 'nrp'[i] }));
}

export function roundCostsIn(bytes: Uint8Array): Array<Literal<number>> {
  return costsIn(bytes).flatMap(({ values }) => values.map((value) => ({ value, label: '' })));
}

/** How many printable bytes it starts with. */
export function printableRun(bytes: Uint8Array): number {
  const end = bytes.subarray(0, MAX_HEADER).findIndex((byte) => byte < 32 || byte > 126);
  return Math.max(0, end);
}

export function startsOf(bytes: Uint8Array, printable: number, prefixes: Uint8Array[]): Start[] {
  const starts: Start[] = [{ at: 0, weight: printable >= 6 ? 0.5 : 1 }];
  // Random bytes are printable one time in three, and capitals one in seven, so the text may end before the run does.
  for (let at = 3; at <= printable; at++) {
    const endsWord = /[^A-Za-z]/.test(String.fromCharCode(bytes[at - 1]));
    const isCapitals = /^[A-Z][A-Z\d]+$/.test(String.fromCharCode(...bytes.subarray(0, at)));
    const likelihood = Math.min(1, isCapitals ? 0.15 * 7 ** (at - 3) : 0.02 * 3 ** (at - 3)) * 0.6 ** (printable - at);
    starts.push({ at, weight: Math.max(likelihood * (endsWord ? 1 : 0.6), at === 4 || at === 8 ? 0.1 : 0) });
  }
  for (const prefix of prefixes)
    if (prefix.every((byte, i) => bytes[i] === byte)) starts.push({ at: prefix.length, weight: 1 });
  for (let at = 0; at < Math.min(MAX_HEADER, bytes.length); at++) {
    // A name behind its length.
    const name = bytes.subarray(at + 1, at + 1 + bytes[at]);
    const isName =
      name.length >= (at < 8 ? 2 : 4) && name.length <= 64 && /^[\w.:/-]+$/.test(printableText(name) ?? '');
    if (isName) starts.push({ at: at + 1 + name.length, weight: name.length > 3 ? 1 : 0.5 });
  }
  // Versions and lengths are small.
  for (const { at, weight } of [...starts]) {
    for (let i = at; i < at + 12 && (bytes[i] <= 32 || bytes[i] === 0x80); i++) {
      const isTelling = bytes[i] <= 4 || bytes[i] % 4 === 0 || (i > 3 && bytes[i] === 10);
      starts.push({ at: i + 1, weight: weight * (isTelling ? 0.9 : 0.2) });
    }
  }
  const exponent = exponentAt(bytes);
  if (exponent >= 0) starts.push({ at: exponent + 3, weight: 1 });
  for (const { at } of costsIn(bytes)) for (const more of [4, 5, 8, 9, 12]) starts.push({ at: at + more, weight: 0.4 });
  const heaviest = starts
    .filter(({ at, weight }) => at < bytes.length && weight >= 0.02)
    .sort((a, b) => b.weight - a.weight);
  return heaviest.filter(({ at }, i) => heaviest.findIndex((other) => other.at === at) === i);
}
