// The asynchronous side of RSA: WebCrypto where it has the operation and the hash.
import { type Bytes, wipe } from '../base/bytes.js';
import { subtle } from '../engine/accelerators.js';
import { pause } from '../engine/steps.js';
import { perform, type Work } from '../engine/work.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { webCryptoName } from '../hash/web-name.js';
import { privateJwk, publicJwk } from './export.js';
import { type PrivateNumbers, type PublicNumbers, perKey } from './numbers.js';

export const WEB_OAEP = 'RSA-OAEP';
export const WEB_PKCS1 = 'RSASSA-PKCS1-v1_5';

const webKeys = /* @__PURE__ */ perKey(() => new Map<string, CryptoKey>());

/** Undefined if WebCrypto cannot do it, or fails for any reason. */
export async function onWebCrypto<T>(
  usage: 'encrypt' | 'decrypt' | 'sign' | 'verify',
  key: PublicNumbers,
  algorithm: HashAlgorithm,
  action: (engine: SubtleCrypto, key: CryptoKey) => Promise<T>,
): Promise<T | undefined> {
  const hash = webCryptoName(algorithm);
  if (!hash) return undefined;
  return subtle(async (engine) => {
    const keys = webKeys(key);
    let webKey = keys.get(usage + hash);
    if (!webKey) {
      const jwk = usage === 'sign' || usage === 'decrypt' ? privateJwk(key as PrivateNumbers) : publicJwk(key);
      const name = usage === 'sign' || usage === 'verify' ? WEB_PKCS1 : WEB_OAEP;
      webKey = await engine.importKey('jwk', jwk, { name, hash }, false, [usage]);
      keys.set(usage + hash, webKey);
    }
    return action(engine, webKey);
  });
}

/** When put off, the work takes copies of `inputs`. `run` has the last word whenever `accelerate` gives nothing. */
export function rsaWork<T>(
  inputs: Uint8Array[],
  run: (...inputs: Uint8Array[]) => T,
  accelerate?: (...inputs: Bytes[]) => Promise<T | undefined> | undefined,
): Work<T> {
  return perform({
    now: () => run(...inputs),
    async later(report): Promise<T> {
      const copies = inputs.map((input) => input.slice());
      try {
        const result = await accelerate?.(...copies);
        if (result !== undefined) return result;
        await pause();
        report(0);
        return run(...copies);
      } finally {
        wipe(...copies);
      }
    },
  });
}
