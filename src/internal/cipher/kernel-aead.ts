// A stream cipher with Poly1305, on the kernel. The first 32 bytes of the key stream are Poly1305's key.
import { type Bytes, equalBytes, hasFixedMemory, join, wipe } from '../base/bytes.js';
import { type AeadCall, TAG_LENGTH } from './aead.js';
import type { CipherKernel, KeyStream } from './cipher-kernel.js';

/** What differs between ChaCha20-Poly1305 and secretbox. */
export interface Construction {
  cipher: KeyStream['cipher'];
  /** Where in the key stream the text starts. */
  textPosition: number;
  /** The ciphertext and the tag, as views of the bytes that hold both. */
  split(body: Uint8Array): [ciphertext: Uint8Array, tag: Uint8Array];
  /** What the tag covers. */
  authenticated(ciphertext: Uint8Array, aad: Uint8Array): Uint8Array[];
}

const TAG_KEY_LENGTH = 32;

function computeTag(kernel: CipherKernel, stream: KeyStream, parts: Uint8Array[]): Bytes {
  const tagKey = new Uint8Array(TAG_KEY_LENGTH);
  kernel.xor(stream, 0, tagKey, tagKey);
  const tag = kernel.tag(tagKey, parts);
  wipe(tagKey);
  return tag;
}

/** `before`, the ciphertext and the tag in one array, since a second one would cost a fifth of the time. */
export function kernelSeal(
  kernel: CipherKernel,
  { cipher, textPosition, split, authenticated }: Construction,
  { key, nonce, input, aad }: AeadCall,
  before: Uint8Array[],
): Bytes {
  const stream = { cipher, key, nonce };
  const start = join(before);
  const sealed = new Uint8Array(start.length + input.length + TAG_LENGTH);
  sealed.set(start);
  const [ciphertext, tag] = split(sealed.subarray(start.length));
  kernel.xor(stream, textPosition, input, ciphertext);
  tag.set(computeTag(kernel, stream, authenticated(ciphertext, aad)));
  return sealed;
}

/** Undefined if the tag is wrong, and then nothing has been decrypted. */
export function kernelOpen(
  kernel: CipherKernel,
  { cipher, textPosition, split, authenticated }: Construction,
  { key, nonce, input, aad }: AeadCall,
): Bytes | undefined {
  // The nonce and the ciphertext are read twice, and another thread must not change them in between.
  const stream = { cipher, key, nonce: nonce.slice() };
  const [ciphertext, tag] = split(hasFixedMemory(input) ? input : input.slice());
  const expected = computeTag(kernel, stream, authenticated(ciphertext, aad));
  const isAuthentic = equalBytes(expected, tag);
  wipe(expected);
  if (!isAuthentic) return undefined;
  const plaintext = new Uint8Array(ciphertext.length);
  kernel.xor(stream, textPosition, ciphertext, plaintext);
  return plaintext;
}
