// A way to check a signature, and the hashes that it may use.
import type { Data } from '../../index.js';
import type { HashName, Traced } from './traced.js';

export interface SignatureCheck {
  says: string;
  key: string;
  /** The hashes that may have been put before the scheme's own. */
  innerHashes: HashName[];
  verify(message: Traced<Data>, signature: Traced<Uint8Array>): Traced<boolean>;
}

const USUAL_HASHES: HashName[] = ['sha256', 'sha512', 'sha384', 'sha1'];
/** Those that are seen with curves, where each try is slow. */
export const CURVE_HASHES: HashName[] = [
  ...USUAL_HASHES,
  'md5',
  'sha3_256',
  'sha3_512',
  'sha3_384',
  'sha3_224',
  'keccak256',
  'sm3',
];
export const ALL_HASHES: HashName[] = [...CURVE_HASHES, 'keccak512', 'ripemd160', 'blake2b', 'blake2s', 'md4'];

export function weakHash(hash: HashName): string[] {
  return ['sha1', 'md5', 'md4'].includes(hash)
    ? [`Unsafe: two messages can be made to share their ${hash}, and so a signature.`]
    : [];
}

/** The hash again, or the one that people reach for first. */
export function innerHashesOf(hash: HashName): HashName[] {
  return [...new Set<HashName>(USUAL_HASHES.includes(hash) ? [hash, 'sha256'] : [hash])];
}
