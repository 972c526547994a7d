// A sealed message, for every authenticated cipher: the nonce in its place beside the ciphertext and the tag.
import { readData } from '../base/arguments.js';
import { type Bytes, type Data, EMPTY } from '../base/bytes.js';
import type { RandomOptions } from '../base/random.js';
import { perform, runSync, type Work } from '../engine/work.js';
import type { Aead } from './aead.js';
import { failDecryption } from './failure.js';
import { chooseIv, type IvPosition, placeIv, readLayout, splitIv } from './layout.js';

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
export function failAuthentication(): never {
  return failDecryption('the data did not authenticate; check the key, the place of the nonce and any associated data');
}

export function* sealMessageWork(aead: Aead, key: Uint8Array, input: Uint8Array, options: AeadOptions): Work<Bytes> {
  const layout = readLayout('nonce', aead.nonceLength, options.nonce, options.noncePosition);
  const call = { key, input, aad: readAad(options), nonce: chooseIv(layout, options.random) };
  const now = (): Uint8Array[] => aead.seal(call);
  const parts = yield* perform({ now, later: async () => aead.sealLater?.(call) ?? now() });
  return placeIv(layout, call.nonce, parts);
}

export function* openMessageWork(aead: Aead, key: Uint8Array, sealed: Uint8Array, options: AeadOptions): Work<Bytes> {
  const { nonceLength, tagLength } = aead;
  const aad = readAad(options);
  const parts = splitIv(readLayout('nonce', nonceLength, options.nonce, options.noncePosition), sealed);
  if (!parts || parts[1].length < tagLength) {
    failDecryption(
      `the data is too short; pass all of it, with its ${nonceLength}-byte nonce and ${tagLength}-byte tag`,
    );
  }
  const call = { key, nonce: parts[0], input: parts[1], aad };
  const now = (): Bytes | undefined => aead.open(call);
  return (yield* perform({ now, later: async () => aead.openLater?.(call) ?? now() })) ?? failAuthentication();
}

export function sealMessage(aead: Aead, key: Uint8Array, plaintext: Uint8Array, options: AeadOptions): Bytes {
  return runSync(sealMessageWork(aead, key, plaintext, options));
}

export function openMessage(aead: Aead, key: Uint8Array, sealed: Uint8Array, options: AeadOptions): Bytes {
  return runSync(openMessageWork(aead, key, sealed, options));
}
