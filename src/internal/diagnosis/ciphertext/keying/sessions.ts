// Keys of one message: wrapped with RSA, or agreed with a one-time key. The sample holds what gives them.
import { encodedAs, textWithin } from '../../framing/wrappers.js';
import { type FormatStep, namedPart } from '../../model/format.js';
import { INPUT, slot, type Term } from '../../model/term.js';
import type { Known } from '../../search/inquiry.js';
import { drawn, printableText } from '../../values/bytes.js';
import { decodingsOf } from '../../values/codecs.js';
import { type HkdfInputs, hkdfOf } from '../../values/derivations.js';
import { hashed, NAMED_HASHES } from '../../values/hashed.js';
import { toText } from '../../values/text.js';
import type { Clues } from '../locate/probe.js';
import { type ByteSpan, bytesIn, type Site, type SpanClaim, wholeOf } from '../sites.js';
import { x25519Agreement, x25519HolderOf } from '../suites/boxes.js';
import { type Agreement, ecAgreement, ecHoldersOf } from '../suites/ec-agreement.js';
import { type KeyPairCipher, type RsaHolder, rsaCiphers, rsaHolderOf } from '../suites/rsa-blocks.js';
import { extensibleGuess, fixedGuess } from './direct.js';
import type { KeyGuess } from './guess.js';
import type { Label } from './salts.js';

/** Each try is a private-key operation. */
const MAX_RSA_TRIES = 250;
const USUAL_PADDINGS = 4;

/** Where a piece of this size may lie, the likeliest first. */
function placesOf({ views, carriers }: Site, size: number, offsets: number[]): ByteSpan[] {
  const apart = views.length > 1 ? views.filter(({ bytes }) => bytes.length === size).map(wholeOf) : [];
  const within = carriers.slice(0, 1).flatMap((view) => {
    const starts = [...view.starts.slice(0, 4).map(({ at }) => at), view.bytes.length - size, ...offsets];
    return [...new Set(starts)].map((start) => ({ view, start, end: start + size }));
  });
  return [
    ...apart,
    ...within.filter(({ view, start, end }) => start >= 0 && end <= view.bytes.length && size < view.bytes.length),
  ];
}

function unwrapped(
  {
    inquiry: {
      samples: [scope],
    },
  }: Clues,
  site: Site,
  span: ByteSpan,
  cipher: KeyPairCipher,
): KeyGuess[] {
  const wrapped = scope.assume(slot('bytes', 'wrappedKey'), bytesIn(span));
  const value = scope.value(cipher.open(wrapped));
  const { seal } = cipher;
  if (!value || value.length < 16 || typeof seal === 'string') return [];
  const says = `a session key under ${cipher.says}`;
  const guesses = (
    session: Term<Uint8Array>,
    bytes: Uint8Array,
    inner: Term<Uint8Array>,
    between: FormatStep[],
  ): KeyGuess[] => {
    const unwrapping: FormatStep = {
      reads: [[inner, cipher.open(wrapped)]],
      writes: [
        [wrapped, seal(inner)],
        [session, drawn(bytes.length)],
      ],
      splits: namedPart(wrapped, 'wrapped key'),
    };
    const secret = { term: scope.assume(session, bytes), value: bytes };
    const placed = { site, claim: { span, slot: wrapped, steps: [unwrapping, ...between] } };
    return [
      { ...fixedGuess(secret, 100, session), ...placed, isUnsized: true },
      { ...fixedGuess(secret, 5, hashed(NAMED_HASHES.sha256, session)), ...placed },
    ];
  };
  const named = (): Term<Uint8Array> => ({ ...slot('bytes', 'sessionKey'), says });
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

function wrappedGuesses(clues: Clues, sites: Site[], holder: RsaHolder): KeyGuess[] {
  const ciphers = rsaCiphers(clues, holder, false);
  const places = sites.flatMap((site) =>
    placesOf(site, holder.size, [2, 4, 1, 3, 5, 8, 12, 16]).map((span) => ({ site, span })),
  );
  const tries = [ciphers.slice(0, USUAL_PADDINGS), ciphers.slice(USUAL_PADDINGS)].flatMap((some) =>
    places.flatMap((place) => some.map((cipher) => ({ ...place, cipher }))),
  );
  // The work grows with the cube of the key's size.
  for (const { site, span, cipher } of tries.slice(0, Math.max(16, MAX_RSA_TRIES * (256 / holder.size) ** 3))) {
    const guesses = unwrapped(clues, site, span, cipher);
    if (guesses.length) return guesses;
  }
  return [];
}

function agreedGuesses(
  {
    inquiry: {
      samples: [scope],
    },
  }: Clues,
  site: Site,
  agreement: Agreement,
  labels: Label[],
): KeyGuess[] {
  const { sha256, sha512 } = NAMED_HASHES;
  const places = placesOf(site, agreement.size, []).filter(
    (span) => (agreement.firstByte ?? bytesIn(span)[0]) === bytesIn(span)[0],
  );
  // Any 32 bytes are an X25519 key, and most are meant as a symmetric one.
  const scale = agreement.firstByte ? 1 : 0.05;
  return places.slice(0, 2).flatMap((span) => {
    const point = scope.assume({ ...slot('bytes', 'oneTimeKey'), says: 'the one-time key' }, bytesIn(span));
    const value = scope.value(agreement.read(point));
    if (!value) return [];
    const shared = scope.assume(
      { ...slot('bytes', 'shared'), says: `${agreement.says} of your key and a one-time key` },
      value,
    );
    const [writtenPoint, writtenSecret] = agreement.write();
    const step: FormatStep = {
      reads: [[shared, agreement.read(point)]],
      writes: [
        [point, writtenPoint],
        [shared, writtenSecret],
      ],
      splits: namedPart(point, 'one-time key'),
    };
    const claim: SpanClaim = { span, slot: point, steps: [step] };
    const secret: Known = { term: shared, value };
    const expanded = (weight: number, inputs: HkdfInputs): KeyGuess =>
      extensibleGuess(secret, weight, (length) => hkdfOf(sha256, shared, inputs, length));
    const guesses = [
      fixedGuess(secret, 40, hashed(sha256, shared)),
      fixedGuess(secret, 30, shared),
      fixedGuess(secret, 5, hashed(sha512, shared)),
      expanded(30, {}),
      expanded(5, { salt: point }),
      expanded(5, { info: point }),
      ...labels.flatMap(([{ term }, weight]) => [
        expanded(60 * weight, { info: term }),
        expanded(10 * weight, { salt: term }),
        expanded(10 * weight, { salt: point, info: term }),
      ]),
    ];
    return guesses.map((guess) => ({ ...guess, site, claim, weight: guess.weight * scale }));
  });
}

/** A key in a container is no passphrase, so nothing else need be tried with it. */
export function sessionGuesses(
  clues: Clues,
  sites: Site[],
  labels: Label[],
): { guesses: KeyGuess[]; isPrivateKey: boolean } {
  const rsa = rsaHolderOf(clues);
  if (rsa) return { guesses: wrappedGuesses(clues, sites, rsa), isPrivateKey: true };
  const x25519 = x25519HolderOf(clues);
  const agreements = [...ecHoldersOf(clues).map(ecAgreement), ...(x25519 ? [x25519Agreement(x25519)] : [])];
  const guesses = sites.flatMap((site) =>
    agreements.flatMap((agreement) => agreedGuesses(clues, site, agreement, labels)),
  );
  const text = clues.inquiry.samples[0].value(toText(INPUT.key));
  return { guesses, isPrivateKey: agreements.length > 0 && /-----BEGIN /.test(text ?? '') };
}
