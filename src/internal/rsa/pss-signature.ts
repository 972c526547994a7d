// RSASSA-PSS (RFC 8017 section 8.1).
import type { Bytes } from '../base/bytes.js';
import { type Random, readRandom } from '../base/random.js';
import type { Work } from '../engine/work.js';
import { type HashAlgorithm, hashOnce } from '../hash/algorithm.js';
import { modulusBits, type PrivateNumbers, type PublicNumbers, perKey } from './numbers.js';
import { isBlock, privateOperation, publicOperation } from './primitive.js';
import { checkPss, maxSaltLength, padPss } from './pss.js';
import { rsaWork, WEB_PSS, webSign, webVerify } from './web.js';

export interface SignatureScheme {
  hash: HashAlgorithm;
  prehashed: boolean;
}

/** WebCrypto must be told the salt's length, and a signer rarely changes it: the last one seen, by hash. */
const usualSaltLengths = /* @__PURE__ */ perKey(() => new Map<string, number>());

/** WebCrypto always hashes, and its engines differ over moduli that do not fill their first byte. */
function suitsWebCrypto(key: PublicNumbers, { prehashed }: SignatureScheme): boolean {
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
  const onWeb = !random && suitsWebCrypto(key, scheme);
  return rsaWork(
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
  const bits = modulusBits(key);
  const verifyHere = (data: Uint8Array, claimed: Uint8Array): boolean => {
    if (!isBlock(key, claimed)) return false;
    const found = checkPss(publicOperation(key, claimed), digestOf(data, scheme), bits, hash);
    if (found === undefined) return false;
    usualSaltLengths(key).set(hash.name, found);
    return saltLength === undefined || found === saltLength;
  };
  const verifyOnWeb = async (data: Bytes, claimed: Bytes): Promise<boolean | undefined> => {
    const tried = saltLength ?? usualSaltLengths(key).get(hash.name) ?? hash.portable.outputLen;
    // A huge length would wrap around to one of OpenSSL's codes for "any".
    if (tried > maxSaltLength(bits, hash)) return undefined;
    const valid = await webVerify({ name: WEB_PSS, saltLength: tried }, key, hash, data, claimed);
    // A wrong guess proves nothing.
    return valid || saltLength !== undefined ? valid : undefined;
  };
  return rsaWork([message, signature], verifyHere, suitsWebCrypto(key, scheme) ? verifyOnWeb : undefined);
}
