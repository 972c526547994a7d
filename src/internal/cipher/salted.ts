// `Salted__ ‖ salt(8) ‖ ciphertext`, as openssl enc and CryptoJS write it. The key and the IV both come from the
// password and the salt.
import { type Bytes, wipe } from '../base/bytes.js';
import { type Random, readRandom } from '../base/random.js';
import { latin1Bytes } from '../base/text.js';
import { BLOCK } from './aes-inputs.js';
import { decryptPadded, encryptPadded, type PaddedSetup } from './aes-padded.js';
import { failDecryption } from './failure.js';
import { joinOutput } from './layout.js';
import { SALTED, SALTED_BASE64, startsWithText } from './salted-advice.js';

/** What the data does not record. */
export interface SaltedScheme extends Pick<PaddedSetup, 'mode' | 'padding'> {
  keyLength: number;
  derive(salt: Uint8Array, length: number): Bytes;
}

const SALT_LENGTH = 8;
const HEADER_LENGTH = 16;

function underDerivedKey<T>(scheme: SaltedScheme, salt: Uint8Array, run: (setup: PaddedSetup) => T): T {
  const { mode, padding, keyLength } = scheme;
  const material = scheme.derive(salt, keyLength + BLOCK);
  try {
    return run({ mode, padding, key: material.subarray(0, keyLength), iv: material.subarray(keyLength) });
  } finally {
    wipe(material);
  }
}

export function sealSalted(scheme: SaltedScheme, plaintext: Uint8Array, random: Random | undefined): Bytes {
  const salt = readRandom(random)(SALT_LENGTH);
  return joinOutput([
    latin1Bytes(SALTED),
    salt,
    ...underDerivedKey(scheme, salt, (setup) => encryptPadded(setup, plaintext)),
  ]);
}

/** Undefined for a wrong length and for wrong padding alike. */
export function openSalted(scheme: SaltedScheme, data: Uint8Array): Bytes | undefined {
  if (data.length === 0) failDecryption('the data is empty');
  if (startsWithText(data, SALTED_BASE64)) failDecryption('the data is still base64; decode it with fromBase64');
  if (!startsWithText(data, SALTED)) {
    failDecryption(
      'the data does not start with Salted__; if it was encrypted with a key and an IV, use aesCbcDecrypt',
    );
  }
  if (data.length < HEADER_LENGTH) return undefined;
  const salt = data.subarray(SALTED.length, HEADER_LENGTH);
  return underDerivedKey(scheme, salt, (setup) => decryptPadded(setup, data.subarray(HEADER_LENGTH)));
}
