// From any form of an RSA key to numbers that have been checked.
import { bitLength, toInteger } from '../base/integers.js';
import { checkLimit } from '../base/limits.js';
import { oncePerKeyObject } from '../keys/imported.js';
import { failKey, findKey } from '../keys/reader.js';
import type { FoundRsaKey } from '../keys/types.js';
import { numbersOf, PRIVATE_FIELDS, type PrivateNumbers, PUBLIC_FIELDS, type PublicNumbers } from './numbers.js';

export const MIN_BITS = 1024;
export const MAX_BITS = 16384;

const DAMAGED = 'is damaged: its numbers do not make an RSA key; export it again';

export function checkPublic<T extends PublicNumbers>(key: T, name: string): T {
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

function readNumbers<T extends PublicNumbers>(
  { integers }: FoundRsaKey,
  fields: readonly (keyof T & string)[],
  name: string,
): T {
  const entries = fields.map((field, i) => [field, toInteger(integers[i] ?? failKey(name, DAMAGED))]);
  return checkPublic<T>(Object.fromEntries(entries), name);
}

function parsePublicKey(input: unknown, name: string): PublicNumbers {
  return readNumbers<PublicNumbers>(findKey(input, name, 'RSA', 'public'), PUBLIC_FIELDS, name);
}

function parsePrivateKey(input: unknown, name: string): PrivateNumbers {
  const found = findKey(input, name, 'RSA', 'private');
  if (found.privateFlaw) failKey(name, found.privateFlaw);
  const key = readNumbers<PrivateNumbers>(found, PRIVATE_FIELDS, name);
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
