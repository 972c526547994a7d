// Feeds input of any length to the kernel of ChaCha20, Salsa20 and Poly1305, and wipes its memory after each call.
import type { Bytes } from '../base/bytes.js';
import { checkLimit } from '../base/limits.js';
import { CHACHA_SALSA_KERNEL } from '../engine/generated/chacha-salsa.js';
import { KEY, NONCE, STRIDE, TAG, TEXT } from '../engine/kernels/parts/cipher/layout.js';
import { onSharedPage } from '../engine/shared-page.js';
import { TAG_LENGTH } from './aead.js';

export interface KeyStream {
  cipher: 'chacha' | 'salsa';
  key: Uint8Array;
  /** 12 bytes for ChaCha20, and 8 for Salsa20. */
  nonce: Uint8Array;
}

export interface CipherKernel {
  /** Writes `input` to `output`, XORed with the key stream from byte `position` on. */
  xor(stream: KeyStream, position: number, input: Uint8Array, output: Uint8Array): void;
  /** The Poly1305 tag of the parts in a row. All but the last are filled with zeros to whole blocks. */
  tag(key: Uint8Array, parts: Uint8Array[]): Bytes;
}

interface KernelExports {
  chacha(length: number, firstBlock: number): void;
  salsa(length: number, firstBlock: number): void;
  startTag(): void;
  absorb(length: number, isLast: boolean): void;
  finishTag(): void;
}

const STREAM_BLOCK = 64;
/** After 2^32 blocks it would repeat. */
const CHACHA_STREAM_LENGTH = 274877906944;
// Fits the first-level cache.
const WINDOW = 16384;

function createKernel(kernel: KernelExports, page: ArrayBuffer): CipherKernel {
  const bytes = new Uint8Array(page);
  const wipeMemory = (textLength: number): unknown => bytes.fill(0, KEY, TEXT + Math.min(textLength, WINDOW) + STRIDE);
  return {
    xor({ cipher, key, nonce }: KeyStream, position: number, input: Uint8Array, output: Uint8Array): void {
      if (cipher === 'chacha') checkLimit(position + input.length, CHACHA_STREAM_LENGTH, 'the length of a key stream');
      bytes.set(key, KEY);
      bytes.set(nonce, NONCE);
      for (let done = 0; done < input.length; ) {
        // The kernel starts at a block's first byte. Only the first piece can start later than that.
        const skip = (position + done) % STREAM_BLOCK;
        const piece = input.subarray(done, done + WINDOW - skip);
        bytes.set(piece, TEXT + skip);
        kernel[cipher](skip + piece.length, (position + done - skip) / STREAM_BLOCK);
        output.set(bytes.subarray(TEXT + skip, TEXT + skip + piece.length), done);
        done += piece.length;
      }
      wipeMemory(STREAM_BLOCK + input.length);
    },
    tag(key: Uint8Array, parts: Uint8Array[]): Bytes {
      bytes.set(key, KEY);
      kernel.startTag();
      for (const [i, part] of parts.entries()) {
        for (let done = 0; done < part.length; done += WINDOW) {
          const piece = part.subarray(done, done + WINDOW);
          bytes.set(piece, TEXT);
          kernel.absorb(piece.length, i === parts.length - 1);
        }
      }
      kernel.finishTag();
      const tag = bytes.slice(TAG, TAG + TAG_LENGTH);
      wipeMemory(Math.max(...parts.map((part) => part.length)));
      return tag;
    },
  };
}

/** Undefined wherever the kernel cannot run now. */
export function loadCipherKernel(): CipherKernel | undefined {
  return onSharedPage(CHACHA_SALSA_KERNEL, createKernel);
}
