// ChaCha20-Poly1305 (RFC 8439) and XChaCha20-Poly1305, laid out as AES-GCM is. Keys have 32 bytes.
import { readBytes, readData, readOptions } from './internal/base/arguments.js';
import type { Bytes, Data } from './internal/base/bytes.js';
import type { Aead } from './internal/cipher/aead.js';
import { CHACHA, XCHACHA } from './internal/cipher/chacha-poly.js';
import { read256BitKey } from './internal/cipher/key-length.js';
import { AEAD_OPTIONS, type AeadOptions, openMessage, sealMessage } from './internal/cipher/sealed.js';

function encrypt(aead: Aead, key: Uint8Array, plaintext: Data, options: AeadOptions | undefined): Bytes {
  return sealMessage(aead, read256BitKey(key), readData(plaintext, 'plaintext'), readOptions(options, AEAD_OPTIONS));
}

function decrypt(aead: Aead, key: Uint8Array, sealed: Uint8Array, options: AeadOptions | undefined): Bytes {
  return openMessage(aead, read256BitKey(key), readBytes(sealed, 'sealed'), readOptions(options, AEAD_OPTIONS));
}

/**
 * Encrypts and authenticates, as Go's `chacha20poly1305.New`. The key has 32 bytes. By default it gives
 * `nonce(12) ‖ ciphertext ‖ tag(16)` with a random nonce.
 */
export function chacha20Poly1305Encrypt(key: Uint8Array, plaintext: Data, options?: AeadOptions): Bytes {
  return encrypt(CHACHA, key, plaintext, options);
}

/**
 * Decrypts ChaCha20-Poly1305. By default it reads `nonce(12) ‖ ciphertext ‖ tag(16)`. Throws `DECRYPTION_FAILED` if the
 * key, the `aad` or any byte differs.
 */
export function chacha20Poly1305Decrypt(key: Uint8Array, sealed: Uint8Array, options?: AeadOptions): Bytes {
  return decrypt(CHACHA, key, sealed, options);
}

/**
 * Encrypts and authenticates, as Go's `chacha20poly1305.NewX`. The key has 32 bytes. By default it gives
 * `nonce(24) ‖ ciphertext ‖ tag(16)`. Random nonces of this size are safe for any number of messages.
 */
export function xchacha20Poly1305Encrypt(key: Uint8Array, plaintext: Data, options?: AeadOptions): Bytes {
  return encrypt(XCHACHA, key, plaintext, options);
}

/**
 * Decrypts XChaCha20-Poly1305. By default it reads `nonce(24) ‖ ciphertext ‖ tag(16)`. Throws `DECRYPTION_FAILED` if
 * the key, the `aad` or any byte differs.
 */
export function xchacha20Poly1305Decrypt(key: Uint8Array, sealed: Uint8Array, options?: AeadOptions): Bytes {
  return decrypt(XCHACHA, key, sealed, options);
}
