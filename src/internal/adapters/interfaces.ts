// Go's interfaces, as the entry points show them.
import type { Bytes } from '../base/bytes.js';
import type { GoBytes, GoData } from './values.js';

/** Go's `io.Reader`. */
export interface Reader {
  /** Fills `buffer` and returns the count, which is 0 at the end. */
  Read(buffer: GoBytes): number;
}

/** Go's `hash.Hash`. It has no `MarshalBinary` or `UnmarshalBinary`: a hash in progress cannot be saved. */
export interface Hash {
  /** Adds to the input and returns its length in bytes. */
  Write(data: GoData): number;
  /** `prefix` followed by the digest so far. The hash stays usable. */
  Sum(prefix?: GoBytes): Bytes;
  /** Forgets the input. */
  Reset(): void;
  /** The digest's length in bytes. */
  Size(): number;
  /** The length in bytes of the hash's internal block. */
  BlockSize(): number;
}

/** Go's `func() hash.Hash`, such as `sha256.New` or `() => blake2b.New256(null)`. */
export type HashConstructor = () => Hash;

/** The `XOF` of Go's BLAKE2 packages. It has no `MarshalBinary`. */
export interface XOF extends Reader {
  /** Adds to the input and returns its length in bytes. Throws after `Read`. */
  Write(data: GoData): number;
  /** An independent copy. */
  Clone(): XOF;
  /** Forgets the input and the place in the output. */
  Reset(): void;
}

/** Go's `sha3.ShakeHash`. `Write` and `Sum` throw after `Read`. It has no `MarshalBinary`. */
export interface ShakeHash extends Hash, Reader {
  /** An independent copy. */
  Clone(): ShakeHash;
}
