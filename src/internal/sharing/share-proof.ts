// kMOSAIC's "NIZK proof". Its masks come from the public challenge, so it hides nothing.
import { type Bytes, equalBytes, join, lengthPrefixed, uint32LE, xorInto } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { DIGEST_BYTES, domainHash, framedHash, MAX_FRAMED_BYTES, PROOF_DOMAIN, plainHash } from './kmosaic-hash.js';

const PROOF_SHARES = 3;
const PART_COUNT = 7;

function commit(share: Uint8Array, blinder: Uint8Array, hash: Uint8Array): Bytes {
  return domainHash(`${PROOF_DOMAIN}-com`, framedHash(share, blinder, hash));
}

function challengeOf(secret: Uint8Array, commitments: Uint8Array[], hashes: Uint8Array[]): Bytes {
  return plainHash(framedHash(domainHash(`${PROOF_DOMAIN}-msg`, secret), ...commitments, ...hashes));
}

/** Masks a share, or unmasks one. */
function mask(share: Uint8Array, index: number, challenge: Uint8Array): Bytes {
  return xorInto(share.slice(), plainHash(domainHash(`${PROOF_DOMAIN}-mask-${index}`, challenge)));
}

export function writeProof(
  secret: Uint8Array,
  shares: Uint8Array[],
  hashes: Uint8Array[],
  seed: Uint8Array,
  hashesName = 'hashes',
): Bytes {
  if (shares.length !== PROOF_SHARES || shares.some((share) => share.length > DIGEST_BYTES)) {
    fail('INVALID_ARGUMENT', 'shares must be exactly 3 shares of at most 32 bytes');
  }
  if (hashes.length !== PROOF_SHARES) fail('INVALID_ARGUMENT', `${hashesName} must be exactly 3, got ${hashes.length}`);
  for (const [i, hash] of hashes.entries())
    checkLimit(hash.length, MAX_FRAMED_BYTES, `the length of ${hashesName}[${i}]`);
  const blinders = shares.map((_, i) => plainHash(domainHash(`${PROOF_DOMAIN}-commit-${i}`, seed)));
  const commitments = shares.map((share, i) => commit(share, blinders[i], hashes[i]));
  const challenge = challengeOf(secret, commitments, hashes);
  const responses = shares.map((share, i) => join([mask(share, i, challenge), blinders[i]]));
  return join([uint32LE(PART_COUNT), ...lengthPrefixed([challenge, ...commitments, ...responses])]);
}

/** As in Go, bytes after the last part are not read. */
function readParts(proof: Uint8Array): Uint8Array[] | undefined {
  if (!equalBytes(proof.subarray(0, 4), uint32LE(PART_COUNT))) return undefined;
  const view = new DataView(proof.buffer, proof.byteOffset, proof.length);
  const parts = [];
  for (let offset = 4; parts.length < PART_COUNT; ) {
    const start = offset + 4;
    if (start > proof.length) return undefined;
    offset = start + view.getUint32(offset, true);
    if (offset > proof.length || offset - start > 2 * DIGEST_BYTES) return undefined;
    parts.push(proof.subarray(start, offset));
  }
  return parts;
}

export function checkProof(proof: Uint8Array, hashes: Uint8Array[], secret: Uint8Array): boolean {
  const parts = readParts(proof);
  if (!parts || hashes.length !== PROOF_SHARES || hashes.some((hash) => hash.length !== DIGEST_BYTES)) return false;
  const [challenge] = parts;
  const commitments = parts.slice(1, 1 + PROOF_SHARES);
  const opens = (response: Uint8Array, i: number): boolean => {
    if (response.length < DIGEST_BYTES) return false;
    const share = mask(response.subarray(0, -DIGEST_BYTES), i, challenge);
    return equalBytes(commitments[i], commit(share, response.subarray(-DIGEST_BYTES), hashes[i]));
  };
  return equalBytes(challenge, challengeOf(secret, commitments, hashes)) && parts.slice(-PROOF_SHARES).every(opens);
}
