// Encryption and decryption block by block, whatever the padding. Go programs handle long input by cutting it into
// the longest pieces that fit and joining the blocks, so with `chunked` empty input gives empty output.
import { type Bytes, chunks, extract, join, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { failDecryption } from '../cipher/failure.js';
import type { Work } from '../engine/work.js';
import { modulusLength, type PrivateNumbers, type PublicNumbers } from './numbers.js';
import { isBlock, privateOperation, publicOperation } from './primitive.js';

export interface BlockOptions {
  chunked?: boolean;
  /** What errors call the input. */
  name?: string;
}

type BlockWork = (input: Uint8Array) => Work<Bytes>;

function* eachChunk(input: Uint8Array, size: number, work: BlockWork): Work<Bytes> {
  const copy = input.slice();
  const outputs: Bytes[] = [];
  try {
    for (const chunk of chunks(copy, size)) outputs.push(yield* work(chunk));
    return join(outputs);
  } finally {
    wipe(copy);
    for (const output of outputs) wipe(output);
  }
}

export function checkCapacity(
  plaintext: Uint8Array,
  capacity: number,
  { chunked, name = 'plaintext' }: BlockOptions = {},
): void {
  if (capacity < (chunked ? 1 : 0)) {
    fail('INVALID_KEY', 'publicKey is too small for this hash; use a larger key or a shorter hash');
  }
  if (!chunked && plaintext.length > capacity) {
    const advice = 'for longer data use sealEnvelope, or chunked: true if the other side reads joined blocks';
    fail(
      'INVALID_ARGUMENT',
      `${name} must be at most ${capacity} bytes for this key, got ${plaintext.length}; ${advice}`,
    );
  }
}

export function encryptBlocks(
  plaintext: Uint8Array,
  capacity: number,
  options: BlockOptions,
  work: BlockWork,
): Work<Bytes> {
  checkCapacity(plaintext, capacity, options);
  return options.chunked ? eachChunk(plaintext, capacity, work) : work(plaintext);
}

export function sealBlock(key: PublicNumbers, padded: Uint8Array): Bytes {
  const ciphertext = publicOperation(key, padded);
  wipe(padded);
  return ciphertext;
}

/** One message for every cause, so that it tells an attacker nothing about the padding. */
function failBlock({ name = 'ciphertext' }: BlockOptions): never {
  return failDecryption(`${name} did not decrypt; check the key, the padding scheme, the hash and the label`);
}

/** `work` gets whole blocks. Go also reads a block whose leading zeros were dropped, as BigInt libraries do. */
export function decryptBlocks(
  key: PublicNumbers,
  ciphertext: Uint8Array,
  options: BlockOptions,
  work: BlockWork,
): Work<Bytes> {
  const length = modulusLength(key);
  const decrypt: BlockWork = (input) => {
    const block = input.length < length ? join([new Uint8Array(length - input.length), input]) : input;
    return isBlock(key, block) ? work(block) : failBlock(options);
  };
  return options.chunked ? eachChunk(ciphertext, length, decrypt) : decrypt(ciphertext);
}

/** `locate` gives where the message starts in the decrypted block, or 0 if the padding is wrong. */
export function openBlock(
  key: PrivateNumbers,
  block: Uint8Array,
  options: BlockOptions,
  locate: (padded: Uint8Array) => number,
): Bytes {
  const padded = privateOperation(key, block);
  const start = locate(padded);
  const message = extract(padded, start || padded.length);
  return start ? message : failBlock(options);
}
