// SM2 public-key encryption (GB/T 32918.4).
import { type Bytes, equalBytes, wipe } from '../base/bytes.js';
import { type Draw, failStuckRandom } from '../base/random.js';
import { failDecryption } from '../cipher/failure.js';
import { hashParts } from '../hash/algorithm.js';
import { applyMask } from '../hash/mask.js';
import { SM3 } from '../hash/sm3.js';
import { decodeCiphertext, encodeCiphertext, type Sm2Encoding } from './sm2-ciphertext.js';
import { curve, type Point, SM2 } from './sm2-curve.js';
import { sharedPoint } from './sm2-shared-point.js';
import { drawScalar, multiplyBase } from './weierstrass.js';

/** XORs the key stream of section 5.4.3 into a copy of `data`. Undefined if that stream is all zeros, or empty. */
function applyKeyStream(shared: Uint8Array[], data: Uint8Array): Bytes | undefined {
  const output = data.slice();
  applyMask(SM3, shared, output, 1);
  return equalBytes(output, data) ? undefined : output;
}

export function encryptSm2(recipient: Point, message: Uint8Array, encoding: Sm2Encoding, draw: Draw): Bytes {
  // One try in 256 fails for a message of one byte.
  for (let tries = 0; tries < 16; tries++) {
    const scalar = drawScalar(SM2, draw);
    const shared = sharedPoint(recipient, scalar);
    const c2 = applyKeyStream(shared, message);
    const c3 = hashParts(SM3, [shared[0], message, shared[1]]);
    wipe(...shared);
    if (c2) return encodeCiphertext({ c1: curve().fromBytes(multiplyBase(SM2, scalar)), c2, c3 }, encoding);
  }
  return failStuckRandom();
}

/** `name` is what the error calls the ciphertext. */
export function decryptSm2(scalar: bigint, ciphertext: Uint8Array, encoding: Sm2Encoding, name: string): Bytes {
  const parts = decodeCiphertext(ciphertext, encoding);
  if (parts) {
    const shared = sharedPoint(parts.c1, scalar);
    const message = applyKeyStream(shared, parts.c2);
    const intact = message && equalBytes(parts.c3, hashParts(SM3, [shared[0], message, shared[1]]));
    wipe(...shared);
    if (intact) return message;
    message?.fill(0);
  }
  return failDecryption(`${name} did not decrypt; check the key and the encoding, and that it is whole`);
}
