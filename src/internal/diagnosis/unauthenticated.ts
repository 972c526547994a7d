// AES without a tag. Any key gives some bytes, so only the plaintext can show that a reading is right.
import type { Bytes } from '../../index.js';
import { type Arrangement, plainArrangements } from './arrangement.js';
import { AES_BLOCK, unpaddings } from './block-padding.js';
import type { Candidate, Clues } from './candidate.js';
import type { DataReading } from './data-readings.js';
import { mayBeRight } from './evidence.js';
import { AES_KEY_SIZES, type KeyReading } from './key-readings.js';
import { type NonceReading, outsideNonces, USUAL_DOUBT } from './nonce-readings.js';
import { call, Traced } from './traced.js';

export interface Mode {
  name: 'ecb' | 'cbc' | 'cfb' | 'ctr' | 'ofb';
  decrypt: 'aesEcbDecrypt' | 'aesCbcDecrypt' | 'aesCfbDecrypt' | 'aesCtrDecrypt' | 'aesOfbDecrypt';
  isBlockMode: boolean;
  /** A wrong IV spoils the first block alone. */
  recovers?: boolean;
}

/** Where the input cannot tell two apart, the earlier one ranks first. */
export const MODES: Mode[] = [
  { name: 'ecb', decrypt: 'aesEcbDecrypt', isBlockMode: true },
  { name: 'cbc', decrypt: 'aesCbcDecrypt', isBlockMode: true, recovers: true },
  { name: 'cfb', decrypt: 'aesCfbDecrypt', isBlockMode: false, recovers: true },
  { name: 'ctr', decrypt: 'aesCtrDecrypt', isBlockMode: false },
  { name: 'ofb', decrypt: 'aesOfbDecrypt', isBlockMode: false },
];

export function modeName(mode: Mode, keyLength: number): string {
  return `AES-${8 * keyLength}-${mode.name.toUpperCase()}`;
}

export function modeWarnings({ name }: Mode): string[] {
  return [
    'Unsafe: nothing is authenticated, so changes to the data go unseen.',
    ...(name === 'ecb' ? ['ECB also shows which blocks are equal.'] : []),
  ];
}

const HEAD = 4 * AES_BLOCK;

/** Decrypts the first few blocks alone, which rules out nearly every wrong reading at any length. */
export function startsWell(mode: Mode, key: Uint8Array, iv: Uint8Array, body: Uint8Array, clues: Clues): boolean {
  if (mode.isBlockMode && (body.length === 0 || body.length % AES_BLOCK)) return false;
  const [tracedKey, tracedIv, head] = [key, iv, body.subarray(0, HEAD)].map((bytes) => new Traced(bytes, ''));
  const { value } = decrypt(mode, tracedKey, { traced: head, position: 'none', says: '' }, tracedIv, 'none');
  const mayBePadded = body.length % AES_BLOCK === 0;
  return mayBeRight(mayBePadded ? value.subarray(0, Math.max(0, body.length - AES_BLOCK)) : value, clues.plaintexts);
}

function decrypt(
  mode: Mode,
  key: Traced<Uint8Array>,
  layout: Arrangement,
  iv: Traced<Uint8Array> | undefined,
  padding: 'zero' | 'none' | undefined,
): Traced<Bytes> {
  const place = mode.name === 'ecb' || layout.position === 'start' ? {} : { iv, ivPosition: layout.position };
  return call(mode.decrypt, key, layout.traced, { ...place, padding: mode.isBlockMode ? padding : undefined });
}

function ivAndBody({ traced: { value }, position }: Arrangement, iv: NonceReading | undefined): Uint8Array[] {
  if (position === 'start') return [value.subarray(0, AES_BLOCK), value.subarray(AES_BLOCK)];
  if (position === 'end') return [value.subarray(-AES_BLOCK), value.subarray(0, -AES_BLOCK)];
  return [iv?.traced.value ?? new Uint8Array(AES_BLOCK), value];
}

const FIRST_BLOCK = 'Only the first 16 bytes depend on the IV: if they are missing or garbled, pass the real `iv`.';

function tryMode(
  clues: Clues,
  data: DataReading,
  key: KeyReading,
  mode: Mode,
  layout: Arrangement,
  iv?: NonceReading,
): Candidate[] {
  const [ivBytes, body] = ivAndBody(layout, iv);
  if (!body.length || !startsWell(mode, key.traced.value, ivBytes, body, clues)) return [];
  const warnings = [...modeWarnings(mode), ...(iv?.isFixed ? ['A fixed IV gives away what messages share.'] : [])];
  const results = unpaddings(
    (padding) => decrypt(mode, key.traced, layout, iv?.traced, padding).noted(...warnings),
    body.length,
    mode.isBlockMode,
  );
  return results.map(({ says, ...result }) => ({
    ...result,
    format: [modeName(mode, key.traced.value.length), iv ? `IV ${iv.says}` : layout.says, says, data.says],
    key: `the key is ${key.says}`,
    isObvious: key.isSecret && !says && (layout.position === 'start' || iv?.doubt === 0),
    doubt: iv?.doubt ?? USUAL_DOUBT,
    caveat: mode.recovers && (iv || data.parts.length === 1) ? FIRST_BLOCK : undefined,
  }));
}

/** One batch, since these readings can only be judged against each other. */
export function* unauthenticatedCandidates(clues: Clues): Generator<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const key of clues.keys.filter(({ traced }) => AES_KEY_SIZES.includes(traced.value.length))) {
    const ivs = outsideNonces(clues.ivs, key, AES_BLOCK, true);
    for (const data of clues.ciphertexts) {
      for (const layout of plainArrangements(data, 'IV')) {
        const isApart = layout.position === 'none';
        for (const mode of MODES) {
          const sources = mode.name === 'ecb' ? (isApart ? [undefined] : []) : isApart ? ivs : [undefined];
          for (const iv of sources) candidates.push(...tryMode(clues, data, key, mode, layout, iv));
        }
      }
    }
  }
  yield candidates;
}
