// golang.org/x/crypto/hkdf.

import { constructedAlgorithm } from '../internal/adapters/hash.js';
import type { HashConstructor, Reader } from '../internal/adapters/interfaces.js';
import { type GoBytes, type GoData, goBytes, goData, goKey } from '../internal/adapters/values.js';
import type { Bytes } from '../internal/base/bytes.js';
import { computeHmac } from '../internal/hash/hmac.js';
import { createExpander } from '../internal/kdf/hkdf.js';

export type { HashConstructor, Reader };

/** HKDF's first step: a pseudorandom key from a secret and an optional salt. */
export function Extract(hash: HashConstructor, secret: GoBytes, salt: GoData): Bytes {
  return computeHmac(constructedAlgorithm(hash, 'hash'), goData(salt, 'salt'), [goKey(secret, 'secret')]);
}

/** HKDF's second step, as a reader. A read past 255 digests throws and consumes nothing. */
export function Expand(hash: HashConstructor, pseudorandomKey: GoBytes, info: GoData): Reader {
  const key = goKey(pseudorandomKey, 'pseudorandomKey').slice();
  const next = createExpander(constructedAlgorithm(hash, 'hash'), key, goData(info, 'info').slice(), 'the length of p');
  return {
    Read(buffer: GoBytes): number {
      const target = goBytes(buffer, 'p');
      const output = next(target.length);
      target.set(output);
      output.fill(0);
      return target.length;
    },
  };
}

/** Both steps of HKDF, as a reader of key material. */
export function New(hash: HashConstructor, secret: GoBytes, salt: GoData, info: GoData): Reader {
  return Expand(hash, Extract(hash, secret, salt), info);
}
