// AES-GCM on noble. Its `gcm` refuses nonces under 8 bytes and tags under 16, which Go writes, so for those the
// mode is put together from its CTR and GHASH (SP 800-38D section 7).
import { ghash } from '@noble/ciphers/_polyval.js';
import { ctr, gcm } from '@noble/ciphers/aes.js';
import { u64Lengths } from '@noble/ciphers/utils.js';
import { type Bytes, EMPTY, equalBytes, extract, join, uint32BE, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { type AeadCall, TAG_LENGTH } from './aead.js';
import { BLOCK } from './aes-inputs.js';
import { cryptCounter32 } from './counter32.js';

export const NONCE_LENGTH = 12;
const SHORTEST_NOBLE_NONCE = 8;

function encryptBlock(key: Uint8Array, block: Uint8Array, mask: Uint8Array = new Uint8Array(BLOCK)): Bytes {
  return ctr(key, block).encrypt(mask);
}

/** GHASH of both strings, each padded to whole blocks, and of their lengths. */
function hashPair(key: Uint8Array, first: Uint8Array, second: Uint8Array): Bytes {
  const subkey = encryptBlock(key, new Uint8Array(BLOCK));
  const lengths = u64Lengths(8 * second.length, 8 * first.length, false);
  const digest = ghash.create(subkey, second.length).update(first).update(second).update(lengths).digest();
  wipe(subkey);
  return digest;
}

/** J0, which masks the tag. */
function firstCounter({ key, nonce }: AeadCall): Bytes {
  return nonce.length === NONCE_LENGTH ? join([nonce, uint32BE(1)]) : hashPair(key, EMPTY, nonce);
}

function applyKeyStream(call: AeadCall, input: Uint8Array): Bytes {
  const counter = firstCounter(call);
  const view = new DataView(counter.buffer);
  view.setUint32(BLOCK - 4, view.getUint32(BLOCK - 4) + 1);
  return cryptCounter32((start, piece) => ctr(call.key, start).encrypt(piece), counter, input);
}

function computeTag(call: AeadCall, ciphertext: Uint8Array, tagLength: number): Bytes {
  return extract(encryptBlock(call.key, firstCounter(call), hashPair(call.key, call.aad, ciphertext)), 0, tagLength);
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
