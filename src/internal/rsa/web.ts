// The asynchronous side of RSA: WebCrypto where it has the operation and the hash.

import type { Bytes } from '../base/bytes.js';
import { cachedBy } from '../base/cache.js';
import { subtle } from '../engine/accelerators.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { webCryptoName } from '../hash/web-name.js';
import { privateJwk, publicJwk } from './export.js';
import type { PrivateNumbers, PublicNumbers } from './numbers.js';
import { isBlock } from './primitive.js';

export const WEB_OAEP = 'RSA-OAEP';
export const WEB_PKCS1 = 'RSASSA-PKCS1-v1_5';
export const WEB_PSS = 'RSA-PSS';

type Usage = 'encrypt' | 'decrypt' | 'sign' | 'verify';

/** A CryptoKey serves one scheme, one hash and one use. */
interface WebKey {
  name: string;
  usage: Usage;
  hash: HashAlgorithm;
  cryptoKey: CryptoKey;
}

const webKeys = /* @__PURE__ */ cachedBy((): WebKey[] => []);

/** Undefined if WebCrypto cannot do it, or fails for any reason. */
export function onWebCrypto<T>(
  name: string,
  usage: Usage,
  key: PublicNumbers,
  hash: HashAlgorithm,
  action: (engine: SubtleCrypto, key: CryptoKey) => Promise<T>,
): Promise<T | undefined> | undefined {
  const keys = webKeys(key);
  const known = (): WebKey | undefined =>
    keys.find((it) => it.name === name && it.usage === usage && it.hash.name === hash.name);
  const ready = known();
  if (ready) return subtle((engine) => action(engine, ready.cryptoKey));
  const hashName = webCryptoName(hash);
  if (!hashName) return undefined;
  return subtle(async (engine) => {
    const jwk = usage === 'sign' || usage === 'decrypt' ? privateJwk(key as PrivateNumbers) : publicJwk(key);
    const cryptoKey = await engine.importKey('jwk', jwk, { name, hash: hashName }, false, [usage]);
    // An overlapping call may have come first.
    if (!known()) keys.push({ name, usage, hash, cryptoKey });
    return action(engine, cryptoKey);
  });
}

export function webSign(
  parameters: Algorithm | RsaPssParams,
  key: PrivateNumbers,
  hash: HashAlgorithm,
  message: Bytes,
): Promise<Bytes | undefined> | undefined {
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
