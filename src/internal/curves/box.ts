// The key and the nonce with which NaCl's box, and libsodium's sealed box, run secretbox.
import { hsalsa } from '@noble/ciphers/salsa.js';
import { blake2b } from '@noble/hashes/blake2.js';
import { type Bytes, join, wipe } from '../base/bytes.js';
import type { NonceOptions } from '../cipher/sealed.js';
import { SECRETBOX } from '../cipher/secretbox.js';
import { underSubkey } from '../cipher/subkey.js';
import type { X25519Party } from './x25519.js';

/** Lends `run` the key of Go's `box.Precompute`. Undefined for a public key of low order. */
export function underBoxKey(
  own: X25519Party,
  publicKey: Uint8Array,
  run: (key: Uint8Array) => Bytes,
): Bytes | undefined {
  const secret = own.secretWith(publicKey);
  if (!secret) return undefined;
  try {
    return underSubkey(hsalsa, secret, new Uint8Array(16), run);
  } finally {
    wipe(secret);
  }
}

/** An anonymous box stores no nonce: it is a hash of the two public keys. */
export function anonymousNonce(ephemeralPublicKey: Uint8Array, recipientPublicKey: Uint8Array): NonceOptions {
  const nonce = blake2b(join([ephemeralPublicKey, recipientPublicKey]), { dkLen: SECRETBOX.nonceLength });
  return { nonce, noncePosition: 'none' };
}
