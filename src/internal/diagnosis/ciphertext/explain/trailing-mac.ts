// Finds the MAC or the checksum that explains some bytes of a sample, and its key.
import { concatBytes, constantTimeEqual, type Data } from '../../../../index.js';
import { expectedStep } from '../../framing/layout.js';
import type { FormatStep } from '../../model/format.js';
import type { Scope } from '../../model/scope.js';
import { having, slot, type Term } from '../../model/term.js';
import { concatenated, sliced } from '../../values/bytes.js';
import { hkdfOf } from '../../values/derivations.js';
import { hashed, hmacOf, NAMED_HASHES, type NamedHash } from '../../values/hashed.js';
import type { KeyChoice, Origin } from '../keying/guess.js';
import type { Clues } from '../locate/probe.js';
import { bytesIn, type SpanClaim } from '../spans.js';

interface Recipe {
  says: string;
  compute(hash: NamedHash, key: Term<Data>, covered: Term<Data>): Term<Uint8Array>;
}

export interface FoundMac {
  piece: SpanClaim;
  /** A checksum has none. */
  key?: Origin;
  step(key: Term<Data>): FormatStep;
}

const { sha256, sha512, sha384, sha1, md5, sha3_256, keccak256 } = NAMED_HASHES;
const MAX_HINTS = 12;
/** A slower derivation is not repeated with other salts. */
const MAX_REPEATED_MS = 5;

const HMAC: Recipe = { says: 'HMAC with', compute: hmacOf };
const KEY_FIRST: Recipe = {
  says: 'a hash of a key and the data, with',
  compute: (hash, key, covered) => hashed(hash, concatenated([key, covered])),
};
const KEY_LAST: Recipe = {
  says: 'a hash of the data and a key, with',
  compute: (hash, key, covered) => hashed(hash, concatenated([covered, key])),
};
const CHECKSUM: Recipe = { says: 'a checksum with', compute: (hash, _, covered) => hashed(hash, covered) };

function macKeys({ inquiry, context, source }: Clues, { guess, material, range }: KeyChoice): Origin[] {
  const ranges = [
    range,
    ...[32, 16, 64].flatMap((size) => [0, 16, 32, 48, 64].map((start): [number, number] => [start, start + size])),
  ];
  const parts = ranges
    .filter(([, end]) => end <= material.length)
    .map(([start, end]): Origin => {
      const says =
        start === range[0] && end === range[1]
          ? 'the same key'
          : `bytes ${start} to ${end} of what the key is cut from`;
      return { bytes: material.subarray(start, end), range: [start, end], says, handicap: 0 };
    });
  const secret = guess.secret.term;
  const labelled = source.slice(0, MAX_HINTS).flatMap(({ term: label }) => [
    hkdfOf(sha256, secret, { info: label }, 32),
    hmacOf(sha256, secret, label),
    having(hashed(sha256, concatenated([secret, label])), {
      says: `the SHA-256 of ${secret.says} and ${label.says}`,
    }),
  ]);
  const { withLabel, milliseconds = 0 } = guess;
  const hints = [...context, ...source].slice(0, MAX_HINTS);
  const siblings =
    withLabel && milliseconds <= MAX_REPEATED_MS
      ? hints.flatMap(({ term: label }) => [64, 32].map((length) => withLabel(label, length)))
      : [];
  const given = context.slice(0, MAX_HINTS).map(({ term }) => term);
  const terms = [secret, hashed(sha256, secret), ...given, ...siblings, ...labelled];
  const others = terms.flatMap((term): Origin[] => {
    const value = inquiry.samples[0].value(term);
    return value?.length ? [{ bytes: concatBytes(value), term, says: `${term.says}`, handicap: 0 }] : [];
  });
  const all = [...parts, ...others];
  return all.filter(({ bytes }, i) => all.findIndex((other) => constantTimeEqual(other.bytes, bytes)) === i);
}

/** `scope` reads the sample, and `covers` are what the MAC may be of. */
export function findMac(
  clues: Clues,
  scope: Scope,
  key: KeyChoice,
  piece: SpanClaim,
  covers: Array<Term<Data>>,
): FoundMac | undefined {
  const claimed = bytesIn(piece.span);
  const size = claimed.length;
  const exact = [sha256, sha512, sha384, sha1, md5, sha3_256, keccak256].filter((hash) => hash.size === size);
  const hashes = [...exact, ...[sha256, sha512, sha1].filter((hash) => hash.size > size)];
  const keys = macKeys(clues, key);
  const rounds: Array<[Recipe, NamedHash[], Array<Origin | undefined>, Array<Term<Data>>]> = [
    [HMAC, hashes, keys, covers],
    [CHECKSUM, hashes, [undefined], covers],
    [KEY_FIRST, exact, keys, covers.slice(0, 6)],
    [KEY_LAST, exact, keys, covers.slice(0, 6)],
  ];
  for (const [recipe, tried, origins, covered] of rounds) {
    for (const hash of tried) {
      for (const cover of covered) {
        for (const origin of origins) {
          const mac = (secret: Term<Data>): Term<Uint8Array> => {
            const whole = recipe.compute(hash, secret, cover);
            return having(hash.size > size ? sliced(whole, 0, size) : whole, { name: 'computed' });
          };
          const value = scope.value(mac(scope.assume(slot('bytes'), origin?.bytes ?? claimed)));
          if (!value || !constantTimeEqual(value, claimed)) continue;
          const says = `${recipe.says} ${hash.name}${hash.size > size ? ` cut to ${size} bytes` : ''} over ${cover.says}${origin ? ` under ${origin.says}` : ''}`;
          return {
            piece,
            key: origin,
            step: (secret) => expectedStep(piece.slot, origin ? 'MAC' : 'checksum', mac(secret), says),
          };
        }
      }
    }
  }
  return undefined;
}
