// Orders the terms of one function into statements, and decides which of them get a variable.
import { bindingsOf, checksOf, type FormatStep, type Routine } from '../model/format.js';
import type { Check, Helper, Term } from '../model/term.js';

export interface Language {
  name: 'js' | 'go';
  /** Names that no variable may take. */
  reserved: Set<string>;
  /** What reads a field of the caller's input. */
  input(slot: Term): Term;
}

export interface Statement {
  kind: 'define' | 'check' | 'return';
  code: string;
  /** The variable that it defines, or the message of a check. */
  label: string;
  term: Term;
  notes: string[];
  /** It depends on what a sender chose, and not on the key alone. */
  isUntrusted: boolean;
}

export interface Body {
  routine: Routine;
  statements: Statement[];
  /** The fields of the input that it reads. */
  inputs: Term[];
  helpers: Helper[];
  /** Its code without arguments, in which to look for what must be imported. */
  calls: string[];
  /** What a sender chose can make it throw. */
  mayThrow: boolean;
}

interface Printed {
  code: string;
  isLoose?: boolean;
  isUntrusted: boolean;
}

const TRUSTED_FIELDS = ['key', 'context'];
/** A variable or a field, which is no shorter for having a variable of its own. */
const PLAIN = /^(?!\d)[\w.]+(\[:\])?$/;
const SHORT_LITERAL = /^(\[\]byte\()?['"][^'"]{0,8}['"]\)?$/;

class BodyPrinter {
  readonly body: Body;
  private readonly uses = new Map<Term, number>();
  private readonly printed = new Map<Term, Printed>();
  private readonly variables = new Map<string, string>();
  private readonly readers = new Map<Term, Term>();
  /** What a term inherits from those that it stands in for. */
  private readonly hints = new Map<Term, string>();
  private readonly inheritedNotes = new Map<Term, string[]>();
  private readonly taken: Set<string>;
  private readonly done = new Set<Check | string>();
  private notes: string[] = [];

  constructor(
    private readonly language: Language,
    private readonly bindings: Map<Term, Term>,
    routine: Routine,
    checks: Check[],
  ) {
    this.taken = new Set(language.reserved);
    this.body = { routine, statements: [], inputs: [], helpers: [], calls: [], mayThrow: false };
    for (const check of checks) this.countCheck(check);
    this.count(routine.result);
    for (const check of checks) this.check(check);
    this.add('return', '', this.resolve(routine.result), this.print(routine.result, undefined, true));
  }

  /** What stands for a term in this language and direction, if it is not printed itself. */
  private standIn(term: Term): Term | undefined {
    if (!term.isSlot) return this.language.name === 'go' ? term.inGo : undefined;
    if (term.path && !this.bindings.has(term) && !this.readers.has(term)) {
      this.readers.set(term, this.language.input(term));
      this.body.inputs.push(term);
    }
    return this.bindings.get(term) ?? this.readers.get(term);
  }

  private resolve(term: Term): Term {
    const other = this.standIn(term);
    return other ? this.resolve(other) : term;
  }

  private count(outer: Term): void {
    const term = this.resolve(outer);
    const uses = this.uses.get(term) ?? 0;
    this.uses.set(term, uses + 1);
    if (uses > 0) return;
    for (const check of term.guards ?? []) this.countCheck(check);
    for (const arg of term.args) this.count(arg);
  }

  /** A check is printed once, however many terms it guards. */
  private countCheck({ failsIf }: Check): void {
    if (!this.uses.has(this.resolve(failsIf))) this.count(failsIf);
  }

  private add(kind: Statement['kind'], label: string, term: Term, printed: Printed): void {
    this.body.statements.push({ kind, label, term, ...printed, notes: this.notes });
    this.notes = [];
  }

  private check(check: Check): void {
    if (this.done.has(check)) return;
    this.done.add(check);
    this.add('check', check.message, check.failsIf, this.print(check.failsIf));
  }

  /** Each comment is printed once, above the next statement. */
  private note(notes: string[]): void {
    for (const note of notes) {
      if (!this.done.has(note)) this.notes.push(note);
      this.done.add(note);
    }
  }

  private freeName(wanted: string): string {
    let name = this.language.reserved.has(wanted) ? `${wanted}Value` : wanted;
    for (let i = 2; this.taken.has(name); i++) name = wanted + i;
    this.taken.add(name);
    return name;
  }

  private print(term: Term, outerName?: string, isResult = false): Printed {
    const known = this.printed.get(term);
    if (known) return known;
    const name = outerName ?? term.name;
    const other = this.standIn(term);
    if (other) this.inheritedNotes.set(other, [...(this.inheritedNotes.get(term) ?? []), ...(term.notes ?? [])]);
    const hint = this.hints.get(term) ?? term.hint;
    if (other && hint) this.hints.set(other, hint);
    const printed = other ? this.print(other, name, isResult) : this.printCall(term, name, isResult);
    const isUntrusted =
      printed.isUntrusted || (this.readers.has(term) && !TRUSTED_FIELDS.includes(`${term.path?.[0]}`));
    this.printed.set(term, { ...printed, isUntrusted });
    return { ...printed, isUntrusted };
  }

  private printCall(term: Term, name: string | undefined, isResult: boolean): Printed {
    const { body, language } = this;
    for (const check of term.guards ?? []) this.check(check);
    const call = term[language.name](...term.args.map(() => '_'));
    const isShared = Number(this.uses.get(term)) > 1;
    // A term that only renames or converts hands its name on, so that one value gets one variable.
    const inherited = call === '_' ? (name ?? (isShared ? term.hint : undefined)) : undefined;
    const args = term.args.map((arg) => this.print(arg, inherited));
    const binds = /_[.[ ]/.test(call);
    const code = term[language.name](...args.map((arg) => (arg.isLoose && binds ? `(${arg.code})` : arg.code)));
    const isLoose = language.name === 'js' && (call === '_' ? args[0].isLoose : term.isLoose);
    const printed = { code, isUntrusted: args.some((arg) => arg.isUntrusted) };
    body.calls.push(call);
    body.helpers.push(...(term.helpers ?? []));
    body.mayThrow ||= printed.isUntrusted && Boolean(term.fails || term.throws);
    this.note([...(this.inheritedNotes.get(term) ?? []), ...(term.notes ?? [])]);

    const goNeedsOne = language.name === 'go' && (term.isArray || ((term.fails || term.isSpaced) && !isResult));
    const isRepeated = isShared && term.args.length > 0 && !SHORT_LITERAL.test(code);
    const wantsOne = !isResult && !PLAIN.test(code) && (name !== undefined || isRepeated);
    const held = term.isFresh ? undefined : this.variables.get(code);
    if (held) return { ...printed, code: held };
    if (!goNeedsOne && !wantsOne && !(term.isFresh && isShared)) return { ...printed, isLoose };
    const variable = this.freeName(
      name ?? this.hints.get(term) ?? term.hint ?? (term.type === 'text' ? 'text' : 'value'),
    );
    this.add('define', variable, term, printed);
    const reference = language.name === 'go' && term.isArray ? `${variable}[:]` : variable;
    this.variables.set(code, reference);
    return { ...printed, code: reference };
  }
}

export function bodyOf(language: Language, steps: FormatStep[], routine: Routine): Body {
  const { direction } = routine;
  return new BodyPrinter(language, bindingsOf(steps, direction), routine, checksOf(steps, direction)).body;
}

/** The words of some code, without its comments, strings and patterns. A word keeps the dot that follows it. */
export function wordsIn(code: string[]): Set<string> {
  const quoted = /\/\/.*|\/\*\*.*|'(\\.|[^'\\])*'|"(\\.|[^"\\])*"|`[^`]*`|\/\^(\\.|[^/\\])*\//g;
  return new Set(
    code.flatMap((text) => text.replace(quoted, '').match(/(?<![\w.])\w+\b(?!:)\.?|(?<=\.\.\.)\w+/g) ?? []),
  );
}

/** A comment, in lines of at most 100 characters. */
export function commentLines(text: string): string[] {
  return (text.match(/\S.{0,95}(?=\s|$)|\S+/g) ?? []).map((line) => `// ${line}`);
}
