// PBKDF2 (RFC 8018).
import { pbkdf2, pbkdf2Async } from '@noble/hashes/pbkdf2.js';
import { copyData } from '../base/arguments.js';
import { type Bytes, wipe } from '../base/bytes.js';
import { fromNative, native, subtle } from '../engine/accelerators.js';
import { inBackground } from '../engine/steps.js';
import { perform, type Work } from '../engine/work.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { webCryptoName } from '../hash/web-name.js';

/** The most that every engine takes. */
export const MAX_ITERATIONS = 0x7fffffff;

/** `iterations` is at least 1. */
export function* pbkdf2Work(
  algorithm: HashAlgorithm,
  passwordData: unknown,
  saltData: unknown,
  iterations: number,
  length: number,
): Work<Bytes> {
  const password = copyData(passwordData, 'password');
  const salt = copyData(saltData, 'salt');
  const name = algorithm.nativeName();
  const nobleOptions = { c: iterations, dkLen: length, asyncTick: 5 };

  function now(): Bytes {
    if (length === 0) return new Uint8Array(0);
    const key = name && native((node) => node.pbkdf2Sync(password, salt, iterations, length, name));
    return key ? fromNative(key) : pbkdf2(algorithm.portable, password, salt, nobleOptions);
  }

  function onNodeThread(digest: string): Promise<Bytes | undefined> {
    return new Promise((resolve) => {
      const started = native((node) => {
        node.pbkdf2(password, salt, iterations, length, digest, (error, key) =>
          resolve(error ? undefined : fromNative(key)),
        );
        return true;
      });
      if (!started) resolve(undefined);
    });
  }

  function onWebCrypto(hash: string): Promise<Bytes | undefined> {
    return subtle(async (engine) => {
      const key = await engine.importKey('raw', password, 'PBKDF2', false, ['deriveBits']);
      return new Uint8Array(await engine.deriveBits({ name: 'PBKDF2', hash, salt, iterations }, key, 8 * length));
    });
  }

  async function later(): Promise<Bytes> {
    if (length === 0) return now();
    const webName = webCryptoName(algorithm);
    const key = name ? await onNodeThread(name) : webName && (await onWebCrypto(webName));
    return key || inBackground(() => pbkdf2Async(algorithm.portable, password, salt, nobleOptions));
  }

  try {
    return yield* perform({ now, later });
  } finally {
    wipe(password, salt);
  }
}
