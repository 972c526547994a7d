// XOR shares, commitments and proofs as in kMOSAIC's entanglement package, and Shamir shares as in HashiCorp Vault.
import {
  readByteList,
  readBytes,
  readData,
  readDataToVerify,
  readFilledData,
  readInteger,
  readOptions,
} from './internal/base/arguments.js';
import { type Bytes, type Data, equalBytes, xorInto } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import { checkLimit, MAX_OUTPUT_BYTES, MAX_RANDOM_BYTES } from './internal/base/limits.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import { shake } from './internal/hash/keccak.js';
import {
  BIND_DOMAIN,
  COMMIT_DOMAIN,
  DIGEST_BYTES,
  domainHash,
  framedHash,
  MAX_FRAMED_BYTES,
  SHARE_DOMAIN,
} from './internal/sharing/kmosaic-hash.js';
import * as shamir from './internal/sharing/shamir.js';
import { checkProof, writeProof } from './internal/sharing/share-proof.js';

/** Options of `splitSecret`. */
export interface SplitOptions extends RandomOptions {
  /** At least 16 secret bytes, used for one secret only. The shares then follow from it, as in Go. */
  seed?: Data;
}

/** Options of `shamirSplit`. */
export interface ShamirOptions extends RandomOptions {
  /** How many shares to make, from 2 to 255. */
  shares: number;
  /** How many of them give the secret back, from 2 to `shares`. */
  threshold: number;
}

/** What `createCommitment` returns. */
export interface Commitment {
  /** 32 bytes that may be published. */
  commitment: Bytes;
  /** 32 bytes needed to check the commitment. Whoever has them can test guesses at the data. */
  opening: Bytes;
}

const MAX_SHARES = 255;
const MIN_SEED_BYTES = 16;

function readSecret(secret: Data, count: number): Uint8Array {
  const bytes = readFilledData(secret, 'secret');
  checkLimit(bytes.length, MAX_OUTPUT_BYTES, 'the length of secret');
  checkLimit(bytes.length * count, MAX_RANDOM_BYTES, 'the bytes in all shares', '; share a key and encrypt the data');
  return bytes;
}

function readShares(value: readonly Uint8Array[]): Uint8Array[] {
  const shares = readByteList(value, 'shares');
  if (shares.length < 2) fail('INVALID_ARGUMENT', `shares must hold at least 2 shares, got ${shares.length}`);
  if (shares.some((share) => share.length !== shares[0].length)) {
    fail('INVALID_ARGUMENT', 'shares must all have one length; one is cut off or belongs to another secret');
  }
  return shares;
}

function commit(data: Uint8Array, opening: Uint8Array): Bytes {
  return domainHash(COMMIT_DOMAIN, framedHash(data, opening));
}

/**
 * Splits a secret into XOR shares, all of which are needed. `count` is from 2 to 255. If some of the shares should be
 * enough, use `shamirSplit`.
 */
export function splitSecret(secret: Data, count: number, options?: SplitOptions): Bytes[] {
  const { seed, random } = readOptions(options, ['seed', 'random']);
  const bytes = readSecret(secret, readInteger(count, 'count', 2, MAX_SHARES));
  const seedBytes = seed === undefined ? seed : readData(seed, 'seed');
  if (seedBytes && seedBytes.length < MIN_SEED_BYTES) {
    fail('INVALID_ARGUMENT', `seed must be at least ${MIN_SEED_BYTES} bytes, got ${seedBytes.length}`);
  }
  const draw = readRandom(random);
  const shares = Array.from({ length: count - 1 }, (_, i) =>
    seedBytes ? shake(256, domainHash(`${SHARE_DOMAIN}-${i}`, seedBytes), bytes.length) : draw(bytes.length),
  );
  return [...shares, shares.reduce<Bytes>(xorInto, bytes.slice())];
}

/**
 * Combines the shares of `splitSecret`. A missing or altered share gives wrong bytes and no error: check a commitment.
 */
export function combineShares(shares: readonly Uint8Array[]): Bytes {
  const [first, ...others] = readShares(shares);
  return others.reduce<Bytes>(xorInto, first.slice());
}

/** Splits a secret so that any `threshold` shares give it back. The format is that of HashiCorp Vault and OpenBao. */
export function shamirSplit(secret: Data, options: ShamirOptions): Bytes[] {
  const { shares, threshold, random } = readOptions(options, ['shares', 'threshold', 'random']);
  const count = readInteger(shares, 'shares', 2, MAX_SHARES);
  return shamir.split(
    readSecret(secret, count),
    count,
    readInteger(threshold, 'threshold', 2, count),
    readRandom(random),
  );
}

/** Combines Shamir shares. Too few, or an altered one, give wrong bytes and no error: check a commitment. */
export function shamirCombine(shares: readonly Uint8Array[]): Bytes {
  const list = readShares(shares);
  if (list[0].length < 2) fail('INVALID_ARGUMENT', 'shares must be at least 2 bytes each: the y bytes, then x');
  const points = new Set(list.map((share) => share[share.length - 1]));
  if (points.has(0))
    fail('INVALID_ARGUMENT', 'shares must not end in a zero x byte; one is damaged or of another format');
  if (points.size < list.length) fail('INVALID_ARGUMENT', 'shares must end in distinct x bytes; one is a duplicate');
  return shamir.combine(list);
}

/** Commits to data without showing it. The data has from 1 byte to 100 MiB. `verifyCommitment` checks the result. */
export function createCommitment(data: Data, options?: RandomOptions): Commitment {
  const bytes = readFilledData(data, 'data');
  checkLimit(bytes.length, MAX_FRAMED_BYTES, 'the length of data');
  const opening = readRandom(readOptions(options, ['random']).random)(DIGEST_BYTES);
  return { commitment: commit(bytes, opening), opening };
}

/** Whether a commitment fits this data and opening. */
export function verifyCommitment(data: Data, commitment: Uint8Array, opening: Uint8Array): boolean {
  const bytes = readDataToVerify(data, 'data');
  const claimed = readBytes(commitment, 'commitment');
  const key = readBytes(opening, 'opening');
  if (!bytes || bytes.length > MAX_FRAMED_BYTES) return false;
  return key.length === DIGEST_BYTES && equalBytes(claimed, commit(bytes, key));
}

/** Hashes the three parts of a kMOSAIC public key together. It gives 32 bytes. */
export function computeBinding(slss: Data, tdd: Data, egrw: Data): Bytes {
  const components = Object.entries({ slss, tdd, egrw });
  const hashes = components.map(([name, data]) => domainHash(`${BIND_DOMAIN}-${name}`, readData(data, name)));
  return domainHash(`${BIND_DOMAIN}-final`, framedHash(...hashes));
}

/**
 * Writes kMOSAIC's "NIZK proof", which reveals the secret. It covers three shares of up to 32 bytes and three 32-byte
 * hashes. **It is not zero-knowledge: whoever holds the proof can compute the shares and the secret.**
 */
export function generateShareProof(
  secret: Data,
  shares: readonly Uint8Array[],
  hashes: readonly Uint8Array[],
  seed: Data,
): Bytes {
  const hashList = readByteList(hashes, 'hashes');
  if (hashList.some((hash) => hash.length !== DIGEST_BYTES)) {
    fail('INVALID_ARGUMENT', 'hashes must be 32 bytes each, or the proof could never be verified');
  }
  return writeProof(readData(secret, 'secret'), readByteList(shares, 'shares'), hashList, readData(seed, 'seed'));
}

/** Whether a kMOSAIC proof fits these hashes and this secret. **The proof reveals the secret to whoever holds it.** */
export function verifyShareProof(proof: Uint8Array, hashes: readonly Uint8Array[], secret: Data): boolean {
  const bytes = readBytes(proof, 'proof');
  const hashList = readByteList(hashes, 'hashes');
  const secretBytes = readDataToVerify(secret, 'secret');
  return secretBytes !== undefined && checkProof(bytes, hashList, secretBytes);
}
