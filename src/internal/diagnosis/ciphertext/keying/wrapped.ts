// Keys of one message that are themselves encrypted, under RSA or under a master key, in the sample or in the context.
import { randomStep } from '../../framing/layout.js';
import { encodedAs, textWithin } from '../../framing/wrappers.js';
import { type FormatStep, namedPart } from '../../model/format.js';
import { having, slot, type Term } from '../../model/term.js';
import type { Known } from '../../search/inquiry.js';
import { drawn, printableText, toBytes } from '../../values/bytes.js';
import { decodingsOf } from '../../values/codecs.js';
import { hashed, NAMED_HASHES } from '../../values/hashed.js';
import { toText } from '../../values/text.js';
import type { Clues } from '../locate/probe.js';
import { placesOf, type Site } from '../sites.js';
import { type ByteSpan, bytesIn, type View, wholeOf } from '../spans.js';
import { cipherCalls } from '../suites/kind.js';
import { type KeyPairCipher, type RsaHolder, rsaCiphers } from '../suites/rsa-blocks.js';
import { AES_SIZES, PLAIN_GCM } from '../suites/tagged.js';
import type { Secret } from './direct.js';
import { fixedGuess, type KeyGuess } from './guess.js';
import type { Label } from './labels.js';

type BytesTerm = Term<Uint8Array>;
type KeyWrap = Pick<KeyPairCipher, 'says' | 'open' | 'seal'>;
/** Gives the guesses that follow if a wrap opens what is in one place. */
type Unwrapping = (wrap: KeyWrap) => KeyGuess[];

/** Each try is a private-key operation. */
const MAX_RSA_TRIES = 250;
const USUAL_PADDINGS = 4;
const MAX_MASTER_KEYS = 4;
const MAX_IN_CONTEXT = 4;
/** A version or a length may stand before a wrapped key. */
const OFFSETS = [2, 4, 1, 3, 5, 8, 12, 16];

function keysOf(secret: Known): KeyGuess[] {
  return [
    { ...fixedGuess(secret, 100, secret.term), isUnsized: true },
    fixedGuess(secret, 5, hashed(NAMED_HASHES.sha256, secret.term)),
  ];
}

function inSample({ inquiry }: Clues, site: Site, span: ByteSpan, { says, open, seal }: KeyWrap): KeyGuess[] {
  const [scope] = inquiry.samples;
  const wrapped = scope.assume(slot('bytes', 'wrappedKey'), bytesIn(span));
  const value = scope.value(open(wrapped));
  if (!value || value.length < 16 || typeof seal === 'string') return [];
  const guesses = (session: BytesTerm, bytes: Uint8Array, inner: BytesTerm, between: FormatStep[]): KeyGuess[] => {
    const unwrapping: FormatStep = {
      reads: [[inner, open(wrapped)]],
      writes: [
        [wrapped, seal(inner)],
        [session, drawn(bytes.length)],
      ],
      splits: namedPart(wrapped, 'wrapped key'),
    };
    const claim = { span, slot: wrapped, steps: [unwrapping, ...between] };
    return keysOf({ term: scope.assume(session, bytes), value: bytes }).map((guess) => ({ ...guess, site, claim }));
  };
  const named = (): BytesTerm => ({ ...slot('bytes', 'sessionKey'), says: `a session key under ${says}` });
  const [raw, text] = [named(), printableText(value)];
  const encoded = (text ? decodingsOf(text) : []).flatMap(({ encoding, bytes }) => {
    const [session, inner, innerText] = [named(), slot('bytes'), slot('text')];
    return guesses(session, bytes, inner, [
      textWithin(inner, innerText),
      encodedAs(encoding([text ?? '']), innerText, session),
    ]);
  });
  return [...guesses(raw, value, raw, []), ...encoded];
}

/** Writing then opens the same key, and draws none. */
function inContext({ inquiry }: Clues, { term: wrapped }: Known, { says, open }: KeyWrap): KeyGuess[] {
  const [scope] = inquiry.samples;
  const term = having(open(toBytes(wrapped)), { name: 'sessionKey', says: `${wrapped.says}, opened with ${says}` });
  const value = scope.value(term);
  if (!value || value.length < 16) return [];
  const text = printableText(value) ?? '';
  const decoded = (text ? decodingsOf(text) : []).map(({ encoding, bytes }) => ({
    term: encoding([text]).decode(toText(term)),
    value: bytes,
  }));
  return [{ term, value }, ...decoded].flatMap(keysOf);
}

function placesFor(clues: Clues, sites: Site[], size: number): Unwrapping[] {
  const given = clues.context.filter(({ value }) => typeof value !== 'string' && value.length === size);
  return [
    ...given.slice(0, MAX_IN_CONTEXT).map(
      (hint): Unwrapping =>
        (wrap) =>
          inContext(clues, hint, wrap),
    ),
    ...sites.flatMap((site) =>
      placesOf(site, size, OFFSETS).map(
        (span): Unwrapping =>
          (wrap) =>
            inSample(clues, site, span, wrap),
      ),
    ),
  ];
}

function firstOpened(tries: Array<[Unwrapping, KeyWrap]>): KeyGuess[] {
  for (const [unwrap, wrap] of tries) {
    const guesses = unwrap(wrap);
    if (guesses.length) return guesses;
  }
  return [];
}

function eachPair(places: Unwrapping[], wraps: KeyWrap[]): Array<[Unwrapping, KeyWrap]> {
  return places.flatMap((place) => wraps.map((wrap): [Unwrapping, KeyWrap] => [place, wrap]));
}

export function rsaWrappedGuesses(clues: Clues, sites: Site[], holder: RsaHolder, labels: Label[]): KeyGuess[] {
  const [wraps, places] = [rsaCiphers(clues, holder, false, labels), placesFor(clues, sites, holder.size)];
  const tries = [wraps.slice(0, USUAL_PADDINGS), wraps.slice(USUAL_PADDINGS)].flatMap((some) => eachPair(places, some));
  // The work grows with the cube of the key's size.
  return firstOpened(tries.slice(0, Math.max(16, MAX_RSA_TRIES * (256 / holder.size) ** 3)));
}

/** Envelope encryption: the secret is a master key, which seals a data key with AES-GCM. */
export function dataKeyGuesses(clues: Clues, sites: Site[], secrets: Secret[]): KeyGuess[] {
  const likely = secrets.filter(({ asKey }) => asKey >= 0.3);
  const masters = [
    ...likely.filter(({ value }) => AES_SIZES.includes(value.length)).map(({ term }) => toBytes(term)),
    ...likely.map(({ term }) => hashed(NAMED_HASHES.sha256, term)),
  ];
  const wrapsWith = (nonce?: BytesTerm): KeyWrap[] =>
    masters.slice(0, MAX_MASTER_KEYS).map((master) => ({
      says: `AES-GCM and ${master.says}`,
      ...cipherCalls(PLAIN_GCM, { key: having(master, { name: 'masterKey' }), nonce }),
    }));
  const places = (around: number): Unwrapping[] =>
    [32, 16].flatMap((size) => placesFor(clues, sites.slice(0, 2), around + size));
  const [scope] = clues.inquiry.samples;
  const withNonceApart = (view: View): KeyGuess[] => {
    const nonce = scope.assume(slot('bytes', 'keyNonce'), view.bytes);
    const nonceClaim = { span: wholeOf(view), slot: nonce, steps: [randomStep(nonce, PLAIN_GCM.nonce)] };
    const guesses = firstOpened(eachPair(places(PLAIN_GCM.tag), wrapsWith(nonce)));
    return guesses.filter(({ site }) => site === sites[0]).map((guess) => ({ ...guess, nonceClaim }));
  };
  const nonces = sites[0]?.views.filter(({ bytes }) => bytes.length === PLAIN_GCM.nonce) ?? [];
  return [
    ...firstOpened(eachPair(places(PLAIN_GCM.nonce + PLAIN_GCM.tag), wrapsWith())),
    ...(nonces.length > 1 ? nonces.slice(0, 3).flatMap(withNonceApart) : []),
  ];
}
