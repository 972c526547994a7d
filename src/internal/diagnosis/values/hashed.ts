// The hashes, by their names in the root and in Go, and the terms that use them.

import * as root from '../../../index.js';
import { type Helper, type Term, term } from '../model/term.js';
import { jsCall } from '../print/quote.js';
import { toBytes, toData } from './bytes.js';

export interface NamedHash {
  /** Its name in the root. */
  name: string;
  says: string;
  size: number;
  run: root.HashFunction;
  /** Go's `func() hash.Hash`. */
  goNew: string;
  /** Go's function to an array, if there is one. */
  goSum?: string;
  helpers?: Helper[];
}

function unkeyed(name: string, create: string): Pick<NamedHash, 'goNew' | 'helpers'> {
  const go = `func ${name}() hash.Hash {\n\th, _ := ${create}(nil) // Only a key can be refused.\n\treturn h\n}`;
  return { goNew: name, helpers: [{ go }] };
}

const ROWS = {
  sha256: { says: 'SHA-256', size: 32, run: root.sha256, goNew: 'sha256.New', goSum: 'sha256.Sum256' },
  sha512: { says: 'SHA-512', size: 64, run: root.sha512, goNew: 'sha512.New', goSum: 'sha512.Sum512' },
  sha384: { says: 'SHA-384', size: 48, run: root.sha384, goNew: 'sha512.New384', goSum: 'sha512.Sum384' },
  sha1: { says: 'SHA-1', size: 20, run: root.sha1, goNew: 'sha1.New', goSum: 'sha1.Sum' },
  md5: { says: 'MD5', size: 16, run: root.md5, goNew: 'md5.New', goSum: 'md5.Sum' },
  sha3_256: { says: 'SHA3-256', size: 32, run: root.sha3_256, goNew: 'sha3.New256', goSum: 'sha3.Sum256' },
  sha3_512: { says: 'SHA3-512', size: 64, run: root.sha3_512, goNew: 'sha3.New512', goSum: 'sha3.Sum512' },
  sha3_384: { says: 'SHA3-384', size: 48, run: root.sha3_384, goNew: 'sha3.New384', goSum: 'sha3.Sum384' },
  sha3_224: { says: 'SHA3-224', size: 28, run: root.sha3_224, goNew: 'sha3.New224', goSum: 'sha3.Sum224' },
  keccak256: { says: 'Keccak-256', size: 32, run: root.keccak256, goNew: 'sha3.NewLegacyKeccak256' },
  keccak512: { says: 'Keccak-512', size: 64, run: root.keccak512, goNew: 'sha3.NewLegacyKeccak512' },
  sm3: { says: 'SM3', size: 32, run: root.sm3, goNew: 'sm3.New' },
  ripemd160: { says: 'RIPEMD-160', size: 20, run: root.ripemd160, goNew: 'ripemd160.New' },
  md4: { says: 'MD4', size: 16, run: root.md4, goNew: 'md4.New' },
  blake2b: { says: 'BLAKE2b', size: 64, run: root.blake2b, ...unkeyed('newBLAKE2b', 'blake2b.New512') },
  blake2s: { says: 'BLAKE2s', size: 32, run: root.blake2s, ...unkeyed('newBLAKE2s', 'blake2s.New256') },
};

/** The most used come first. */
export const NAMED_HASHES = Object.fromEntries(
  Object.entries(ROWS).map(([name, row]) => [name, { name, ...row }]),
) as Record<keyof typeof ROWS, NamedHash>;

/** The platform computes SHA-2, SHA-1 and MD5, and the others are mostly JavaScript. */
function hashEffort({ name }: NamedHash): number {
  return /^(sha\d+|md5)$/.test(name) ? 1 : 6;
}

export const GO_HASH_SUM: Helper = {
  go: `func hashSum(h hash.Hash, data []byte) []byte {
	h.Write(data)
	return h.Sum(nil)
}`,
};

export function hashed(hash: NamedHash, data: Term<root.Data>): Term<Uint8Array> {
  const { goSum, goNew, helpers = [] } = hash;
  return term({
    type: 'bytes',
    args: [toData(data)],
    run: (value) => hash.run(value),
    js: (code) => `${hash.name}(${code})`,
    go: (code) => (goSum ? `${goSum}(${code})` : `hashSum(${goNew}(), ${code})`),
    isArray: goSum !== undefined,
    helpers: goSum ? [] : [GO_HASH_SUM, ...helpers],
    effort: hashEffort(hash),
    hint: 'sum',
    says: `the ${hash.says} of ${data.says}`,
    does: hash.says,
  });
}

/** The hash of the hash of the data, and so on. */
export function rehashed(hash: NamedHash, data: Term<root.Data>, count: number): Term<Uint8Array> {
  const helper: Helper = {
    js: `function rehash(data/*: Data*/, count/*: number*/)/*: Uint8Array*/ {
  let sum = ${hash.name}(data);
  for (let i = 1; i < count; i++) sum = ${hash.name}(sum);
  return sum;
}`,
    go: `func rehash(data []byte, count int) []byte {
	for range count {
		data = hashSum(${hash.goNew}(), data)
	}
	return data
}`,
  };
  const run = (value: root.Data): Uint8Array => {
    let sum = hash.run(value);
    for (let i = 1; i < count; i++) sum = hash.run(sum);
    return sum;
  };
  const code = (value: string): string => `rehash(${value}, ${count})`;
  const does = `${hash.says}, ${count} times`;
  const says = `the ${hash.says} of ${data.says}, taken ${count} times`;
  return term({
    type: 'bytes',
    args: [toData(data)],
    run,
    js: code,
    go: code,
    helpers: [helper, GO_HASH_SUM, ...(hash.helpers ?? [])],
    effort: count * hashEffort(hash),
    says,
    does,
  });
}

export function blake2Of(
  name: 'blake2b' | 'blake2s',
  length: number,
  data: Term<root.Data>,
  key?: Term<root.Data>,
): Term<Uint8Array> {
  const [hash, size, create] =
    name === 'blake2b' ? [root.blake2b, 64, `New(${length}, key)`] : [root.blake2s, 32, `New${8 * length}(key)`];
  const does = `${NAMED_HASHES[name].says}-${8 * length}`;
  const helper: Helper = {
    go: `func ${name}Sum(key, data []byte) ([]byte, error) {
	h, err := ${name}.${create}
	if err != nil {
		return nil, err
	}
	h.Write(data)
	return h.Sum(nil), nil
}`,
  };
  return term<[root.Data, ...Uint8Array[]], Uint8Array>({
    type: 'bytes',
    args: [toData(data), ...(key ? [toBytes(key)] : [])],
    run: (value, secret) => hash(value, { length, key: secret }),
    js: (code, secret) => jsCall(name, [code], { length: length !== size && length, key: secret }),
    go: (code, secret = 'nil') => `${name}Sum(${secret}, ${code})`,
    fails: true,
    helpers: [helper],
    effort: 3,
    hint: 'sum',
    says: `the ${does} of ${data.says}`,
    does,
  });
}

export function hmacOf(hash: NamedHash, key: Term<root.Data>, message: Term<root.Data>): Term<Uint8Array> {
  return term({
    type: 'bytes',
    args: [toBytes(key), toData(message)],
    run: (secret, value) => root.hmac(hash.run, secret, value),
    js: (secret, code) => `hmac(${hash.name}, ${secret}, ${code})`,
    go: (secret, code) => `hashSum(hmac.New(${hash.goNew}, ${secret}), ${code})`,
    helpers: [GO_HASH_SUM, ...(hash.helpers ?? [])],
    effort: 1.3 * hashEffort(hash),
    hint: 'mac',
    says: `the HMAC-${hash.says} of ${message.says} under ${key.says}`,
    does: `HMAC-${hash.says}`,
  });
}
