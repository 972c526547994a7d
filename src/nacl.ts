// NaCl's secretbox and box, libsodium's sealed box, and X25519 (RFC 7748), as in golang.org/x/crypto/nacl.
import { hsalsa } from '@noble/ciphers/salsa.js';
import { blake2b } from '@noble/hashes/blake2.js';
import { readBytes, readData, readOptions } from './internal/base/arguments.js';
import { type Bytes, type Data, join, wipe } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import { type RandomOptions, readRandom } from './internal/base/random.js';
import { read256BitKey } from './internal/cipher/key-length.js';
import {
  failAuthentication,
  NONCE_OPTIONS,
  type NonceOptions,
  openMessage,
  sealMessage,
} from './internal/cipher/sealed.js';
import { SECRETBOX } from './internal/cipher/secretbox.js';
import { underSubkey } from './internal/cipher/subkey.js';
import {
  X25519_LENGTH,
  type X25519Party,
  x25519Party,
  x25519PublicKeyOf,
  x25519Work,
} from './internal/curves/x25519.js';
import { readX25519PrivateKey, readX25519PublicKey, type X25519KeyInput } from './internal/curves/x25519-keys.js';
import { type AbortOptions, runAsync } from './internal/engine/work.js';

export type { X25519KeyInput } from './internal/curves/x25519-keys.js';

/** An X25519 key pair, as Go's `box.GenerateKey` gives it: 32 bytes each. */
export interface X25519KeyPair {
  privateKey: Bytes;
  publicKey: Bytes;
}

/** The parties and options of `boxSeal`. */
export interface BoxSealOptions extends NonceOptions {
  /** Whose private key will open the box. */
  recipientPublicKey: X25519KeyInput;
  /** Shows the recipient, and nobody else, who sealed it. */
  senderPrivateKey: X25519KeyInput;
}

/** The parties and options of `boxOpen`. */
export interface BoxOpenOptions extends NonceOptions {
  /** Whose private key sealed the box. */
  senderPublicKey: X25519KeyInput;
  /** The key for which it was sealed. */
  recipientPrivateKey: X25519KeyInput;
}

function drawPrivateKey(options: RandomOptions | undefined): Bytes {
  return readRandom(readOptions(options, ['random']).random)(X25519_LENGTH);
}

/** Lends `run` the key of Go's `box.Precompute`. Undefined for a public key of low order. */
function underBoxKey(own: X25519Party, publicKey: Uint8Array, run: (key: Uint8Array) => Bytes): Bytes | undefined {
  const secret = own.secretWith(publicKey);
  if (!secret) return undefined;
  try {
    return underSubkey(hsalsa, secret, new Uint8Array(16), run);
  } finally {
    wipe(secret);
  }
}

/** An anonymous box stores no nonce: it is a hash of the two public keys. */
function anonymousNonce(ephemeralPublicKey: Uint8Array, recipientPublicKey: Uint8Array): NonceOptions {
  const nonce = blake2b(join([ephemeralPublicKey, recipientPublicKey]), { dkLen: SECRETBOX.nonceLength });
  return { nonce, noncePosition: 'none' };
}

function failLowOrder(name: string): never {
  return fail(
    'INVALID_KEY',
    `${name} is a point of low order, so the shared secret would be all zeros; get the real key`,
  );
}

/**
 * Encrypts and authenticates, as Go's `secretbox.Seal`. The key has 32 bytes. By default it gives `nonce(24) ‖ box`
 * with a random nonce, as `secretbox.Seal(nonce[:], …)` does.
 *
 * @example
 * ```ts
 * import { randomBytes, secretboxOpen, secretboxSeal, toUtf8 } from 'cryptoparity';
 *
 * const key = randomBytes(32);
 * const sealed = secretboxSeal(key, 'hello');
 * console.log(toUtf8(secretboxOpen(key, sealed))); // hello
 * ```
 */
export function secretboxSeal(key: Uint8Array, plaintext: Data, options?: NonceOptions): Bytes {
  return sealMessage(
    SECRETBOX,
    read256BitKey(key),
    readData(plaintext, 'plaintext'),
    readOptions(options, NONCE_OPTIONS),
  );
}

/**
 * Decrypts a NaCl secretbox. By default it reads `nonce(24) ‖ box`. Throws `DECRYPTION_FAILED` if the key or any byte
 * differs.
 */
export function secretboxOpen(key: Uint8Array, sealed: Uint8Array, options?: NonceOptions): Bytes {
  return openMessage(SECRETBOX, read256BitKey(key), readBytes(sealed, 'sealed'), readOptions(options, NONCE_OPTIONS));
}

/** A new key pair for `x25519` and NaCl boxes. */
export function generateX25519KeyPair(options?: RandomOptions): X25519KeyPair {
  const privateKey = drawPrivateKey(options);
  return { privateKey, publicKey: x25519PublicKeyOf(privateKey) };
}

/**
 * The secret that two X25519 keys share. These are the 32 bytes of Go's `ecdh.X25519`: derive keys from them with
 * `hkdf`. A public key that would make them all zeros throws `INVALID_KEY`.
 */
export function x25519(privateKey: X25519KeyInput, publicKey: X25519KeyInput): Bytes {
  const own = readX25519PrivateKey(privateKey, 'privateKey');
  const peer = readX25519PublicKey(publicKey, 'publicKey');
  return x25519Party(own).secretWith(peer) ?? failLowOrder('publicKey');
}

/** `x25519` on WebCrypto, which is much faster in browsers. Its one option is `signal`. */
export async function x25519Async(
  privateKey: X25519KeyInput,
  publicKey: X25519KeyInput,
  options?: AbortOptions,
): Promise<Bytes> {
  const own = readX25519PrivateKey(privateKey, 'privateKey');
  const peer = readX25519PublicKey(publicKey, 'publicKey');
  return (await runAsync(x25519Work(own, peer), readOptions(options, ['signal']))) ?? failLowOrder('publicKey');
}

/**
 * Encrypts from one party to another, as Go's `box.Seal`. By default it gives `nonce(24) ‖ box` with a random nonce.
 */
export function boxSeal(plaintext: Data, options: BoxSealOptions): Bytes {
  const input = readData(plaintext, 'plaintext');
  const settings = readOptions(options, ['recipientPublicKey', 'senderPrivateKey', ...NONCE_OPTIONS]);
  const peer = readX25519PublicKey(settings.recipientPublicKey, 'recipientPublicKey');
  const own = x25519Party(readX25519PrivateKey(settings.senderPrivateKey, 'senderPrivateKey'));
  return (
    underBoxKey(own, peer, (key) => sealMessage(SECRETBOX, key, input, settings)) ?? failLowOrder('recipientPublicKey')
  );
}

/**
 * Decrypts a NaCl box. By default it reads `nonce(24) ‖ box`. Throws `DECRYPTION_FAILED` if either key or any byte
 * differs.
 */
export function boxOpen(sealed: Uint8Array, options: BoxOpenOptions): Bytes {
  const input = readBytes(sealed, 'sealed');
  const settings = readOptions(options, ['senderPublicKey', 'recipientPrivateKey', ...NONCE_OPTIONS]);
  const peer = readX25519PublicKey(settings.senderPublicKey, 'senderPublicKey');
  const own = x25519Party(readX25519PrivateKey(settings.recipientPrivateKey, 'recipientPrivateKey'));
  return (
    underBoxKey(own, peer, (key) => openMessage(SECRETBOX, key, input, settings)) ?? failLowOrder('senderPublicKey')
  );
}

/**
 * Encrypts to a public key, as Go's `box.SealAnonymous`. It gives `ephemeral public key(32) ‖ box`, as libsodium's
 * `crypto_box_seal` does too. Nothing shows who sealed it.
 */
export function boxSealAnonymous(publicKey: X25519KeyInput, plaintext: Data, options?: RandomOptions): Bytes {
  const recipient = readX25519PublicKey(publicKey, 'publicKey');
  const input = readData(plaintext, 'plaintext');
  const ephemeralKey = drawPrivateKey(options);
  const own = x25519Party(ephemeralKey);
  const ephemeral = own.publicKey();
  const nonce = anonymousNonce(ephemeral, recipient);
  const box = underBoxKey(own, recipient, (key) => sealMessage(SECRETBOX, key, input, nonce));
  wipe(ephemeralKey);
  return join([ephemeral, box ?? failLowOrder('publicKey')]);
}

/** Decrypts what `boxSealAnonymous` wrote. Throws `DECRYPTION_FAILED` if the key or any byte differs. */
export function boxOpenAnonymous(privateKey: X25519KeyInput, sealed: Uint8Array): Bytes {
  const own = x25519Party(readX25519PrivateKey(privateKey, 'privateKey'));
  const input = readBytes(sealed, 'sealed');
  if (input.length < X25519_LENGTH + SECRETBOX.tagLength) failAuthentication();
  const ephemeral = input.subarray(0, X25519_LENGTH);
  const nonce = anonymousNonce(ephemeral, own.publicKey());
  const box = input.subarray(X25519_LENGTH);
  return underBoxKey(own, ephemeral, (key) => openMessage(SECRETBOX, key, box, nonce)) ?? failAuthentication();
}
