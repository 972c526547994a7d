// The numbers of an RSA key, and the imported keys that hide them.

import { cachedBy } from '../base/cache.js';
import { bitLength } from '../base/integers.js';
import { hiddenParts, hideParts } from '../keys/imported.js';
import type { NodeKeyObject } from '../keys/types.js';

export interface PublicNumbers {
  n: bigint;
  e: bigint;
}

export interface PrivateNumbers extends PublicNumbers {
  d: bigint;
  p: bigint;
  q: bigint;
  dp: bigint;
  dq: bigint;
  qi: bigint;
}

/** In the order of PKCS#1, under their names in a JWK. */
export const PUBLIC_FIELDS = ['n', 'e'] as const;
export const PRIVATE_FIELDS = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'] as const;

/** An imported RSA public key. Importing once saves parsing on every call. */
export interface RsaPublicKey {
  readonly type: 'public';
  /** The size of the modulus. */
  readonly bits: number;
}

/** An imported RSA private key. It shows no secret when logged or put through `JSON.stringify`. */
export interface RsaPrivateKey {
  readonly type: 'private';
  /** The size of the modulus. */
  readonly bits: number;
  /** Its public half. */
  readonly publicKey: RsaPublicKey;
}

/** A private key and its public half. */
export interface RsaKeyPair {
  privateKey: RsaPrivateKey;
  publicKey: RsaPublicKey;
}

/** An RSA key as a JSON Web Key (RFC 7518). A private key has `d`, and may leave out the fields after it. */
export interface RsaJwk {
  kty?: string;
  n?: string;
  e?: string;
  d?: string;
  p?: string;
  q?: string;
  dp?: string;
  dq?: string;
  qi?: string;
}

/** A `KeyObject`. It has a JWK's optional fields so that code which takes every other object for a JWK compiles. */
type RsaKeyObject = NodeKeyObject & RsaJwk;

/** An imported private key, or anything that `importRsaPrivateKey` reads. */
export type RsaPrivateKeyInput = RsaPrivateKey | RsaJwk | RsaKeyObject | Uint8Array | string;

/** An imported key, or anything that `importRsaPublicKey` reads. */
export type RsaPublicKeyInput = RsaPublicKey | RsaPrivateKeyInput;

export function wrapPublicKey({ n, e }: PublicNumbers): RsaPublicKey {
  return hideParts('RSA', { type: 'public', bits: bitLength(n) }, { n, e });
}

export function wrapPrivateKey(numbers: PrivateNumbers): RsaPrivateKey {
  const publicKey = wrapPublicKey(numbers);
  return hideParts('RSA', { type: 'private', bits: publicKey.bits, publicKey }, numbers);
}

/** The numbers of an imported key. Undefined for any other value. */
export function numbersOf(key: unknown): PublicNumbers | PrivateNumbers | undefined {
  return hiddenParts('RSA', key);
}

export function samePublicKey(a: PublicNumbers, b: PublicNumbers): boolean {
  return a.n === b.n && a.e === b.e;
}

export const modulusBits: (key: PublicNumbers) => number = /* @__PURE__ */ cachedBy(({ n }: PublicNumbers) =>
  bitLength(n),
);

/** The length of the modulus in bytes: k in RFC 8017. */
export function modulusLength(key: PublicNumbers): number {
  return Math.ceil(modulusBits(key) / 8);
}
