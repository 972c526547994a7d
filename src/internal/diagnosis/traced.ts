// Values that carry the code that computes them. A reading is tried and printed by the same call, so the two cannot
// differ. Input enters only as `input.name`, which keeps its content out of the code.
import * as root from '../../index.js';

export class Traced<T> {
  constructor(
    readonly value: T,
    /** An expression. */
    readonly code: string,
    /** The statements and comments that must come before the expression. */
    readonly lines: string[] = [],
  ) {}

  /** The same value, held in a constant. A field of the input needs none. */
  named(name: string): Traced<T> {
    if (/^input\.\w+$/.test(this.code)) return this;
    return new Traced(this.value, name, [...this.lines, `const ${name} = ${this.code};`]);
  }

  /** The same value, with comments before it. */
  noted(...comments: string[]): Traced<T> {
    return new Traced(this.value, this.code, [...this.lines, ...comments.map((comment) => `// ${comment}`)]);
  }

  /** Calls a method of the value, with constants as arguments. */
  invoke<Result = T>(method: keyof T & string, ...args: Array<string | number | RegExp>): Traced<Result> {
    const result = Reflect.apply(this.value[method] as () => Result, this.value, args);
    return new Traced(result, `${this.code}.${method}(${args.map(print).join(', ')})`, this.lines);
  }

  get<Field extends keyof T & (string | number)>(field: Field): Traced<T[Field]> {
    const access = typeof field === 'number' ? `[${field}]` : `.${field}`;
    return new Traced(this.value[field], this.code + access, this.lines);
  }
}

type Root = typeof root;
type FunctionName = {
  [Name in keyof Root]: Root[Name] extends (...args: never[]) => unknown ? Name : never;
}[keyof Root];
type Fields<T> = { [Key in keyof T]: Traced<T[Key]> | T[Key] };
type Arguments<List> = { [Index in keyof List]: Traced<List[Index]> | Fields<List[Index]> };
export type HashName = { [Name in keyof Root]: Root[Name] extends root.HashFunction ? Name : never }[keyof Root];

function fieldsOf(options: unknown): Array<[string, unknown]> {
  return Object.entries(options as object).filter(([, value]) => value !== undefined);
}

function isOptions(argument: unknown): boolean {
  return typeof argument === 'object' && !(argument instanceof Traced || argument instanceof RegExp);
}

function evaluate(argument: unknown): unknown {
  if (isOptions(argument)) return Object.fromEntries(fieldsOf(argument).map(([key, field]) => [key, evaluate(field)]));
  return argument instanceof Traced ? argument.value : argument;
}

function linesOf(argument: unknown): string[] {
  if (isOptions(argument)) return fieldsOf(argument).flatMap(([, field]) => linesOf(field));
  return argument instanceof Traced ? argument.lines : [];
}

function print(argument: unknown): string {
  if (argument instanceof Traced) return argument.code;
  if (typeof argument === 'string') return `'${JSON.stringify(argument).slice(1, -1)}'`;
  if (!isOptions(argument)) return String(argument);
  const fields = fieldsOf(argument).map(([key, field]) => (print(field) === key ? key : `${key}: ${print(field)}`));
  return fields.length ? `{ ${fields.join(', ')} }` : '';
}

/** Calls a function of the root. Options that are undefined are left out. */
export function call<Name extends FunctionName>(
  name: Name,
  ...args: Arguments<Parameters<Root[Name]>>
): Traced<ReturnType<Root[Name]>> {
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: a diagnosis needs nearly all of the root anyway.
  const value = Reflect.apply(root[name], undefined, args.map(evaluate));
  return new Traced(value, `${name}(${args.map(print).filter(Boolean).join(', ')})`, args.flatMap(linesOf));
}

/** A hash as the argument of another function. */
export function hashNamed(name: HashName): Traced<root.HashFunction> {
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: as above.
  return new Traced(root[name], name);
}

/** A whole ES module that exports one function of `input`. */
export function printModule(name: string, result: Traced<unknown>): string {
  const body = [...new Set(result.lines), `return ${result.code};`];
  const statements = body.filter((line) => !line.startsWith('//')).join('\n');
  // Names that are neither strings, nor properties, nor keys.
  const words: string[] = statements.match(/(?<!'|[^.]\.)\b\w+\b(?![':])/g) ?? [];
  const imports = Object.keys(root).filter((exported) => words.includes(exported));
  return [
    `import { ${imports.sort().join(', ')} } from 'cryptoparity';`,
    '',
    `export function ${name}(input) {`,
    ...body.map((line) => `  ${line}`),
    '}\n',
  ].join('\n');
}
