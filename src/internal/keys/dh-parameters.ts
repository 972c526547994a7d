// DHParameter (PKCS#3) has the shape of RSAPublicKey, and anyone can decrypt what is encrypted to a prime modulus.
// Without a label, only arithmetic tells the two apart, and a stranger's text must not buy much of that.
import { pow } from '@noble/curves/abstract/modular.js';
import { bitLength, toInteger } from '../base/integers.js';
import { checkLimit } from '../base/limits.js';
import { failKey } from './problems.js';
import type { FoundRsaKey, Parsed } from './types.js';

/** Generators are 2, 3 or 5 in practice, and the usual RSA exponent is just past this. */
const MAX_GENERATOR = 0xffffn;
const MAX_SUSPECTS = 4;
/** The exponentiations for one text together cost no more than one of this size. The cost grows with the cube. */
const MAX_TESTED_BITS = 4096;
/** Longer integers are refused as RSA moduli anyway. */
const MAX_BITS = 16384;
const MAX_SMALL_FACTOR = 4096n;
const MAX_REMEMBERED = 64;

/** The last moduli to be cleared, oldest first, so that a key that is passed as text on every call is tested once. */
const knownModuli = /* @__PURE__ */ new Set<bigint>();

/** Every prime passes Fermat's test, and no honestly made modulus does. */
function isPrime(n: bigint): boolean {
  if (!knownModuli.delete(n) && pow(2n, n - 1n, n) === 1n) return true;
  knownModuli.add(n);
  const [oldest] = knownModuli;
  if (knownModuli.size > MAX_REMEMBERED) knownModuli.delete(oldest);
  return false;
}

/**
 * The primes that tools pair with a small generator have no small factor in (p - 1) / 2. One RSA modulus in 20 has none
 * either, but never with e = 3, where the modulus is 1 mod 3.
 */
function isLikeSafePrime(n: bigint): boolean {
  for (let factor = 3n; factor < MAX_SMALL_FACTOR; factor += 2n) if (n % factor <= 1n) return false;
  return n % 4n === 3n;
}

/** Gives the test for the entries of one text. It throws for an entry that it cannot afford to decide. */
export function dhParameterTest(name: string): (entry: Parsed) => boolean {
  let suspects = 0;
  let cost = 0;
  return (entry) => {
    const [first, second] = (entry as FoundRsaKey).unlabelled ? (entry as FoundRsaKey).integers : [];
    if (!first || !second) return false;
    const n = toInteger(second) > MAX_GENERATOR ? 0n : toInteger(first);
    if (n < 3n || bitLength(n) > MAX_BITS) return false;
    checkLimit(++suspects, MAX_SUSPECTS, `the number of blocks in ${name} that may be DH parameters`);
    cost += (bitLength(n) / MAX_TESTED_BITS) ** 3;
    if (cost <= 1) return isPrime(n);
    const advice = 'if it is an RSA key, pass it as SPKI or as PEM with the label RSA PUBLIC KEY';
    return isLikeSafePrime(n) && failKey(name, `may be DH parameters, which are no key; ${advice}`);
  };
}
