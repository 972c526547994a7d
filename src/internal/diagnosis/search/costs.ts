// The costs that a derivation may have been given: by the context, the source or the sample, or as programs usually do.
import type { Data } from '../../../index.js';
import { numberConstant } from '../values/bytes.js';
import { PRESETS, STRETCHERS, type Stretcher } from '../values/derivations.js';
import { parsedNumber, toText } from '../values/text.js';
import type { Hint, Inquiry, Known } from './inquiry.js';

export interface CostGuess {
  stretcher: Stretcher;
  costs: Array<Known<number>>;
  /** On the scale of the presets' weights. */
  weight: number;
}

type Cost = Hint<number>;

const MAX_CLAIMS = 12;
const MAX_COUNTS = 8;
/** A turn of the event loop cannot be had within these rounds. */
const MAX_ROUNDS = 20_000;
/** Numbers that are in any cryptographic code for other reasons. */
const SIZES = [128, 192, 255, 256, 384, 512];

function constantCost(value: number, label = ''): Cost {
  return { term: numberConstant(value), value, label };
}

/** A small cost that goes with a large one: by its name, beside it as in a call, or as usual. */
function companions(numbers: Cost[], name: RegExp, neighbour: Cost | undefined, usual: number[]): Cost[] {
  const isSmall = (cost: Cost | undefined): cost is Cost => cost !== undefined && cost.value >= 1 && cost.value <= 32;
  const named = numbers.filter((cost) => name.test(cost.label)).filter(isSmall);
  const all = named.length
    ? named.slice(0, 2)
    : [...[neighbour].filter(isSmall), ...usual.map((value) => constantCost(value))];
  return all.filter(({ value }, i) => all.findIndex((other) => other.value === value) === i);
}

function pairs(
  stretcher: Stretcher,
  weight: number,
  firsts: Cost[],
  seconds: Cost[],
  place: (a: Cost, b: Cost) => Cost[],
): CostGuess[] {
  return firsts.flatMap((a, i) =>
    seconds.map((b, j) => ({ stretcher, costs: place(a, b), weight: weight / 4 ** (i + j) })),
  );
}

function claimedBy(numbers: Cost[], i: number): CostGuess[] {
  const cost = numbers[i];
  const { value, label } = cost;
  const guesses: CostGuess[] = [];
  const isRounds = /iter|round|count|^[ci]$/.test(label);
  const isBeforeKeySize = value > 32 && [16, 24, 32].includes(numbers[i + 1]?.value);
  const isUsualRounds = value >= 100 && !SIZES.includes(value);
  if (isRounds || isBeforeKeySize || value > 32) {
    // Many whole KiB are more likely memory than rounds.
    const isUnlikely = !isUsualRounds || (value >= 16384 && value % 1024 === 0);
    // Long code is full of counters and of small numbers that stand before a 16 or a 32.
    const isRound = isUsualRounds && (value % 100 === 0 || value % 256 === 0);
    const weight =
      (isRounds || isBeforeKeySize ? 100 : isUnlikely ? 1 : 30) / (isRound || /iter|round/.test(label) ? 1 : 4);
    const { pbkdf2Sha256, pbkdf2Sha1, pbkdf2Sha512 } = STRETCHERS;
    guesses.push(
      ...[pbkdf2Sha256, pbkdf2Sha1, pbkdf2Sha512].map((stretcher, rank) => ({
        stretcher,
        costs: [cost],
        weight: rank ? weight / 3 : weight,
      })),
    );
  }
  const isMemory = /mem|^m$/.test(label);
  if (!isMemory && (value >= 1024 || /(^|scrypt_?)n$/.test(label)) && Number.isInteger(Math.log2(value))) {
    const r = companions(numbers, /(^|scrypt_?)r$|block/, numbers[i + 1]?.value >= 4 ? numbers[i + 1] : undefined, [8]);
    const p = companions(
      numbers,
      /(^|scrypt_?)p$|parallel/,
      numbers[i + 2]?.value <= 8 ? numbers[i + 2] : undefined,
      [1],
    );
    guesses.push(...pairs(STRETCHERS.scrypt, 100, r, p, (a, b) => [cost, a, b]));
  }
  if (isMemory || (value >= 4096 && value % 1024 === 0)) {
    const time = companions(numbers, /time|iter|passes|ops|^t$/, numbers[i - 1], [1, 3]);
    const threads = companions(numbers, /thread|parallel|lanes|^p$/, numbers[i + 1], [4, 1]);
    const place = (a: Cost, b: Cost): Cost[] => [a, cost, b];
    guesses.push(
      ...pairs(STRETCHERS.argon2id, 250, time, threads, place),
      ...pairs(STRETCHERS.argon2i, 15, time, threads, place),
    );
  }
  return guesses;
}

function claimsOf(numbers: Cost[]): CostGuess[] {
  const claims = numbers.map((_, i) => claimedBy(numbers, i)).filter(({ length }) => length);
  const best = (guesses: CostGuess[]): number => Math.max(...guesses.map(({ weight }) => weight));
  return claims
    .sort((a, b) => best(b) - best(a))
    .slice(0, MAX_CLAIMS)
    .flat();
}

/** The numbers of the source that may say how often a hash is hashed again. */
export function roundCounts({ numbers }: Inquiry): number[] {
  const counts = new Set(numbers.map(({ value }) => value).filter((value) => value > 2 && value <= MAX_ROUNDS));
  return [...counts].filter((count) => count <= 10 || count % 100 === 0 || count % 1024 === 0).slice(0, MAX_COUNTS);
}

function derivationsNamedIn(texts: Data[]): string[] {
  return texts.flatMap((text) =>
    typeof text === 'string' && text.length <= 64 ? (text.toLowerCase().match(/pbkdf2|scrypt|argon2/g) ?? []) : [],
  );
}

/** A derivation that the sample names rules out the others. One that is named elsewhere may serve another purpose. */
function namedShare({ says }: Stretcher, inSample: string[], elsewhere: string[]): number {
  const isAmong = (names: string[]): boolean => names.some((name) => says.toLowerCase().startsWith(name));
  if (inSample.length) return isAmong(inSample) ? 3 : 0.05;
  return isAmong(elsewhere) ? 3 : elsewhere.length ? 0.5 : 1;
}

/** The heaviest first. `ofSample` are the numbers that the sample itself holds, in order, and `words` its texts. */
export function presetsFor(inquiry: Inquiry, ofSample: Cost[] = [], words: Data[] = []): CostGuess[] {
  const inSample = derivationsNamedIn(words);
  const elsewhere = derivationsNamedIn([...inquiry.context.map(({ value }) => value), ...inquiry.derivations]);
  const ofContext = inquiry.context.flatMap(({ term, value, label }): Cost[] =>
    typeof value === 'string' && /^\d{1,9}$/.test(value)
      ? [{ term: parsedNumber(toText(term)), value: Number(value), label }]
      : [],
  );
  const ofSource = inquiry.numbers.map(({ value, label }) => constantCost(value, label));
  const usual = PRESETS.map((preset) => ({ ...preset, costs: preset.costs.map((value) => constantCost(value)) }));
  const seen = new Set<string>();
  // Of equal costs the first stays, so that the code reads them from where they were claimed.
  return [...[ofSample, ofContext, ofSource].flatMap(claimsOf), ...usual]
    .filter(({ stretcher, costs }) => {
      const values = costs.map(({ value }) => value);
      return (
        stretcher.milliseconds(values, 32) < Infinity && seen.size < seen.add([stretcher.says, ...values].join()).size
      );
    })
    .map((guess) => ({ ...guess, weight: guess.weight * namedShare(guess.stretcher, inSample, elsewhere) }))
    .sort((a, b) => b.weight - a.weight);
}
