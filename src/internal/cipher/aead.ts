// What every authenticated cipher offers, and the two ways to run one on node:crypto.
import type { CipherGCMTypes } from 'node:crypto';
import { type Bytes, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { fromNative, native } from '../engine/accelerators.js';

export interface AeadCall {
  key: Uint8Array;
  nonce: Uint8Array;
  /** The plaintext to seal, or the ciphertext and the whole tag to open. */
  input: Uint8Array;
  aad: Uint8Array;
}

export interface Aead {
  nonceLength: number;
  tagLength: number;
  /** `before`, then the ciphertext and the tag, in pieces for the caller to join once. */
  seal(call: AeadCall, before?: Uint8Array[]): Uint8Array[];
  /** Undefined if the tag is wrong. */
  open(call: AeadCall): Bytes | undefined;
}

export const TAG_LENGTH = 16;

/** Undefined if the native engine did not take the job. */
export function nativeSeal(name: string, call: AeadCall, authTagLength: number): Uint8Array[] | undefined {
  return native((node) => {
    const cipher = node.createCipheriv(name as CipherGCMTypes, call.key, call.nonce, { authTagLength });
    if (call.aad.length) cipher.setAAD(call.aad);
    // workerd gives the whole tag, whatever length was asked for.
    return [cipher.update(call.input), cipher.final(), cipher.getAuthTag().subarray(0, authTagLength)];
  });
}

/** Undefined if the native engine did not take the job. There is no plaintext if the tag is wrong. */
export function nativeOpen(name: string, call: AeadCall, authTagLength: number): { plaintext?: Bytes } | undefined {
  return native((node) => {
    const decipher = node.createDecipheriv(name as CipherGCMTypes, call.key, call.nonce, { authTagLength });
    decipher.setAuthTag(call.input.subarray(-authTagLength));
    if (call.aad.length) decipher.setAAD(call.aad);
    const plaintext = decipher.update(call.input.subarray(0, -authTagLength));
    if (attempt(() => decipher.final())) return { plaintext: fromNative(plaintext) };
    wipe(plaintext);
    return {};
  });
}
