// AES-GCM on WebCrypto. It reports a wrong tag and a size that it refuses alike, so whatever it rejects goes to the
// synchronous engine, which has the last word.
import { type Bytes, wipe } from '../base/bytes.js';
import { native, subtle } from '../engine/accelerators.js';
import { perform, type Work } from '../engine/work.js';
import type { Aead, AeadCall } from './aead.js';
import { placeIv } from './layout.js';
import { type AeadOptions, failAuthentication, planOpening, planSealing } from './sealed.js';

type WebGcm<T> = (gcm: Aead, key: CryptoKey | undefined, call: AeadCall) => Promise<T>;

// Under these lengths the synchronous engine is done before another thread would have answered.
const WEB_FROM = 2048;
const WEB_FROM_BESIDE_NODE = 4194304;

export function paysOnWebCrypto(length: number): boolean {
  return length >= (native(() => WEB_FROM_BESIDE_NODE) ?? WEB_FROM);
}

export function importGcmKey(key: Uint8Array): Promise<CryptoKey | undefined> {
  return subtle((engine) => engine.importKey('raw', key as Bytes, 'AES-GCM', false, ['encrypt', 'decrypt']));
}

async function onWebCrypto(
  direction: 'encrypt' | 'decrypt',
  key: CryptoKey | undefined,
  { nonce, aad, input }: AeadCall,
  tagLength: number,
): Promise<Bytes | undefined> {
  const settings = { name: 'AES-GCM', iv: nonce as Bytes, additionalData: aad as Bytes, tagLength: 8 * tagLength };
  const output = key && (await subtle((engine) => engine[direction](settings, key, input as Bytes)));
  return output && new Uint8Array(output);
}

/** The call's arrays must stay as they are until this settles. */
export async function webGcmSeal(gcm: Aead, key: CryptoKey | undefined, call: AeadCall): Promise<Uint8Array[]> {
  const sealed = await onWebCrypto('encrypt', key, call, gcm.tagLength);
  return sealed ? [sealed] : gcm.seal(call);
}

/** The call's arrays must stay as they are until this settles. */
export async function webGcmOpen(gcm: Aead, key: CryptoKey | undefined, call: AeadCall): Promise<Bytes | undefined> {
  return (await onWebCrypto('decrypt', key, call, gcm.tagLength)) ?? gcm.open(call);
}

// Fresh memory costs more than the copy into it, so one wiped buffer of up to this size is kept between calls.
const MAX_SPARE_LENGTH = 2097152;
let spare: Bytes | undefined;

function borrowBuffer(length: number): Bytes {
  const buffer = spare && spare.length >= length ? spare : new Uint8Array(length);
  if (buffer === spare) spare = undefined;
  return buffer;
}

/** Importing the key takes a turn, in which the caller may change its arrays. */
async function onCopy<T>(run: WebGcm<T>, gcm: Aead, call: AeadCall): Promise<T> {
  const buffer = borrowBuffer(call.input.length);
  buffer.set(call.input);
  const input = buffer.subarray(0, call.input.length);
  const copy = { key: call.key.slice(), nonce: call.nonce.slice(), input, aad: call.aad.slice() };
  try {
    return await run(gcm, await importGcmKey(copy.key), copy);
  } finally {
    wipe(copy.key, input);
    if (buffer.length <= MAX_SPARE_LENGTH) spare = buffer;
  }
}

export function* gcmSealWork(
  gcm: Aead,
  key: Uint8Array,
  plaintext: Uint8Array,
  options: AeadOptions = {},
): Work<Bytes> {
  const [call, layout] = planSealing(gcm, key, plaintext, options);
  const now = (): Uint8Array[] => gcm.seal(call);
  const later = async (): Promise<Uint8Array[]> =>
    paysOnWebCrypto(plaintext.length) ? onCopy(webGcmSeal, gcm, call) : now();
  return placeIv(layout, call.nonce, yield* perform({ now, later }));
}

export function* gcmOpenWork(gcm: Aead, key: Uint8Array, sealed: Uint8Array, options: AeadOptions = {}): Work<Bytes> {
  const call = planOpening(gcm, key, sealed, options);
  const now = (): Bytes | undefined => gcm.open(call);
  const later = async (): Promise<Bytes | undefined> =>
    paysOnWebCrypto(sealed.length) ? onCopy(webGcmOpen, gcm, call) : now();
  return (yield* perform({ now, later })) ?? failAuthentication();
}
