// Where the IV or nonce sits beside the ciphertext, for every cipher.
import { readChoice } from '../base/arguments.js';
import { type Bytes, equalBytes, join } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { nodeModule } from '../base/platform.js';
import { type Random, readRandom } from '../base/random.js';
import { fromNative } from '../engine/accelerators.js';
import { readIv } from './aes-inputs.js';
import { failDecryption } from './failure.js';

/** Where the IV or nonce is stored: before the ciphertext, after it, or apart from it. */
export type IvPosition = 'start' | 'end' | 'none';

export interface Layout {
  name: string;
  length: number;
  position: IvPosition;
  given: Uint8Array | undefined;
}

const LARGE = 65536;

export function readLayout(name: string, length: number, iv: unknown, position: unknown = 'start'): Layout {
  if (position !== 'start') readChoice(position, `${name}Position`, ['start', 'end', 'none']);
  if (position === 'none' && iv === undefined) {
    fail('INVALID_ARGUMENT', `${name} is required when ${name}Position is 'none'`);
  }
  return { name, length, position: position as IvPosition, given: iv === undefined ? iv : readIv(iv, name, length) };
}

/** A copy of the given IV, or a fresh one. */
export function chooseIv({ given, length }: Layout, random: Random | undefined): Bytes {
  return given?.slice() ?? readRandom(random)(length);
}

/** Joins what an engine gave. A lone part must be the engine's own, since it may become the result. */
export function joinOutput(parts: Uint8Array[]): Bytes {
  if (parts.length === 1) return fromNative(parts[0]);
  // Node can join without first zeroing the result.
  const buffer = parts.some((part) => part.length >= LARGE) && nodeModule('buffer')?.Buffer.concat(parts);
  return buffer ? fromNative(buffer) : join(parts);
}

export function placeIv({ position }: Layout, iv: Uint8Array, parts: Uint8Array[]): Bytes {
  return joinOutput(position === 'none' ? parts : position === 'start' ? [iv, ...parts] : [...parts, iv]);
}

/** Encrypts under the given or a fresh IV, and puts the IV in its place. */
export function withIv(layout: Layout, random: Random | undefined, encrypt: (iv: Uint8Array) => Uint8Array[]): Bytes {
  const iv = chooseIv(layout, random);
  return placeIv(layout, iv, encrypt(iv));
}

/** The IV and the rest. Undefined if there is no room for an IV. */
export function splitIv({ name, length, position, given }: Layout, data: Uint8Array): Uint8Array[] | undefined {
  if (position === 'none') return [given as Uint8Array, data];
  if (data.length < length) return undefined;
  const cut = position === 'start' ? length : data.length - length;
  const parts = [data.subarray(0, cut), data.subarray(cut)];
  if (position === 'end') parts.reverse();
  if (given && !equalBytes(given, parts[0])) {
    failDecryption(`${name} differs from the one in the data; if that has none, pass ${name}Position: 'none'`);
  }
  return parts;
}
