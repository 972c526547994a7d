// What Go's blake2b and blake2s packages have in common.
import { readInteger } from '../base/arguments.js';
import { type Blake2Family, blake2Algorithm } from '../hash/blake2.js';
import { beginBlake2x, unknownLength } from '../hash/blake2x.js';
import { GoXof, goHash } from './hash.js';
import type { Hash, XOF } from './interfaces.js';
import { type GoBytes, goKey } from './values.js';

export function newBlake2(family: Blake2Family, size: number, key: GoBytes): Hash {
  return goHash(blake2Algorithm(family, size, goKey(key), 'size'));
}

export function newBlake2x(family: Blake2Family, size: number, key: GoBytes): XOF {
  return new GoXof(beginBlake2x(family, readInteger(size, 'size', 0, unknownLength(family) - 1), goKey(key)));
}
