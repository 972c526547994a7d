// The root's calls of AES in the modes that have an IV. A function and its Async twin read their arguments in one place.
import { asBytes, readBytes, readData, readOptions } from '../base/arguments.js';
import type { Bytes, Data } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import type { RandomOptions } from '../base/random.js';
import { type AbortOptions, runAsync } from '../engine/work.js';
import { BLOCK, readAesKey } from './aes-inputs.js';
import { type AesStreamMode, failCbc } from './aes-modes.js';
import { type AesPadding, decryptPadded, encryptPadded, type PaddedSetup, readPadding } from './aes-padded.js';
import { aesDecryptWork, aesEncryptWork } from './aes-web.js';
import { failDecryption } from './failure.js';
import { chooseIv, type Layout, placeIv, readLayout, splitIv } from './layout.js';
import { explainingSalted, explainSalted } from './salted-advice.js';

type IvMode = 'cbc' | AesStreamMode;

interface ModeOptions extends RandomOptions, AbortOptions {
  iv?: unknown;
  ivPosition?: unknown;
  padding?: unknown;
}

/** A function takes what its Async twin takes, so that one object can serve both. */
const MODE_OPTIONS = {
  cbc: ['iv', 'ivPosition', 'padding', 'random', 'signal'],
  ctr: ['iv', 'ivPosition', 'random', 'signal'],
  cfb: ['iv', 'ivPosition', 'random'],
  ofb: ['iv', 'ivPosition', 'random'],
};

function readModeOptions(mode: IvMode, options: ModeOptions | undefined): [Layout, AesPadding] {
  const { iv, ivPosition, padding } = readOptions(options, MODE_OPTIONS[mode]);
  return [readLayout('iv', BLOCK, iv, ivPosition), mode === 'cbc' ? readPadding(padding) : 'none'];
}

function planEncrypt(
  mode: IvMode,
  aesKey: Uint8Array,
  plaintext: Data,
  options: ModeOptions | undefined,
): [PaddedSetup, Uint8Array, Layout] {
  const key = readAesKey(aesKey);
  const input = readData(plaintext, 'plaintext');
  const [layout, padding] = readModeOptions(mode, options);
  return [{ mode, key, iv: chooseIv(layout, options?.random), padding }, input, layout];
}

/** CBC has one message for every cause. The other modes fail only for want of an IV. */
function failMode(mode: IvMode): never {
  return mode === 'cbc' ? failCbc() : failDecryption('ciphertext is too short; pass all of it, with its 16-byte IV');
}

function planDecrypt(
  mode: IvMode,
  aesKey: Uint8Array,
  ciphertext: Uint8Array,
  options: ModeOptions | undefined,
): [PaddedSetup, Uint8Array] {
  const key = readAesKey(aesKey);
  const [layout, padding] = readModeOptions(mode, options);
  const [iv, body] = splitIv(layout, readBytes(ciphertext, 'ciphertext')) ?? failMode(mode);
  return [{ mode, key, iv, padding }, body];
}

export function encryptWithIv(mode: IvMode, key: Uint8Array, plaintext: Data, options?: ModeOptions): Bytes {
  const [setup, input, layout] = planEncrypt(mode, key, plaintext, options);
  return placeIv(layout, setup.iv, encryptPadded(setup, input));
}

export function decryptWithIv(mode: IvMode, key: Uint8Array, ciphertext: Uint8Array, options?: ModeOptions): Bytes {
  return explainingSalted(
    ciphertext,
    () => decryptPadded(...planDecrypt(mode, key, ciphertext, options)) ?? failMode(mode),
  );
}

/** `explainingSalted` for a twin, which keeps the start of `data` since the caller may wipe it at once. */
export async function explainingSaltedAsync(data: Uint8Array, open: () => Promise<Bytes>): Promise<Bytes> {
  const start = attempt(() => asBytes(data)?.slice(0, BLOCK)) ?? data;
  try {
    return await open();
  } catch (error) {
    throw explainSalted(error, start);
  }
}

export async function encryptWithIvAsync(
  mode: 'cbc' | 'ctr',
  key: Uint8Array,
  plaintext: Data,
  options?: ModeOptions,
): Promise<Bytes> {
  return runAsync(aesEncryptWork(...planEncrypt(mode, key, plaintext, options)), options);
}

export function decryptWithIvAsync(
  mode: 'cbc' | 'ctr',
  key: Uint8Array,
  ciphertext: Uint8Array,
  options?: ModeOptions,
): Promise<Bytes> {
  return explainingSaltedAsync(ciphertext, async () => {
    const work = aesDecryptWork(...planDecrypt(mode, key, ciphertext, options));
    return (await runAsync(work, options)) ?? failMode(mode);
  });
}
