// Computes terms for one sample.
import { CryptoParityError } from '../../../index.js';
import { bindingsOf, checksOf, type Direction, type FormatStep } from './format.js';
import type { Check, SlowCall, Term } from './term.js';

/** What a step throws for input that is not of its format. It is no Error, whose stack would cost more than the try. */
export const MISFIT = Symbol('misfit');

/** Undefined if the action refuses its input, which is how most tries end. */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    const isRefusal = [CryptoParityError, SyntaxError, URIError].some((kind) => error instanceof kind);
    if (isRefusal || error === MISFIT) return undefined;
    throw error;
  }
}

/** A derivation that the search waits for. The driver does it in one of the two ways. */
export interface Pending {
  now(): void;
  later(signal: AbortSignal | undefined): Promise<void>;
}

/** A search yields what it waits for, or else the fraction of it that is done, which lets the event loop have a turn. */
export type Search<T> = Generator<Pending | number, T, undefined>;

export class Scope {
  private readonly values = new WeakMap<Term, unknown>();

  constructor(
    private readonly fields: object,
    /** The results of slow calls, which all scopes of a diagnosis share. */
    private readonly derived: Map<string, Uint8Array>,
    private readonly bindings = new Map<Term, Term>(),
    private readonly checks: Check[] = [],
  ) {}

  /** The same sample, with slots as the steps give them. `fields` replace those of the sample. */
  under(steps: FormatStep[], direction: Direction = 'reads', fields?: object): Scope {
    const bindings = bindingsOf(steps, direction);
    return new Scope({ ...this.fields, ...fields }, this.derived, bindings, checksOf(steps, direction));
  }

  /** Gives a slot a value before any step does. */
  assume<T>(slot: Term<T>, value: T): Term<T> {
    this.values.set(slot, value);
    return slot;
  }

  /** Undefined if anything on the way refuses. It blocks on a slow term that `derive` has not seen. */
  value<T>(term: Term<T>): T | undefined {
    return unlessRefused(() => this.compute(term));
  }

  /** `value` for a term that may hold slow ones. */
  *derive<T>(term: Term<T>): Search<T | undefined> {
    yield* this.prepare(term, new Set());
    return this.value(term);
  }

  /** Whether every check of the steps holds. */
  *passes(): Search<boolean> {
    for (const { failsIf } of this.checks) if ((yield* this.derive(failsIf)) !== false) return false;
    return true;
  }

  private *prepare(term: Term, seen: Set<Term>): Search<void> {
    if (seen.has(term) || this.values.has(term)) return;
    seen.add(term);
    const bound = this.bindings.get(term);
    for (const needed of bound ? [bound] : term.args) yield* this.prepare(needed, seen);
    const call = term.slow && unlessRefused(() => term.slow?.(...this.argumentsOf(term)));
    if (!call || this.cached(call)) return;
    // A refused call is remembered as no bytes, so that it is not made again.
    const refuse = (error: unknown): Uint8Array => {
      if (error instanceof CryptoParityError) return new Uint8Array(0);
      throw error;
    };
    yield {
      now: () => void this.value(term),
      later: async (signal) => void this.derived.set(call.id, await call.later(signal).catch(refuse)),
    };
  }

  private cached({ id, length }: SlowCall): Uint8Array | undefined {
    const bytes = this.derived.get(id);
    return bytes && (bytes.length >= length || !bytes.length) ? bytes.subarray(0, length) : undefined;
  }

  private argumentsOf(term: Term): unknown[] {
    if (term.guards?.some(({ failsIf }) => this.compute(failsIf))) throw MISFIT;
    return term.args.map((arg) => this.compute(arg));
  }

  private compute<T>(term: Term<T>): T {
    if (this.values.has(term)) return this.values.get(term) as T;
    const value = term.isSlot ? this.lookUp(term) : this.call(term);
    this.values.set(term, value);
    return value as T;
  }

  private call(term: Term): unknown {
    const values = this.argumentsOf(term);
    const call = term.slow?.(...values);
    if (!call) return term.run(...values);
    if (!this.cached(call)) this.derived.set(call.id, term.run(...values) as Uint8Array);
    const bytes = this.cached(call);
    if (!bytes?.length) throw MISFIT;
    return bytes;
  }

  private lookUp(slot: Term): unknown {
    const bound = this.bindings.get(slot);
    if (bound) return this.compute(bound);
    const value = slot.path?.reduce<unknown>((outer, name) => (outer as Record<string, unknown>)?.[name], this.fields);
    if (value === undefined) throw MISFIT;
    return value;
  }
}
