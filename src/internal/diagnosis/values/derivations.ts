// Key derivations as terms, each with what it costs and the costs that programs usually give it.
import * as root from '../../../index.js';
import { MISFIT } from '../model/scope.js';
import { type Helper, type SlowCall, type Term, term } from '../model/term.js';
import { jsCall } from '../print/quote.js';
import { toBytes, toData } from './bytes.js';
import { NAMED_HASHES, type NamedHash } from './hashed.js';

type Data = root.Data;

/** A derivation from a password. Its costs are numbers, in the order of `costNames`. */
export interface Stretcher {
  says: string;
  costNames: string[];
  /** A longer output starts with a shorter one. */
  isExtensible: boolean;
  /** Roughly, on one core with the fastest engine. Infinity for costs that are not valid, or need too much memory. */
  milliseconds(costs: number[], length: number): number;
  derive(password: Term<Data>, salt: Term<Data>, costs: Array<Term<number>>, length: number): Term<Uint8Array>;
}

const MAX_MEMORY_KIB = 512 * 1024;
/** No one derivation may take most of a thorough search, whatever a sample claims. */
const MAX_MILLISECONDS = 8000;

interface StretcherRow<Options> extends Omit<Stretcher, 'derive'> {
  /** Its name in the root, and the root's two functions. */
  name: string;
  now(password: Data, salt: Data, options: Options): Uint8Array;
  later(password: Data, salt: Data, options: Options & root.AbortOptions): Promise<Uint8Array>;
  hash?: NamedHash;
  go(password: string, salt: string, costs: string[], length: number): string;
  fails?: boolean;
}

function wordsFor(cost: string, value: string): string {
  if (!/^\d+$/.test(value)) return `${cost} from ${value}`;
  const number = value.replace(/\B(?=(\d{3})+$)/g, ',');
  return { iterations: `${number} iterations`, memoryKiB: `${number} KiB` }[cost] ?? `${cost} = ${number}`;
}

function asSalt({ says = 'a value' }: Term): string {
  return says.startsWith('the salt') ? says : `${says} as the salt`;
}

function stretcher<Options>(row: StretcherRow<Options>): Stretcher {
  const { says, costNames, isExtensible, hash } = row;
  const named = <T>(costs: T[]): Record<string, T> => Object.fromEntries(costNames.map((name, i) => [name, costs[i]]));
  const milliseconds: Stretcher['milliseconds'] = (costs, length) => {
    const time = costs.every((cost) => cost >= 1) ? row.milliseconds(costs, length) : Infinity;
    return time <= MAX_MILLISECONDS ? time : Infinity;
  };
  const derive: Stretcher['derive'] = (password, salt, costs, length) => {
    const options = (values: number[]): Options =>
      ({ ...(hash && { hash: hash.run }), ...named(values), length }) as Options;
    const slow = (secret: Data, salted: Data, ...values: number[]): SlowCall => {
      if (milliseconds(values, length) === Infinity) throw MISFIT;
      const inputs = [secret, salted].map((data) => root.toHex(root.sha256(data)));
      const id = [says, ...inputs, ...values, isExtensible || length].join();
      return { id, length, later: (signal) => row.later(secret, salted, { ...options(values), signal }) };
    };
    const costWords = costNames.map((name, i) => wordsFor(name, `${costs[i].says}`)).join(', ');
    return term<[Data, Data, ...number[]], Uint8Array>({
      type: 'bytes',
      args: [toData(password), toData(salt), ...costs],
      run: (secret, salted, ...values) => row.now(secret, salted, options(values)),
      slow,
      js: (secret, salted, ...codes) =>
        jsCall(row.name, [secret, salted], { hash: hash?.name, ...named(codes), length: length !== 32 && length }),
      go: (secret, salted, ...codes) => row.go(secret, salted, codes, length),
      fails: row.fails,
      hint: 'derived',
      says: `${says} of ${password.says}, with ${costWords} and ${asSalt(salt)}`,
      does: `${says}, ${costWords}`,
    });
  };
  return { says, costNames, isExtensible, milliseconds, derive };
}

function pbkdf2With(hash: NamedHash, millisecondsPerRound: number): Stretcher {
  return stretcher({
    says: `PBKDF2 with ${hash.name}`,
    name: 'pbkdf2',
    now: root.pbkdf2,
    later: root.pbkdf2Async,
    hash,
    costNames: ['iterations'],
    isExtensible: true,
    milliseconds: ([iterations], length) => iterations * Math.ceil(length / hash.size) * millisecondsPerRound,
    go: (password, salt, [iterations], length) =>
      `pbkdf2.Key(${password}, ${salt}, ${iterations}, ${length}, ${hash.goNew})`,
  });
}

function argon2Variant(name: 'argon2id' | 'argon2i', goName: string): Stretcher {
  const cast = (type: string, code: string): string => (/^\d+$/.test(code) ? code : `${type}(${code})`);
  return stretcher({
    says: name === 'argon2id' ? 'Argon2id' : 'Argon2i',
    name,
    now: name === 'argon2id' ? root.argon2id : root.argon2i,
    later: name === 'argon2id' ? root.argon2idAsync : root.argon2iAsync,
    costNames: ['time', 'memoryKiB', 'threads'],
    isExtensible: false,
    milliseconds: ([time, memory, threads]) =>
      memory > MAX_MEMORY_KIB || threads > 255 ? Infinity : ((time + 0.4) * Math.max(memory, 8 * threads)) / 1600,
    go: (password, salt, [time, memory, threads], length) => {
      const costs = [cast('uint32', time), cast('uint32', memory), cast('uint8', threads)];
      return `argon2.${goName}(${password}, ${salt}, ${costs.join(', ')}, ${length})`;
    },
  });
}

export const STRETCHERS = {
  pbkdf2Sha256: pbkdf2With(NAMED_HASHES.sha256, 0.00022),
  pbkdf2Sha1: pbkdf2With(NAMED_HASHES.sha1, 0.00022),
  pbkdf2Sha512: pbkdf2With(NAMED_HASHES.sha512, 0.0006),
  scrypt: stretcher({
    says: 'scrypt',
    name: 'scrypt',
    now: root.scrypt,
    later: root.scryptAsync,
    costNames: ['N', 'r', 'p'],
    isExtensible: true,
    milliseconds: ([N, r, p]) =>
      N < 2 || !Number.isInteger(Math.log2(N)) || ((N + p) * r) / 8 > MAX_MEMORY_KIB + 64
        ? Infinity
        : ((N + 16) * r * p) / 4500,
    go: (password, salt, costs, length) => `scrypt.Key(${password}, ${salt}, ${costs.join(', ')}, ${length})`,
    fails: true,
  }),
  argon2id: argon2Variant('argon2id', 'IDKey'),
  argon2i: argon2Variant('argon2i', 'Key'),
};

export interface Preset {
  stretcher: Stretcher;
  costs: number[];
  /** How often programs choose it, against the others. The figures are estimates. */
  weight: number;
}

function presetsOf(stretcher: Stretcher, ...rows: number[][]): Preset[] {
  return rows.map(([weight, ...costs]) => ({ stretcher, costs, weight }));
}

const rareRounds = [1, 100, 1024, 2000, 2048, 5000, 8192, 20_000, 50_000, 65_536].map((rounds) => [0.3, rounds]);

/** Each row is a weight and then the costs. They come from packages' examples, RFCs and OWASP's advice over the years. */
export const PRESETS: Preset[] = [
  ...presetsOf(STRETCHERS.pbkdf2Sha256, [12, 10_000], [12, 100_000], [10, 4096], [6, 1000], [3, 65_536], [7, 600_000]),
  ...presetsOf(STRETCHERS.pbkdf2Sha256, [1, 310_000], [1, 200_000], [1, 210_000], [0.5, 120_000], [0.5, 150_000]),
  ...presetsOf(
    STRETCHERS.pbkdf2Sha256,
    [0.5, 250_000],
    [0.3, 500_000],
    [0.5, 1_000_000],
    [0.3, 27_500],
    [0.3, 64_000],
    ...rareRounds.slice(0, -1),
  ),
  ...presetsOf(STRETCHERS.pbkdf2Sha1, [5, 4096], [3, 1000], [2, 10_000], [1.5, 100_000], ...rareRounds),
  ...presetsOf(STRETCHERS.pbkdf2Sha512, [2, 10_000], [2, 100_000], [1, 4096], [1, 1000], [1, 210_000], [0.3, 2048]),
  ...presetsOf(STRETCHERS.pbkdf2Sha512, [0.3, 65_536], [0.2, 1024], [0.2, 600_000]),
  ...presetsOf(STRETCHERS.scrypt, [24, 32_768, 8, 1], [8, 16_384, 8, 1], [2, 65_536, 8, 1], [3, 131_072, 8, 1]),
  ...presetsOf(STRETCHERS.scrypt, [4, 262_144, 8, 1], [0.3, 4096, 8, 1], [0.3, 1024, 8, 1], [0.2, 8192, 8, 1]),
  ...presetsOf(STRETCHERS.argon2id, [18, 1, 65_536, 4], [10, 3, 65_536, 4], [3, 3, 65_536, 2], [2, 2, 19_456, 1]),
  ...presetsOf(STRETCHERS.argon2id, [1, 3, 65_536, 1], [1, 2, 65_536, 1], [1, 4, 65_536, 4], [1, 2, 65_536, 4]),
  ...presetsOf(STRETCHERS.argon2id, [1, 3, 32_768, 4], [0.5, 1, 65_536, 1], [0.5, 1, 65_536, 2], [0.3, 1, 47_104, 1]),
  ...presetsOf(STRETCHERS.argon2i, [3, 3, 32_768, 4], [0.3, 3, 65_536, 4]),
];

export interface HkdfInputs {
  salt?: Term<Data>;
  info?: Term<Data>;
  /** The secret is already a pseudorandom key. */
  isExpandOnly?: boolean;
}

export function hkdfOf(hash: NamedHash, secret: Term<Data>, inputs: HkdfInputs, length: number): Term<Uint8Array> {
  const { salt, info, isExpandOnly } = inputs;
  const given = [salt, info].flatMap((input) => (input ? [input.path ? toBytes(input) : toData(input)] : []));
  const spread = <T>(rest: T[]): { salt?: T; info?: T } => ({ salt: salt && rest[0], info: info && rest.at(-1) });
  const does = `${isExpandOnly ? 'HKDF-Expand' : 'HKDF'} with ${hash.name}`;
  const extras = [salt && `, with ${asSalt(salt)}`, info && `, with ${info.says} as info`].filter(Boolean);
  return term<[Uint8Array, ...Data[]], Uint8Array>({
    type: 'bytes',
    args: [toBytes(secret), ...given],
    run: (key, ...rest) => {
      const options = { hash: hash.run, info: spread(rest).info, length };
      return isExpandOnly ? root.hkdfExpand(key, options) : root.hkdf(key, { ...options, salt: spread(rest).salt });
    },
    js: (key, ...rest) =>
      jsCall(isExpandOnly ? 'hkdfExpand' : 'hkdf', [key], {
        hash: hash.name,
        ...spread(rest),
        length: length !== 32 && length,
      }),
    go: (key, ...rest) => {
      const codes = spread(rest);
      const label = codes.info ? (codes.info.match(/^\[\]byte\((.*)\)$/)?.[1] ?? `string(${codes.info})`) : '""';
      const start = isExpandOnly ? `Expand(${hash.goNew}, ${key}` : `Key(${hash.goNew}, ${key}, ${codes.salt ?? 'nil'}`;
      return `hkdf.${start}, ${label}, ${length})`;
    },
    fails: true,
    hint: 'derived',
    says: `${does} of ${secret.says}${extras.join('')}`,
    does,
  });
}

const GO_EVP: Helper = {
  go: `// evpBytesToKey is OpenSSL's EVP_BytesToKey, with one round.
func evpBytesToKey(h hash.Hash, password, salt []byte, length int) []byte {
	var out, link []byte
	for len(out) < length {
		h.Reset()
		h.Write(slices.Concat(link, password, salt))
		link = h.Sum(nil)
		out = append(out, link...)
	}
	return out[:length]
}`,
};

/** The key and what follows it, as one run of bytes. */
export function evpOf(
  hash: NamedHash,
  password: Term<Data>,
  salt: Term<Data> | undefined,
  length: number,
): Term<Uint8Array> {
  const does = `EVP_BytesToKey with ${hash.name}`;
  return term<[Data, ...Uint8Array[]], Uint8Array>({
    type: 'bytes',
    args: [toData(password), ...(salt ? [toBytes(salt)] : [])],
    run: (secret, salted) =>
      root.evpBytesToKey(secret, { salt: salted, hash: hash.run, keyLength: length, ivLength: 0 }).key,
    js: (secret, salted) =>
      `${jsCall('evpBytesToKey', [secret], { salt: salted, hash: hash.name, keyLength: length, ivLength: 0 })}.key`,
    go: (secret, salted = 'nil') => `evpBytesToKey(${hash.goNew}(), ${secret}, ${salted}, ${length})`,
    helpers: [GO_EVP],
    notes: ['EVP_BytesToKey makes guessing the passphrase cheap.'],
    hint: 'derived',
    says: `${does} of ${password.says}, ${salt ? `with ${asSalt(salt)}` : 'unsalted'}`,
    does,
  });
}
