// OpenSSL's traditional encryption of PEM, which Go's `x509.EncryptPEMBlock` writes.

import { decodeHex } from '../../base/hex.js';
import { BLOCK } from '../../cipher/aes-inputs.js';
import type { LockedKey } from '../types.js';
import { failDamagedScheme, failScheme, type Scheme } from './scheme.js';

const SALT_LENGTH = 8;
const MAX_NAME_LENGTH = 24;

export function parseProcType(
  { cipher, iv: ivHex }: NonNullable<LockedKey['dekInfo']>,
  ciphertext: Uint8Array,
): Scheme {
  const [, bits, mode] = /^AES-(128|192|256)-(CBC|CFB|OFB|CTR)$/.exec(cipher) ?? [];
  const name = cipher.slice(0, MAX_NAME_LENGTH);
  if (!bits) failScheme(name.startsWith('DES-EDE3') ? `3DES (${name})` : name);
  if (ivHex.length !== 2 * BLOCK) failDamagedScheme();
  const iv = decodeHex(ivHex, 'the IV of key');
  return {
    derivation: { kdf: 'evp', salt: iv.slice(0, SALT_LENGTH) },
    mode: mode.toLowerCase() as Scheme['mode'],
    keyLength: Number(bits) / 8,
    iv,
    ciphertext,
  };
}
