// AES-GCM on noble. Its `gcm` refuses nonces under 8 bytes and tags under 16, which Go writes, so for those the
// mode is put together from CTR and GHASH (SP 800-38D section 7).
import { ctr, gcm } from '@noble/ciphers/aes.js';
import { type Bytes, EMPTY, equalBytes, extract, join, uint32BE, wipe, xorInto } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { type AeadCall, TAG_LENGTH } from './aead.js';
import { BLOCK } from './aes-inputs.js';
import { cryptCounter32 } from './counter32.js';

export const NONCE_LENGTH = 12;
const SHORTEST_NOBLE_NONCE = 8;

/**
 * GHASH as GCM computes it over associated data and ciphertext. noble's own GHASH would add a tenth to a bundle, so
 * this has `gcm` write `ciphertext` under a fixed nonce, and takes that nonce's mask off the tag.
 */
function ghash(key: Uint8Array, aad: Uint8Array, ciphertext: Uint8Array): Bytes {
  const nonce = new Uint8Array(NONCE_LENGTH);
  const maskAndPlaintext = ctr(key, join([nonce, uint32BE(1)])).encrypt(join([new Uint8Array(BLOCK), ciphertext]));
  const tag = extract(gcm(key, nonce, aad).encrypt(maskAndPlaintext.subarray(BLOCK)), -BLOCK);
  xorInto(tag, maskAndPlaintext);
  wipe(maskAndPlaintext);
  return tag;
}

/** J0, which masks the tag. */
function firstCounter({ key, nonce }: AeadCall): Bytes {
  return nonce.length === NONCE_LENGTH ? join([nonce, uint32BE(1)]) : ghash(key, EMPTY, nonce);
}

function applyKeyStream(call: AeadCall, input: Uint8Array): Bytes {
  const counter = firstCounter(call);
  const view = new DataView(counter.buffer);
  view.setUint32(BLOCK - 4, view.getUint32(BLOCK - 4) + 1);
  return cryptCounter32((start, piece) => ctr(call.key, start).encrypt(piece), counter, input);
}

function computeTag(call: AeadCall, ciphertext: Uint8Array, tagLength: number): Bytes {
  const hash = ghash(call.key, call.aad, ciphertext);
  const tag = ctr(call.key, firstCounter(call)).encrypt(hash.subarray(0, tagLength));
  wipe(hash);
  return tag;
}

function nobleTakes({ nonce }: AeadCall, tagLength: number): boolean {
  return nonce.length >= SHORTEST_NOBLE_NONCE && tagLength === TAG_LENGTH;
}

export function portableGcmSeal(call: AeadCall, tagLength: number): Uint8Array[] {
  if (nobleTakes(call, tagLength)) return [gcm(call.key, call.nonce, call.aad).encrypt(call.input)];
  const ciphertext = applyKeyStream(call, call.input);
  return [ciphertext, computeTag(call, ciphertext, tagLength)];
}

export function portableGcmOpen(call: AeadCall, tagLength: number): Bytes | undefined {
  if (nobleTakes(call, tagLength)) return attempt(() => gcm(call.key, call.nonce, call.aad).decrypt(call.input));
  const ciphertext = call.input.subarray(0, -tagLength);
  const expected = computeTag(call, ciphertext, tagLength);
  const authentic = equalBytes(expected, call.input.subarray(-tagLength));
  wipe(expected);
  return authentic ? applyKeyStream(call, ciphertext) : undefined;
}
