// bcrypt's digest of a password, a salt and a cost.
import { type Bytes, equalBytes, join, wipe } from '../base/bytes.js';
import type { Draw } from '../base/random.js';
import { latin1Bytes } from '../base/text.js';
import { BCRYPT_KERNEL } from '../engine/generated/bcrypt.js';
import { kernelWork, usableKernel } from '../engine/scheduling.js';
import type { Work } from '../engine/work.js';
import {
  bcryptSetting,
  decodeBcryptSalt,
  encodeBcryptBase64,
  MAX_PASSWORD_BYTES,
  type StoredBcrypt,
} from './bcrypt-format.js';
import { bcryptjsDigest, LONGEST_CHARACTER } from './bcrypt-portable.js';
import { BLOWFISH_STATE } from './blowfish-state.js';

const DIGEST_BYTES = 23;

/** Repeats or cuts `bytes` to the 18 words of Blowfish's P-array. */
function cycle(bytes: Uint8Array, period: number): Bytes {
  return new Uint8Array(MAX_PASSWORD_BYTES).map((_, i) => bytes[i % period] ?? 0);
}

function* kernelDigest(password: Uint8Array, salt: Uint8Array, cost: number): Work<string | undefined> {
  const kernel = usableKernel(BCRYPT_KERNEL);
  if (!kernel) return undefined;
  // The key is the password and a closing NUL.
  const key = cycle(password, password.length + 1);
  const head = join([latin1Bytes('OrpheanBeholderScryDoubt'), key, cycle(salt, salt.length)]);
  const input = join([head, new Uint8Array(4 * BLOWFISH_STATE.length)]);
  const words = new DataView(input.buffer);
  for (let i = 0; i < head.length; i += 4) words.setUint32(i, words.getUint32(i), true);
  for (const [i, word] of BLOWFISH_STATE.entries()) words.setUint32(head.length + 4 * i, word, true);
  wipe(key, head);
  const digest = yield* kernelWork({
    kernel,
    parameters: [cost],
    input,
    outputLength: DIGEST_BYTES,
    memoryBytes: input.length,
  });
  return digest && encodeBcryptBase64(digest);
}

/** The 31 characters that end a hash, as ASCII. */
function* digestWork(password: Uint8Array, salt: Uint8Array, cost: number): Work<Bytes> {
  const copy = password.slice(0, MAX_PASSWORD_BYTES + LONGEST_CHARACTER);
  try {
    const digest = (yield* kernelDigest(copy, salt, cost)) ?? (yield* bcryptjsDigest(copy, salt, cost));
    return latin1Bytes(digest);
  } finally {
    wipe(copy);
  }
}

/** A new `$2a$` hash, as ASCII. */
export function* bcryptHashWork(password: Uint8Array, cost: number, draw: Draw): Work<Bytes> {
  const salt = draw(16);
  return join([latin1Bytes(bcryptSetting(cost, salt)), yield* digestWork(password, salt, cost)]);
}

export function* bcryptMatchWork(password: Uint8Array, { cost, salt, digest }: StoredBcrypt): Work<boolean> {
  return equalBytes(yield* digestWork(password, decodeBcryptSalt(salt), cost), latin1Bytes(digest));
}
