// github.com/BackendStack21/k-mosaic-go/entanglement.

import { type GoBytes, type GoData, goByteList, goBytes, goData, goDataToVerify } from '../internal/adapters/values.js';
import { readInteger } from '../internal/base/arguments.js';
import type { Bytes } from '../internal/base/bytes.js';
import { BIND_DOMAIN, COMMIT_DOMAIN, PROOF_DOMAIN, SHARE_DOMAIN } from '../internal/sharing/kmosaic-hash.js';
import { writeProof } from '../internal/sharing/share-proof.js';
import {
  combineShares,
  computeBinding,
  createCommitment,
  splitSecret,
  verifyCommitment,
  verifyShareProof,
} from '../secret-sharing.js';

/** The hash domain of seeded shares. */
export const DomainShare: string = SHARE_DOMAIN;
/** The hash domain of commitments. */
export const DomainCommit: string = COMMIT_DOMAIN;
/** The hash domain of bindings. */
export const DomainBind: string = BIND_DOMAIN;
/** The hash domain of proofs. */
export const DomainNIZK: string = PROOF_DOMAIN;

/** A commitment and the random bytes that open it. */
export interface BindingCommitment {
  Commitment: Bytes;
  Opening: Bytes;
}

/** The parts of a proof. As in Go, no function takes or returns this type: proofs travel as bytes. */
export interface NIZKProof {
  Commitments: Uint8Array[];
  Responses: Uint8Array[];
  Challenge: Uint8Array;
}

/** Splits a secret into `n` random XOR shares, from 2 to 255, all of which are needed. */
export function SecretShare(secret: GoData, n: number): Bytes[] {
  return splitSecret(goData(secret, 'secret'), readInteger(n, 'n', 2, 255));
}

/** Splits a secret into `n` XOR shares that follow from a seed of at least 16 bytes. */
export function SecretShareDeterministic(secret: GoData, n: number, seed: GoData): Bytes[] {
  return splitSecret(goData(secret, 'secret'), readInteger(n, 'n', 2, 255), { seed: goData(seed, 'seed') });
}

/** The XOR of all shares. */
export function SecretReconstruct(shares: readonly GoBytes[] | null): Bytes {
  return combineShares(goByteList(shares, 'shares'));
}

/** One hash that binds the three public-key components together. */
export function ComputeBinding(slssBytes: GoData, tddBytes: GoData, egrwBytes: GoData): Bytes {
  return computeBinding(goData(slssBytes, 'slssBytes'), goData(tddBytes, 'tddBytes'), goData(egrwBytes, 'egrwBytes'));
}

/** Commits to data that is not empty. */
export function CreateCommitment(data: GoData): BindingCommitment {
  const { commitment, opening } = createCommitment(goData(data, 'data'));
  return { Commitment: commitment, Opening: opening };
}

/** Whether the commitment was made for this data with this opening. */
export function VerifyCommitment(data: GoData, commitment: GoBytes, opening: GoBytes): boolean {
  return verifyCommitment(data === null ? '' : data, goBytes(commitment, 'commitment'), goBytes(opening, 'opening'));
}

/** A proof over three shares. **It is not zero-knowledge: whoever holds it can compute the shares and the secret.** */
export function GenerateNIZKProof(
  secret: GoData,
  shares: readonly GoBytes[] | null,
  ciphertextHashes: readonly GoBytes[] | null,
  seed: GoData,
): Bytes {
  const hashes = goByteList(ciphertextHashes, 'ciphertextHashes');
  return writeProof(
    goData(secret, 'secret'),
    goByteList(shares, 'shares'),
    hashes,
    goData(seed, 'seed'),
    'ciphertextHashes',
  );
}

/** Checks a proof, which **reveals the secret** to whoever holds it. Unlike Go, it refuses 32 arbitrary bytes. */
export function VerifyNIZKProof(proof: GoBytes, ciphertextHashes: readonly GoBytes[] | null, message: GoData): boolean {
  const bytes = goBytes(proof, 'proof');
  const hashes = goByteList(ciphertextHashes, 'ciphertextHashes');
  const secret = goDataToVerify(message, 'message');
  return secret !== undefined && verifyShareProof(bytes, hashes, secret);
}

/** A copy of the proof, which is bytes already. */
export function SerializeNIZKProof(proof: GoBytes): Bytes {
  return goBytes(proof, 'proof').slice();
}

/** A copy of the data. `VerifyNIZKProof` does the parsing. */
export function DeserializeNIZKProof(data: GoBytes): Bytes {
  return goBytes(data, 'data').slice();
}
