// The raw RSA operations (RFC 8017 section 5). Padding is done elsewhere, once for every engine.

import type { JsonWebKey, KeyObject } from 'node:crypto';
import { invert, pow } from '@noble/curves/abstract/modular.js';
import type { Bytes } from '../base/bytes.js';
import { cachedBy } from '../base/cache.js';
import { attempt, fail } from '../base/errors.js';
import { integerBytes, toInteger } from '../base/integers.js';
import { secureRandom } from '../base/random.js';
import { fromNative, native } from '../engine/accelerators.js';
import { privateJwk, publicJwk } from './export.js';
import { modulusLength, type PrivateNumbers, type PublicNumbers } from './numbers.js';

const NO_PADDING = 3;

// A JWK, because OpenSSL 3 takes ten times as long to decode DER.
export const nativePublicKey: (key: PublicNumbers) => KeyObject | undefined = /* @__PURE__ */ cachedBy(
  (key: PublicNumbers) => native((node) => node.createPublicKey({ key: publicJwk(key) as JsonWebKey, format: 'jwk' })),
);
const nativePrivateKey = /* @__PURE__ */ cachedBy((key: PrivateNumbers) =>
  native((node) => node.createPrivateKey({ key: privateJwk(key) as JsonWebKey, format: 'jwk' })),
);

function failFaulty(): never {
  return fail('INVALID_KEY', 'privateKey gave a wrong result, so its factors are not prime; make a new key');
}

/** r^e and 1/r for a random r, which hide the input from the timing of the exponentiation. */
const blinding = /* @__PURE__ */ cachedBy((key: PrivateNumbers) => {
  const r = toInteger(secureRandom(modulusLength(key) + 8)) % key.n;
  return { blind: pow(r, key.e, key.n), unblind: attempt(() => invert(r, key.n)) ?? failFaulty() };
});

function portablePrivate(key: PrivateNumbers, input: bigint): bigint {
  const { n, e, p, q, dp, dq, qi } = key;
  const factors = blinding(key);
  // Squaring gives a new pair for each use without another inversion.
  factors.blind = factors.blind ** 2n % n;
  factors.unblind = factors.unblind ** 2n % n;
  const blinded = (input * factors.blind) % n;
  const modP = pow(blinded, dp, p);
  const modQ = pow(blinded, dq, q);
  const result = ((modQ + q * (((modP - (modQ % p) + p) * qi) % p)) * factors.unblind) % n;
  // A fault in one half of the CRT would give away a factor of n.
  return pow(result, e, n) === input ? result : failFaulty();
}

const modulusBytes = /* @__PURE__ */ cachedBy(({ n }: PublicNumbers) => integerBytes(n));

/** Whether `block`, which is public, is a whole block whose value is below the modulus, as both operations need. */
export function isBlock(key: PublicNumbers, block: Uint8Array): boolean {
  const modulus = modulusBytes(key);
  if (block.length !== modulus.length) return false;
  const first = block.findIndex((byte, i) => byte !== modulus[i]);
  return first >= 0 && block[first] < modulus[first];
}

export function publicOperation(key: PublicNumbers, block: Uint8Array): Bytes {
  const output = native((node) => {
    const keyObject = nativePublicKey(key);
    return keyObject && node.publicEncrypt({ key: keyObject, padding: NO_PADDING }, block);
  });
  return output ? fromNative(output) : integerBytes(pow(toInteger(block), key.e, key.n), block.length);
}

export function privateOperation(key: PrivateNumbers, block: Uint8Array): Bytes {
  const output = native((node) => {
    const keyObject = nativePrivateKey(key);
    return keyObject && node.privateDecrypt({ key: keyObject, padding: NO_PADDING }, block);
  });
  return output ? fromNative(output) : integerBytes(portablePrivate(key, toInteger(block)), block.length);
}
