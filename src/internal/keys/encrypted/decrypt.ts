// Finds the encrypted key in what was saved, checks its costs, and decrypts it.
import { copyData } from '../../base/arguments.js';
import { type Bytes, EMPTY, wipe } from '../../base/bytes.js';
import { fail } from '../../base/errors.js';
import { decodeHex } from '../../base/hex.js';
import { checkLimit } from '../../base/limits.js';
import { BLOCK } from '../../cipher/aes-inputs.js';
import { crypt } from '../../cipher/aes-modes.js';
import { pkcs7Padding } from '../../cipher/padding-length.js';
import type { Work } from '../../engine/work.js';
import { MD5 } from '../../hash/legacy.js';
import { pbkdf2Work } from '../../kdf/pbkdf2.js';
import { isPowerOfTwo, scryptWork } from '../../kdf/scrypt.js';
import { evpBytesToKey } from '../evp-key.js';
import { findLockedKey } from '../reader.js';
import type { LockedKey } from '../types.js';
import { parsePbes2 } from './pbes2.js';
import { type Derivation, failDamagedScheme, failScheme, type Scheme } from './scheme.js';
import { toPkcs8 } from './to-pkcs8.js';

export interface CostLimits {
  iterations: number;
  memoryKiB: number;
}

// scrypt hashes the salt four times for each of its r * p blocks, however small N is.
const MAX_SALT_BYTES = 1024;
const MAX_SCRYPT_BLOCKS = 65536;

const EVP_SALT_BYTES = 8;
const MAX_CIPHER_NAME = 24;

/** OpenSSL's traditional encryption of PEM, which Go's `x509.EncryptPEMBlock` writes. */
function parseProcType({ cipher, iv: ivHex }: NonNullable<LockedKey['dekInfo']>, ciphertext: Uint8Array): Scheme {
  const [, bits, mode] = /^AES-(128|192|256)-(CBC|CFB|OFB|CTR)$/.exec(cipher) ?? [];
  const name = cipher.slice(0, MAX_CIPHER_NAME);
  if (!bits) failScheme(name.startsWith('DES-EDE3') ? `3DES (${name})` : name);
  if (ivHex.length !== 2 * BLOCK) failDamagedScheme();
  const iv = decodeHex(ivHex, 'the IV of key');
  return {
    derivation: { kdf: 'evp', salt: iv.slice(0, EVP_SALT_BYTES) },
    mode: mode.toLowerCase() as Scheme['mode'],
    keyLength: Number(bits) / 8,
    iv,
    ciphertext,
  };
}

function checkCosts(derivation: Derivation, limits: CostLimits): void {
  const advice = (name: keyof CostLimits): string => `; if you trust the key, raise limits.${name}`;
  checkLimit(derivation.salt.length, MAX_SALT_BYTES, 'the length of the salt of key');
  if (derivation.kdf === 'pbkdf2') {
    checkLimit(derivation.iterations, limits.iterations, 'the PBKDF2 iterations of key', advice('iterations'));
  } else if (derivation.kdf === 'scrypt') {
    const { N, r, p } = derivation;
    // Counting p as memory bounds the time too.
    checkLimit(
      (N * r * p) / 8,
      limits.memoryKiB,
      'the KiB that scrypt fills for key, N * r * p / 8,',
      advice('memoryKiB'),
    );
    checkLimit(r * p, MAX_SCRYPT_BLOCKS, "scrypt's r * p for key");
    if (N < 2 || !isPowerOfTwo(N)) failDamagedScheme();
  }
}

function* deriveWork({ derivation, keyLength }: Scheme, password: Uint8Array): Work<Bytes> {
  const { salt } = derivation;
  if (derivation.kdf === 'evp') return evpBytesToKey(MD5, password, salt, keyLength);
  if (derivation.kdf === 'scrypt') return yield* scryptWork(password, salt, derivation, keyLength);
  return yield* pbkdf2Work(derivation.hash, password, salt, derivation.iterations, keyLength);
}

function decryptWith(key: Uint8Array, { mode, iv, ciphertext }: Scheme): Bytes | undefined {
  const padded = crypt({ mode, key, iv, encrypting: false }, ciphertext);
  try {
    const padding = mode === 'cbc' ? pkcs7Padding(padded, BLOCK) : 0;
    return mode === 'cbc' && !padding ? undefined : toPkcs8(padded.subarray(0, padded.length - padding));
  } finally {
    wipe(padded);
  }
}

export function* decryptKeyWork(input: unknown, passwordData: unknown, limits: CostLimits): Work<Bytes> {
  const { bytes, dekInfo } = findLockedKey(input, 'key');
  // A copy, because the caller may change its bytes while the key is derived.
  const scheme = dekInfo ? parseProcType(dekInfo, bytes) : parsePbes2(bytes.slice());
  const { length } = scheme.ciphertext;
  if (!length || (scheme.mode === 'cbc' && length % BLOCK)) failDamagedScheme();
  checkCosts(scheme.derivation, limits);
  const password = copyData(passwordData, 'password');
  let key = EMPTY;
  try {
    key = yield* deriveWork(scheme, password);
    // One message for bad padding and for a plaintext that is no key.
    return (
      decryptWith(key, scheme) ??
      fail('DECRYPTION_FAILED', 'key did not decrypt; check the password, and that no newline follows it')
    );
  } finally {
    wipe(password, key);
  }
}
