// Keys that take no slow derivation: the secret itself, filled up, hashed, or expanded.

import { concatBytes, type Data } from '../../../../index.js';
import { having, type Term } from '../../model/term.js';
import { roundCounts } from '../../search/costs.js';
import type { Inquiry, Known } from '../../search/inquiry.js';
import type { Meaning } from '../../search/secrets.js';
import { filledTo, rangeOf, sliced, toBytes } from '../../values/bytes.js';
import { base64Codec, hexCodec } from '../../values/codecs.js';
import { evpOf, hkdfOf } from '../../values/derivations.js';
import { filledInFront, fitted } from '../../values/fitting.js';
import { blake2Of, hashed, NAMED_HASHES, rehashed } from '../../values/hashed.js';
import { extensibleGuess, fixedGuess, type KeyGuess } from './guess.js';

/** What the other side may call its secret, with how likely that is for a key and for a passphrase. */
export interface Secret extends Known {
  asKey: number;
  asPassphrase: number;
}

const USUAL_MEANINGS = 8;
const MILLISECONDS_PER_ROUND = 0.002;

type Row = [weight: number, material: Term<Data>];

const { sha256, sha512, sha384, sha1, md5, sha3_256, keccak256, sm3, blake2b, blake2s } = NAMED_HASHES;

function digests(secret: Term<Data>): Row[] {
  const hex = (digest: Term<Uint8Array>, upperCase = false): Term<string> => hexCodec(upperCase).encode(digest);
  const [strong, weak] = [hashed(sha256, secret), hashed(md5, secret)];
  const rare = [sha384, keccak256, sm3, blake2b, blake2s].map((hash): Row => [0.7, hashed(hash, secret)]);
  const twice = [sha256, md5, sha1].map((hash): Row => [1, hashed(hash, hashed(hash, secret))]);
  return [
    [60, strong],
    [20, weak],
    [20, hex(weak)],
    [12, hex(strong)],
    [5, hex(weak, true)],
    [5, hex(strong, true)],
    [5, filledTo(weak, 32)],
    [5, filledTo(weak, 24)],
    [4, hashed(sha512, secret)],
    [4, hashed(sha1, secret)],
    [3, hashed(sha3_256, secret)],
    [1.5, blake2Of('blake2b', 32, secret)],
    [1, hex(hashed(sha1, secret))],
    [1, hex(hashed(sha512, secret))],
    [1, base64Codec('std').encode(strong)],
    [0.5, base64Codec('url').encode(strong)],
    [0.5, hashed(sha256, hex(strong))],
    [0.5, hex(hashed(md5, hex(weak)))],
    [
      0.5,
      having(sliced(toBytes(hex(weak)), 8, 24), {
        says: `the middle of ${hex(weak).says}`,
        does: 'the middle 16 bytes',
      }),
    ],
    [0.3, hex(hashed(sha256, hex(strong)))],
    [0.3, hashed(sha256, hex(weak))],
    [0.3, hashed(sha256, weak)],
    [0.3, hashed(md5, hex(weak))],
    [0.3, fitted(weak, 32, true)],
    ...twice,
    ...rare,
  ];
}

function fillings({ term: secret, value }: Known): Row[] {
  const { length } = concatBytes(value);
  const sizes = [32, 16, 24].filter((size) => size > length);
  const characters = Array.from({ length: 95 }, (_, i) => 32 + i);
  return [
    ...sizes.flatMap((size): Row[] => [
      [15, filledTo(secret, size)],
      [1, fitted(secret, size, true)],
      [0.7, filledTo(secret, size, size - length)],
      ...[0x30, 0, 0x20].map((byte): Row => [0.3, filledInFront(secret, size, byte)]),
      ...characters.map(
        (byte): Row => [
          ' 0='.includes(String.fromCharCode(byte)) ? 2 : size === 24 ? 0.05 : 0.15,
          filledTo(secret, size, byte),
        ],
      ),
    ]),
    ...[16, 32].filter((size) => size < length).map((size): Row => [1, fitted(secret, size, false)]),
  ];
}

/** `isAlsoHex` means that it is the base64 of a text which is the hex of a key. */
function weightsOf({ isDecoded, isRare, value }: Meaning, isAlsoHex: boolean): [asKey: number, asPassphrase: number] {
  if (isRare) return [0.15, 0.01];
  // A final newline is more often the file's than the secret's.
  if (!isDecoded) return concatBytes(value).at(-1) === 10 ? [0.3, 0.3] : [1, 1];
  // A passphrase is valid base64 by chance, but seldom of a key's size.
  if (value.length % 8 || value.length < 16) return [0.05, 0.005];
  return isAlsoHex ? [0.1, 0.005] : [1, value.length >= 32 ? 0.3 : 0.05];
}

export function secretsOf(meanings: Meaning[]): Secret[] {
  const isKeySized = ({ isDecoded, value }: Meaning): boolean =>
    isDecoded && [16, 24, 32, 48, 64].includes(value.length);
  return meanings.map((meaning, i) => {
    const before = meanings[i - 1];
    const isAlsoHex = i > 0 && isKeySized(before) && 2 * meaning.value.length === 3 * before.value.length;
    // A key file may have a dozen values, of which one is the key.
    const share = i < USUAL_MEANINGS ? 1 : 0.1;
    const [asKey, asPassphrase] = weightsOf(meaning, isAlsoHex).map((weight) => share * weight);
    return { term: meaning.term, value: meaning.value, asKey, asPassphrase };
  });
}

/** A key within a longer message, as protobuf has it: behind a byte that gives its length. */
function embedded({ term: secret, value }: Known): Row[] {
  const bytes = concatBytes(value);
  const sizes = [32, 16].filter((size) => bytes[bytes.length - size - 1] === size && typeof value !== 'string');
  return sizes.map((size) => [20, rangeOf(secret, bytes.length - size, bytes.length)]);
}

export function directGuesses(secret: Secret): KeyGuess[] {
  const { term: key, asKey: weight } = secret;
  return [
    { ...fixedGuess(secret, 100 * weight, key), isUnsized: true, isObvious: true },
    ...[base64Codec('std'), hexCodec()].map(({ encode }) => ({
      ...fixedGuess(secret, 0.3 * weight, encode(toBytes(key))),
      isUnsized: true,
    })),
    ...embedded(secret).map(([share, material]) => fixedGuess(secret, share, material)),
    ...digests(key).map(([share, material]) => fixedGuess(secret, share * weight, material)),
    ...fillings(secret).map(([share, material]) => ({
      ...fixedGuess(secret, share * weight, material),
      isFitted: true,
    })),
    extensibleGuess(secret, 4 * weight, (length) => evpOf(md5, key, undefined, length)),
    extensibleGuess(secret, 0.5 * weight, (length) => evpOf(sha256, key, undefined, length)),
    extensibleGuess(secret, 4 * weight, (length) => hkdfOf(sha256, key, {}, length)),
    extensibleGuess(secret, 0.5 * weight, (length) => hkdfOf(sha512, key, {}, length)),
  ];
}

/** A hash of a hash, as often as a number of the source says. */
export function iteratedGuesses(secret: Secret, inquiry: Inquiry): KeyGuess[] {
  return roundCounts(inquiry).map((count) => ({
    ...fixedGuess(secret, secret.asPassphrase, rehashed(sha256, secret.term, count)),
    milliseconds: count * MILLISECONDS_PER_ROUND,
  }));
}
