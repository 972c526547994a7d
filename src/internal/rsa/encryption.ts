// RSAES-OAEP and RSAES-PKCS1-v1_5 (RFC 8017 section 7).

import { type Bytes, EMPTY } from '../base/bytes.js';
import { type Draw, type RandomOptions, readRandom } from '../base/random.js';
import { withFallback } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { type BlockOptions, checkCapacity, decryptBlocks, encryptBlocks, openBlock, sealBlock } from './blocks.js';
import { modulusLength, type PrivateNumbers, type PublicNumbers } from './numbers.js';
import { locateOaep, type OaepScheme, oaepOverhead, padOaep } from './oaep.js';
import { locatePkcs1, PKCS1_OVERHEAD, padPkcs1 } from './pkcs1.js';
import { onWebCrypto, WEB_OAEP } from './web.js';

export interface OaepSettings extends BlockOptions, RandomOptions {
  mgfHash?: HashAlgorithm;
  label?: Uint8Array;
}

function oaepScheme(hash: HashAlgorithm, { mgfHash = hash, label = EMPTY }: OaepSettings): OaepScheme {
  return { hash, mgfHash, label: label.slice() };
}

/** WebCrypto has one hash for both the label and the mask. */
function webOaep(
  usage: 'encrypt' | 'decrypt',
  key: PublicNumbers,
  { hash, mgfHash, label }: OaepScheme,
  data: Bytes,
): Promise<Bytes | undefined> | undefined {
  if (mgfHash !== hash) return undefined;
  const parameters = label.length ? { name: WEB_OAEP, label } : { name: WEB_OAEP };
  return onWebCrypto(
    WEB_OAEP,
    usage,
    key,
    hash,
    async (engine, webKey) => new Uint8Array(await engine[usage](parameters, webKey, data)),
  );
}

/** One block with no label, at once. */
export function oaepEncrypt(key: PublicNumbers, plaintext: Uint8Array, hash: HashAlgorithm, draw: Draw): Bytes {
  checkCapacity(plaintext, modulusLength(key) - oaepOverhead(hash));
  return sealBlock(key, padOaep(plaintext, modulusLength(key), oaepScheme(hash, {}), draw));
}

export function oaepEncryptWork(
  key: PublicNumbers,
  plaintext: Uint8Array,
  hash: HashAlgorithm,
  settings: OaepSettings,
): Work<Bytes> {
  const scheme = oaepScheme(hash, settings);
  const draw = readRandom(settings.random);
  const length = modulusLength(key);
  return encryptBlocks(plaintext, length - oaepOverhead(hash), settings, (chunk) =>
    withFallback(
      [chunk],
      (data) => sealBlock(key, padOaep(data, length, scheme, draw)),
      // WebCrypto takes no source of randomness.
      (data) => (settings.random ? undefined : webOaep('encrypt', key, scheme, data)),
    ),
  );
}

export function oaepDecryptWork(
  key: PrivateNumbers,
  ciphertext: Uint8Array,
  hash: HashAlgorithm,
  settings: OaepSettings = {},
): Work<Bytes> {
  const scheme = oaepScheme(hash, settings);
  return decryptBlocks(key, ciphertext, settings, (block) =>
    withFallback(
      [block],
      (data) => openBlock(key, data, settings, (padded) => locateOaep(padded, scheme)),
      (data) => webOaep('decrypt', key, scheme, data),
    ),
  );
}

export function pkcs1EncryptWork(
  key: PublicNumbers,
  plaintext: Uint8Array,
  settings: BlockOptions & RandomOptions,
): Work<Bytes> {
  const draw = readRandom(settings.random);
  const length = modulusLength(key);
  return encryptBlocks(plaintext, length - PKCS1_OVERHEAD, settings, (chunk) =>
    withFallback([chunk], (data) => sealBlock(key, padPkcs1(data, length, draw))),
  );
}

/** On the raw operation, because Node 20 refuses this padding and newer OpenSSL hides its failures. */
export function pkcs1DecryptWork(key: PrivateNumbers, ciphertext: Uint8Array, settings: BlockOptions): Work<Bytes> {
  return decryptBlocks(key, ciphertext, settings, (block) =>
    withFallback([block], (data) => openBlock(key, data, settings, locatePkcs1)),
  );
}
