// Keys that are derived with a salt: where the salt may be, and each derivation that may have used it.

import { constantTimeEqual, type Data } from '../../../../index.js';
import { having, slot, type Term } from '../../model/term.js';
import { type CostGuess, presetsFor } from '../../search/costs.js';
import type { Inquiry, Known } from '../../search/inquiry.js';
import { knownOf } from '../../search/secrets.js';
import { bytesConstant, sliced, toBytes } from '../../values/bytes.js';
import { hexCodec } from '../../values/codecs.js';
import { evpOf, hkdfOf, STRETCHERS } from '../../values/derivations.js';
import { hashed, NAMED_HASHES, type NamedHash } from '../../values/hashed.js';
import type { Carrier, Site } from '../sites.js';
import { type ByteSpan, bytesIn, drawingStep, wholeOf } from '../spans.js';
import type { Secret } from './direct.js';
import { extensibleGuess, type KeyGuess, LONG_MATERIAL } from './guess.js';
import type { Label } from './labels.js';
import { mixedGuesses } from './mixtures.js';

interface Salt extends Pick<KeyGuess, 'claim' | 'site' | 'isOpenssl'> {
  term: Term<Data>;
  /** About the chance that it is the salt. */
  weight: number;
  /** It may just as well be a label, which HKDF takes in another place. */
  isLabel?: boolean;
}

const SALT_SIZES = [
  [16, 0.45],
  [32, 0.3],
  [8, 0.1],
  [12, 0.06],
  [24, 0.02],
  [64, 0.04],
  [20, 0.005],
  [10, 0.005],
  [48, 0.003],
];
const MAX_SALTS = 48;
const MAX_SECRETS = 6;
/** The shortest ciphertext: one block, or a tag. */
const MIN_REST = 16;

/** A size that the source names is the likeliest. */
function saltSizes({ numbers }: Inquiry): number[][] {
  const named = numbers.filter(({ label, value }) => /salt/.test(label) && value >= 4 && value <= 256).slice(0, 2);
  const others = SALT_SIZES.map(([size, share]) => [size, named.length ? share / 4 : share]);
  return [...named.map(({ value }) => [value, 1]), ...others];
}

function spansIn(view: Carrier, sizes: number[][]): Array<[ByteSpan, number]> {
  const { bytes, printable, starts } = view;
  const span = (start: number, size: number, weight: number): Array<[ByteSpan, number]> =>
    start >= 0 && start + size <= bytes.length && size + MIN_REST <= bytes.length
      ? [[{ view, start, end: start + size }, weight]]
      : [];
  // A salt of letters lies within the printable run, and ends with it or a little before.
  const isOfLetters = (start: number, size: number): boolean =>
    start + size <= printable && start + size > printable - 6;
  // A very small byte is a version far more often than the start of a salt.
  const drawnStarts = starts.map(({ at, weight }) => ({ at, weight: bytes[at] <= 4 ? weight / 8 : weight }));
  return sizes.flatMap(([size, share]) => [
    ...drawnStarts.flatMap(({ at, weight }) =>
      span(at, size, isOfLetters(at, size) ? 1 : weight * (bytes[at - 1] === size && size % 4 === 0 ? 1 : share)),
    ),
    ...[0, 1, 2, 3].flatMap((back) => span(printable - back - size, size, size <= 16 ? 0.3 / 2 ** back : 0)),
    ...span(bytes.length - size, size, size === 32 ? 0.25 : size === 12 ? 0.15 : share / 6),
    // Behind the nonce or a MAC, or behind a header that looks like nothing.
    ...[12, 16, 24, 32, 1, 2, 4].flatMap((at) =>
      span(at, size, share / (size === 16 && (at === 12 || at === 16) ? 8 : 25)),
    ),
  ]);
}

/** A header has zeros, which random bytes seldom have in a row. */
function looksDrawn(span: ByteSpan): boolean {
  return !bytesIn(span).some((byte, i, bytes) => byte === 0 && bytes[i + 1] === 0);
}

function saltsIn(inquiry: Inquiry, site: Site): Salt[] {
  const [scope] = inquiry.samples;
  const isOpenssl = ({ bytes }: Carrier): boolean => constantTimeEqual(bytes.subarray(0, 8), 'Salted__');
  const marked = site.carriers.filter(isOpenssl).map((view): [ByteSpan, number] => [{ view, start: 8, end: 16 }, 4]);
  const apart = site.views.filter(
    ({ field, bytes }) => site.views.length > 1 && bytes.length >= 8 && bytes.length <= 64 && field.value.length >= 8,
  );
  const whole = apart.map((view): [ByteSpan, number] => {
    const isDecoded = view.bytes.length !== view.field.value.length || typeof view.field.value !== 'string';
    const isFirst = view === apart[0];
    return [wholeOf(view), (/salt|^s$/.test(view.field.label) ? 3 : isFirst ? 0.8 : 0.3) * (isDecoded ? 1 : 0.2)];
  });
  const within = site.carriers.slice(0, 1).flatMap((view) => spansIn(view, saltSizes(inquiry)));
  const scale = marked.length ? 0.02 : whole.length > 1 ? 0.2 : 1;
  const spans = [
    ...marked,
    ...whole,
    ...within.map(([span, weight]): [ByteSpan, number] => [span, weight * scale * (looksDrawn(span) ? 1 : 0.02)]),
  ];
  const heaviest = spans.filter(([, weight]) => weight > 0).sort((a, b) => b[1] - a[1]);
  const isSame = (a: ByteSpan, b: ByteSpan): boolean => a.view === b.view && a.start === b.start && a.end === b.end;
  const distinct = heaviest.filter(([span], i) => heaviest.findIndex(([other]) => isSame(span, other)) === i);
  return distinct.slice(0, MAX_SALTS).map(([span, weight]) => {
    const term = scope.assume({ ...slot('bytes', 'salt'), says: 'the salt in the sample' }, bytesIn(span));
    const claim = { span, slot: term, steps: [drawingStep({ span, slot: term })] };
    return {
      term,
      claim,
      site,
      weight: weight / 6 ** site.frame.rarity,
      isOpenssl: span.start === 8 && site.carriers.some((view) => view === span.view && view.printable >= 8),
    };
  });
}

function stretched(secret: Known, salt: Salt, { stretcher, costs, weight }: CostGuess): KeyGuess[] {
  const values = costs.map(({ value }) => value);
  const costTerms = costs.map(({ term }) => term);
  const guess = (length: number, share: number): KeyGuess => ({
    secret,
    weight: weight * share,
    milliseconds: stretcher.milliseconds(values, length),
    costs: costs.map((cost, i) => ({ ...cost, name: stretcher.costNames[i] })),
    take: (wanted, terms = costTerms) =>
      stretcher.derive(secret.term, salt.term, terms, stretcher.isExtensible ? wanted : length),
    withLabel: salt.claim ? undefined : (other, wanted) => stretcher.derive(secret.term, other, costTerms, wanted),
    length: stretcher.isExtensible ? length : undefined,
  });
  if (!stretcher.isExtensible) return [guess(32, 1), guess(64, 0.04), guess(16, 0.02), guess(48, 0.01)];
  // An IV or a MAC key may follow the key. It is derived at once where that costs little more.
  const extra = stretcher.milliseconds(values, LONG_MATERIAL) - stretcher.milliseconds(values, 32);
  return [guess(extra <= (salt.weight >= 0.5 ? 10 : 1) ? LONG_MATERIAL : salt.isOpenssl ? 48 : 32, 1)];
}

/** Who draws a salt of 64 bytes or more mostly has SHA-512 in mind. */
function goingWith({ claim }: Salt, preset: CostGuess): CostGuess {
  const isLong = claim !== undefined && claim.span.end - claim.span.start >= 64;
  return isLong && preset.stretcher === STRETCHERS.pbkdf2Sha512 ? { ...preset, weight: 8 * preset.weight } : preset;
}

/** Salts that are the same for all messages, beside those of the context and the source. */
function ownSalts({ term }: Known): Salt[] {
  const none = having(bytesConstant(new Uint8Array(0)), { says: 'nothing' });
  const word = having(bytesConstant(Uint8Array.of(115, 97, 108, 116)), { says: 'the word "salt"' });
  const digest = hashed(NAMED_HASHES.sha256, term);
  return [
    { term: none, weight: 0.03 },
    // Node's manual has it in its examples.
    { term: word, weight: 0.08 },
    { term, weight: 0.03 },
    { term: digest, weight: 0.01 },
  ];
}

/** `least` is the weight below which a guess is not made. */
function quickGuesses(secret: Known, salt: Salt, labels: Label[], least: number): KeyGuess[] {
  const { md5, sha256, sha1, sha512 } = NAMED_HASHES;
  // Encrypted PEM has its salt in the first half of the IV.
  const size = salt.claim ? salt.claim.span.end - salt.claim.span.start : 0;
  const half = having(sliced(toBytes(salt.term), 0, 8), { says: 'the first half of the IV' });
  const evp = salt.isOpenssl ? [md5, sha256, sha1, sha512] : [];
  const expanded = (hash: NamedHash, share: number): KeyGuess[] =>
    labels
      .filter(({ term, weight }) => term !== salt.term && share * weight >= least)
      .map(({ term, weight }) => {
        const withLabel = (info: Term<Data>, length: number): Term<Uint8Array> =>
          hkdfOf(hash, secret.term, { salt: salt.term, info }, length);
        return { ...extensibleGuess(secret, share * weight, (length) => withLabel(term, length)), withLabel };
      });
  return [
    ...evp.map((hash, i) =>
      extensibleGuess(secret, 50 / (i + 1), (length) => evpOf(hash, secret.term, salt.term, length)),
    ),
    ...(size === 16 ? [extensibleGuess(secret, 1, (length) => evpOf(md5, secret.term, half, length))] : []),
    ...mixedGuesses(secret, salt.term, salt.claim ? 20 : 40, !salt.isLabel, least),
    ...expanded(sha256, 10),
    ...expanded(sha512, 0.5),
  ];
}

/** Some programs hash the secret before they derive from it. */
function hashedSecrets({ samples: [scope] }: Inquiry, secrets: Secret[]): Secret[] {
  return secrets
    .filter(({ asKey }) => asKey >= 0.3)
    .flatMap(({ term }) => {
      const digest = hashed(NAMED_HASHES.sha256, term);
      const known = knownOf<Data>(scope, [digest, hexCodec().encode(digest)]);
      return known.map((one, i) => ({ ...one, asKey: i ? 0.01 : 0.05, asPassphrase: 0.01 }));
    });
}

/** Guesses with less than `least` weight for each millisecond are not even made. */
export function saltedGuesses(
  inquiry: Inquiry,
  sites: Site[],
  secrets: Secret[],
  labels: Label[],
  least: number,
): KeyGuess[] {
  const words = sites.flatMap(({ frame }) => frame.fields.map(({ value }) => value));
  const numbers = sites.flatMap((site) => site.numbers);
  // A thorough search is for the rare presets, so each gets the likeliest salts.
  const presets = presetsFor(inquiry, numbers, words).map((preset) =>
    inquiry.thorough ? { ...preset, weight: Math.max(preset.weight, 1) } : preset,
  );
  const prices = presets.map(({ stretcher, costs }) =>
    stretcher.milliseconds(
      costs.map(({ value }) => value),
      32,
    ),
  );
  const given = labels.map(({ term, weight, isSalt }): Salt => ({ term, weight, isLabel: !isSalt }));
  // One who holds a salt seldom has another in the sample.
  const elsewhere = labels.some(({ isSalt }) => isSalt) ? 0.2 : 1;
  const inSample = sites.flatMap((site) => saltsIn(inquiry, site));
  const salts = [...given, ...inSample.map((salt) => ({ ...salt, weight: elsewhere * salt.weight }))];
  const likeliest = [...secrets].sort((a, b) => b.asKey - a.asKey).slice(0, MAX_SECRETS);
  return [...likeliest, ...hashedSecrets(inquiry, likeliest.slice(0, 2))].flatMap((secret) =>
    [...salts, ...ownSalts(secret)].flatMap((salt) => {
      const { claim, site, isOpenssl } = salt;
      const placed = (guesses: KeyGuess[], share: number): KeyGuess[] =>
        guesses.map((guess) => Object.assign(guess, { claim, site, isOpenssl, weight: guess.weight * share }));
      const [asKey, asPassphrase] = [salt.weight * secret.asKey, salt.weight * secret.asPassphrase];
      const likely = presets
        .map((preset) => goingWith(salt, preset))
        .filter(({ weight }, i) => (weight * asPassphrase) / (prices[i] + 1) >= least);
      const slow = likely.flatMap((preset) => stretched(secret, salt, preset));
      return [...placed(quickGuesses(secret, salt, labels, least / asKey), asKey), ...placed(slow, asPassphrase)];
    }),
  );
}
