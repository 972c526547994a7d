// How a private key was encrypted, in terms that PBES2 and Proc-Type PEM share.
import { fail } from '../../base/errors.js';
import type { AesStreamMode } from '../../cipher/aes-modes.js';
import type { HashAlgorithm } from '../../hash/algorithm.js';

export type Derivation = { salt: Uint8Array } & (
  | { kdf: 'evp' }
  | { kdf: 'pbkdf2'; hash: HashAlgorithm; iterations: number }
  | { kdf: 'scrypt'; N: number; r: number; p: number }
);

export interface KeyCipher {
  mode: 'cbc' | AesStreamMode;
  keyLength: number;
  iv: Uint8Array;
}

export interface Scheme extends KeyCipher {
  derivation: Derivation;
  ciphertext: Uint8Array;
}

/** OpenSSL 3 keeps these in its legacy provider. */
const LEGACY = /^(DES(-(CBC|CFB|OFB|ECB))?|DESX.*|RC\d.*|BF.*|CAST.*|IDEA.*|SEED.*)$/;

export function failScheme(scheme: string): never {
  const providers = LEGACY.test(scheme) ? ' -provider legacy -provider default' : '';
  const command = `openssl pkcs8 -topk8 -v2 aes-256-cbc${providers} -in old.pem -out new.pem`;
  return fail('UNSUPPORTED', `key is encrypted with ${scheme}, which is not supported; convert it with: ${command}`);
}

export function failDamagedScheme(): never {
  return fail('INVALID_KEY', 'key is encrypted, but is cut off or damaged; copy all of it again');
}
