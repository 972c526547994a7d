// AES keys for WebCrypto, and CBC and CTR on it. Whatever it rejects goes to the synchronous engine, which has the
// last word.
import { type Bytes, EMPTY } from '../base/bytes.js';
import { paysOnWebCrypto, subtle } from '../engine/accelerators.js';
import { offloadIf } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import { BLOCK } from './aes-inputs.js';
import { decryptPadded, encryptPadded, type PaddedSetup, removeZeros } from './aes-padded.js';
import { type Layout, placeIv } from './layout.js';

type WebMode = 'AES-CBC' | 'AES-CTR' | 'AES-GCM';

/** In the buffer of the copies, the IV comes just before the text, and a block of zeros just after it. */
type WebCrypt = (setup: PaddedSetup, text: Bytes) => Promise<Bytes | undefined>;

// Under this length the synchronous engine is done before another thread would have answered.
const WEB_FROM = 2048;

export function aesPaysOnWebCrypto(length: number): boolean {
  return paysOnWebCrypto(length, WEB_FROM);
}

export function importAesKey(mode: WebMode, key: Uint8Array): Promise<CryptoKey | undefined> {
  return subtle((engine) => engine.importKey('raw', key as Bytes, mode, false, ['encrypt', 'decrypt']));
}

/** Undefined if there is no key, or WebCrypto rejects the call. */
export async function webAes(
  direction: 'encrypt' | 'decrypt',
  settings: AesCbcParams | AesCtrParams | AesGcmParams,
  key: CryptoKey | undefined,
  input: Uint8Array,
): Promise<Bytes | undefined> {
  const output = key && (await subtle((engine) => engine[direction](settings, key, input as Bytes)));
  return output && new Uint8Array(output);
}

function cbcFrom(iv: Uint8Array): AesCbcParams {
  return { name: 'AES-CBC', iv: iv as Bytes };
}

/** `text` with some of the bytes around it. */
function widen(text: Bytes, before: number, after: number): Bytes {
  return new Uint8Array(text.buffer, text.byteOffset - before, before + text.length + after);
}

async function webCtr({ key, iv }: PaddedSetup, text: Bytes): Promise<Bytes | undefined> {
  const settings = { name: 'AES-CTR', counter: iv as Bytes, length: 8 * BLOCK };
  return webAes('encrypt', settings, await importAesKey('AES-CTR', key), text);
}

/** `iv ‖ ciphertext`. Joining them would add a third to the time, so this starts a block early to make room. */
async function webCtrAfterIv(setup: PaddedSetup, text: Bytes): Promise<Bytes | undefined> {
  const earlier = setup.iv.slice();
  // Subtracts one: each byte that was zero borrows from the one before it.
  for (let i = BLOCK - 1; i >= 0; i--) if (earlier[i]-- > 0) break;
  const output = await webCtr({ ...setup, iv: earlier }, widen(text, BLOCK, 0));
  output?.set(setup.iv);
  return output;
}

/** WebCrypto always adds PKCS#7 padding. After whole blocks that is a block of its own, which can be cut off. */
async function webCbcEncrypt({ key, iv, padding }: PaddedSetup, text: Bytes): Promise<Bytes | undefined> {
  const missing = (BLOCK - (text.length % BLOCK)) % BLOCK;
  if (padding === 'none' && missing) return undefined;
  const webKey = await importAesKey('AES-CBC', key);
  if (padding === 'pkcs7') return webAes('encrypt', cbcFrom(iv), webKey, text);
  return (await webAes('encrypt', cbcFrom(iv), webKey, widen(text, 0, missing)))?.subarray(0, -BLOCK);
}

/** WebCrypto always wants PKCS#7 padding, so a ciphertext with none is given one more block that holds only that. */
async function webCbcDecrypt({ key, iv, padding }: PaddedSetup, text: Bytes): Promise<Bytes | undefined> {
  if (text.length % BLOCK) return undefined;
  const webKey = await importAesKey('AES-CBC', key);
  if (padding === 'pkcs7') return webAes('decrypt', cbcFrom(iv), webKey, text);
  const paddingBlock = await webAes('encrypt', cbcFrom(text.subarray(-BLOCK)), webKey, EMPTY);
  if (!paddingBlock) return undefined;
  const padded = widen(text, 0, BLOCK);
  padded.set(paddingBlock, text.length);
  const plaintext = await webAes('decrypt', cbcFrom(iv), webKey, padded);
  return plaintext && padding === 'zero' ? removeZeros(plaintext) : plaintext;
}

function modeWork<T extends Bytes | undefined>(
  setup: PaddedSetup,
  input: Uint8Array,
  run: (setup: PaddedSetup, text: Uint8Array) => T,
  accelerate: WebCrypt,
): Work<T | Bytes> {
  return offloadIf<T | Bytes>(
    aesPaysOnWebCrypto(input.length),
    // `widen` needs this order.
    [setup.key, setup.iv, input, new Uint8Array(BLOCK)],
    (key, iv, text) => run({ ...setup, key, iv }, text),
    (key, iv, text) => accelerate({ ...setup, key, iv }, text),
  );
}

/** `encryptPadded` with the IV in its place, for CBC and for CTR with no padding. */
export function aesEncryptWork(setup: PaddedSetup, plaintext: Uint8Array, layout: Layout): Work<Bytes> {
  const place = (parts: Uint8Array[]): Bytes => placeIv(layout, setup.iv, parts);
  const accelerate: WebCrypt = async (copy, text) => {
    if (setup.mode === 'ctr' && layout.position === 'start') return webCtrAfterIv(copy, text);
    const ciphertext = await (setup.mode === 'cbc' ? webCbcEncrypt : webCtr)(copy, text);
    return ciphertext && place([ciphertext]);
  };
  return modeWork(setup, plaintext, (copy, text) => place(encryptPadded(copy, text)), accelerate);
}

/** `decryptPadded`, for CBC and for CTR with no padding. */
export function aesDecryptWork(setup: PaddedSetup, ciphertext: Uint8Array): Work<Bytes | undefined> {
  return modeWork(setup, ciphertext, decryptPadded, setup.mode === 'cbc' ? webCbcDecrypt : webCtr);
}
