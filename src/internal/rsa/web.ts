// The asynchronous side of RSA: WebCrypto where it has the operation and the hash.
import { type Bytes, wipe } from '../base/bytes.js';
import { subtle } from '../engine/accelerators.js';
import { pause } from '../engine/steps.js';
import { perform, type Work } from '../engine/work.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { webCryptoName } from '../hash/web-name.js';
import { privateJwk, publicJwk } from './export.js';
import { type PrivateNumbers, type PublicNumbers, perKey } from './numbers.js';
import { isBlock } from './primitive.js';

export const WEB_OAEP = 'RSA-OAEP';
export const WEB_PKCS1 = 'RSASSA-PKCS1-v1_5';
export const WEB_PSS = 'RSA-PSS';

const webKeys = /* @__PURE__ */ perKey(() => new Map<string, CryptoKey>());

/** Undefined if WebCrypto cannot do it, or fails for any reason. */
export async function onWebCrypto<T>(
  name: string,
  usage: 'encrypt' | 'decrypt' | 'sign' | 'verify',
  key: PublicNumbers,
  algorithm: HashAlgorithm,
  action: (engine: SubtleCrypto, key: CryptoKey) => Promise<T>,
): Promise<T | undefined> {
  const hash = webCryptoName(algorithm);
  if (!hash) return undefined;
  return subtle(async (engine) => {
    const keys = webKeys(key);
    const id = name + usage + hash;
    let webKey = keys.get(id);
    if (!webKey) {
      const jwk = usage === 'sign' || usage === 'decrypt' ? privateJwk(key as PrivateNumbers) : publicJwk(key);
      webKey = await engine.importKey('jwk', jwk, { name, hash }, false, [usage]);
      keys.set(id, webKey);
    }
    return action(engine, webKey);
  });
}

export function webSign(
  parameters: Algorithm | RsaPssParams,
  key: PrivateNumbers,
  hash: HashAlgorithm,
  message: Bytes,
): Promise<Bytes | undefined> {
  return onWebCrypto(
    parameters.name,
    'sign',
    key,
    hash,
    async (engine, webKey) => new Uint8Array(await engine.sign(parameters, webKey, message)),
  );
}

export function webVerify(
  parameters: Algorithm | RsaPssParams,
  key: PublicNumbers,
  hash: HashAlgorithm,
  message: Bytes,
  signature: Bytes,
): Promise<boolean | undefined> | undefined {
  // OpenSSL takes a PSS signature whose leading zeros were dropped, and Go does not.
  if (!isBlock(key, signature)) return undefined;
  return onWebCrypto(parameters.name, 'verify', key, hash, (engine, webKey) =>
    engine.verify(parameters, webKey, signature, message),
  );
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
