// CTR in which only the last 32 bits count, as in GCM and CryptoJS, built on CTR that carries through all 128.
import { type Bytes, join, wipe } from '../base/bytes.js';
import { BLOCK } from './aes-inputs.js';

type FullCtr = (counter: Uint8Array, input: Uint8Array) => Bytes;

/** No array is long enough to wrap twice. */
export function cryptCounter32(fullCtr: FullCtr, counter: Uint8Array, input: Uint8Array): Bytes {
  const count = new DataView(counter.buffer, counter.byteOffset).getUint32(BLOCK - 4);
  const beforeWrap = BLOCK * (2 ** 32 - count);
  if (input.length <= beforeWrap) return fullCtr(counter, input);
  const wrapped = counter.slice().fill(0, BLOCK - 4);
  const parts = [fullCtr(counter, input.subarray(0, beforeWrap)), fullCtr(wrapped, input.subarray(beforeWrap))];
  const output = join(parts);
  wipe(...parts);
  return output;
}
