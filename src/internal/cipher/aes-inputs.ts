// AES keys, and where the IV or nonce sits beside the ciphertext.
import { readBytes, readChoice, readKeyBytes } from '../base/arguments.js';
import { type Bytes, equalBytes, join } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { nodeModule } from '../base/platform.js';
import { type Random, readRandom } from '../base/random.js';
import { fromNative } from '../engine/accelerators.js';

/** Where the IV or nonce is stored: before the ciphertext, after it, or apart from it. */
export type IvPosition = 'start' | 'end' | 'none';

export const BLOCK = 16;
const LARGE = 65536;

export function readAesKey(value: unknown): Uint8Array {
  const key = readKeyBytes(value);
  if (key.length === 16 || key.length === 24 || key.length === 32) return key;
  const advice = 'if it is hex text, decode it with fromHex';
  return fail('INVALID_KEY', `key must be 16, 24 or 32 bytes, got ${key.length}; ${advice}`);
}

export function readIv(value: unknown, name = 'iv', length = BLOCK): Uint8Array {
  const iv = readBytes(value, name);
  return iv.length === length ? iv : fail('INVALID_ARGUMENT', `${name} must be ${length} bytes, got ${iv.length}`);
}

export interface Layout {
  name: string;
  length: number;
  position: IvPosition;
  given: Uint8Array | undefined;
}

export function readLayout(name: string, length: number, iv: unknown, position: unknown = 'start'): Layout {
  if (position !== 'start') readChoice(position, `${name}Position`, ['start', 'end', 'none']);
  if (position === 'none' && iv === undefined) {
    fail('INVALID_ARGUMENT', `${name} is required when ${name}Position is 'none'`);
  }
  return { name, length, position: position as IvPosition, given: iv === undefined ? iv : readIv(iv, name, length) };
}

/** Encrypts under the given or a fresh IV, and puts the IV in its place. */
export function withIv(layout: Layout, random: Random | undefined, encrypt: (iv: Uint8Array) => Uint8Array[]): Bytes {
  const iv = layout.given ?? readRandom(random)(layout.length);
  const parts = encrypt(iv);
  const all = layout.position === 'none' ? parts : layout.position === 'start' ? [iv, ...parts] : [...parts, iv];
  // A lone part is a fresh result already; only node:crypto gives Buffers, and it gives several.
  if (all.length === 1) return all[0] as Bytes;
  // Node can join without first zeroing the result.
  const buffer = parts[0].length >= LARGE && nodeModule('buffer')?.Buffer.concat(all);
  return buffer ? fromNative(buffer) : join(all);
}

/** The IV and the rest. Undefined if there is no room for an IV. */
export function splitIv({ name, length, position, given }: Layout, data: Uint8Array): Uint8Array[] | undefined {
  if (position === 'none') return [given as Uint8Array, data];
  if (data.length < length) return undefined;
  const cut = position === 'start' ? length : data.length - length;
  const parts = [data.subarray(0, cut), data.subarray(cut)];
  if (position === 'end') parts.reverse();
  if (given && !equalBytes(given, parts[0])) {
    fail(
      'DECRYPTION_FAILED',
      `${name} differs from the one in the data; if that has none, pass ${name}Position: 'none'`,
    );
  }
  return parts;
}
