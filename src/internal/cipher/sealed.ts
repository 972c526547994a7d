// A sealed message, for every authenticated cipher: the nonce in its place beside the ciphertext and the tag.
import { readData } from '../base/arguments.js';
import { type Bytes, type Data, EMPTY } from '../base/bytes.js';
import type { RandomOptions } from '../base/random.js';
import type { Aead, AeadCall } from './aead.js';
import { failDecryption } from './failure.js';
import { chooseIv, type IvPosition, joinOutput, type Layout, placeIv, readLayout, splitIv } from './layout.js';

/** The nonce of an authenticated cipher. One object can serve both directions. */
export interface NonceOptions extends RandomOptions {
  /** Never used twice with one key. The default is random. */
  nonce?: Uint8Array;
  /** The default is `'start'`. With `'none'`, pass `nonce` on both sides. */
  noncePosition?: IvPosition;
}

/** Options of an authenticated cipher with associated data. One object can serve both directions. */
export interface AeadOptions extends NonceOptions {
  /** Data that is authenticated but not encrypted. Decryption needs the same. */
  aad?: Data;
}

export const NONCE_OPTIONS = ['nonce', 'noncePosition', 'random'];
export const AEAD_OPTIONS = ['aad', 'nonce', 'noncePosition', 'random'];

function readAad({ aad = EMPTY }: AeadOptions): Uint8Array {
  return readData(aad, 'aad');
}

/** One message for a wrong key and for any changed byte. */
export function failAuthentication(name = 'data'): never {
  return failDecryption(
    `the ${name} did not authenticate; check the key, the place of the nonce and any associated data`,
  );
}

function nonceLayout(aead: Aead, { nonce, noncePosition }: NonceOptions): Layout {
  return readLayout('nonce', aead.nonceLength, nonce, noncePosition);
}

export function planSealing(aead: Aead, key: Uint8Array, input: Uint8Array, options: AeadOptions): [AeadCall, Layout] {
  const layout = nonceLayout(aead, options);
  return [{ key, input, aad: readAad(options), nonce: chooseIv(layout, options.random) }, layout];
}

export function planOpening(
  aead: Aead,
  key: Uint8Array,
  sealed: Uint8Array,
  options: AeadOptions,
  name = 'data',
): AeadCall {
  const aad = readAad(options);
  const parts = splitIv(nonceLayout(aead, options), sealed);
  if (!parts || parts[1].length < aead.tagLength) {
    failDecryption(`the ${name} is too short; pass all of it, with its nonce and ${aead.tagLength}-byte tag`);
  }
  return { key, input: parts[1], aad, nonce: parts[0] };
}

export function sealMessage(aead: Aead, key: Uint8Array, plaintext: Uint8Array, options: AeadOptions = {}): Bytes {
  const [call, layout] = planSealing(aead, key, plaintext, options);
  if (layout.position === 'start') return joinOutput(aead.seal(call, [call.nonce]));
  return placeIv(layout, call.nonce, aead.seal(call));
}

export function openMessage(
  aead: Aead,
  key: Uint8Array,
  sealed: Uint8Array,
  options: AeadOptions = {},
  name = 'data',
): Bytes {
  return aead.open(planOpening(aead, key, sealed, options, name)) ?? failAuthentication(name);
}
