// The Salted__ format of openssl enc and CryptoJS, and their old key derivation. The format is not authenticated and
// records none of its settings: use it only to match existing data.
import { readBytes, readChoice, readData, readInteger, readOptions, readString } from './internal/base/arguments.js';
import { decodeGoBase64, encodeBase64 } from './internal/base/base64.js';
import { type Bytes, type Data, EMPTY, extract } from './internal/base/bytes.js';
import { fail } from './internal/base/errors.js';
import type { RandomOptions } from './internal/base/random.js';
import { trimSavedText } from './internal/base/saved-text.js';
import { AES_KEY_LENGTHS } from './internal/cipher/aes-inputs.js';
import type { AesMode } from './internal/cipher/aes-modes.js';
import { isBlockMode } from './internal/cipher/aes-padded.js';
import { failDecryption } from './internal/cipher/failure.js';
import { openSalted, type SaltedScheme, sealSalted } from './internal/cipher/salted.js';
import { explainSwapped } from './internal/cipher/salted-advice.js';
import { runSync } from './internal/engine/work.js';
import { chosenHash } from './internal/hash/hasher.js';
import { MD5 } from './internal/hash/legacy.js';
import type { HashFunction } from './internal/hash/types.js';
import { MAX_ITERATIONS, pbkdf2Work } from './internal/kdf/pbkdf2.js';
import { evpBytesToKey as deriveEvpBytes } from './internal/keys/evp-key.js';

/** Options of the CryptoJS functions. One object can serve both directions. */
export interface CryptoJsOptions extends RandomOptions {
  /** The default is `'cbc'`. */
  mode?: AesMode;
}

/** The flags of `openssl enc`. The defaults are those of `-aes-256-cbc -pbkdf2`. Decryption needs the same. */
export interface OpensslOptions extends CryptoJsOptions {
  /** The default is `'pbkdf2'`. `'evp'` is EVP_BytesToKey, which `openssl enc` uses without `-pbkdf2` or `-iter`. */
  kdf?: 'pbkdf2' | 'evp';
  /** `-md`. The default is `sha256`; before OpenSSL 1.1.0 it was `md5`. */
  hash?: HashFunction;
  /** `-iter`, for PBKDF2. The default is 10000. */
  iterations?: number;
  /** In bytes: 16, 24 or 32, the default. */
  keyLength?: number;
}

/** Options of `evpBytesToKey`. The defaults are those of `openssl enc -aes-256-cbc -nosalt`. */
export interface EvpBytesToKeyOptions {
  /** The default is none, as in Node's `createCipher`. OpenSSL and CryptoJS use 8 bytes. */
  salt?: Data;
  /** The default is `sha256`. Node's `createCipher`, CryptoJS and OpenSSL before 1.1.0 need `md5`. */
  hash?: HashFunction;
  /** In bytes. The default is 32. */
  keyLength?: number;
  /** In bytes. The default is 16; ECB has 0. */
  ivLength?: number;
}

// Far more than any cipher takes.
const MAX_EVP_LENGTH = 1024;

function readMode(mode: unknown = 'cbc'): AesMode {
  return readChoice(mode, 'mode', ['cbc', 'ecb', 'cfb', 'ctr', 'ofb']);
}

function readDerivation(
  password: Uint8Array,
  { kdf = 'pbkdf2', hash, iterations }: OpensslOptions,
): SaltedScheme['derive'] {
  const algorithm = chosenHash(hash);
  if (readChoice(kdf, 'kdf', ['pbkdf2', 'evp']) === 'pbkdf2') {
    const count = iterations === undefined ? 10000 : readInteger(iterations, 'iterations', 1, MAX_ITERATIONS);
    return (salt, length) => runSync(pbkdf2Work(algorithm, password, salt, count, length));
  }
  if (iterations !== undefined && iterations !== 1) {
    fail('INVALID_ARGUMENT', "kdf 'evp' hashes once, so leave out iterations; openssl's -iter means kdf 'pbkdf2'");
  }
  return (salt, length) => deriveEvpBytes(algorithm, password, salt, length);
}

function opensslScheme(password: Data, options: OpensslOptions | undefined): SaltedScheme {
  const secret = readData(password, 'password');
  const settings = readOptions(options, ['kdf', 'hash', 'iterations', 'mode', 'keyLength', 'random']);
  const { keyLength = 32 } = settings;
  if (!AES_KEY_LENGTHS.includes(keyLength)) {
    fail('INVALID_ARGUMENT', 'keyLength must be 16, 24 or 32; it is in bytes, so -aes-128-cbc is 16');
  }
  const mode = readMode(settings.mode);
  return { mode, padding: isBlockMode(mode) ? 'pkcs7' : 'none', keyLength, derive: readDerivation(secret, settings) };
}

function cryptoJsScheme(passphrase: Data, options: CryptoJsOptions | undefined): SaltedScheme {
  const secret = readData(passphrase, 'passphrase');
  const mode = readMode(readOptions(options, ['mode', 'random']).mode);
  const derive: SaltedScheme['derive'] = (salt, length) => deriveEvpBytes(MD5, secret, salt, length);
  return { mode: mode === 'ctr' ? 'ctr32' : mode, padding: 'pkcs7', keyLength: 32, derive };
}

/** Blanks within a line are not skipped: they are usually what a URL or a form has made of `+`. */
function decodeCryptoJsText(saved: string): Bytes {
  const text = trimSavedText(saved, 'text');
  const unindented = (): string =>
    text
      .split(/[\r\n]/)
      .map((line) => line.trim())
      .join('');
  const advice = 'a space in it was probably a +, and %2B or %3D needs decodeURIComponent';
  return (
    decodeGoBase64(text, 'std') ??
    decodeGoBase64(unindented().replace(/={1,2}$/, ''), 'rawStd') ??
    fail('INVALID_ENCODING', `text is not the standard base64 that CryptoJS writes; ${advice}`)
  );
}

/**
 * Encrypts as `openssl enc` does, unauthenticated. It gives `Salted__ ‖ salt(8) ‖ ciphertext`. The defaults are those
 * of `-aes-256-cbc -pbkdf2`.
 */
export function opensslEncrypt(password: Data, plaintext: Data, options?: OpensslOptions): Bytes {
  return sealSalted(opensslScheme(password, options), readData(plaintext, 'plaintext'), options?.random);
}

/**
 * Decrypts what `openssl enc` wrote. The defaults are those of `-aes-256-cbc -pbkdf2`. For `-a`, decode the text with
 * `fromBase64` first. A wrong password or option gives wrong bytes and no error once in 256 tries, and always in CFB,
 * CTR and OFB.
 */
export function opensslDecrypt(password: Data, data: Uint8Array, options?: OpensslOptions): Bytes {
  const advice = "check the password, in which a final newline counts, and the options; without -pbkdf2, kdf is 'evp'";
  return (
    openSalted(opensslScheme(password, options), readBytes(data, 'data')) ??
    failDecryption(`the data did not decrypt; ${advice}, and CryptoJS's data is for cryptoJsDecrypt`)
  );
}

/**
 * Encrypts as `CryptoJS.AES` does with a passphrase, unauthenticated. It gives the base64 text of
 * `CryptoJS.AES.encrypt(plaintext, passphrase).toString()`, whose MD5 derivation makes guessing the passphrase cheap.
 *
 * **The passphrase comes first here, and second in crypto-js.** Swapped, they give no error, and the text then holds
 * your passphrase under the message.
 */
export function cryptoJsEncrypt(passphrase: Data, plaintext: Data, options?: CryptoJsOptions): string {
  return encodeBase64(
    sealSalted(cryptoJsScheme(passphrase, options), readData(plaintext, 'plaintext'), options?.random),
  );
}

/**
 * Decrypts what `CryptoJS.AES` wrote under a passphrase. The base64 text may be wrapped into lines. A wrong passphrase
 * gives wrong bytes and no error once in 256 tries. **The passphrase comes first here, and second in crypto-js.**
 *
 * @example
 * ```ts
 * import { cryptoJsDecrypt, toUtf8 } from 'cryptoparity';
 *
 * const text = 'U2FsdGVkX18BcDcpd925P3hwYxxeSPQ5m+t7mNlGzog=';
 * console.log(toUtf8(cryptoJsDecrypt('correct horse', text))); // hello
 * ```
 */
export function cryptoJsDecrypt(passphrase: Data, text: string, options?: CryptoJsOptions): Bytes {
  const advice =
    "check the mode and the passphrase, in which a final newline counts; openssl's data is for opensslDecrypt";
  try {
    return (
      openSalted(cryptoJsScheme(passphrase, options), decodeCryptoJsText(readString(text, 'text'))) ??
      failDecryption(`text did not decrypt; ${advice}`)
    );
  } catch (error) {
    throw explainSwapped(error, passphrase);
  }
}

/**
 * Derives a key and an IV, as OpenSSL's old `EVP_BytesToKey`. It uses one iteration, which makes guessing the password
 * cheap, so use it only to match existing data.
 *
 * @example
 * ```ts
 * import { aesCbcDecrypt, evpBytesToKey, fromHex, md5, toUtf8 } from 'cryptoparity';
 *
 * // The format of Node's createCipher('aes-256-cbc', password).
 * const { key, iv } = evpBytesToKey('correct horse', { hash: md5 });
 * const ciphertext = fromHex('5e106eafbc87986e58a78a909e49dc5f');
 * console.log(toUtf8(aesCbcDecrypt(key, ciphertext, { iv, ivPosition: 'none' }))); // hello
 * ```
 */
export function evpBytesToKey(password: Data, options?: EvpBytesToKeyOptions): { key: Bytes; iv: Bytes } {
  const secret = readData(password, 'password');
  const settings = readOptions(options, ['salt', 'hash', 'keyLength', 'ivLength']);
  const { salt = EMPTY, hash, keyLength = 32, ivLength = 16 } = settings;
  const length =
    readInteger(keyLength, 'keyLength', 1, MAX_EVP_LENGTH) + readInteger(ivLength, 'ivLength', 0, MAX_EVP_LENGTH);
  const material = deriveEvpBytes(chosenHash(hash), secret, readData(salt, 'salt'), length);
  return { key: material.slice(0, keyLength), iv: extract(material, keyLength) };
}
