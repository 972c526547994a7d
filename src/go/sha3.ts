// golang.org/x/crypto/sha3.

import { GoXof, goHash, goSum } from '../internal/adapters/hash.js';
import type { Hash, ShakeHash } from '../internal/adapters/interfaces.js';
import { type GoBytes, type GoData, goBytes, goData } from '../internal/adapters/values.js';
import { type Bytes, join } from '../internal/base/bytes.js';
import type { HashAlgorithm } from '../internal/hash/algorithm.js';
import { withAlgorithm } from '../internal/hash/hasher.js';
import {
  beginShake,
  KECCAK256,
  KECCAK512,
  SHA3_224,
  SHA3_256,
  SHA3_384,
  SHA3_512,
  type ShakeBits,
  spongeAlgorithm,
} from '../internal/hash/keccak.js';

export type { Hash, ShakeHash };

function shakeHash(xof: GoXof, algorithm: HashAlgorithm): ShakeHash {
  const { outputLen, blockLen } = algorithm.portable;
  const hash: ShakeHash = {
    Write: xof.Write.bind(xof),
    Read: (buffer) => xof.Read(buffer),
    Sum: (prefix = null) => join([goBytes(prefix, 'b'), xof.peek(outputLen)]),
    Reset: () => xof.Reset(),
    Clone: () => shakeHash(xof.Clone(), algorithm),
    Size: () => outputLen,
    BlockSize: () => blockLen,
  };
  return withAlgorithm(hash, algorithm);
}

function newShake(bits: ShakeBits, N: GoData, S: GoData): ShakeHash {
  const initial = beginShake(bits, goData(N, 'N'), goData(S, 'S'));
  return shakeHash(new GoXof(initial), spongeAlgorithm(initial));
}

function shakeSum(shake: ShakeHash, hash: GoBytes, data: GoData): void {
  shake.Write(goData(data, 'data'));
  shake.Read(goBytes(hash, 'hash'));
}

/** A new SHA3-224 hash. */
export function New224(): Hash {
  return goHash(SHA3_224);
}

/** The SHA3-224 digest of the data. */
export function Sum224(data: GoData): Bytes {
  return goSum(SHA3_224, data);
}

/** A new SHA3-256 hash. */
export function New256(): Hash {
  return goHash(SHA3_256);
}

/** The SHA3-256 digest of the data. */
export function Sum256(data: GoData): Bytes {
  return goSum(SHA3_256, data);
}

/** A new SHA3-384 hash. */
export function New384(): Hash {
  return goHash(SHA3_384);
}

/** The SHA3-384 digest of the data. */
export function Sum384(data: GoData): Bytes {
  return goSum(SHA3_384, data);
}

/** A new SHA3-512 hash. */
export function New512(): Hash {
  return goHash(SHA3_512);
}

/** The SHA3-512 digest of the data. */
export function Sum512(data: GoData): Bytes {
  return goSum(SHA3_512, data);
}

/** A new Keccak-256 hash with the original padding. Use it only to match an existing format. */
export function NewLegacyKeccak256(): Hash {
  return goHash(KECCAK256);
}

/** A new Keccak-512 hash with the original padding. Use it only to match an existing format. */
export function NewLegacyKeccak512(): Hash {
  return goHash(KECCAK512);
}

/** A new SHAKE128 hash. */
export function NewShake128(): ShakeHash {
  return newShake(128, null, null);
}

/** A new cSHAKE128 hash with the function name `N` and the customization string `S`. */
export function NewCShake128(N: GoData, S: GoData): ShakeHash {
  return newShake(128, N, S);
}

/** Fills `hash` with the SHAKE128 output of the data. */
export function ShakeSum128(hash: GoBytes, data: GoData): void {
  shakeSum(NewShake128(), hash, data);
}

/** A new SHAKE256 hash. */
export function NewShake256(): ShakeHash {
  return newShake(256, null, null);
}

/** A new cSHAKE256 hash with the function name `N` and the customization string `S`. */
export function NewCShake256(N: GoData, S: GoData): ShakeHash {
  return newShake(256, N, S);
}

/** Fills `hash` with the SHAKE256 output of the data. */
export function ShakeSum256(hash: GoBytes, data: GoData): void {
  shakeSum(NewShake256(), hash, data);
}
