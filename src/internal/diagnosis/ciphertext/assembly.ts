// Puts a key, a placement and what lies within the cipher together, as a list of steps.

import type { Data } from '../../../index.js';
import { joiningStep } from '../framing/layout.js';
import { conversion } from '../framing/wrappers.js';
import type { Format, FormatStep, Routine } from '../model/format.js';
import type { Scope } from '../model/scope.js';
import { type Check, goTerm, having, INPUT, slot, type Term } from '../model/term.js';
import type { Known } from '../search/inquiry.js';
import { knownOf } from '../search/secrets.js';
import { compared, concatenated, lengthOf, rangeOf, sliced, toBytes } from '../values/bytes.js';
import { hashed, NAMED_HASHES } from '../values/hashed.js';
import { jsonLeaves, jsonValueAt, parsedJson } from '../values/json.js';
import { bytesOfInteger } from '../values/numbers.js';
import { parsedNumber, toText } from '../values/text.js';
import { varintAt, withoutVarint, withVarint } from '../values/varint.js';
import { Arrangement } from './explain/arrangement.js';
import type { FoundMac } from './explain/trailing-mac.js';
import { keyringOf } from './keying/guess.js';
import type { Placement, Probe } from './locate/probe.js';
import { type ByteSpan, contains, drawingStep, overlap, type SpanClaim } from './spans.js';
import { type CipherKind, cipherStep } from './suites/kind.js';
import { type Lining, liningStep } from './suites/linings.js';
import { MODE_KINDS } from './suites/modes.js';

export const CIPHER_ROUTINES: Routine[] = [
  { name: 'decrypt', about: 'gives the plaintext of one message.', direction: 'reads', result: INPUT.plaintext },
  { name: 'encrypt', about: 'writes one message, whole.', direction: 'writes', result: INPUT.ciphertext },
];

/** The caller's plaintext, which the root's functions take as text or bytes. */
export const PLAINTEXT = INPUT.plaintext as Term<Uint8Array>;

const UNAUTHENTICATED = 'Unsafe: nothing is authenticated, so changes to the data go unseen.';
const FIXED_NONCE = 'Unsafe: two messages under one key and nonce give away both, and allow forgery.';
const TAG_APART =
  'The tag travels apart, and `encrypt` could give only one value: seal the message, and cut the tag off it.';
const FIXED_IV = 'A fixed IV gives away what messages share.';

/** What is settled once the pieces are found. */
export interface Choices {
  /** The cipher with its padding, in place of the bare one. */
  kind?: CipherKind;
  aad?: Term<Data>;
  mac?: FoundMac;
  /** From the cipher inward. One that the cipher sees to itself has only its words. */
  linings?: Lining[];
  absorbed?: Lining;
}

/** Values by which a header may name the key or the row. */
function idsOf({ clues, key }: Probe): Known[] {
  const [scope] = clues.inquiry.samples;
  const document = parsedJson(toText(INPUT.key), 'keyFile');
  const numbers = jsonLeaves(scope.value(document))
    .filter(([, value]) => typeof value === 'number')
    .slice(0, 4);
  const ofFile = numbers.map(([path]) =>
    having(bytesOfInteger(parsedNumber(jsonValueAt(document, path)), { size: 4, isLittleEndian: false }), {
      says: "the key's id",
    }),
  );
  const digest = hashed(NAMED_HASHES.sha256, key.guess.secret.term);
  const ofDigest = [16, 8, 4].map((size) =>
    having(rangeOf(digest, 0, size, true), { says: 'the start of the SHA-256 of the secret' }),
  );
  return [...clues.context, ...knownOf<Data>(scope, [...ofFile, ...ofDigest])];
}

/** Go panics on a nonce of the wrong size, where the root throws. */
function checkedInGo(nonce: Term<Uint8Array>, size: number): Term<Uint8Array> {
  const guard: Check = { failsIf: compared(lengthOf(nonce), '!=', size), message: `the IV must be ${size} bytes` };
  return { ...having(nonce, {}), inGo: goTerm({ type: 'bytes', guards: [guard] }, [nonce], (code) => code) };
}

/** A field's number from 1 to 4, and the wire type of bytes. Later numbers would be letters and digits. */
function isDelimitedTag(byte: number): boolean {
  return [0x0a, 0x12, 0x1a, 0x22].includes(byte);
}

/** In protobuf the length before the message grows with it, so the two are cut out as one piece. */
function withLength(body: SpanClaim, others: Array<SpanClaim | undefined>): SpanClaim {
  const { view, start, end } = body.span;
  const size = [3, 2, 1].find((count) => {
    const varint = varintAt(view.bytes, start - count);
    const isField = count > 1 || isDelimitedTag(view.bytes[start - 2]);
    const span = { view, start: start - count - 1, end: start };
    const isFree = others.every((other) => !other || !overlap(other.span, span));
    return varint?.size === count && varint.value === end - start && isField && isFree;
  });
  if (!size) return body;
  const field = slot('bytes', 'field');
  const pieces = [{ name: 'length', term: sliced(field, 0, size) }, { term: body.slot }];
  const step = conversion('with a length', [field, body.slot], withoutVarint, withVarint);
  return { span: { view, start: start - size, end }, slot: field, steps: [{ ...step, splits: [field, pieces] }] };
}

export class Assembly {
  readonly arrangement: Arrangement;
  /** The encrypted message, with its tag if that is where the cipher has it. */
  readonly body: SpanClaim;
  /** The same without a length of its own. */
  private readonly sealed: Term<Uint8Array>;
  private readonly tag?: SpanClaim;
  private readonly nonce?: SpanClaim;

  constructor(
    private readonly probe: Probe,
    private readonly placement: Placement,
    plaintext?: Uint8Array,
  ) {
    const { kind, body, tag, nonce } = placement;
    const { guess } = probe.key;
    const claim = (span: ByteSpan, name: string): SpanClaim => ({ span, slot: slot('bytes', name), steps: [] });
    const isInPlace =
      !tag || (tag.view === body.view && (kind.isTagFirst ? tag.end === body.start : tag.start === body.end));
    const whole = {
      view: body.view,
      start: Math.min(body.start, tag?.start ?? Infinity),
      end: Math.max(body.end, tag?.end ?? 0),
    };
    this.body = claim(isInPlace ? whole : body, isInPlace && tag ? 'sealed' : 'ciphertext');
    this.sealed = this.body.slot;
    this.tag = tag && !isInPlace ? claim(tag, 'tag') : undefined;
    if (nonce?.span && !(guess.claim && contains(guess.claim.span, nonce.span))) {
      this.nonce = claim(nonce.span, kind.nonceName);
      this.nonce.steps.push(drawingStep(this.nonce));
    }
    this.body = withLength(this.body, [this.tag, this.nonce, guess.claim]);
    const claims = [this.body, this.tag, this.nonce, guess.claim, guess.nonceClaim].filter((one) => one !== undefined);
    const plain = plaintext && { term: toBytes(INPUT.plaintext), value: plaintext };
    const around = {
      body: this.body,
      claims,
      plain,
      plainLength: plaintext?.length ?? body.end - body.start,
      isOpenEnded: kind !== MODE_KINDS.cbc && kind !== MODE_KINDS.ecb && !kind.isAuthenticated,
      ids: idsOf(probe),
      isPaddingUsual: kind === MODE_KINDS.cfb,
      isNonceZero: kind.isAuthenticated && nonce?.bytes.every((byte) => byte === 0),
    };
    this.arrangement = new Arrangement(probe.clues.inquiry, probe.site, around, guess.costs);
  }

  /** Reads the first sample, as far as its pieces. */
  scope(choices: Choices = {}): Scope {
    return this.probe.clues.inquiry.samples[0].under(this.format(choices, false).steps);
  }

  /** Where nothing else needs the nonce, the root's own layout saves cutting it off. */
  format(choices: Choices, mayInline = true): Format {
    const { key } = this.probe;
    const { aad, mac, linings = [], absorbed } = choices;
    const { nonce: origin } = this.placement;
    const keyring = keyringOf(
      key,
      [origin, mac?.key].filter((one) => one !== undefined),
      this.arrangement.costs,
    );
    const macStep = mac?.step(mac.key ? having(keyring.termOf(mac.key), { name: 'macKey' }) : keyring.key);
    let pieces: SpanClaim[] = this.arrangement.pieces.map((piece) =>
      piece === mac?.piece && macStep ? { ...piece, steps: [macStep] } : piece,
    );

    const isInline = mayInline && !mac && this.mayInline(aad);
    const open =
      isInline && this.nonce
        ? {
            span: { ...this.body.span, start: this.nonce.span.start },
            slot: slot('bytes', pieces.length > 2 ? 'sealed' : 'data'),
            steps: [],
          }
        : this.body;
    if (open !== this.body)
      pieces = pieces.flatMap((piece) => (piece === this.nonce ? [] : piece === this.body ? open : piece));
    const sealed =
      this.tag || this.placement.givenTag ? slot('bytes', 'sealed') : open === this.body ? this.sealed : open.slot;
    const layers = [...linings.map((_, i) => slot('bytes', i || linings.length < 2 ? 'inner' : 'padded')), PLAINTEXT];

    const bare = choices.kind ?? this.placement.kind;
    const warnings = [
      ...(bare.isAuthenticated || mac?.key ? [] : [UNAUTHENTICATED]),
      ...(origin?.isFixed && !key.guess.claim ? [bare.isAuthenticated ? FIXED_NONCE : FIXED_IV] : []),
    ];
    const paddingNotes = mac?.key ? [] : (absorbed?.notes ?? []);
    const kind = { ...bare, notes: [...warnings, ...(bare.notes ?? []), ...paddingNotes] };
    const nonce = open === this.body ? this.nonceTerm(keyring.termOf) : undefined;
    const steps: FormatStep[] = [
      ...this.arrangement.steps(pieces, open),
      ...this.tagSteps(sealed),
      cipherStep(kind, key.bytes.length, { key: keyring.key, nonce, aad, sealed, plain: layers[0] }),
      { says: this.layoutWords() },
      {
        says: aad
          ? `associated data (${aad.says})`
          : this.probe.clues.aads.length && kind.takesAad
            ? 'no associated data'
            : '',
      },
      { says: absorbed?.option === 'pkcs7' ? '' : absorbed?.says, doubts: absorbed?.doubt ? [absorbed.doubt] : [] },
      ...linings.map((lining, i) => liningStep(lining, layers[i], layers[i + 1])),
    ];
    return { steps, routines: CIPHER_ROUTINES, key: keyring.key };
  }

  private mayInline(aad: Term<Data> | undefined): boolean {
    const { nonce, body, tag, arrangement } = this;
    const uses = (term: Term): boolean => term === nonce?.slot || term.args.some(uses);
    const isBefore = nonce?.span.view === body.span.view && nonce.span.end === body.span.start;
    return (
      isBefore &&
      !this.placement.givenTag &&
      body.slot === this.sealed &&
      !tag &&
      !(aad && uses(aad)) &&
      !arrangement.pieces.some(({ isLength }) => isLength)
    );
  }

  private nonceTerm(termOf: (origin: NonNullable<Placement['nonce']>) => Term<Data>): Term<Uint8Array> | undefined {
    const { kind, nonce } = this.placement;
    const salt = this.probe.key.guess.claim;
    if (this.nonce || !nonce) return this.nonce?.slot;
    if (nonce.span && salt) {
      const start = nonce.span.start - salt.span.start;
      return kind.nonce === salt.span.end - salt.span.start ? salt.slot : sliced(salt.slot, start, start + kind.nonce);
    }
    const named = having(toBytes(termOf(nonce)), { name: kind.nonceName });
    return nonce.isFixed || nonce.range ? named : checkedInGo(named, kind.nonce);
  }

  /** A tag that the sample has elsewhere is moved to where the cipher has it. */
  private tagSteps(sealed: Term<Uint8Array>): FormatStep[] {
    const { givenTag, kind } = this.placement;
    if (givenTag) {
      const pieces = [this.sealed, givenTag.term];
      const says = `${givenTag.term.says} as the tag`;
      return [
        {
          says,
          reads: [[sealed, concatenated(kind.isTagFirst ? pieces.reverse() : pieces)]],
          unwritable: TAG_APART,
          doubts: [TAG_APART],
        },
      ];
    }
    if (!this.tag) return [];
    const cuts = [{ bytes: this.sealed }, { bytes: this.tag.slot, size: this.placement.kind.tag }];
    return [joiningStep(sealed, this.placement.kind.isTagFirst ? cuts.reverse() : cuts)];
  }

  private layoutWords(): string {
    const { kind, nonce } = this.placement;
    const word = kind.nonceName === 'iv' ? 'IV' : 'nonce';
    const place = nonce ? `${word} ${nonce.span && !this.nonce ? 'from the salt' : nonce.says}` : '';
    if (!this.tag) return place;
    const names = this.arrangement.pieces.flatMap((piece) =>
      piece === this.body ? 'body' : piece === this.tag ? 'tag' : piece === this.nonce ? word : [],
    );
    return `${this.nonce ? '' : `${place}, `}laid out as ${names.join(', ')}`;
  }
}
