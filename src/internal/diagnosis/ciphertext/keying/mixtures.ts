// The quick ways to make a key of a secret and a salt or a label.
import type { Data } from '../../../../index.js';
import { having, type Term } from '../../model/term.js';
import type { Known } from '../../search/inquiry.js';
import { concatenated, textConstant, toBytes } from '../../values/bytes.js';
import { base64Codec, hexCodec } from '../../values/codecs.js';
import { evpOf, type HkdfInputs, hkdfOf } from '../../values/derivations.js';
import { hashed, hmacOf, NAMED_HASHES, type NamedHash } from '../../values/hashed.js';
import { joinedText, type TextItem, toText } from '../../values/text.js';
import type { Clues } from '../locate/probe.js';
import type { Secret } from './direct.js';
import { extensibleGuess, type KeyGuess } from './guess.js';
import { choicesOf, contextTexts, filledPatterns, keyTexts, type Label } from './labels.js';

type Mix = (secret: Term<Data>, other: Term<Data>, length: number) => Term<Data>;

interface Mixture {
  /** Its share of the keys that are made with a label, and of those that are made with a salt. */
  shares: [withLabel: number, withSalt: number];
  mix: Mix;
  isExtensible?: boolean;
  isUnsized?: boolean;
}

const { sha256, sha512, sha384, sha1, md5, sha3_256 } = NAMED_HASHES;
const hex = hexCodec().encode;
const MAX_IN_ROW = 3;
const MAX_STAGE_LABELS = 6;
/** Few derived keys are worked on further. */
const STAGE_SHARE = 0.02;

function joined(first: Term<Data>, second: Term<Data>, mark = ''): Term<Uint8Array> {
  const says = `${first.says} and then ${second.says}${mark && ', with a mark between them'}`;
  return having(concatenated([first, ...(mark ? [textConstant(mark)] : []), second]), {
    says,
    does: 'joined with a salt',
  });
}

function expansion(shares: Mixture['shares'], hash: NamedHash, inputs: (other: Term<Data>) => HkdfInputs): Mixture {
  return { shares, isExtensible: true, mix: (secret, other, length) => hkdfOf(hash, secret, inputs(other), length) };
}

function always(share: number, mix: Mix): Mixture {
  return { shares: [share, share], mix };
}

const MIXTURES: Mixture[] = [
  expansion([0.3, 0.02], sha256, (info) => ({ info })),
  expansion([0.1, 0.3], sha256, (salt) => ({ salt })),
  expansion([0.02, 0.02], sha256, (info) => ({ info, isExpandOnly: true })),
  ...[sha512, sha1, sha384, sha3_256].flatMap((hash, i) => [
    expansion([i ? 0.003 : 0.02, 0.001], hash, (info) => ({ info })),
    expansion([0.001, i ? 0.003 : 0.02], hash, (salt) => ({ salt })),
  ]),
  { shares: [0.02, 0.1], isExtensible: true, mix: (secret, salt, length) => evpOf(md5, secret, salt, length) },
  { shares: [0.005, 0.02], isExtensible: true, mix: (secret, salt, length) => evpOf(sha256, secret, salt, length) },
  always(0.25, (secret, other) => hashed(sha256, joined(secret, other))),
  always(0.15, (secret, other) => hashed(sha256, joined(other, secret))),
  always(0.1, (secret, other) => hmacOf(sha256, secret, other)),
  always(0.03, (secret, other) => hmacOf(sha256, other, secret)),
  always(0.005, (secret, other) => hmacOf(sha512, secret, other)),
  ...[
    (data: Term<Data>) => hashed(sha512, data),
    (data: Term<Data>) => hashed(md5, data),
    (data: Term<Data>) => hex(hashed(md5, data)),
    (data: Term<Data>) => hex(hashed(sha256, data)),
    (data: Term<Data>) => hashed(sha1, data),
    (data: Term<Data>) => hashed(sha256, hashed(sha256, data)),
  ].flatMap((digest) => [
    always(0.015, (secret, other) => digest(joined(secret, other))),
    always(0.005, (secret, other) => digest(joined(other, secret))),
  ]),
  ...[':', '|', '\0', '-'].flatMap((mark, i) => [
    always(i ? 0.003 : 0.015, (secret, other) => hashed(sha256, joined(secret, other, mark))),
    always(i ? 0.003 : 0.015, (secret, other) => hashed(sha256, joined(other, secret, mark))),
  ]),
  always(0.01, (secret, other) => hashed(sha256, joined(joined(secret, other), secret))),
  // A short secret is filled up with a constant.
  { ...always(0.01, (secret, other) => joined(secret, other)), isUnsized: true },
  { ...always(0.003, (secret, other) => joined(other, secret)), isUnsized: true },
];

/** Their weights add up to about `weight`. Those below `least` are left out. */
export function mixedGuesses(
  secret: Known,
  other: Term<Data>,
  weight: number,
  isSalt: boolean,
  least: number,
): KeyGuess[] {
  return MIXTURES.filter(({ shares }) => weight * shares[Number(isSalt)] >= least).map(
    ({ shares, mix, isExtensible, isUnsized }) => {
      const withLabel: KeyGuess['withLabel'] = (label, length) => toBytes(mix(secret.term, label, length));
      const guess = extensibleGuess(secret, weight * shares[Number(isSalt)], (length) => withLabel(other, length));
      return { ...guess, length: isExtensible ? guess.length : undefined, isUnsized, withLabel };
    },
  );
}

/** The hash of a row of the secret, a label of the source and a value of the context, or of a format string that holds it. */
export function rowGuesses(secret: Secret, clues: Clues): KeyGuess[] {
  if (typeof secret.value !== 'string' || secret.asKey < 1) return [];
  const [own, values] = [toText(secret.term), contextTexts(clues).slice(0, MAX_IN_ROW)];
  const { texts, plain } = keyTexts(clues);
  const labels = [...new Set([...plain.filter((text) => /\W$|v\d/.test(text)), ...plain])].slice(0, MAX_IN_ROW);
  const triples: TextItem[][] = [
    ...labels.flatMap((label) =>
      values.flatMap((value) => [
        [label, own, value],
        [label, value, own],
        [own, value, label],
        [own, label, value],
      ]),
    ),
    ...choicesOf(values, 2).flatMap(([first, second]) => [
      [own, first, second],
      [first, own, second],
      [first, second, own],
    ]),
  ];
  const rows: Array<[weight: number, TextItem[][]]> = [
    [3, filledPatterns(texts, [own, ...values]).filter((items) => items.includes(own))],
    // A label that ends in a mark has none behind it.
    ...[':', '', '|'].map((mark): [number, TextItem[][]] => [
      mark === '|' ? 0.3 : 1,
      triples.map((items) =>
        items.flatMap((item, i) => (i && !/\W$/.test(textOrNothing(items[i - 1])) ? [mark, item] : [item])),
      ),
    ]),
  ];
  const says = `${secret.term.says} among labels and values of the context`;
  return rows.flatMap(([weight, all]) =>
    all.map((items) => ({
      weight,
      secret,
      take: () => hashed(sha256, having(joinedText(items), { says, does: 'joined with other values' })),
    })),
  );
}

function textOrNothing(item: TextItem): string {
  return typeof item === 'string' ? item : '';
}

/** What programs do to a derived key before they use it: hash it, write it as text, or make a key for each purpose. */
export function secondStages(master: KeyGuess, labels: Label[]): KeyGuess[] {
  const stage = (make: (key: Term<Uint8Array>, length: number) => Term<Data>, length?: number): KeyGuess => ({
    ...master,
    weight: STAGE_SHARE * master.weight,
    milliseconds: undefined,
    withLabel: undefined,
    length,
    take: (wanted, costs) => toBytes(make(having(master.take(32, costs), { name: 'master' }), wanted)),
  });
  const labelled = (
    make: (key: Term<Uint8Array>, label: Term<Data>) => Term<Uint8Array>,
    label: Term<Data>,
  ): KeyGuess => ({
    ...stage((key) => make(key, label)),
    withLabel: (other) => make(having(master.take(32), { name: 'master' }), other),
  });
  return [
    stage((key) => hashed(sha256, key)),
    stage(hex),
    stage(base64Codec('std').encode),
    stage((key, length) => hkdfOf(sha256, key, {}, length), 64),
    ...labels
      .slice(0, MAX_STAGE_LABELS)
      .flatMap(({ term }) => [
        labelled((key, info) => hkdfOf(sha256, key, { info }, 32), term),
        labelled((key, info) => hkdfOf(sha256, key, { info, isExpandOnly: true }, 32), term),
        labelled((key, label) => hmacOf(sha256, key, label), term),
      ]),
  ];
}
