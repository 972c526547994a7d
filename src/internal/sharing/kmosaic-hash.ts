// The two SHA3-256 framings of github.com/BackendStack21/k-mosaic-go, and its domain strings.
import { type Bytes, lengthPrefixed } from '../base/bytes.js';
import { MIB } from '../base/limits.js';
import { latin1Bytes } from '../base/text.js';
import { hashParts } from '../hash/algorithm.js';
import { SHA3_256 } from '../hash/keccak.js';

export const SHARE_DOMAIN = 'kmosaic-share-v1';
export const COMMIT_DOMAIN = 'kmosaic-commit-v1';
export const BIND_DOMAIN = 'kmosaic-bind-v1';
export const PROOF_DOMAIN = 'kmosaic-nizk-v1';

export const DIGEST_BYTES = 32;

/** Go refuses to frame a longer input. */
export const MAX_FRAMED_BYTES = 100 * MIB;

export function plainHash(bytes: Uint8Array): Bytes {
  return hashParts(SHA3_256, [bytes]);
}

export function domainHash(domain: string, bytes: Uint8Array): Bytes {
  return hashParts(SHA3_256, [Uint8Array.of(domain.length), latin1Bytes(domain), bytes]);
}

export function framedHash(...parts: Uint8Array[]): Bytes {
  return hashParts(SHA3_256, lengthPrefixed(parts));
}
