import { type FormatStep, namedPart } from '../../model/format.js';
import { having, INPUT, slot, type Term } from '../../model/term.js';
import type { Known } from '../../search/inquiry.js';
import { concatenated, toBytes } from '../../values/bytes.js';
import { type HkdfInputs, hkdfOf } from '../../values/derivations.js';
import { hashed, NAMED_HASHES } from '../../values/hashed.js';
import { toText } from '../../values/text.js';
import type { Clues } from '../locate/probe.js';
import { placesOf, type Site } from '../sites.js';
import { bytesIn, type SpanClaim } from '../spans.js';
import { x25519Agreement, x25519HolderOf } from '../suites/boxes.js';
import { type Agreement, ecAgreement, ecHoldersOf } from '../suites/ec-agreement.js';
import { rsaHolderOf } from '../suites/rsa-blocks.js';
import { extensibleGuess, fixedGuess, type KeyGuess } from './guess.js';
import type { Label } from './labels.js';
import { rsaWrappedGuesses } from './wrapped.js';

const MAX_PEERS = 4;

/** What is made of a shared secret. `points` are the one-time key, alone and with the user's. */
function agreedKeys(secret: Known, labels: Label[], points: Array<Term<Uint8Array>> = []): KeyGuess[] {
  const { sha256, sha512 } = NAMED_HASHES;
  const expanded = (weight: number, inputs: HkdfInputs): KeyGuess =>
    extensibleGuess(secret, weight, (length) => hkdfOf(sha256, secret.term, inputs, length));
  return [
    fixedGuess(secret, 40, hashed(sha256, secret.term)),
    fixedGuess(secret, 30, secret.term),
    fixedGuess(secret, 5, hashed(sha512, secret.term)),
    expanded(30, {}),
    ...points.flatMap((point) => [expanded(5, { salt: point }), expanded(5, { info: point })]),
    ...labels.flatMap(({ term, weight }) => [
      expanded(60 * weight, { info: term }),
      expanded(10 * weight, { salt: term }),
      ...points.map((point) => expanded(10 * weight, { salt: point, info: term })),
      ...points.map((point) =>
        expanded(3 * weight, { info: having(concatenated([term, point]), { says: `${term.says} and ${point.says}` }) }),
      ),
    ]),
  ];
}

function withOneTimeKey({ inquiry }: Clues, site: Site, agreement: Agreement, labels: Label[]): KeyGuess[] {
  const [scope] = inquiry.samples;
  const { size, firstBytes } = agreement;
  // A length or a version may stand before the key.
  const places = placesOf(site, size, firstBytes ? [1, 2, 4] : []).filter(
    (span) => firstBytes?.includes(bytesIn(span)[0]) ?? true,
  );
  // Any 32 bytes are an X25519 key, and most are meant as a symmetric one.
  const scale = firstBytes?.length === 1 ? 1 : firstBytes ? 0.5 : 0.1;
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
    const both = having(concatenated([point, agreement.ownPoint]), { says: 'both public keys' });
    const guesses = agreedKeys({ term: shared, value }, labels, [point, both]);
    return guesses.map((guess) => ({ ...guess, site, claim, weight: guess.weight * scale }));
  });
}

/** Both sides keep their keys, so both directions take the private key and the other side's public one. */
function withPeer({ inquiry, context }: Clues, agreement: Agreement, labels: Label[]): KeyGuess[] {
  const [scope] = inquiry.samples;
  const peers = context.filter(({ value }) => typeof value !== 'string' && value.length === agreement.size);
  return peers.slice(0, MAX_PEERS).flatMap(({ term: peer, label }) => {
    const says = `${agreement.says} of your key and ${peer.says}`;
    const term = having(agreement.read(toBytes(peer)), { name: 'shared', says });
    const value = scope.value(term);
    const scale = agreement.firstBytes || /pub|peer|sender|recipient/.test(label) ? 1 : 0.02;
    return (value ? agreedKeys({ term, value }, labels) : []).map((guess) => ({
      ...guess,
      weight: guess.weight * scale,
    }));
  });
}

/** A key in a container is no passphrase, so nothing else need be tried with it. */
export function sessionGuesses(
  clues: Clues,
  sites: Site[],
  labels: Label[],
): { guesses: KeyGuess[]; isPrivateKey: boolean } {
  const rsa = rsaHolderOf(clues);
  if (rsa) return { guesses: rsaWrappedGuesses(clues, sites, rsa, labels), isPrivateKey: true };
  const x25519 = x25519HolderOf(clues);
  const agreements = [
    ...ecHoldersOf(clues).flatMap((holder) => [ecAgreement(holder, 'uncompressed'), ecAgreement(holder, 'compressed')]),
    ...(x25519 ? [x25519Agreement(x25519)] : []),
  ];
  const guesses = agreements.flatMap((agreement) => [
    ...sites.flatMap((site) => withOneTimeKey(clues, site, agreement, labels)),
    ...withPeer(clues, agreement, labels),
  ]);
  const text = clues.inquiry.samples[0].value(toText(INPUT.key));
  return { guesses, isPrivateKey: agreements.length > 0 && /-----BEGIN /.test(text ?? '') };
}
