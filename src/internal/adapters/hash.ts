// Go's hash.Hash and XOFs over our hash states.

import { wrongType } from '../base/arguments.js';
import { type Bytes, join } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { beginHash, type HashAlgorithm, hashOnce, type XofState } from '../hash/algorithm.js';
import { readAlgorithm, withAlgorithm } from '../hash/hasher.js';
import { refuseInputEncoding } from '../hash/stray-encoding.js';
import type { Hash, HashConstructor, Reader, XOF } from './interfaces.js';
import { type GoBytes, type GoData, goBytes, goData } from './values.js';

const READ_CHUNK = 65536;

function write(state: { update(bytes: Uint8Array): unknown }, data: GoData, extra: unknown[]): number {
  refuseInputEncoding('Write', data, extra);
  const bytes = goData(data, 'p');
  state.update(bytes);
  return bytes.length;
}

export function goSum(algorithm: HashAlgorithm, data: GoData): Bytes {
  return hashOnce(algorithm, goData(data, 'data'));
}

export function goHash(algorithm: HashAlgorithm): Hash {
  let state = beginHash(algorithm);
  const hash: Hash = {
    Write: (data, ...extra: unknown[]) => write(state, data, extra),
    Sum: (prefix = null) => join([goBytes(prefix, 'b'), state.clone().digest()]),
    Reset(): void {
      state = beginHash(algorithm);
    },
    Size: () => algorithm.portable.outputLen,
    BlockSize: () => algorithm.portable.blockLen,
  };
  return withAlgorithm(hash, algorithm);
}

/** The hash that a `func() hash.Hash` makes. */
export function constructedAlgorithm(construct: HashConstructor, name: string): HashAlgorithm {
  if (typeof construct !== 'function') wrongType(construct, name, 'a function such as sha256.New, uncalled');
  // The root's `sha256` carries its algorithm and needs no call.
  return readAlgorithm('create' in construct ? construct : construct(), name, 'sha256.New');
}

/** An XOF's state, and whether output has been read from it. */
export class GoXof implements XOF, Reader {
  readonly #initial: XofState;
  #state: XofState;
  #reading: boolean;

  constructor(initial: XofState, state = initial.clone(), reading = false) {
    this.#initial = initial;
    this.#state = state;
    this.#reading = reading;
  }

  #absorbing(method: string): XofState {
    return this.#reading
      ? fail('INVALID_ARGUMENT', `${method} cannot follow Read; call Clone before, or Reset after`)
      : this.#state;
  }

  Write(data: GoData, ...extra: unknown[]): number {
    return write(this.#absorbing('Write'), data, extra);
  }

  Read(buffer: GoBytes): number {
    const target = goBytes(buffer, 'p');
    this.#reading = true;
    let filled = 0;
    for (let count = 1; count > 0 && filled < target.length; filled += count) {
      const output = this.#state.xof(Math.min(READ_CHUNK, target.length - filled));
      target.set(output, filled);
      count = output.length;
    }
    return filled;
  }

  Clone(): GoXof {
    return new GoXof(this.#initial, this.#state.clone(), this.#reading);
  }

  Reset(): void {
    this.#state = this.#initial.clone();
    this.#reading = false;
  }

  /** The start of the output, leaving the state as it is. */
  peek(length: number): Bytes {
    return this.#absorbing('Sum').clone().xof(length);
  }
}
