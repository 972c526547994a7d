// RSASSA-PSS (RFC 8017 section 8.1).

import type { Bytes } from '../base/bytes.js';
import { cachedBy } from '../base/cache.js';
import { type Random, readRandom } from '../base/random.js';
import { withFallback } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import { type HashAlgorithm, hashOnce } from '../hash/algorithm.js';
import { nativeAcceptsPss, vetNativePss } from './native-pss.js';
import { modulusBits, type PrivateNumbers, type PublicNumbers } from './numbers.js';
import { isBlock, privateOperation, publicOperation } from './primitive.js';
import { checkPss, padPss } from './pss.js';
import { WEB_PSS, webSign, webVerify } from './web.js';

export interface SignatureScheme {
  hash: HashAlgorithm;
  prehashed: boolean;
}

/** The accelerators are told the salt's length, and a signer rarely changes it: the last one seen, by hash. */
const usualSaltLengths = /* @__PURE__ */ cachedBy(() => new Map<string, number>());

/** The accelerators always hash, and they differ over moduli that do not fill their first byte. */
function suitsAccelerators(key: PublicNumbers, { prehashed }: SignatureScheme): boolean {
  return !prehashed && modulusBits(key) % 8 === 0;
}

function digestOf(message: Uint8Array, { hash, prehashed }: SignatureScheme): Uint8Array {
  return prehashed ? message : hashOnce(hash, message);
}

export function pssSignWork(
  key: PrivateNumbers,
  message: Uint8Array,
  scheme: SignatureScheme,
  saltLength: number,
  random?: Random,
): Work<Bytes> {
  const { hash } = scheme;
  const draw = readRandom(random);
  // WebCrypto takes no source of randomness.
  const onWeb = !random && suitsAccelerators(key, scheme);
  return withFallback(
    [message],
    (data) => privateOperation(key, padPss(digestOf(data, scheme), modulusBits(key), hash, draw(saltLength))),
    (data) => (onWeb ? webSign({ name: WEB_PSS, saltLength }, key, hash, data) : undefined),
  );
}

/** With no `saltLength`, any will do. */
export function pssVerifyWork(
  key: PublicNumbers,
  message: Uint8Array,
  signature: Uint8Array,
  scheme: SignatureScheme,
  saltLength?: number,
): Work<boolean> {
  const { hash } = scheme;
  const accelerated = suitsAccelerators(key, scheme);
  const tried = saltLength ?? usualSaltLengths(key).get(hash.name) ?? hash.portable.outputLen;
  const verifyHere = (data: Uint8Array, claimed: Uint8Array): boolean => {
    if (!isBlock(key, claimed)) return false;
    const claim = { key, hash, message: data, signature: claimed };
    if (accelerated && nativeAcceptsPss(claim, tried)) return true;
    const found = checkPss(publicOperation(key, claimed), digestOf(data, scheme), modulusBits(key), hash);
    if (found === undefined) return false;
    usualSaltLengths(key).set(hash.name, found);
    if (accelerated) vetNativePss(claim, found);
    return saltLength === undefined || found === saltLength;
  };
  const verifyOnWeb = async (data: Bytes, claimed: Bytes): Promise<boolean | undefined> => {
    const valid = await webVerify({ name: WEB_PSS, saltLength: tried }, key, hash, data, claimed);
    // A wrong guess proves nothing.
    return valid || saltLength !== undefined ? valid : undefined;
  };
  return withFallback([message, signature], verifyHere, accelerated ? verifyOnWeb : undefined);
}
