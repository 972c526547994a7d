// `hashAsync`: WebCrypto for bytes that it can take at once, and turns on this thread for all else.
import { asBytes, readInteger, readOptions } from '../base/arguments.js';
import { type Bytes, hasFixedMemory, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { MIB } from '../base/limits.js';
import { encodeUtf8 } from '../base/text.js';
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

// The hashes that WebCrypto has computed here. For these its own copy is enough, as no other engine will need one.
const provenInWebCrypto = /* @__PURE__ */ new Set<HashAlgorithm | undefined>();

/** Data that is short enough, in a form that is safe from later changes by the caller. Undefined for any other. */
function snapshot(source: HashSource, algorithm?: HashAlgorithm): { bytes: Uint8Array; isCopy: boolean } | undefined {
  if (typeof source === 'string') {
    return source.length <= LONGEST_TEXT ? { bytes: encodeUtf8(source, 'source'), isCopy: true } : undefined;
  }
  const bytes = asBytes(source, 'source');
  if (!bytes || bytes.length > LONGEST_COPY) return undefined;
  const isCopy = bytes.length < WEB_CRYPTO_FROM || !provenInWebCrypto.has(algorithm) || !hasFixedMemory(bytes);
  return { bytes: isCopy ? bytes.slice() : bytes, isCopy };
}

async function viaWebCrypto(algorithm: HashAlgorithm, bytes: Uint8Array): Promise<Bytes | undefined> {
  const name = webCryptoName(algorithm);
  if (!name || bytes.length < WEB_CRYPTO_FROM || algorithm.nativeName()) return undefined;
  const digest = await subtle(async (engine) => new Uint8Array(await engine.digest(name, bytes as Bytes)));
  if (digest) provenInWebCrypto.add(algorithm);
  else provenInWebCrypto.delete(algorithm);
  return digest;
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
  const short = snapshot(source, algorithm);
  const reader = openSource(short?.bytes ?? source);
  const later = async (report: Report): Promise<Bytes> => {
    const digest = short && algorithm && (await viaWebCrypto(algorithm, short.bytes));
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
    if (short?.isCopy) wipe(short.bytes);
  }
}
