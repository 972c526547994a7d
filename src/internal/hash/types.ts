// The public shapes of hashes. They mention no dependency, so that users' type checkers never load one.
import type { Bytes, Data } from '../base/bytes.js';
import type { ProgressOptions } from '../engine/work.js';

/** A hash that takes its input in pieces. */
export interface Hasher {
  /** Adds to the input. */
  update(data: Data): this;
  /** The digest of the input so far. The hasher stays usable. */
  digest(): Bytes;
  /** An independent copy. */
  clone(): Hasher;
}

/** A hasher whose output is a stream. */
export interface XofHasher extends Hasher {
  /** The next `length` bytes of output; fewer at the end of a BLAKE2X stream. No `update` may follow. */
  read(length: number): Bytes;
  /** An independent copy, at the same place in the output. */
  clone(): XofHasher;
}

/** A hash of fixed size. Pass the function itself as the `hash` of `hmac`, `pbkdf2`, `hkdf` or RSA. */
export interface HashFunction {
  (data: Data): Bytes;
  /** Starts an incremental hash. */
  create(): Hasher;
}

/** Options of `blake2b` and `blake2s`. */
export interface Blake2Options {
  /** The digest's length in bytes. The default is the longest: 64 for BLAKE2b, 32 for BLAKE2s. */
  length?: number;
  /** Makes the hash a MAC. An empty key is no key. */
  key?: Uint8Array;
}

/** BLAKE2b or BLAKE2s. As a `hash` argument it stands for the unkeyed hash of full length. */
export interface Blake2Function extends HashFunction {
  (data: Data, options?: Blake2Options): Bytes;
  /** Starts an incremental hash. */
  create(options?: Blake2Options): Hasher;
}

/** Options of `blake2xb` and `blake2xs`. */
export interface Blake2xOptions {
  /** Makes the hash a MAC. An empty key is no key. */
  key?: Uint8Array;
}

/** BLAKE2Xb or BLAKE2Xs. */
export interface Blake2xFunction {
  (data: Data, length: number, options?: Blake2xOptions): Bytes;
  /** Starts an incremental hash. With no length it is Go's `OutputLengthUnknown`: `read` as much as you need. */
  create(length?: number, options?: Blake2xOptions): XofHasher;
}

/** SHAKE128 or SHAKE256. */
export interface ShakeFunction {
  (data: Data, length: number): Bytes;
  /** Starts an incremental hash whose `digest` has `length` bytes: by default 32 (SHAKE128) or 64 (SHAKE256). */
  create(length?: number): XofHasher;
}

/** Options of `cshake128` and `cshake256`. With neither, the result is SHAKE's. */
export interface CshakeOptions {
  /** N, which NIST reserves for its own functions. */
  functionName?: Data;
  /** S, which names your use of the hash. */
  customization?: Data;
}

/** cSHAKE128 or cSHAKE256. */
export interface CshakeFunction {
  (data: Data, length: number, options?: CshakeOptions): Bytes;
  /** Starts an incremental hash whose `digest` has `length` bytes: by default 32 (cSHAKE128) or 64 (cSHAKE256). */
  create(length?: number, options?: CshakeOptions): XofHasher;
}

/** What `hashAsync` uses of a `Blob` or `File`. */
export interface BlobSource {
  readonly size: number;
  slice(start: number, end: number): BlobSource;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** What `hashAsync` uses of a web `ReadableStream`. */
export interface StreamSource {
  readonly locked: boolean;
  getReader(): {
    read(): Promise<{ done: boolean; value?: unknown }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** The input of `hashAsync`. Node's streams are async iterables. A stream's chunks are bytes or text. */
export type HashSource = Data | BlobSource | StreamSource | AsyncIterable<Data>;

/** Options of `hashAsync`. */
export interface HashAsyncOptions extends ProgressOptions {
  /** About how many bytes a stream will give, so that `onProgress` can tell the fraction done. It is not checked. */
  expectedLength?: number;
}
