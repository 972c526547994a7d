// CTR, CFB and OFB over input that arrives in pieces of any size.
import { type Bytes, chunks, EMPTY, extract, join, wipe, xorInto } from '../base/bytes.js';
import { fromNative, NATIVE_CHUNK } from '../engine/accelerators.js';
import { BLOCK, readAesKey, readIv } from './aes-inputs.js';
import { type AesStreamMode, type ModeSetup, nativeCipher, portableCrypt } from './aes-modes.js';

export interface StreamCipher {
  (piece: Uint8Array): Bytes;
  /** Wipes the secrets that it keeps between pieces, if it keeps any. It takes no piece after that. */
  end?(): void;
}

/** The IV from which the cipher goes on after the whole blocks of `input`. */
function nextIv({ mode, iv, encrypting }: ModeSetup, input: Uint8Array, output: Uint8Array): Uint8Array {
  const blocks = Math.floor(input.length / BLOCK);
  if (blocks === 0) return iv;
  const lastBlock = (bytes: Uint8Array): Bytes => bytes.slice(BLOCK * (blocks - 1), BLOCK * blocks);
  if (mode === 'cfb') return lastBlock(encrypting ? output : input);
  if (mode === 'ofb') return xorInto(lastBlock(output), lastBlock(input));
  const counter = iv.slice();
  for (let i = BLOCK - 1, carry = blocks; i >= 0; i--) {
    carry += counter[i];
    counter[i] = carry;
    carry = Math.floor(carry / 256);
  }
  return counter;
}

/** noble has no streaming, so each piece restarts the cipher at the last block boundary. */
function portableStream(setup: ModeSetup): StreamCipher {
  let partialBlock = EMPTY;
  function crypt(piece: Uint8Array): Bytes {
    const skip = partialBlock.length;
    const input = skip ? join([partialBlock, piece]) : piece;
    const output = portableCrypt(setup, input);
    setup.iv = nextIv(setup, input, output);
    wipe(partialBlock);
    partialBlock = input.slice(input.length - (input.length % BLOCK));
    if (!skip) return output;
    wipe(input);
    return extract(output, skip);
  }
  return Object.assign(crypt, { end: () => wipe(setup.key, setup.iv, partialBlock) });
}

export function createStreamCipher(mode: AesStreamMode, key: unknown, iv: unknown, encrypting: boolean): StreamCipher {
  const setup = { mode, key: readAesKey(key).slice(), iv: readIv(iv).slice(), encrypting };
  const cipher = nativeCipher(setup);
  if (!cipher) return portableStream(setup);
  wipe(setup.key);
  const update: StreamCipher = (piece) => fromNative(cipher.update(piece));
  return (piece) => (piece.length > NATIVE_CHUNK ? join(chunks(piece, NATIVE_CHUNK).map(update)) : update(piece));
}
