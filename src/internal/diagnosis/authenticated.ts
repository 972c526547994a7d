// Ciphers with a tag, which proves a reading right.
import type { Bytes, Data } from '../../index.js';
import { type Arrangement, type Shape, sealedArrangements } from './arrangement.js';
import type { Candidate, Clues } from './candidate.js';
import type { DataReading } from './data-readings.js';
import { AES_KEY_SIZES, type KeyReading } from './key-readings.js';
import { type NonceReading, outsideNonces } from './nonce-readings.js';
import { bytesOf, type Reading, unlessRefused } from './reading.js';
import { call, type Traced } from './traced.js';

interface Sealed extends Shape {
  name: string;
  open: 'aesGcmDecrypt' | 'chacha20Poly1305Decrypt' | 'xchacha20Poly1305Decrypt' | 'secretboxOpen';
  /** Sizes that are not the cipher's defaults. */
  sizes?: { nonceLength?: number; tagLength?: number };
  rarity?: 1 | 2;
}

const GCM: Sealed = { name: 'GCM', open: 'aesGcmDecrypt', nonce: 12, tag: 16, order: ['body', 'tag'] };

const USUAL_CIPHERS: Sealed[] = [
  GCM,
  { name: 'ChaCha20-Poly1305', open: 'chacha20Poly1305Decrypt', nonce: 12, tag: 16, order: ['body', 'tag'] },
  { name: 'XChaCha20-Poly1305', open: 'xchacha20Poly1305Decrypt', nonce: 24, tag: 16, order: ['body', 'tag'] },
  { name: 'NaCl secretbox', open: 'secretboxOpen', nonce: 24, tag: 16, order: ['tag', 'body'] },
];

const GCM_NONCE_SIZES = [16, 8, 24, 32];
const GCM_TAG_SIZES = [12, 13, 14, 15];

/** Go changes one of the two sizes, never both. A nonce that stands alone shows its own size. */
function otherGcmSizes({ ivs }: Clues, { parts }: DataReading): Sealed[] {
  const alone = [...ivs.map(({ traced }) => bytesOf(traced)), ...(parts.length > 1 ? parts.slice(0, 1) : [])];
  const shown = alone.map(({ value }) => value.length).filter((size) => size > 0 && size <= 64 && size !== GCM.nonce);
  const nonces = [...new Set([...GCM_NONCE_SIZES, ...shown])];
  return [
    ...nonces.map((nonce): Sealed => ({ ...GCM, nonce, sizes: { nonceLength: nonce }, rarity: 1 })),
    ...GCM_TAG_SIZES.map((tag): Sealed => ({ ...GCM, tag, sizes: { tagLength: tag }, rarity: tag === 12 ? 1 : 2 })),
  ];
}

interface Attempt {
  cipher: Sealed;
  layout: Arrangement;
  key: KeyReading;
  nonce?: NonceReading;
  aad?: Reading<Data>;
}

const FIXED_NONCE = 'Unsafe: two messages under one key and nonce give away both, and allow forgery.';

function open({ cipher, layout, key, nonce, aad }: Attempt): Traced<Bytes> {
  const noncePosition = layout.position === 'start' ? undefined : layout.position;
  const options = { ...cipher.sizes, nonce: nonce?.traced, noncePosition, aad: aad?.traced };
  const plaintext = call(cipher.open, key.traced, layout.traced, options);
  return nonce?.isFixed ? plaintext.noted(FIXED_NONCE) : plaintext;
}

function describe({ cipher, layout, key, nonce, aad }: Attempt, clues: Clues): Candidate['format'] {
  return [
    cipher.open === GCM.open ? `AES-${8 * key.traced.value.length}-GCM` : cipher.name,
    cipher.sizes?.nonceLength !== undefined && `${cipher.nonce}-byte nonce`,
    cipher.sizes?.tagLength !== undefined && `${cipher.tag}-byte tag`,
    layout.says,
    nonce && `nonce ${nonce.says}`,
    aad ? `associated data (${aad.says})` : clues.aads.length > 0 && 'no associated data',
  ];
}

/** `rarity` is that of the cipher's sizes and the layout together. */
function* attempts(clues: Clues, data: DataReading, cipher: Sealed, rarity: number): Generator<Attempt> {
  const isUsual = rarity === 0;
  const sizes = cipher.open === GCM.open ? AES_KEY_SIZES : [32];
  const keys = clues.keys.filter(({ traced, isRare }) => sizes.includes(traced.value.length) && (isUsual || !isRare));
  const aads = cipher.open === 'secretboxOpen' ? [undefined] : [...clues.aads, undefined];
  for (const layout of sealedArrangements(data, cipher, rarity - (cipher.rarity ?? 0))) {
    const isApart = layout.position === 'none';
    for (const key of keys) {
      for (const nonce of isApart ? outsideNonces(clues.ivs, key, cipher.nonce, isUsual) : [undefined]) {
        for (const aad of aads) yield { cipher, layout, key, nonce, aad };
      }
    }
  }
}

/** Each try reads the whole ciphertext, so the usual go first and the rarest mixtures are left out. */
export function* sealedCandidates(clues: Clues): Generator<Candidate[]> {
  for (const rarity of [0, 1, 2]) {
    for (const data of clues.ciphertexts) {
      for (const cipher of [...USUAL_CIPHERS, ...otherGcmSizes(clues, data)]) {
        for (const attempt of attempts(clues, data, cipher, rarity)) {
          const plaintext = unlessRefused(() => open(attempt));
          if (!plaintext) continue;
          const caveat = plaintext.value.length ? undefined : 'An empty plaintext hides on which side the tag goes.';
          const format = [...describe(attempt, clues), data.says];
          yield [{ plaintext, format, key: `the key is ${attempt.key.says}`, authenticated: true, caveat }];
        }
      }
    }
  }
}

export function* dareCandidates({ ciphertexts, keys }: Clues): Generator<Candidate[]> {
  // The first byte is the version.
  for (const data of ciphertexts.filter(({ traced }) => traced.value[0] === 0x20)) {
    for (const key of keys) {
      const plaintext = unlessRefused(() => call('dareDecrypt', key.traced, data.traced));
      const format = ["DARE 2.0 (minio's sio)", data.says];
      if (plaintext) yield [{ plaintext, format, key: `the key is ${key.says}`, authenticated: true }];
    }
  }
}
