// github.com/aileron-projects/go/zcrypto/internal, with the AES streams and password hashers of its siblings.

import { copyThrough, type Destination, type Source } from '../internal/adapters/copy.js';
import { GoError } from '../internal/adapters/go-error.js';
import {
  type AsyncPWHasher,
  argon2Hasher,
  bcryptHasher,
  type PWHasher,
} from '../internal/adapters/password-hashers.js';
import { type GoBytes, type GoData, goBytes, goData, goKey } from '../internal/adapters/values.js';
import { readInteger, typeName, wrongType } from '../internal/base/arguments.js';
import { type Bytes, wipe } from '../internal/base/bytes.js';
import { CryptoParityError, fail } from '../internal/base/errors.js';
import type { AesStreamMode } from '../internal/cipher/aes-modes.js';
import { createStreamCipher } from '../internal/cipher/aes-stream.js';
import { iso7816Padding } from '../internal/cipher/padding-length.js';
import { padIso7816, padIso10126, padPkcs7 } from '../padding.js';

export type { AsyncPWHasher, PWHasher };

/** Throws if `sum` is not the hash of `b`. */
export type CompareSumFunc = (b: Uint8Array, sum: Uint8Array) => void;
/** Decrypts, and throws on failure. */
export type DecryptFunc = (key: Uint8Array, ciphertext: Uint8Array) => Uint8Array;
/** Encrypts, and throws on failure. */
export type EncryptFunc = (key: Uint8Array, plaintext: Uint8Array) => Uint8Array;
/** Whether `sum` is the hash of `b`. */
export type EqualSumFunc = (b: Uint8Array, sum: Uint8Array) => boolean;
/** Throws if `sum` is not the HMAC of `msg`. */
export type HMACCompareSumFunc = (msg: Uint8Array, key: Uint8Array, sum: Uint8Array) => void;
/** Whether `sum` is the HMAC of `msg`. */
export type HMACEqualSumFunc = (msg: Uint8Array, key: Uint8Array, sum: Uint8Array) => boolean;
/** The HMAC of `msg`. */
export type HMACSumFunc = (msg: Uint8Array, key: Uint8Array) => Uint8Array;
/** The hash of `b`. */
export type SumFunc = (b: Uint8Array) => Uint8Array;

/** Go's `cipher.Stream`. */
export interface Stream {
  /** Writes the next `src.length` bytes of output to `dst`, which may be `src` itself. */
  XORKeyStream(dst: Uint8Array, src: Uint8Array): void;
}

/** The block size is outside 1 to 255. */
export class ErrBlockSize extends GoError {
  protected static override readonly label: string = 'ErrBlockSize';

  constructor() {
    super('INVALID_ARGUMENT', 'blockSize must be from 1 to 255');
  }
}

/** The data is not a whole number of blocks. */
export class ErrDataLength extends GoError {
  protected static override readonly label: string = 'ErrDataLength';

  constructor() {
    super('INVALID_PADDING', 'data must be one or more whole blocks of blockSize bytes');
  }
}

/** The padding is not valid. */
export class ErrPaddingSize extends GoError {
  protected static override readonly label: string = 'ErrPaddingSize';

  constructor() {
    super('INVALID_PADDING', 'data does not end in valid padding; check the key and the scheme');
  }
}

function readBlockSize(blockSize: number): number {
  if (readInteger(blockSize, 'blockSize') < 1 || blockSize > 255) throw new ErrBlockSize();
  return blockSize;
}

function readBlocks(blockSize: number, data: GoBytes): Uint8Array {
  readBlockSize(blockSize);
  const bytes = goBytes(data, 'data');
  if (!bytes.length || bytes.length % blockSize) throw new ErrDataLength();
  return bytes;
}

/** Go trusts the last byte, even if it is 0 or above the block size. */
function dropCounted(blockSize: number, data: GoBytes): Bytes {
  const bytes = readBlocks(blockSize, data);
  const length = bytes.length - bytes[bytes.length - 1];
  if (length < 0) throw new ErrPaddingSize();
  return bytes.slice(0, length);
}

function aesStream(mode: AesStreamMode, key: GoBytes, iv: GoBytes, encrypting: boolean): Stream {
  const cipher = createStreamCipher(mode, goKey(key), goBytes(iv, 'iv'), encrypting);
  return {
    XORKeyStream(dst: Uint8Array, src: Uint8Array): void {
      const target = goBytes(dst, 'dst');
      const input = goBytes(src, 'src');
      if (target.length < input.length) fail('INVALID_ARGUMENT', 'dst must be at least as long as src');
      const output = cipher(input);
      target.set(output);
      wipe(output);
    },
  };
}

/** Adds PKCS#7 padding for a block size from 1 to 255. */
export function PadPKCS7(blockSize: number, data: GoData): Bytes {
  return padPkcs7(goData(data, 'data'), readBlockSize(blockSize));
}

/** Adds ISO 7816-4 padding for a block size from 1 to 255. */
export function PadISO7816(blockSize: number, data: GoData): Bytes {
  return padIso7816(goData(data, 'data'), readBlockSize(blockSize));
}

/** Adds ISO 10126 padding for a block size from 1 to 255. */
export function PadISO10126(blockSize: number, data: GoData): Bytes {
  return padIso10126(goData(data, 'data'), readBlockSize(blockSize));
}

/** Removes PKCS#7 padding. As in Go, only the last byte is read; the root's `unpadPkcs7` is strict. */
export function UnpadPKCS7(blockSize: number, data: GoBytes): Bytes {
  return dropCounted(blockSize, data);
}

/** Removes ISO 10126 padding. As in Go, only the last byte is read; the root's `unpadIso10126` is strict. */
export function UnpadISO10126(blockSize: number, data: GoBytes): Bytes {
  return dropCounted(blockSize, data);
}

/** Removes ISO 7816-4 padding. */
export function UnpadISO7816(blockSize: number, data: GoBytes): Bytes {
  const bytes = readBlocks(blockSize, data);
  const count = iso7816Padding(bytes, blockSize);
  if (!count) throw new ErrPaddingSize();
  return bytes.slice(0, -count);
}

/** Throws unless `err` is null or undefined. A foreign error becomes the `cause` of a `CryptoParityError`. */
export function MustNil(err: unknown): void {
  if (err === null || err === undefined) return;
  if (err instanceof CryptoParityError) throw err;
  const detail = typeName(err) === 'Error' ? (err as Error).message : typeName(err);
  throw new CryptoParityError('INVALID_ARGUMENT', `err must be null, got ${detail}`, { cause: err });
}

/** Passes all of `src` through `s` into `dst`, and leaves `dst` open. If either stream fails, it rejects with its error. */
export async function Copy(s: Stream, dst: Destination, src: Source): Promise<void> {
  if (typeof s?.XORKeyStream !== 'function') wrongType(s, 's', 'a Stream, such as NewCTR(key, iv)');
  const transform = (chunk: Uint8Array): Bytes => {
    const output = new Uint8Array(chunk.length);
    s.XORKeyStream(output, chunk);
    return output;
  };
  return copyThrough(transform, dst, src);
}

/** Go's `cipher.NewCTR` over AES with this key. */
export function NewCTR(key: GoBytes, iv: GoBytes): Stream {
  return aesStream('ctr', key, iv, true);
}

/** Go's `cipher.NewOFB` over AES with this key. */
export function NewOFB(key: GoBytes, iv: GoBytes): Stream {
  return aesStream('ofb', key, iv, true);
}

/** Go's `cipher.NewCFBEncrypter` over AES with this key. */
export function NewCFBEncrypter(key: GoBytes, iv: GoBytes): Stream {
  return aesStream('cfb', key, iv, true);
}

/** Go's `cipher.NewCFBDecrypter` over AES with this key. */
export function NewCFBDecrypter(key: GoBytes, iv: GoBytes): Stream {
  return aesStream('cfb', key, iv, false);
}

/** A bcrypt `PWHasher`, as Go's `zbcrypt.New`. */
export function NewBCrypt(cost: number): AsyncPWHasher {
  return bcryptHasher(cost);
}

/** An Argon2id `PWHasher`, as Go's `zargon2.NewArgon2id`. Its hashes are `salt ‖ key`, with no parameters in them. */
export function NewArgon2id(
  saltLen: number,
  time: number,
  memory: number,
  threads: number,
  keyLen: number,
): AsyncPWHasher {
  return argon2Hasher('argon2id', saltLen, time, memory, threads, keyLen);
}

/** An Argon2i `PWHasher`, as Go's `zargon2.NewArgon2i`. Its hashes are `salt ‖ key`, with no parameters in them. */
export function NewArgon2i(
  saltLen: number,
  time: number,
  memory: number,
  threads: number,
  keyLen: number,
): AsyncPWHasher {
  return argon2Hasher('argon2i', saltLen, time, memory, threads, keyLen);
}
