// Keys that take no slow derivation: the secret itself, filled up, hashed, or expanded.
import { concatBytes, type Data } from '../../../../index.js';
import { type Helper, having, type Term, term } from '../../model/term.js';
import type { Known } from '../../search/inquiry.js';
import type { Meaning } from '../../search/secrets.js';
import { filledTo, rangeOf, sliced, toBytes } from '../../values/bytes.js';
import { base64Codec, hexCodec } from '../../values/codecs.js';
import { evpOf, hkdfOf } from '../../values/derivations.js';
import { hashed, NAMED_HASHES } from '../../values/hashed.js';
import { extensibleGuess, fixedGuess, type KeyGuess } from './guess.js';

/** What the other side may call its secret, with how likely that is for a key and for a passphrase. */
export interface Secret extends Known {
  asKey: number;
  asPassphrase: number;
}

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

const REPEAT: Helper = {
  js: `function repeat(secret/*: Uint8Array*/, length/*: number*/)/*: Uint8Array*/ {
  if (secret.length === 0) throw new Error('the secret is empty');
  return Uint8Array.from({ length }, (_, i) => secret[i % secret.length]);
}`,
  go: `func repeat(secret []byte, length int) ([]byte, error) {
	if len(secret) == 0 {
		return nil, errors.New("the secret is empty")
	}
	return bytes.Repeat(secret, length)[:length], nil
}`,
};

const FOLD: Helper = {
  js: `/** Folds the secret onto itself with XOR, as MySQL does. */
function fold(secret/*: Uint8Array*/, length/*: number*/)/*: Uint8Array*/ {
  const key = new Uint8Array(length);
  for (let i = 0; i < secret.length; i++) key[i % length] ^= secret[i];
  return key;
}`,
  go: `// fold folds the secret onto itself with XOR, as MySQL does.
func fold(secret []byte, length int) []byte {
	key := make([]byte, length)
	for i, b := range secret {
		key[i%length] ^= b
	}
	return key
}`,
};

function fitted(secret: Term<Data>, length: number, isShort: boolean): Term<Uint8Array> {
  const code = (bytes: string): string => `${isShort ? 'repeat' : 'fold'}(${bytes}, ${length})`;
  const does = `${isShort ? 'repeated' : 'folded'} to ${length} bytes`;
  const run = (bytes: Uint8Array): Uint8Array => {
    const key = new Uint8Array(length);
    for (let i = 0; i < Math.max(length, bytes.length); i++) key[i % length] ^= bytes[i % bytes.length];
    return key;
  };
  const helpers = [isShort ? REPEAT : FOLD];
  return term({
    type: 'bytes',
    args: [toBytes(secret)],
    run,
    js: code,
    go: code,
    fails: isShort,
    helpers,
    does,
    says: `${secret.says}, ${does}`,
  });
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
      ...characters.map(
        (byte): Row => [
          ' 0='.includes(String.fromCharCode(byte)) ? 2 : size === 24 ? 0.01 : 0.02,
          filledTo(secret, size, byte),
        ],
      ),
    ]),
    ...[16, 32].filter((size) => size < length).map((size): Row => [1, fitted(secret, size, false)]),
  ];
}

function weightsOf({ isDecoded, isRare, value }: Meaning): [asKey: number, asPassphrase: number] {
  if (isRare) return [0.15, 0.01];
  // A final newline is more often the file's than the secret's.
  if (!isDecoded) return concatBytes(value).at(-1) === 10 ? [0.3, 0.3] : [1, 1];
  // A passphrase is valid base64 by chance, but seldom of a key's size.
  return value.length % 8 === 0 && value.length >= 16 ? [1, 0.2] : [0.05, 0.005];
}

export function secretsOf(meanings: Meaning[]): Secret[] {
  return meanings.map((meaning) => {
    const [asKey, asPassphrase] = weightsOf(meaning);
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
