// `hashAsync`: WebCrypto for bytes that it can take at once, and turns on this thread for all else.
import { asBytes, copyData, readInteger, readOptions } from '../base/arguments.js';
import { type Bytes, type Data, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { MIB } from '../base/limits.js';
import { subtle } from '../engine/accelerators.js';
import { PROGRESS_OPTIONS, perform, type Report, runAsync } from '../engine/work.js';
import { beginHash, type HashAlgorithm, type HashState } from './algorithm.js';
import { feed } from './feed.js';
import { readAlgorithm } from './hasher.js';
import { type ChunkReader, openSource } from './source.js';
import type { HashAsyncOptions, Hasher, HashFunction, HashSource } from './types.js';
import { webCryptoName } from './web-name.js';

// WebCrypto copies its input before it returns, and so do we. A longer copy would stall the page.
const LONGEST_COPY = 4 * MIB;
const LONGEST_TEXT = MIB / 2;
// Shorter input is hashed sooner than another thread can answer.
const WEB_CRYPTO_FROM = 4096;

/** A private copy of data that is short enough for one. */
function snapshot(source: HashSource): Bytes | undefined {
  const isShort =
    typeof source === 'string'
      ? source.length <= LONGEST_TEXT
      : (asBytes(source, 'source')?.length ?? Infinity) <= LONGEST_COPY;
  return isShort ? copyData(source as Data, 'source') : undefined;
}

async function viaWebCrypto(algorithm: HashAlgorithm, bytes: Bytes): Promise<Bytes | undefined> {
  const name = webCryptoName(algorithm);
  if (!name || bytes.length < WEB_CRYPTO_FROM || algorithm.nativeName()) return undefined;
  return subtle(async (engine) => new Uint8Array(await engine.digest(name, bytes)));
}

function begin(hash: HashFunction | Hasher): [HashState, HashAlgorithm?] {
  const hasher = hash as Hasher | undefined;
  if (typeof hasher?.clone === 'function') return [hasher.clone()];
  const algorithm = readAlgorithm(hash, 'hash', 'shake128.create(32), or sha256');
  return [beginHash(algorithm), algorithm];
}

/** Does not wait: a source may take any time to stop, and its failure must not hide the first one. */
function cancel(reader: ChunkReader, reason: unknown): void {
  Promise.resolve(attempt(() => reader.cancel?.(reason))).catch(() => {});
}

export async function hashSource(
  hash: HashFunction | Hasher,
  source: HashSource,
  options?: HashAsyncOptions,
): Promise<Bytes> {
  const [state, algorithm] = begin(hash);
  const { expectedLength } = readOptions(options, [...PROGRESS_OPTIONS, 'expectedLength']);
  if (expectedLength !== undefined) readInteger(expectedLength, 'expectedLength', 0);
  const copy = snapshot(source);
  const reader = openSource(copy ?? source);
  const later = async (report: Report): Promise<Bytes> => {
    const digest = copy && algorithm && (await viaWebCrypto(algorithm, copy));
    if (digest) return digest;
    await feed(state, reader, report, expectedLength);
    return state.digest();
  };
  try {
    // There is no synchronous twin, so `now` is never called.
    return await runAsync(perform({ now: () => state.digest(), later }), options);
  } catch (reason) {
    cancel(reader, reason);
    throw reason;
  } finally {
    attempt(() => reader.release?.());
    if (copy) wipe(copy);
  }
}
