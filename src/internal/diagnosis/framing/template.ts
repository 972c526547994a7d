// The step for text that is made of constants and fields: a prefix, parts with a separator, or named fields.
import type { FormatStep, SamplePiece } from '../model/format.js';
import { type Check, type Term, term } from '../model/term.js';
import { goPattern, goQuoted, jsPattern, jsQuoted, mention, patternFor } from '../print/quote.js';
import { textConstant } from '../values/bytes.js';
import { joinedText } from '../values/text.js';

/** A field that no constant follows needs a width, unless it is the last. */
export interface Hole {
  text: Term<string>;
  width?: number;
  /** What the field must match, in JavaScript and Go alike, with no group of its own. */
  pattern?: string;
}

interface Reader {
  says: string;
  fields: Array<Term<string>>;
}

const NOT_OF_FORMAT = 'the text is not of this format';

function element(list: Term<string[]>, index: number, guard: Check): Term<string> {
  return term({
    type: 'text',
    args: [list],
    run: (values) => values[index],
    // The strictest TypeScript takes any element to be perhaps missing.
    js: (code) => `${code}[${index}] ?? ''`,
    go: (code) => `${code}[${index}]`,
    guards: [guard],
    isLoose: true,
    hint: 'encoded',
  });
}

function behindPrefix(whole: Term<string>, prefix: string): Reader {
  const failsIf = term({
    type: 'boolean',
    args: [whole],
    run: (text) => !text.startsWith(prefix),
    js: (code) => `!${code}.startsWith(${jsQuoted(prefix)})`,
    go: (code) => `!strings.HasPrefix(${code}, ${goQuoted(prefix)})`,
  });
  const rest = term({
    type: 'text',
    args: [whole],
    run: (text) => text.slice(prefix.length),
    js: (code) => `${code}.slice(${prefix.length})`,
    go: (code) => `strings.TrimPrefix(${code}, ${goQuoted(prefix)})`,
    guards: [{ failsIf, message: 'the prefix is missing' }],
  });
  return { says: `behind a label, ${mention(prefix)}`, fields: [rest] };
}

function separated(whole: Term<string>, separator: string, count: number): Reader {
  const parts = term({
    type: 'other',
    args: [whole],
    run: (text) => text.split(separator),
    js: (code) => `${code}.split(${jsQuoted(separator)})`,
    go: (code) => `strings.Split(${code}, ${goQuoted(separator)})`,
    name: 'parts',
  });
  const failsIf = term({
    type: 'boolean',
    args: [parts],
    run: ({ length }) => length !== count,
    js: (code) => `${code}.length !== ${count}`,
    go: (code) => `len(${code}) != ${count}`,
  });
  const guard = { failsIf, message: `the text must have ${count} parts` };
  const fields = Array.from({ length: count }, (_, i) => element(parts, i, guard));
  return { says: `in parts joined by ${mention(separator)}`, fields };
}

/** A field ends at the first character of the constant behind it, so matching takes linear time. */
function matched(whole: Term<string>, constants: string[], holes: Hole[]): Reader {
  const groups = holes.map(({ width, pattern }, i) => {
    if (pattern) return `(${pattern})`;
    const [next] = constants[i + 1];
    if (width) return `(.{${width}})`;
    const isLast = i === holes.length - 1;
    return isLast ? '([\\s\\S]*)' : `([^${/[.$|*+?()]/.test(next) ? next : patternFor(next)}]*)`;
  });
  const pattern = `^${constants.map((constant, i) => patternFor(constant) + (groups[i] ?? '')).join('')}$`;
  const match = term({
    type: 'other',
    args: [whole],
    run: (text) => new RegExp(pattern).exec(text) as string[],
    js: (code) => `${jsPattern(pattern)}.exec(${code})`,
    go: (code) => `regexp.MustCompile(${goPattern(pattern)}).FindStringSubmatch(${code})`,
    name: 'match',
  });
  const failsIf = term({
    type: 'boolean',
    args: [match],
    run: (found) => !found,
    js: (code) => `!${code}`,
    go: (code) => `${code} == nil`,
  });
  const guard = { failsIf, message: NOT_OF_FORMAT };
  const outline = constants.length === 2 || constants.some(Boolean) ? mention(constants.join('*')) : 'two parts';
  return { says: `written as ${outline}`, fields: holes.map((_, i) => element(match, i + 1, guard)) };
}

function readerOf(whole: Term<string>, constants: string[], holes: Hole[]): Reader {
  const [prefix, suffix] = [constants[0], constants[holes.length]];
  if (holes.some(({ pattern }) => pattern)) return matched(whole, constants, holes);
  const between = new Set(constants.slice(1, -1));
  if (holes.length === 1 && !suffix) return prefix ? behindPrefix(whole, prefix) : { says: '', fields: [whole] };
  const isPlainList = !prefix && !suffix && between.size === 1 && !between.has('') && !/\w/.test(constants[1]);
  return isPlainList ? separated(whole, constants[1], holes.length) : matched(whole, constants, holes);
}

/** There must be at least one hole. */
export function templateStep(whole: Term<string>, items: Array<string | Hole>): FormatStep {
  const holes = items.filter((item) => typeof item !== 'string');
  // One constant before each hole, and one behind the last.
  const constants = [''];
  for (const item of items) {
    if (typeof item === 'string') constants[constants.length - 1] += item;
    else constants.push('');
  }
  const widths = holes.map((hole, i) => (constants[i + 1] ? { ...hole, width: undefined } : hole));
  const { says, fields } = readerOf(whole, constants, widths);
  const edge = (name: string, text: string): SamplePiece[] => (text ? [{ name, term: textConstant(text) }] : []);
  const pieces = holes.flatMap(({ text }, i) => [...edge('separator', i ? constants[i] : ''), { term: text }]);
  return {
    says,
    reads: holes.map(({ text }, i) => [text, fields[i]]),
    writes: [[whole, joinedText(constants.flatMap((constant, i) => [constant, holes[i]?.text ?? '']))]],
    splits: [whole, [...edge('prefix', constants[0]), ...pieces, ...edge('suffix', constants[holes.length])]],
  };
}
