// The options of the root's GCM functions.
import { asBytes, readInteger, readOptions } from '../base/arguments.js';
import { fail } from '../base/errors.js';
import { type Aead, TAG_LENGTH } from './aead.js';
import { createGcm, NONCE_LENGTH } from './gcm.js';
import type { AeadOptions } from './sealed.js';

/** Options of AES-GCM. One object can serve both directions. */
export interface AesGcmOptions extends AeadOptions {
  /** In bytes, as in Go's `NewGCMWithNonceSize`. The default is 12; shorter random nonces soon repeat. */
  nonceLength?: number;
  /** From 12 to 16 bytes, as in Go's `NewGCMWithTagSize`. The default is 16. */
  tagLength?: number;
}

/** Far more than any format has, and little enough to draw and hash at once. */
const MAX_NONCE_LENGTH = 16777216;
const GCM_OPTIONS = ['aad', 'nonce', 'noncePosition', 'nonceLength', 'tagLength', 'random', 'signal'];

/** The cipher with the sizes that the options name. */
export function readGcm(options: AesGcmOptions | undefined): Aead {
  const { nonce, nonceLength = NONCE_LENGTH, tagLength = TAG_LENGTH } = readOptions(options, GCM_OPTIONS);
  readInteger(nonceLength, 'nonceLength', 1, MAX_NONCE_LENGTH);
  const given = asBytes(nonce, 'nonce')?.length ?? nonceLength;
  if (given !== nonceLength) {
    fail('INVALID_ARGUMENT', `nonce must be ${nonceLength} bytes, got ${given}; nonceLength sets another size`);
  }
  return createGcm(nonceLength, readInteger(tagLength, 'tagLength', 12, TAG_LENGTH));
}
