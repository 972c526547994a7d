// bcrypt's digest of a password, a salt and a cost.
import { hash, hashSync } from 'bcryptjs';
import { type Bytes, equalBytes, join, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import type { Draw } from '../base/random.js';
import { decodeUtf8, latin1Bytes } from '../base/text.js';
import { BCRYPT_KERNEL } from '../engine/generated/bcrypt.js';
import { loadKernel } from '../engine/modules.js';
import { kernelWork, portableWork } from '../engine/scheduling.js';
import type { Work } from '../engine/work.js';
import { bcryptSetting, decodeBcryptSalt, encodeBcryptBase64, type StoredBcrypt } from './bcrypt-format.js';
import { BLOWFISH_STATE } from './blowfish-state.js';

export const MAX_PASSWORD_BYTES = 72;
const DIGEST_BYTES = 23;
const DIGEST_CHARACTERS = 31;

/** Repeats or cuts `bytes` to the 18 words of Blowfish's P-array. */
function cycle(bytes: Uint8Array, period: number): Bytes {
  return new Uint8Array(MAX_PASSWORD_BYTES).map((_, i) => bytes[i % period] ?? 0);
}

function* kernelDigest(kernel: WebAssembly.Module, password: Uint8Array, salt: Uint8Array, cost: number): Work<Bytes> {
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
  return latin1Bytes(encodeBcryptBase64(digest));
}

/** bcryptjs takes only text. It reads 72 bytes, so a character that straddles that limit is passed whole. */
function passwordText(password: Uint8Array): string {
  for (let length = MAX_PASSWORD_BYTES; length < MAX_PASSWORD_BYTES + 4; length++) {
    const text = decodeUtf8(password.subarray(0, length));
    if (text !== undefined) return text;
  }
  return fail('UNSUPPORTED', 'a bcrypt password that is not UTF-8 needs WebAssembly');
}

function bcryptjsDigest(password: Uint8Array, salt: Uint8Array, cost: number): Work<Bytes> {
  const text = passwordText(password);
  const setting = bcryptSetting(cost, salt);
  const digestOf = (full: string): Bytes => latin1Bytes(full.slice(-DIGEST_CHARACTERS));
  return portableWork(0, {
    now: () => digestOf(hashSync(text, setting)),
    later: async () => digestOf(await hash(text, setting)),
  });
}

/** The 31 characters that end a hash, as ASCII. */
function digestWork(password: Uint8Array, salt: Uint8Array, cost: number): Work<Bytes> {
  const kernel = loadKernel(BCRYPT_KERNEL);
  return kernel ? kernelDigest(kernel, password, salt, cost) : bcryptjsDigest(password, salt, cost);
}

/** A new `$2a$` hash, as ASCII. */
export function* bcryptHashWork(password: Uint8Array, cost: number, draw: Draw): Work<Bytes> {
  const salt = draw(16);
  return join([latin1Bytes(bcryptSetting(cost, salt)), yield* digestWork(password, salt, cost)]);
}

export function* bcryptMatchWork(password: Uint8Array, { cost, salt, digest }: StoredBcrypt): Work<boolean> {
  return equalBytes(yield* digestWork(password, decodeBcryptSalt(salt), cost), latin1Bytes(digest));
}
