// PBKDF2 (RFC 8018). A platform may refuse what Go takes: Cloudflare allows no more than 100,000 iterations.
import { hmac } from '@noble/hashes/hmac.js';
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { copyData } from '../base/arguments.js';
import { type Bytes, uint32BE, wipe, xorInto } from '../base/bytes.js';
import { fromNative, native, subtle } from '../engine/accelerators.js';
import { runSliced, type Steps } from '../engine/steps.js';
import { perform, type Report, type Work } from '../engine/work.js';
import type { HashAlgorithm } from '../hash/algorithm.js';
import { webCryptoName } from '../hash/web-name.js';

/** The most that every engine takes. */
export const MAX_ITERATIONS = 0x7fffffff;
const ITERATIONS_PER_STEP = 64;

interface Derivation {
  algorithm: HashAlgorithm;
  password: Bytes;
  salt: Bytes;
  iterations: number;
  length: number;
}

function deriveNow({ algorithm, password, salt, iterations, length }: Derivation): Bytes {
  const name = algorithm.nativeName();
  const key = name && native((node) => node.pbkdf2Sync(password, salt, iterations, length, name));
  return key ? fromNative(key) : pbkdf2(algorithm.portable, password, salt, { c: iterations, dkLen: length });
}

function onNodeThread({ algorithm, password, salt, iterations, length }: Derivation): Promise<Bytes | undefined> {
  const name = algorithm.nativeName();
  return new Promise((resolve) => {
    const done = (error: Error | null, key: Uint8Array): void => resolve(error ? undefined : fromNative(key));
    const started =
      name &&
      native((node) => {
        node.pbkdf2(password, salt, iterations, length, name, done);
        return true;
      });
    if (!started) resolve(undefined);
  });
}

async function onWebCrypto({ algorithm, password, salt, iterations, length }: Derivation): Promise<Bytes | undefined> {
  const hash = webCryptoName(algorithm);
  if (!hash) return undefined;
  return subtle(async (engine) => {
    const key = await engine.importKey('raw', password, 'PBKDF2', false, ['deriveBits']);
    return new Uint8Array(await engine.deriveBits({ name: 'PBKDF2', hash, salt, iterations }, key, 8 * length));
  });
}

/** Section 5.2, on noble's HMAC. noble's own asynchronous PBKDF2 cannot be stopped. */
function* portableSteps({ algorithm, password, salt, iterations, length }: Derivation): Steps<Bytes> {
  const keyed = hmac.create(algorithm.portable, password);
  const running = keyed.clone();
  const round = new Uint8Array(keyed.outputLen);
  const key = new Uint8Array(length);
  const total = Math.ceil(length / round.length) * iterations;
  try {
    for (let start = 0, count = 0; start < length; start += round.length) {
      const block = key.subarray(start, start + round.length);
      for (let i = 0; i < iterations; i++) {
        if (count++ % ITERATIONS_PER_STEP === 0) yield (count - 1) / total;
        keyed._cloneInto(running);
        if (i === 0) running.update(salt).update(uint32BE(1 + start / round.length));
        else running.update(round);
        running.digestInto(round);
        xorInto(block, round);
      }
    }
    return key.slice();
  } finally {
    keyed.destroy();
    running.destroy();
    wipe(round, key);
  }
}

async function deriveLater(derivation: Derivation, report: Report): Promise<Bytes> {
  const key = (await onNodeThread(derivation)) ?? (await onWebCrypto(derivation));
  return key ?? runSliced(() => portableSteps(derivation), report);
}

/** `iterations` is at least 1. */
export function* pbkdf2Work(
  algorithm: HashAlgorithm,
  passwordData: unknown,
  saltData: unknown,
  iterations: number,
  length: number,
): Work<Bytes> {
  const password = copyData(passwordData, 'password');
  const salt = copyData(saltData, 'salt');
  const derivation = { algorithm, password, salt, iterations, length };
  try {
    if (length === 0) return new Uint8Array(0);
    return yield* perform({ now: () => deriveNow(derivation), later: (report) => deriveLater(derivation, report) });
  } finally {
    wipe(password, salt);
  }
}
