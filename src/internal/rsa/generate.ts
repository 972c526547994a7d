// RSA key generation with e = 65537.
import { invert, pow } from '@noble/curves/abstract/modular.js';
import { readInteger } from '../base/arguments.js';
import { toInteger } from '../base/integers.js';
import { checkLimit } from '../base/limits.js';
import { lazy } from '../base/platform.js';
import { type Draw, failStuckRandom, type Random, readRandom, secureRandom } from '../base/random.js';
import { native, subtle } from '../engine/accelerators.js';
import { inSteps, type Steps } from '../engine/steps.js';
import { perform, type Work } from '../engine/work.js';
import { gcd, withPrimes } from './factor.js';
import { MAX_BITS, readPrivateKey } from './import.js';
import type { PrivateNumbers } from './numbers.js';
import { WEB_OAEP } from './web.js';

const E = 65537n;
const SIEVE_LIMIT = 4096;
// FIPS 186-5 table B.1 asks for 5 rounds on random 1024-bit candidates, and fewer on larger ones.
const MILLER_RABIN_ROUNDS = 8;

const smallPrimes = /* @__PURE__ */ lazy(() => {
  const primes: number[] = [];
  for (let n = 3; n < SIEVE_LIMIT; n += 2) if (primes.every((prime) => n % prime)) primes.push(n);
  return primes.map(BigInt);
});

/** One round of Miller-Rabin. The base is not drawn from the caller's `random`, so that only candidates are. */
function passesRound(candidate: bigint, bytes: number): boolean {
  let odd = candidate - 1n;
  let twos = 0;
  for (; !(odd & 1n); odd >>= 1n) twos++;
  let x = pow(2n + (toInteger(secureRandom(bytes)) % (candidate - 3n)), odd, candidate);
  if (x === 1n) return true;
  for (let i = 1; i < twos && x !== candidate - 1n; i++) x = (x * x) % candidate;
  return x === candidate - 1n;
}

/**
 * The first draw that is prime, and not 1 modulo e, once its top two bits and its low bit are set. Seeded keys
 * depend on exactly this rule, so it never changes.
 */
function* findPrime(bits: number, draw: Draw): Steps<bigint> {
  const bytes = Math.ceil(bits / 8);
  for (let tries = 0; tries < 32 * bits; tries++) {
    const candidate = BigInt.asUintN(bits, toInteger(draw(bytes))) | (3n << BigInt(bits - 2)) | 1n;
    let prime = candidate % E !== 1n && smallPrimes().every((divisor) => candidate % divisor);
    for (let round = 0; prime && round < MILLER_RABIN_ROUNDS; round++) {
      yield 0;
      prime = passesRound(candidate, bytes);
    }
    if (prime) return candidate;
  }
  return failStuckRandom();
}

function* portableKey(bits: number, draw: Draw): Steps<PrivateNumbers> {
  const first = yield* findPrime(bits - (bits >> 1), draw);
  const second = yield* findPrime(bits >> 1, draw);
  const [p, q] = first > second ? [first, second] : [second, first];
  // Primes this close could be found from the square root of n (FIPS 186-5 appendix A.1.3).
  if ((p - q) >> BigInt((bits >> 1) - 100) === 0n) failStuckRandom();
  const d = invert(E, ((p - 1n) * (q - 1n)) / gcd(p - 1n, q - 1n));
  return withPrimes({ n: p * q, e: E }, d, p, q);
}

export function newRsaKeyWork(size: unknown, minBits: number, random?: Random): Work<PrivateNumbers> {
  const bits = checkLimit(readInteger(size, 'bits', minBits), MAX_BITS, 'bits');
  const draw = readRandom(random);
  const portable = inSteps(() => portableKey(bits, draw));
  // The other engines take no source of randomness, and round odd sizes down.
  if (random || bits % 128) return perform(portable);
  return perform({
    now(): PrivateNumbers {
      const key = native((node) => {
        const privateKeyEncoding = { type: 'pkcs8', format: 'der' } as const;
        const publicKeyEncoding = { type: 'spki', format: 'der' } as const;
        return node.generateKeyPairSync('rsa', { modulusLength: bits, privateKeyEncoding, publicKeyEncoding })
          .privateKey;
      });
      return key ? readPrivateKey(key) : portable.now();
    },
    async later(report): Promise<PrivateNumbers> {
      const key = await subtle(async (engine) => {
        const algorithm = {
          name: WEB_OAEP,
          hash: 'SHA-256',
          modulusLength: bits,
          publicExponent: Uint8Array.of(1, 0, 1),
        };
        const { privateKey } = await engine.generateKey(algorithm, true, ['encrypt', 'decrypt']);
        return new Uint8Array(await engine.exportKey('pkcs8', privateKey));
      });
      return key ? readPrivateKey(key) : portable.later(report);
    },
  });
}
