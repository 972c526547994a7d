// The values that a key may be derived with, or that associated data may be made of: those of the context and the
// source, and some of them in a row, as in `"user:" + id`.
import type { Data } from '../../../../index.js';
import { having, type Term } from '../../model/term.js';
import type { Hint } from '../../search/inquiry.js';
import { joinedText, type TextItem, toText } from '../../values/text.js';
import type { Clues } from '../locate/probe.js';

export interface Label {
  term: Term<Data>;
  /** About the chance that it is a salt or a label of the key. */
  weight: number;
  /** Its name says that it is a salt. */
  isSalt: boolean;
}

export const MAX_JOINED = 8;
const MAX_LABELS = 32;
const MAX_TOTAL_WEIGHT = 8;
const MAX_COMPOSED = 24;

export function contextTexts({ context }: Clues): Array<Term<string>> {
  return context
    .filter(({ value }) => typeof value === 'string')
    .slice(0, MAX_JOINED)
    .map(({ term }) => toText(term));
}

function weightOf({ label, value }: Hint, usual: number): number {
  if (/salt|info|label|purpose|domain|pepper/.test(label)) return 1;
  const isCost = /^\d+$/.test(String(value)) && !/id$|user|time|version/.test(label);
  const isProse = typeof value === 'string' && /%[wv]|: $|( \S+){3}/.test(value);
  return isCost || isProse ? usual / 20 : /salt|v\d|key|enc/i.test(String(value)) ? 2 * usual : usual;
}

/** The short texts of the source, the likeliest labels first. */
export function sourceTexts({ source }: Clues): string[] {
  const texts = source.filter(({ value }) => typeof value === 'string' && value.length <= 64);
  const likeliest = new Set([...texts].sort((a, b) => weightOf(b, 0.15) - weightOf(a, 0.15)).slice(0, 3 * MAX_JOINED));
  return texts.filter((hint) => likeliest.has(hint)).map(({ value }) => String(value));
}

/** Those that may go into a key, which sentences do not. The `plain` ones are no format strings or bare marks. */
export function keyTexts(clues: Clues): { texts: string[]; plain: string[] } {
  const texts = sourceTexts(clues).filter((text) => !/\w \w+ \w|: $/.test(text));
  const plain = texts.filter((text) => /\w/.test(text) && !text.includes('%'));
  return { texts, plain };
}

/** Every way to line up so many of the items. */
export function choicesOf<T>(items: T[], count: number): T[][] {
  if (count === 0) return [[]];
  const some = items.slice(0, count > 2 ? 4 : undefined);
  return some.flatMap((first) =>
    choicesOf(
      some.filter((item) => item !== first),
      count - 1,
    ).map((rest) => [first, ...rest]),
  );
}

/** Each format string with up to three verbs, filled in with the values. */
export function filledPatterns(texts: string[], values: Array<Term<string>>): TextItem[][] {
  return texts.flatMap((text) => {
    const constants = text.split(/%[sdv]/);
    const fillings = constants.length > 1 && constants.length <= 4 ? choicesOf(values, constants.length - 1) : [];
    return fillings.map((filling) => constants.flatMap((constant, i) => [constant, filling[i] ?? '']));
  });
}

/** A text that ends in a mark is mostly continued. */
function composed(clues: Clues): Label[] {
  const values = contextTexts(clues);
  const { texts, plain } = keyTexts(clues);
  const rows: Array<[number, TextItem[][]]> = [
    [0.5, filledPatterns(texts, values)],
    [0.5, plain.filter((text) => /[\W_]$/.test(text)).flatMap((text) => values.map((value) => [text, value]))],
    [0.3, plain.filter((text) => /^[\W_]/.test(text)).flatMap((text) => values.map((value) => [value, text]))],
    [0.03, plain.flatMap((text) => values.flatMap((value) => ['', ':'].map((mark) => [text + mark, value])))],
    [0.03, choicesOf(values, 2).flatMap(([first, second]) => [':', '/', ''].map((mark) => [first, mark, second]))],
  ];
  return rows
    .flatMap(([weight, all]) => all.map((items) => ({ weight, items })))
    .slice(0, (clues.inquiry.thorough ? 4 : 1) * MAX_COMPOSED)
    .map(({ weight, items }) => ({
      term: having(joinedText(items), { says: 'labels and values of the context' }),
      weight,
      isSalt: items.some((item) => typeof item === 'string' && /salt/i.test(item)),
    }));
}

/** The likeliest first. */
export function labelsOf(clues: Clues): Label[] {
  const weighed = (hints: Hint[], usual: number): Label[] =>
    hints.map((hint) => ({ term: hint.term, weight: weightOf(hint, usual), isSalt: /salt/.test(hint.label) }));
  const byWeight = (labels: Label[]): Label[] => labels.sort((a, b) => b.weight - a.weight);
  const aads = clues.aads.map(({ term }) => ({ term, weight: 0.2, isSalt: false }));
  const single = byWeight([...aads, ...weighed(clues.context, 0.3), ...weighed(clues.source, 0.15)]).slice(
    0,
    MAX_LABELS,
  );
  const all = byWeight([...single, ...composed(clues)]);
  // However many there are, few of them are used.
  const total = all.reduce((sum, { weight }) => sum + weight, 0);
  return all.map((label) => ({ ...label, weight: label.weight * Math.min(1, MAX_TOTAL_WEIGHT / total) }));
}
