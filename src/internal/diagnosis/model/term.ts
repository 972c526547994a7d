// A term is an expression that can be computed and printed. What the search tries and what the code does are the same
// term, so the two cannot differ.
import type { Data } from '../../../index.js';

/** `data` is a string or bytes in JavaScript, and `[]byte` in Go. */
export type TermType = 'bytes' | 'text' | 'data' | 'number' | 'boolean' | 'other';

/** A function that printed code calls. In `js`, a comment that starts with a colon holds what TypeScript adds. */
export interface Helper {
  js?: string;
  go?: string;
}

/** Something that reading insists on. */
export interface Check {
  failsIf: Term<boolean>;
  message: string;
}

/** A derivation that takes long enough to be cached, and to be left to the root's Async twin. */
export interface SlowCall {
  /** The same for calls that give the same bytes, or a longer run of them. */
  id: string;
  length: number;
  later(signal: AbortSignal | undefined): Promise<Uint8Array>;
}

export interface Traits {
  type: TermType;
  /** It is held in a variable of this name. */
  name?: string;
  /** The name of its variable, if it turns out to need one. */
  hint?: string;
  /** It throws in JavaScript, and gives an error as its second result in Go. */
  fails?: boolean;
  /** It throws in JavaScript alone. */
  throws?: boolean;
  /** Go gives an array, which must be in a variable to be sliced. */
  isArray?: boolean;
  /** gofmt spaces it by how deep it lies, so in Go it has a statement of its own. */
  isSpaced?: boolean;
  /** Its JavaScript needs parentheses before a dot or beside an operator. */
  isLoose?: boolean;
  /** It differs each time, as random bytes and the clock do. */
  isFresh?: boolean;
  /** What computing it costs, where a SHA-256 is 1. The default is next to nothing. */
  effort?: number;
  /** What must hold before it is computed. */
  guards?: Check[];
  /** Printed in its place in Go, where that takes other calls. */
  inGo?: Term;
  helpers?: Helper[];
  /** Comments above its statement. They hold nothing of the input. */
  notes?: string[];
  /** What it is, as in "the SHA-256 of your text". */
  says?: string;
  /** What it does to the secret, as one stage of the key's path. */
  does?: string;
}

export interface Term<T = unknown> extends Traits {
  args: Term[];
  run(...values: unknown[]): T;
  /** Code is given the code of the arguments. Unless it is a condition, it must be safe to put a dot after. */
  js(...args: string[]): string;
  go(...args: string[]): string;
  slow?(...values: unknown[]): SlowCall;
  /** A slot has no value of its own: a step gives it one in each direction. */
  isSlot?: boolean;
  /** Where the caller's input holds the slot, if no step gives it a value. */
  path?: string[];
}

interface Definition<Values extends unknown[], T> extends Traits {
  args: { [Index in keyof Values]: Term<Values[Index]> };
  run(...values: Values): T;
  js(...args: string[]): string;
  /** Not needed beside `inGo`. */
  go?(...args: string[]): string;
  slow?(...values: Values): SlowCall;
}

function absent(): never {
  throw new Error('a term was used where it has no meaning');
}

export function term<Values extends unknown[], T>(definition: Definition<Values, T>): Term<T> {
  return { go: absent, ...definition } as Term<T>;
}

/** A term that is only printed, as part of another's `inGo`. */
export function goTerm<T>(traits: Traits, args: Term[], go: (...args: string[]) => string): Term<T> {
  return { ...traits, args, run: absent, js: absent, go };
}

interface SlotValues {
  bytes: Uint8Array;
  text: string;
  data: Data;
  number: number;
  other: unknown;
}

/** With a name, it is a variable in the code and a part in the finding. */
export function slot<Type extends keyof SlotValues>(type: Type, name?: string): Term<SlotValues[Type]> {
  return { type, name, says: name && `the ${name}`, isSlot: true, args: [], run: absent, js: absent, go: absent };
}

/** The same value with other traits, such as a name, notes or words. */
export function having<T>(inner: Term<T>, traits: Partial<Traits>): Term<T> {
  const same = (code: string): string => code;
  const { type, says } = inner;
  return { type, says, ...traits, args: [inner], run: (value) => value as T, js: same, go: same };
}

export function inputAt<T = Data>(path: string[], says: string, type: TermType = 'data'): Term<T> {
  return { ...slot('data'), type, path, says } as Term<T>;
}

/** The caller's fields. A step that gives one of them a value makes it the result of that direction. */
export const INPUT = {
  key: inputAt(['key'], 'your key'),
  ciphertext: inputAt(['ciphertext'], 'the ciphertext'),
  iv: inputAt(['iv'], 'your iv'),
  aad: inputAt(['aad'], 'your aad'),
  plaintext: inputAt(['plaintext'], 'the plaintext'),
  message: inputAt(['message'], 'the message'),
  signature: inputAt(['signature'], 'the signature'),
  digest: inputAt(['digest'], 'the digest'),
};
