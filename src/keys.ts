// Private keys under a password: PBES2 (RFC 8018) and OpenSSL's traditional PEM encryption.
import { readInteger, readOptions } from './internal/base/arguments.js';
import type { Bytes, Data } from './internal/base/bytes.js';
import { PROGRESS_OPTIONS, type ProgressOptions, runAsync, runSync, type Work } from './internal/engine/work.js';
import { MAX_ITERATIONS } from './internal/kdf/pbkdf2.js';
import { decryptKeyWork } from './internal/keys/encrypted/decrypt.js';

export type { NodeKeyObject } from './internal/keys/types.js';

/** The highest costs that an encrypted key may ask for, so that a planted one cannot exhaust the machine. */
export interface PrivateKeyLimits {
  /** PBKDF2 iterations. The default is 10000000. */
  iterations?: number;
  /** The KiB that scrypt fills, N * r * p / 8. The default is 1048576 (1 GiB). */
  memoryKiB?: number;
}

/** Options of `decryptPrivateKey`. */
export interface DecryptPrivateKeyOptions {
  /** Raises or lowers the limits on the costs that are read from the key. */
  limits?: PrivateKeyLimits;
}

function plan(key: Data, password: Data, options: DecryptPrivateKeyOptions | undefined): Work<Bytes> {
  const { limits } = readOptions(options, ['limits', ...PROGRESS_OPTIONS]);
  const { iterations = 10_000_000, memoryKiB = 1048576 } = readOptions(limits, ['iterations', 'memoryKiB'], 'limits');
  return decryptKeyWork(key, password, {
    iterations: Math.min(readInteger(iterations, 'limits.iterations', 1), MAX_ITERATIONS),
    memoryKiB: readInteger(memoryKiB, 'limits.memoryKiB', 1),
  });
}

/**
 * Decrypts a password-protected private key. It takes a key of any family, however it was saved, and gives PKCS#8 DER,
 * which every private key argument takes. It reads `ENCRYPTED PRIVATE KEY` (PBKDF2 or scrypt, with AES) and the
 * `Proc-Type` PEM of Go's `x509.EncryptPEMBlock` (with AES). A wrong password throws `DECRYPTION_FAILED`.
 */
export function decryptPrivateKey(key: Uint8Array | string, password: Data, options?: DecryptPrivateKeyOptions): Bytes {
  return runSync(plan(key, password, options));
}

/** `decryptPrivateKey` without blocking the event loop. */
export async function decryptPrivateKeyAsync(
  key: Uint8Array | string,
  password: Data,
  options?: DecryptPrivateKeyOptions & ProgressOptions,
): Promise<Bytes> {
  return runAsync(plan(key, password, options), options);
}
