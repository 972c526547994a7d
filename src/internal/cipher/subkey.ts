// HSalsa20 and HChaCha20 over bytes. noble's take aligned words.
import { type Bytes, wipe } from '../base/bytes.js';
import { latin1Bytes } from '../base/text.js';

type WordFunction = (constant: Uint32Array, key: Uint32Array, input: Uint32Array, output: Uint32Array) => void;

/** Lends `run` the 32-byte key that comes from a 32-byte key and the first 16 bytes of `input`. */
export function underSubkey<T>(core: WordFunction, key: Uint8Array, input: Uint8Array, run: (subkey: Bytes) => T): T {
  const words = (bytes: Bytes): Uint32Array => new Uint32Array(bytes.buffer);
  const alignedKey = key.slice();
  const subkey = new Uint8Array(32);
  core(words(latin1Bytes('expand 32-byte k')), words(alignedKey), words(input.slice(0, 16)), words(subkey));
  try {
    return run(subkey);
  } finally {
    wipe(alignedKey, subkey);
  }
}
