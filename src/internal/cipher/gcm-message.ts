// The arguments of the root's GCM functions, which their Async twins share.
import { asBytes, readBytes, readData, readInteger, readOptions, readOutputLength } from '../base/arguments.js';
import type { Bytes } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import type { Work } from '../engine/work.js';
import { type Aead, TAG_LENGTH } from './aead.js';
import { readAesKey } from './aes-inputs.js';
import { NONCE_LENGTH } from './gcm.js';
import { explainSalted } from './salted-advice.js';
import { type AeadOptions, openMessageWork, sealMessageWork } from './sealed.js';

/** Options of AES-GCM. One object can serve both directions. */
export interface AesGcmOptions extends AeadOptions {
  /** In bytes, as in Go's `NewGCMWithNonceSize`. The default is 12; shorter random nonces soon repeat. */
  nonceLength?: number;
  /** From 12 to 16 bytes, as in Go's `NewGCMWithTagSize`. The default is 16. */
  tagLength?: number;
}

type GcmMaker = (nonceLength: number, tagLength: number) => Aead;

const GCM_OPTIONS = ['aad', 'nonce', 'noncePosition', 'nonceLength', 'tagLength', 'random', 'signal'];

function readGcm(create: GcmMaker, options: AesGcmOptions): Aead {
  const { nonce, nonceLength = NONCE_LENGTH, tagLength = TAG_LENGTH } = readOptions(options, GCM_OPTIONS);
  readOutputLength(nonceLength, 'nonceLength');
  const given = asBytes(nonce, 'nonce')?.length ?? nonceLength;
  if (given !== nonceLength) {
    fail('INVALID_ARGUMENT', `nonce must be ${nonceLength} bytes, got ${given}; nonceLength sets another size`);
  }
  return create(nonceLength, readInteger(tagLength, 'tagLength', 12, TAG_LENGTH));
}

export function gcmEncryptWork(
  create: GcmMaker,
  key: unknown,
  plaintext: unknown,
  options: AesGcmOptions = {},
): Work<Bytes> {
  const aesKey = readAesKey(key);
  const input = readData(plaintext, 'plaintext');
  return sealMessageWork(readGcm(create, options), aesKey, input, options);
}

export function* gcmDecryptWork(
  create: GcmMaker,
  key: unknown,
  sealed: unknown,
  options: AesGcmOptions = {},
): Work<Bytes> {
  try {
    const aesKey = readAesKey(key);
    return yield* openMessageWork(readGcm(create, options), aesKey, readBytes(sealed, 'sealed'), options);
  } catch (error) {
    throw explainSalted(error, sealed);
  }
}
