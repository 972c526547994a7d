// The step for a JSON envelope, whose strings and numbers are fields.
import type { FormatStep } from '../model/format.js';
import { type Check, type Term, term } from '../model/term.js';
import { goPattern, jsProperty, jsQuoted } from '../print/quote.js';
import { textConstant } from '../values/bytes.js';
import { type JsonPath, jsonValueAt, parsedJson } from '../values/json.js';
import { textDiffers } from '../values/text.js';

export interface JsonHole {
  path: JsonPath;
  text: Term<string>;
}

interface Notation {
  hole(index: number, isNumber: boolean): string;
  constant(value: unknown): string;
  object(entries: Array<[name: string, code: string]>): string;
  list(items: string[]): string;
}

/** The sample again, with something else for each hole. */
function rewritten(value: unknown, holes: JsonHole[], notation: Notation, path: JsonPath = []): string {
  const index = holes.findIndex((hole) => JSON.stringify(hole.path) === JSON.stringify(path));
  if (index >= 0) return notation.hole(index, typeof value === 'number');
  if (typeof value !== 'object' || !value) return notation.constant(value);
  if (Array.isArray(value))
    return notation.list(value.map((item, i) => rewritten(item, holes, notation, [...path, i])));
  const entries = Object.entries(value);
  return notation.object(entries.map(([name, item]) => [name, rewritten(item, holes, notation, [...path, name])]));
}

function jsonNotation(hole: Notation['hole'], quote: (value: unknown) => string): Notation {
  return {
    hole,
    constant: quote,
    object: (entries) => `{${entries.map(([name, code]) => `${quote(name)}:${code}`).join(',')}}`,
    list: (items) => `[${items.join(',')}]`,
  };
}

/** Go's code fills in a pattern, which keeps the order of the fields. They hold nothing that JSON would escape. */
function writtenJson(sample: unknown, holes: JsonHole[]): Term<string> {
  const escaped = (value: unknown): string => JSON.stringify(value).replaceAll('%', '%%');
  const verbs = jsonNotation((_, isNumber) => (isNumber ? '%s' : '%q'), escaped);
  return term({
    type: 'text',
    args: holes.map(({ text }) => text),
    run: (...texts) => {
      const hole: Notation['hole'] = (i, isNumber) => (isNumber ? texts[i] : JSON.stringify(texts[i]));
      return rewritten(sample, holes, jsonNotation(hole, JSON.stringify));
    },
    js: (...codes) => {
      const literal = rewritten(sample, holes, {
        hole: (i, isNumber) =>
          isNumber
            ? (codes[i].match(/^String\((.*)\)$/)?.[1] ??
              codes[i].match(/^'([1-9]\d*)'$/)?.[1] ??
              `Number(${codes[i]})`)
            : codes[i],
        constant: (value) => (typeof value === 'string' ? jsQuoted(value) : String(value)),
        object: (entries) => `{ ${entries.map(([name, code]) => `${jsProperty(name)}: ${code}`).join(', ')} }`,
        list: (items) => `[${items.join(', ')}]`,
      });
      return `JSON.stringify(${literal})`;
    },
    go: (...codes) => `fmt.Sprintf(${goPattern(rewritten(sample, holes, verbs))}, ${codes.join(', ')})`,
  });
}

/** `holes` are in the order of the sample. What is no hole is written as the sample has it, and `checked` is insisted on. */
export function documentStep(
  whole: Term<string>,
  sample: unknown,
  holes: JsonHole[],
  checked: Array<[JsonPath, string]>,
): FormatStep {
  const document = parsedJson(whole, 'envelope');
  const checks = checked.map(
    ([path, text]): Check => ({
      failsIf: textDiffers(jsonValueAt(document, path), textConstant(text)),
      message: `the JSON has another ${path.join('.')}`,
    }),
  );
  return {
    says: 'in the fields of JSON',
    reads: holes.map(({ path, text }) => [text, jsonValueAt(document, path)]),
    checks,
    writes: [[whole, writtenJson(sample, holes)]],
    splits: [whole, holes.map(({ text }) => ({ term: text }))],
  };
}
