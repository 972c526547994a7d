// A format as an ES module on the root API, in JavaScript and in strict TypeScript.
import * as root from '../../../index.js';
import type { FormatStep, Routine } from '../model/format.js';
import { type Check, type Term, term } from '../model/term.js';
import { jsAccess, jsProperty, jsQuoted } from './quote.js';
import { type Body, bodyOf, commentLines, type Language, type Statement, wordsIn } from './statements.js';

const ROOT_NAMES = Object.keys(root).sort();
const ROOT_TYPES = ['Data', 'EcCurve', 'HashFunction'];
const TYPE_NAMES = { bytes: 'Uint8Array', text: 'string', data: 'Data', number: 'number', boolean: 'boolean' };
const ANNOTATION = /\/\*(:.*?| as .*?)\*\//g;

/** The root takes undefined for no associated data, and `String` makes a word of it, so a missing value could pass. */
function presenceCheck([field, ...names]: string[]): Check[] {
  if (field !== 'context') return [];
  const access = names.map((name) => `?.${jsAccess(name).replace(/^\./, '')}`).join('');
  const failsIf = term({
    type: 'boolean',
    args: [],
    run: () => false,
    js: () => `input.context${access} === undefined`,
  });
  return [{ failsIf, message: `context has no "${names.join('.')}"` }];
}

const JAVASCRIPT: Language = {
  name: 'js',
  reserved: new Set([...ROOT_NAMES, 'input', 'decrypt', 'encrypt', 'verify', 'sign', 'digest']),
  input: ({ type, path = [] }) =>
    term({
      type,
      args: [],
      run: () => undefined,
      js: () => `input${path.map(jsAccess).join('')}`,
      guards: presenceCheck(path),
    }),
};

function typeName({ type }: Term): string {
  return type === 'other' ? 'unknown' : TYPE_NAMES[type];
}

/** The fields of the object at this depth of the inputs' paths. */
function fieldTypes(inputs: Term[], depth: number): string[] {
  const names = [...new Set(inputs.map(({ path = [] }) => path[depth]))];
  return names.map((name) => {
    const inner = inputs.filter(({ path }) => path?.[depth] === name);
    const isLeaf = inner[0].path?.length === depth + 1;
    return `${jsProperty(name)}: ${isLeaf ? typeName(inner[0]) : `{ ${fieldTypes(inner, depth + 1).join('; ')} }`}`;
  });
}

function linesOf({ kind, code, label, notes }: Statement, isVerdict: boolean): string[] {
  const refusal = isVerdict ? 'return false' : `throw new Error(${jsQuoted(label)})`;
  const oneLine = `if (${code}) ${refusal};`;
  const check = oneLine.length > 110 ? [`if (${code}) {`, `  ${refusal};`, '}'] : [oneLine];
  const lines = { define: [`const ${label} = ${code};`], check, return: [`return ${code};`] }[kind];
  return [...notes.flatMap(commentLines), ...lines.flatMap((line) => line.split('\n'))];
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** A malformed key still throws: only what a sender chose is within the `try`. */
function guardedLines(statements: Statement[]): string[] {
  const isInside = ({ isUntrusted, kind }: Statement): boolean => isUntrusted || kind === 'return';
  return [
    ...statements.filter((statement) => !isInside(statement)).flatMap((statement) => linesOf(statement, true)),
    'try {',
    ...indented(statements.filter(isInside).flatMap((statement) => linesOf(statement, true))),
    '} catch {',
    '  // Malformed input is not valid.',
    '  return false;',
    '}',
  ];
}

function objectType(fields: string[]): string {
  const line = `{ ${fields.join('; ')} }`;
  return line.length <= 75 ? line : `{\n${fields.map((field) => `  ${field};\n`).join('')}}`;
}

function functionText({ routine, statements, inputs, mayThrow }: Body, isTyped: boolean): string {
  const isVerdict = routine.result.type === 'boolean';
  const lines = isVerdict && mayThrow ? guardedLines(statements) : statements.flatMap((one) => linesOf(one, isVerdict));
  const result = typeName(statements[statements.length - 1].term);
  const sorted = [...inputs].sort((a, b) => Number(b.path?.[0] === 'key') - Number(a.path?.[0] === 'key'));
  const signature = isTyped ? `(input: ${objectType(fieldTypes(sorted, 0))}): ${result}` : '(input)';
  const about = routine.about[0].toUpperCase() + routine.about.slice(1);
  return [`/** ${about} */`, `export function ${routine.name}${signature} {`, ...indented(lines), '}'].join('\n');
}

function importLine(names: string[]): string {
  const line = `import { ${names.join(', ')} } from 'cryptoparity';`;
  return line.length <= 120 ? line : `import {\n${names.map((name) => `  ${name},\n`).join('')}} from 'cryptoparity';`;
}

/** `remarks` are comments for the end of the module's functions. */
export function printScripts(steps: FormatStep[], routines: Routine[], remarks: string[]): [js: string, ts: string] {
  const bodies = routines.map((routine) => bodyOf(JAVASCRIPT, steps, routine));
  const helpers = [...new Set(bodies.flatMap((body) => body.helpers.flatMap(({ js }) => js ?? [])))];
  const words = wordsIn([...bodies.flatMap(({ calls }) => calls), ...helpers]);
  const values = ROOT_NAMES.filter((name) => words.has(name) || words.has(`${name}.`));
  const print = (isTyped: boolean): string => {
    const functions = bodies.map((body) => functionText(body, isTyped));
    const helperTexts = helpers.map((text) => text.replace(ANNOTATION, isTyped ? '$1' : ''));
    const typed = isTyped ? [...functions, ...helperTexts] : [];
    const types = ROOT_TYPES.filter((name) => wordsIn(typed).has(name)).map((name) => `type ${name}`);
    const comments = remarks.map((remark) => commentLines(remark).join('\n'));
    return `${[importLine([...types, ...values]), ...functions, ...comments, ...helperTexts].join('\n\n')}\n`;
  };
  return [print(false), print(true)];
}
