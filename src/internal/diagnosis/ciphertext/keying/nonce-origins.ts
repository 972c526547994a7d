// Where an IV or nonce may come from, if it does not stand beside the encrypted message.

import { concatBytes, constantTimeEqual, type Data, fromUtf8 } from '../../../../index.js';
import type { Scope } from '../../model/scope.js';
import type { Term } from '../../model/term.js';
import type { Hint, Known } from '../../search/inquiry.js';
import { bytesConstant, filledTo, rangeOf } from '../../values/bytes.js';
import { hexCodec } from '../../values/codecs.js';
import { reversed } from '../../values/fitting.js';
import { hashed, NAMED_HASHES, type NamedHash } from '../../values/hashed.js';
import type { Site } from '../sites.js';
import { type ByteSpan, bytesIn, type View, wholeOf } from '../spans.js';
import type { KeyChoice, KeyGuess, Origin } from './guess.js';

/** The handicap of a hint whose name says that it is the IV. */
export const NAMED_HANDICAP = 2;
/** The handicap of a nonce that is stored with the data, is zero or starts the key. */
export const USUAL_HANDICAP = 8;
export const RARE_HANDICAP = 12;
const GUESSED_HANDICAP = 16;
const MAX_RARE_HINTS = 16;
const MAX_HINTED = 10;

const counting = (first: number): Uint8Array => Uint8Array.from({ length: 16 }, (_, i) => first + i);

/** IVs that tutorials and frameworks have spread. */
const WELL_KNOWN_IVS = [
  counting(0),
  counting(1),
  Uint8Array.of(35, 46, 57, 24, 85, 35, 24, 74, 87, 35, 88, 98, 66, 32, 14, 5),
  ...[
    '1234567890123456',
    '0123456789abcdef',
    '0102030405060708',
    '0000000000000000',
    ' '.repeat(16),
    'I Love Go Frame!',
  ].map((text) => fromUtf8(text)),
];

/** Not such words as private, derived and archive. */
function isNonceName({ label }: Hint): boolean {
  return /iv(?!at|e(?!c))|nonce|vector/.test(label);
}

export function spanOrigin(span: ByteSpan, says: string, handicap = USUAL_HANDICAP): Origin {
  return { bytes: bytesIn(span), says, handicap, span };
}

/** Other fields of the sample that have the size. */
export function fieldOrigins({ views }: Site, carrier: View, size: number): Origin[] {
  const order = (view: View): string => (views.indexOf(view) < views.indexOf(carrier) ? 'first' : 'last');
  return views
    .filter(({ field, bytes }) => field !== carrier.field && bytes.length === size)
    .map((view) =>
      spanOrigin(
        wholeOf(view),
        view.bytes.length === view.field.value.length ? 'in a field of its own' : order(view),
        4,
      ),
    );
}

/** The nonces that the sample does not hold. Those that are the same for every key are made once. */
export class OutsideNonces {
  private readonly given = new Map<number, Origin[]>();
  private readonly ofSecrets = new Map<Known, Origin[]>();
  private readonly rareOfSecrets = new Map<Known, Origin[]>();
  private ofHints?: Origin[];

  constructor(
    private readonly scope: Scope,
    readonly ivs: Known[],
    private readonly hints: Hint[],
  ) {}

  /** IVs that are made from the secret or a hint. They are too many to try with every key. */
  rare({ guess, bytes }: KeyChoice): Origin[] {
    this.ofHints ??= this.hints
      .filter(({ value }) => value.length <= 256)
      .slice(0, MAX_RARE_HINTS)
      .flatMap((hint) => this.madeFrom(hint, `${hint.term.says}`, Boolean(hint.isConstant)));
    const made =
      this.rareOfSecrets.get(guess.secret) ?? this.madeFrom(guess.secret, 'what the key is made of', !guess.claim);
    this.rareOfSecrets.set(guess.secret, made);
    return [...made, ...this.ofHints].filter((origin) => !constantTimeEqual(origin.bytes, bytes.subarray(0, 16)));
  }

  /** The likeliest first. */
  of({ guess, material, range }: KeyChoice, size: number): Origin[] {
    const [start, end] = range;
    const part = (from: number, says: string, handicap: number, isFixed = !guess.claim): Origin[] =>
      from >= 0 && from + size <= material.length
        ? [{ bytes: material.subarray(from, from + size), range: [from, from + size], says, handicap, isFixed }]
        : [];
    const all = [
      ...this.givenOf(size),
      ...(size <= end - start ? part(start, 'from the start of the key', USUAL_HANDICAP) : []),
      ...part(end, 'from the bytes behind the key', USUAL_HANDICAP),
      ...(size < end - start ? part(end - size, 'from the end of the key', RARE_HANDICAP) : []),
      ...[0, 32, 48, 64, guess.length ? -1 : material.length - size].flatMap((from) =>
        part(from, `from byte ${from} of what the key is cut from`, RARE_HANDICAP),
      ),
      ...(size === 16 || size === 12 ? this.fromSecret(guess, size) : []),
    ].sort((a, b) => a.handicap - b.handicap);
    const isSame = (a: Origin, b: Origin): boolean => a.bytes.every((byte, i) => byte === b.bytes[i]);
    return all.filter((origin, i) => all.findIndex((other) => isSame(origin, other)) === i);
  }

  private origin(term: Term<Data>, says: string, handicap: number, isFixed = true): Origin[] {
    const value = this.scope.value(term);
    return value === undefined ? [] : [{ bytes: concatBytes(value), term, says, handicap, isFixed }];
  }

  private madeFrom({ term, value }: Known, name: string, isFixed: boolean): Origin[] {
    const { md5, sha256, sha1 } = NAMED_HASHES;
    const { length } = concatBytes(value);
    const hex = (hash: NamedHash): Term<Data> => hexCodec().encode(hashed(hash, term));
    const cut = (whole: Term<Data>, starts: number[], isSizeKnown = true): Array<Term<Data>> =>
      starts.map((at) => rangeOf(whole, at, at + 16, isSizeKnown));
    // One character stands for itself sixteen times.
    const filled = filledTo(term, 16, length === 1 ? concatBytes(value)[0] : 0);
    const rows: Array<[says: string, ivs: Array<Term<Data>>]> = [
      ['', length > 16 ? cut(term, [0, length - 16], false) : [filled]],
      ['the reverse of ', cut(reversed(term), [0], false)],
      ['the MD5 of ', [hashed(md5, term)]],
      ['the SHA-256 of ', cut(hashed(sha256, term), [0, 16])],
      ['the SHA-1 of ', cut(hashed(sha1, term), [0])],
      ['the hex MD5 of ', cut(hex(md5), [0, 8, 16])],
      ['the hex SHA-256 of ', cut(hex(sha256), [0])],
    ];
    return rows.flatMap(([says, ivs]) =>
      ivs.flatMap((iv) => this.origin(iv, `from ${says}${name}`, GUESSED_HANDICAP, isFixed)),
    );
  }

  private fromSecret({ secret }: KeyGuess, size: number): Origin[] {
    const { md5, sha256 } = NAMED_HASHES;
    const rows: Array<[Term<Data>, string]> = [
      [secret.term, 'start'],
      [hashed(md5, secret.term), 'MD5'],
      [hashed(sha256, secret.term), 'SHA-256'],
    ];
    const made =
      this.ofSecrets.get(secret) ??
      [16, 12].flatMap((length) =>
        rows.flatMap(([term, name]) => {
          const cut = name === 'MD5' && length === 16 ? term : rangeOf(term, 0, length, name !== 'start');
          return this.origin(cut, `from the ${name} of what the key is made of`, RARE_HANDICAP);
        }),
      );
    this.ofSecrets.set(secret, made);
    return made.filter(({ bytes }) => bytes.length === size);
  }

  /** Those that are the same for every key. */
  givenOf(size: number): Origin[] {
    const fits = ({ value }: Known): boolean => concatBytes(value).length === size;
    const constant = (bytes: Uint8Array, says: string, handicap: number): Origin[] =>
      this.origin(bytesConstant(bytes), says, handicap);
    const known = this.given.get(size);
    if (known) return known;
    const hints = [...this.hints.filter(isNonceName), ...this.hints.filter((hint) => !isNonceName(hint) && fits(hint))];
    const made = [
      ...this.ivs.flatMap((iv) =>
        fits(iv)
          ? this.origin(iv.term, `as given (${iv.term.says})`, 0, false)
          : this.origin(
              filledTo(iv.term, size),
              `as given (${iv.term.says}, cut or padded to ${size} bytes)`,
              1,
              false,
            ),
      ),
      ...hints.slice(0, MAX_HINTED).flatMap((hint) => {
        const isNamed = isNonceName(hint);
        return this.origin(
          fits(hint) ? hint.term : filledTo(hint.term, size),
          `from ${hint.term.says}`,
          isNamed ? NAMED_HANDICAP : 6,
          Boolean(hint.isConstant),
        );
      }),
      ...constant(new Uint8Array(size), 'all zeros', USUAL_HANDICAP),
      ...WELL_KNOWN_IVS.flatMap((iv) =>
        size === 16 ? constant(iv, 'a well-known constant', GUESSED_HANDICAP) : [],
      ).map((origin) => ({ ...origin, hasNearTwins: true })),
    ];
    this.given.set(size, made);
    return made;
  }
}
