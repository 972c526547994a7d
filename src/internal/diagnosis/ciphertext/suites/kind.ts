// What the symmetric ciphers share: the step that opens and seals with one of them.
import type { Bytes, Data } from '../../../../index.js';
import type { FormatStep, SamplePiece } from '../../model/format.js';
import { having, type Term, term } from '../../model/term.js';
import { jsCall } from '../../print/quote.js';
import { compared, concatenated, drawn, lengthOf, sliced, toData } from '../../values/bytes.js';

type BytesTerm = Term<Uint8Array>;

/** The arguments of one call in Go, which always has the nonce apart. */
export interface GoCall {
  key: BytesTerm;
  nonce: BytesTerm;
  input: BytesTerm;
  aad?: Term<Data>;
}

interface RootFunction {
  name: string;
  run(key: Uint8Array, input: Uint8Array, options: object): Bytes;
}

export interface CipherKind {
  says(keySize: number): string;
  keySizes: number[];
  /** The root's name for its nonce. */
  nonceName: 'nonce' | 'iv';
  /** In bytes. Either may be 0. */
  nonce: number;
  tag: number;
  isTagFirst?: boolean;
  isAuthenticated?: boolean;
  takesAad?: boolean;
  decrypt: RootFunction;
  encrypt: RootFunction;
  /** What both of the root's functions are always given. */
  options?: Record<string, string | number>;
  goOpen(call: GoCall): BytesTerm;
  goSeal(call: GoCall): BytesTerm;
  /** Why it is unsafe. */
  notes?: string[];
}

interface CipherKeys {
  key: BytesTerm;
  /** With none, the nonce is the start of `sealed`, as the root has it by default. */
  nonce?: BytesTerm;
  aad?: Term<Data>;
}

export interface CipherSlots extends CipherKeys {
  sealed: BytesTerm;
  /** The root takes it as text too, so it may be the caller's own field. */
  plain: BytesTerm;
}

/** The root's options for a nonce that is apart from the data. */
export function optionsOf(kind: CipherKind, nonce: Uint8Array | undefined, aad?: Data): object {
  const apart = nonce && kind.nonce ? { [kind.nonceName]: nonce, [`${kind.nonceName}Position`]: 'none' } : {};
  return { ...kind.options, ...apart, ...(aad !== undefined && { aad }) };
}

function rootCall(kind: CipherKind, call: RootFunction, input: BytesTerm, { key, nonce, aad }: CipherKeys): BytesTerm {
  const extras = [nonce, aad].filter((extra) => extra !== undefined);
  const fixed = Object.entries(kind.options ?? {}).map(([name, value]) => [
    name,
    typeof value === 'string' ? `'${value}'` : value,
  ]);
  return term<[Uint8Array, Uint8Array, ...Data[]], Uint8Array>({
    type: 'bytes',
    args: [key, input, ...extras],
    run: (secret, data, ...rest) =>
      call.run(secret, data, optionsOf(kind, nonce && (rest[0] as Uint8Array), aad && rest.at(-1))),
    js: (secret, data, ...rest) =>
      jsCall(call.name, [secret, data], {
        [kind.nonceName]: nonce && rest[0],
        [`${kind.nonceName}Position`]: nonce && "'none'",
        ...Object.fromEntries(fixed),
        aad: aad && rest.at(-1),
      }),
  });
}

function piecesOf(
  { nonce, tag, isTagFirst, nonceName }: CipherKind,
  { sealed, nonce: apart }: CipherSlots,
): SamplePiece[] {
  const start = apart ? 0 : nonce;
  const body = {
    name: 'ciphertext',
    term: sliced(sealed, start + (isTagFirst ? tag : 0), isTagFirst || !tag ? undefined : -tag),
  };
  const tags = tag
    ? [{ name: 'tag', term: isTagFirst ? sliced(sealed, start, start + tag) : sliced(sealed, -tag) }]
    : [];
  const nonces = start ? [{ name: nonceName === 'iv' ? 'IV' : 'nonce', term: sliced(sealed, 0, start) }] : [];
  return [...nonces, ...(isTagFirst ? [...tags, body] : [body, ...tags])];
}

/** The two calls of a cipher, in all languages. */
export function cipherCalls(
  kind: CipherKind,
  keys: CipherKeys,
): Record<'open' | 'seal', (data: BytesTerm) => BytesTerm> {
  const { key, nonce } = keys;
  const aad = keys.aad && toData(keys.aad);
  const isInline = !nonce && kind.nonce > 0;
  const fresh = having(drawn(kind.nonce), { name: kind.nonceName });
  const open = (sealed: BytesTerm): BytesTerm => {
    const guards = [{ failsIf: compared(lengthOf(sealed), '<', kind.nonce), message: 'the data is too short' }];
    const pieces = isInline
      ? { nonce: sliced(sealed, 0, kind.nonce, guards), input: sliced(sealed, kind.nonce, undefined, guards) }
      : { nonce: nonce ?? fresh, input: sealed };
    return {
      ...rootCall(kind, kind.decrypt, sealed, keys),
      inGo: kind.goOpen({ key, aad, ...pieces }),
      notes: kind.notes,
    };
  };
  const seal = (plain: BytesTerm): BytesTerm => {
    const closed = kind.goSeal({ key, aad, nonce: nonce ?? fresh, input: plain });
    return { ...rootCall(kind, kind.encrypt, plain, keys), inGo: isInline ? concatenated([fresh, closed]) : closed };
  };
  return { open, seal };
}

export function cipherStep(kind: CipherKind, keySize: number, slots: CipherSlots): FormatStep {
  const { sealed, plain } = slots;
  const { open, seal } = cipherCalls(kind, slots);
  return {
    says: kind.says(keySize),
    isCore: true,
    reads: [[plain, open(sealed)]],
    writes: [[sealed, seal(plain)]],
    splits: [sealed, piecesOf(kind, slots)],
  };
}
