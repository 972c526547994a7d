// Keys that are derived with a salt: where the salt may be, and each derivation that may have used it.
import { constantTimeEqual, type Data } from '../../../../index.js';
import { randomStep } from '../../framing/layout.js';
import { having, slot, type Term } from '../../model/term.js';
import { type CostGuess, presetsFor } from '../../search/costs.js';
import type { Hint, Inquiry, Known } from '../../search/inquiry.js';
import { bytesConstant } from '../../values/bytes.js';
import { evpOf, hkdfOf } from '../../values/derivations.js';
import { hashed, NAMED_HASHES } from '../../values/hashed.js';
import { type ByteSpan, bytesIn, type Carrier, type Site, wholeOf } from '../sites.js';
import { extensibleGuess, mixedGuesses } from './direct.js';
import { type KeyGuess, LONG_MATERIAL } from './guess.js';

/** A value of the context or the source, with how likely it is to be a salt or a label. */
export type Label = [hint: Hint, weight: number];

interface Salt extends Pick<KeyGuess, 'claim' | 'site' | 'isOpenssl'> {
  term: Term<Data>;
  /** About the chance that it is the salt. */
  weight: number;
}

const SALT_SIZES = [
  [16, 0.45],
  [32, 0.3],
  [8, 0.1],
  [12, 0.06],
  [24, 0.02],
  [64, 0.02],
  [20, 0.005],
  [10, 0.005],
];
const MAX_SALTS = 48;
const MAX_LABELS = 32;
/** The shortest ciphertext: one block, or a tag. */
const MIN_REST = 16;

export function labelsOf(context: Hint[], source: Hint[]): Label[] {
  const weightOf = ({ label, value }: Hint, usual: number): number => {
    if (/salt|info|label|purpose|domain|pepper/.test(label)) return 1;
    const isProse = typeof value === 'string' && /%[wv]|: $|( \S+){3}|^\d+$/.test(value);
    return isProse ? usual / 20 : /salt|v\d|key|enc/i.test(String(value)) ? 2 * usual : usual;
  };
  const labels = [
    ...context.map((hint): Label => [hint, weightOf(hint, 0.3)]),
    ...source.map((hint): Label => [hint, weightOf(hint, 0.15)]),
  ];
  return labels.sort((a, b) => b[1] - a[1]).slice(0, MAX_LABELS);
}

function spansIn(view: Carrier): Array<[ByteSpan, number]> {
  const { bytes, printable, starts } = view;
  const span = (start: number, size: number, weight: number): Array<[ByteSpan, number]> =>
    start >= 0 && start + size <= bytes.length && size + MIN_REST <= bytes.length
      ? [[{ view, start, end: start + size }, weight]]
      : [];
  // A salt of letters lies within the printable run, and ends with it or a little before.
  const isOfLetters = (start: number, size: number): boolean =>
    start + size <= printable && start + size > printable - 6;
  return SALT_SIZES.flatMap(([size, share]) => [
    ...starts.flatMap(({ at, weight }) =>
      span(at, size, isOfLetters(at, size) ? 1 : weight * (bytes[at - 1] === size && size % 4 === 0 ? 1 : share)),
    ),
    ...[0, 1, 2, 3].flatMap((back) => span(printable - back - size, size, size <= 16 ? 0.3 / 2 ** back : 0)),
    ...span(bytes.length - size, size, size === 32 ? 0.15 : size === 12 ? 0.15 : share / 6),
    // Behind the nonce, or behind a header that looks like nothing.
    ...[12, 16, 24, 1, 2, 4].flatMap((at) => span(at, size, share / 25)),
  ]);
}

/** A header has zeros, which random bytes seldom have in a row. */
function looksDrawn(span: ByteSpan): boolean {
  return !bytesIn(span).some((byte, i, bytes) => byte === 0 && bytes[i + 1] === 0);
}

function saltsIn({ samples: [scope] }: Inquiry, site: Site): Salt[] {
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
  const within = site.carriers.slice(0, 1).flatMap(spansIn);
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
    const claim = { span, slot: term, steps: [randomStep(term, span.end - span.start)] };
    return {
      term,
      claim,
      site,
      weight: weight / 4 ** site.frame.rarity,
      isOpenssl: span.start === 8 && site.carriers.some((view) => view === span.view && view.printable >= 8),
    };
  });
}

function stretched(secret: Known, salt: Salt, { stretcher, costs, weight }: CostGuess): KeyGuess[] {
  const values = costs.map(({ value }) => value);
  const guess = (length: number, share: number): KeyGuess => ({
    secret,
    weight: weight * share,
    milliseconds: stretcher.milliseconds(values, length),
    costs: costs.map((cost, i) => ({ ...cost, name: stretcher.costNames[i] })),
    take: (wanted, terms = costs.map(({ term }) => term)) =>
      stretcher.derive(secret.term, salt.term, terms, stretcher.isExtensible ? wanted : length),
    length: stretcher.isExtensible ? length : undefined,
  });
  if (!stretcher.isExtensible) return [guess(32, 1), guess(64, 0.04), guess(16, 0.02), guess(48, 0.01)];
  // An IV or a MAC key may follow the key. It is derived at once where that costs little more.
  const extra = stretcher.milliseconds(values, LONG_MATERIAL) - stretcher.milliseconds(values, 32);
  return [guess(extra <= (salt.weight >= 0.5 ? 10 : 1) ? LONG_MATERIAL : salt.isOpenssl ? 48 : 32, 1)];
}

/** Salts that are the same for all messages, beside those of the context and the source. */
function ownSalts({ term }: Known): Salt[] {
  const none = having(bytesConstant(new Uint8Array(0)), { says: 'nothing' });
  const word = having(bytesConstant(Uint8Array.of(115, 97, 108, 116)), { says: 'the word "salt"' });
  const digest = hashed(NAMED_HASHES.sha256, term);
  return [
    { term: none, weight: 0.03 },
    { term: word, weight: 0.02 },
    { term, weight: 0.01 },
    { term: digest, weight: 0.005 },
  ];
}

function quickGuesses(secret: Known, salt: Salt, labels: Label[]): KeyGuess[] {
  const { md5, sha256, sha1, sha512 } = NAMED_HASHES;
  const evp = salt.isOpenssl ? [md5, sha256, sha1, sha512] : [];
  const infos = labels.filter(([hint]) => hint.term !== salt.term);
  return [
    ...evp.map((hash, i) =>
      extensibleGuess(secret, 50 / (i + 1), (length) => evpOf(hash, secret.term, salt.term, length)),
    ),
    ...(salt.claim ? mixedGuesses(secret, salt.term, 20, false) : []),
    ...infos.map(([{ term: info }, weight]) =>
      extensibleGuess(secret, 10 * weight, (length) => hkdfOf(sha256, secret.term, { salt: salt.term, info }, length)),
    ),
  ];
}

/** `secrets` have one weight as a key and one as a passphrase. Guesses with less than `least` weight for each millisecond are not even made. */
export function saltedGuesses(
  inquiry: Inquiry,
  sites: Site[],
  secrets: Array<[Known, number, number]>,
  labels: Label[],
  least: number,
): KeyGuess[] {
  // A thorough search is for the rare presets, so each gets the likeliest salts.
  const presets = presetsFor(
    inquiry,
    sites.flatMap(({ numbers }) => numbers),
  ).map((preset) => (inquiry.thorough ? { ...preset, weight: Math.max(preset.weight, 5) } : preset));
  const prices = presets.map(({ stretcher, costs }) =>
    stretcher.milliseconds(
      costs.map(({ value }) => value),
      32,
    ),
  );
  const isWorthIt = (weight: number, milliseconds: number): boolean => weight / (milliseconds + 1) >= least;
  const given = labels.map(([{ term }, weight]): Salt => ({ term, weight }));
  const inSample = sites.flatMap((site) => saltsIn(inquiry, site));
  return secrets.flatMap(([secret, asKey, asPassphrase]) =>
    [...given, ...inSample, ...ownSalts(secret)].flatMap((salt) => {
      const placed = (guesses: KeyGuess[], share: number): KeyGuess[] =>
        guesses
          .filter(({ weight, milliseconds = 0 }) => isWorthIt(weight * salt.weight * share, milliseconds))
          .map((guess) =>
            Object.assign(guess, {
              claim: salt.claim,
              site: salt.site,
              isOpenssl: salt.isOpenssl,
              weight: guess.weight * salt.weight * share,
            }),
          );
      const likely = presets.filter(({ weight }, i) => isWorthIt(weight * salt.weight * asPassphrase, prices[i]));
      const quick = isWorthIt(salt.weight * asKey, 0) ? quickGuesses(secret, salt, labels) : [];
      return [
        ...placed(quick, asKey),
        ...placed(
          likely.flatMap((preset) => stretched(secret, salt, preset)),
          asPassphrase,
        ),
      ];
    }),
  );
}
