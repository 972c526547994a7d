// From any form of an RSA key to numbers that have been checked.
import { attempt } from '../base/errors.js';
import { bitLength, toInteger } from '../base/integers.js';
import { checkLimit } from '../base/limits.js';
import { oncePerKeyObject } from '../keys/imported.js';
import { failKey, findKey } from '../keys/reader.js';
import type { FoundRsaKey } from '../keys/types.js';
import { recoverPrimes, withPrimes } from './factor.js';
import { numbersOf, type PrivateNumbers, type PublicNumbers } from './numbers.js';

export const MIN_BITS = 1024;
export const MAX_BITS = 16384;

const DAMAGED = 'is damaged: its numbers do not make an RSA key; export it again';
const NO_PRIMES = 'is damaged, or has more than two primes: its d does not give them; export it with all its fields';

function checkPublic(key: PublicNumbers, name: string): PublicNumbers {
  const { n, e } = key;
  const bits = checkLimit(bitLength(n), MAX_BITS, `the bits of ${name}`);
  if (bits < MIN_BITS) failKey(name, `must have at least ${MIN_BITS} bits, got ${bits}; make a new key`);
  // Go reads no larger exponent.
  if (!(n & e & 1n) || e < 3n || e >= 2n ** 31n) failKey(name, DAMAGED);
  return key;
}

function checkPrivate(key: PrivateNumbers, name: string): void {
  const { n, e, d, p, q, dp, dq, qi } = key;
  const inRange = [d, p, q, dp, dq, qi].every((value) => value < n) && p > 1n && q > 1n;
  const fits = (prime: bigint, exponent: bigint): boolean =>
    d % (prime - 1n) === exponent && (e * exponent) % (prime - 1n) === 1n;
  if (!(inRange && p * q === n && fits(p, dp) && fits(q, dq) && (q * qi) % p === 1n)) failKey(name, DAMAGED);
}

function readIntegers(integers: FoundRsaKey['integers'], name: string): bigint[] {
  return integers.map((bytes) => toInteger(bytes ?? failKey(name, DAMAGED)));
}

export function publicNumbersOf({ integers: [modulus, exponent] }: FoundRsaKey, name: string): PublicNumbers {
  const [n, e] = readIntegers([modulus, exponent], name);
  return checkPublic({ n, e }, name);
}

function parsePublicKey(input: unknown, name: string): PublicNumbers {
  return publicNumbersOf(findKey(input, name, 'RSA', 'public'), name);
}

/** For a JWK that ends after d, or after its primes (RFC 7518 section 6.3.2). */
function completeKey(key: PublicNumbers, d: bigint, primes: bigint[], name: string): PrivateNumbers {
  const [p, q] = primes.length ? primes : (recoverPrimes(key, d) ?? failKey(name, NO_PRIMES));
  const inRange = [d, p, q].every((value) => value < key.n);
  return (inRange && attempt(() => withPrimes(key, d, p, q))) || failKey(name, DAMAGED);
}

function parsePrivateKey(input: unknown, name: string): PrivateNumbers {
  const found = findKey(input, name, 'RSA', 'private');
  if (found.privateFlaw) failKey(name, found.privateFlaw);
  const publicHalf = publicNumbersOf(found, name);
  const [d, ...rest] = readIntegers(found.integers.slice(2), name);
  const [p, q, dp, dq, qi] = rest;
  const key = qi === undefined ? completeKey(publicHalf, d, rest, name) : { ...publicHalf, d, p, q, dp, dq, qi };
  checkPrivate(key, name);
  return key;
}

const parsePublicOnce = /* @__PURE__ */ oncePerKeyObject(parsePublicKey);
const parsePrivateOnce = /* @__PURE__ */ oncePerKeyObject(parsePrivateKey);

export function readPublicKey(input: unknown, name = 'publicKey'): PublicNumbers {
  return numbersOf(input) ?? parsePublicOnce(input, name);
}

export function readPrivateKey(input: unknown, name = 'privateKey'): PrivateNumbers {
  const imported = numbersOf(input);
  if (!imported) return parsePrivateOnce(input, name);
  return 'd' in imported ? imported : failKey(name, 'is a public key; pass the private key');
}
