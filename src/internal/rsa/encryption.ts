// RSAES-OAEP and RSAES-PKCS1-v1_5 (RFC 8017 section 7). Unpadding does not branch on decrypted bytes.
import { type Bytes, EMPTY, equalBytes, extract, isZero, join, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { type Draw, failStuckRandom, type Random, readRandom } from '../base/random.js';
import type { Work } from '../engine/work.js';
import { type HashAlgorithm, hashOnce } from '../hash/algorithm.js';
import { applyMask } from '../hash/mask.js';
import { modulusLength, type PrivateNumbers, type PublicNumbers } from './numbers.js';
import { isBlock, privateOperation, publicOperation } from './primitive.js';
import { onWebCrypto, rsaWork, WEB_OAEP } from './web.js';

const PKCS1_OVERHEAD = 11;

export function oaepCapacity(key: PublicNumbers, hash: HashAlgorithm): number {
  return modulusLength(key) - 2 * hash.portable.outputLen - 2;
}

export function pkcs1Capacity(key: PublicNumbers): number {
  return modulusLength(key) - PKCS1_OVERHEAD;
}

function checkCapacity(plaintext: Uint8Array, capacity: number): void {
  if (capacity < 0) fail('INVALID_KEY', 'publicKey is too small for this hash; use a larger key or a shorter hash');
  if (plaintext.length > capacity) {
    const advice = 'for longer data use sealEnvelope';
    fail(
      'INVALID_ARGUMENT',
      `plaintext must be at most ${capacity} bytes for this key, got ${plaintext.length}; ${advice}`,
    );
  }
}

/** One message for every cause, so that it tells an attacker nothing about the padding. */
function failDecryption(): never {
  return fail(
    'DECRYPTION_FAILED',
    'ciphertext did not decrypt; check the key, the padding scheme, the hash and the label',
  );
}

function seal(key: PublicNumbers, block: Uint8Array): Bytes {
  const ciphertext = publicOperation(key, block);
  wipe(block);
  return ciphertext;
}

/** `locate` gives where the message starts in the decrypted block, or 0 if the padding is wrong. */
function open(key: PrivateNumbers, ciphertext: Uint8Array, locate: (block: Uint8Array) => number): Bytes {
  if (!isBlock(key, ciphertext)) failDecryption();
  const block = privateOperation(key, ciphertext);
  const start = locate(block);
  const message = extract(block, start || block.length);
  return start ? message : failDecryption();
}

export function oaepEncrypt(
  key: PublicNumbers,
  plaintext: Uint8Array,
  hash: HashAlgorithm,
  draw: Draw,
  label = EMPTY,
): Bytes {
  const capacity = oaepCapacity(key, hash);
  checkCapacity(plaintext, capacity);
  const size = hash.portable.outputLen;
  const zeros = new Uint8Array(capacity - plaintext.length);
  const block = join([Uint8Array.of(0), draw(size), hashOnce(hash, label), zeros, Uint8Array.of(1), plaintext]);
  const seed = block.subarray(1, 1 + size);
  const body = block.subarray(1 + size);
  applyMask(hash, [seed], body);
  applyMask(hash, [body], seed);
  return seal(key, block);
}

function locateOaep(block: Uint8Array, hash: HashAlgorithm, label: Uint8Array): number {
  const size = hash.portable.outputLen;
  const seed = block.subarray(1, 1 + size);
  const body = block.subarray(1 + size);
  applyMask(hash, [body], seed);
  applyMask(hash, [seed], body);
  let start = 0;
  let onlyZeros = 1;
  for (let i = 1 + 2 * size; i < block.length; i++) {
    start |= (i + 1) * (onlyZeros & isZero(block[i] ^ 1));
    onlyZeros &= isZero(block[i]);
  }
  return start * (isZero(block[0]) & Number(equalBytes(body.subarray(0, size), hashOnce(hash, label))));
}

function webOaep(
  usage: 'encrypt' | 'decrypt',
  key: PublicNumbers,
  hash: HashAlgorithm,
  data: Bytes,
  label: Bytes,
): Promise<Bytes | undefined> {
  const parameters = label.length ? { name: WEB_OAEP, label } : { name: WEB_OAEP };
  return onWebCrypto(
    usage,
    key,
    hash,
    async (engine, webKey) => new Uint8Array(await engine[usage](parameters, webKey, data)),
  );
}

export function oaepEncryptWork(
  key: PublicNumbers,
  plaintext: Uint8Array,
  hash: HashAlgorithm,
  label = EMPTY,
  random?: Random,
): Work<Bytes> {
  const draw = readRandom(random);
  return rsaWork(
    [plaintext, label],
    (data, context) => oaepEncrypt(key, data, hash, draw, context),
    // WebCrypto takes no source of randomness.
    (data, context) => (random ? undefined : webOaep('encrypt', key, hash, data, context)),
  );
}

export function oaepDecryptWork(
  key: PrivateNumbers,
  ciphertext: Uint8Array,
  hash: HashAlgorithm,
  label = EMPTY,
): Work<Bytes> {
  return rsaWork(
    [ciphertext, label],
    (data, context) => open(key, data, (block) => locateOaep(block, hash, context)),
    (data, context) => (isBlock(key, data) ? webOaep('decrypt', key, hash, data, context) : undefined),
  );
}

function pkcs1Encrypt(key: PublicNumbers, plaintext: Uint8Array, draw: Draw): Bytes {
  checkCapacity(plaintext, pkcs1Capacity(key));
  const filler = draw(modulusLength(key) - plaintext.length - 3);
  for (let i = 0; i < filler.length; i++) {
    for (let tries = 0; filler[i] === 0; tries++) filler[i] = tries < 64 ? draw(1)[0] : failStuckRandom();
  }
  return seal(key, join([Uint8Array.of(0, 2), filler, Uint8Array.of(0), plaintext]));
}

export function pkcs1EncryptWork(key: PublicNumbers, plaintext: Uint8Array, random?: Random): Work<Bytes> {
  const draw = readRandom(random);
  return rsaWork([plaintext], (data) => pkcs1Encrypt(key, data, draw));
}

function locatePkcs1(block: Uint8Array): number {
  let start = 0;
  let noZeroYet = 1;
  for (let i = 2; i < block.length; i++) {
    start |= (i + 1) * (noZeroYet & isZero(block[i]));
    noZeroYet &= 1 ^ isZero(block[i]);
  }
  const enoughFiller = (PKCS1_OVERHEAD - 1 - start) >>> 31;
  return start * (isZero(block[0]) & isZero(block[1] ^ 2) & enoughFiller);
}

/** On the raw operation, because Node 20 refuses this padding and newer OpenSSL hides its failures. */
export function pkcs1DecryptWork(key: PrivateNumbers, ciphertext: Uint8Array): Work<Bytes> {
  return rsaWork([ciphertext], (data) => open(key, data, locatePkcs1));
}
