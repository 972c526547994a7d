// Argon2 (RFC 9106) with Go's wider ranges: any salt, any tag length from 1, and memory below 8 KiB a thread.
import { argon2i, argon2iAsync, argon2id, argon2idAsync } from '@noble/hashes/argon2.js';
import { copyData, readInteger, readKeyBytes, readOutputLength } from '../base/arguments.js';
import { type Bytes, type Data, EMPTY, lengthPrefixed, uint32LE, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { checkLimit, MAX_KDF_MEMORY } from '../base/limits.js';
import { ARGON2_KERNEL, SHARED_ARGON2_KERNEL } from '../engine/generated/argon2.js';
import { IO } from '../engine/kernels/parts/layout.js';
import { nobleWork } from '../engine/line.js';
import { kernelWork, usableKernel } from '../engine/scheduling.js';
import type { Teamwork } from '../engine/threads.js';
import type { Work } from '../engine/work.js';
import { hashParts } from '../hash/algorithm.js';
import { BLAKE2B } from '../hash/blake2.js';

export type Argon2Variant = 'argon2i' | 'argon2id';

export const ARGON2_VERSION = 0x13;
const UINT32_MAX = 0xffffffff;

export interface Argon2Costs {
  time: number;
  memoryKiB: number;
  threads: number;
  length: number;
}

interface Argon2Inputs extends Partial<Argon2Costs> {
  secret?: Uint8Array;
  associatedData?: Data;
}

export function readArgon2Costs(
  { time, memoryKiB, threads, length = 32 }: Partial<Argon2Costs>,
  memoryName = 'memoryKiB',
): Argon2Costs {
  return {
    time: readInteger(time, 'time', 1, UINT32_MAX),
    memoryKiB: checkLimit(readInteger(memoryKiB, memoryName, 0), MAX_KDF_MEMORY / 1024, memoryName, '; it counts KiB'),
    threads: readInteger(threads, 'threads', 1, 255),
    length: readOutputLength(length),
  };
}

/** Smaller jobs end before a second thread could join in. */
const MIN_TEAM_BLOCKS = 2048;
const MAX_HELPERS = 3;

function teamwork({ time, memoryKiB, threads }: Argon2Costs): Teamwork {
  // The threads count segments in 31 bits.
  const divisible = memoryKiB >= MIN_TEAM_BLOCKS && 4 * threads * time < 2 ** 30;
  return { source: SHARED_ARGON2_KERNEL, maxHelpers: divisible ? Math.min(threads - 1, MAX_HELPERS) : 0 };
}

function* kernelArgon2(variant: Argon2Variant, inputs: Uint8Array[], costs: Argon2Costs): Work<Bytes | undefined> {
  const kernel = usableKernel(ARGON2_KERNEL);
  if (!kernel) return undefined;
  const { time, memoryKiB, threads, length } = costs;
  const type = variant === 'argon2i' ? 1 : 2;
  // H0 takes the memory as it was asked for; only the matrix is rounded.
  const header = [threads, length, memoryKiB, time, ARGON2_VERSION, type].map(uint32LE);
  const blocks = Math.max(memoryKiB - (memoryKiB % (4 * threads)), 8 * threads);
  const job = {
    kernel,
    parameters: [type, time, blocks, threads, length],
    input: hashParts(BLAKE2B.plain, [...header, ...lengthPrefixed(inputs)]),
    outputLength: length,
    memoryBytes: length + 1024 * (blocks + 1) + MAX_HELPERS * IO,
    table: { start: length - (length % 1024) + 1024, rows: threads, rowBytes: (1024 * blocks) / threads },
  };
  return yield* kernelWork(job, teamwork(costs));
}

function nobleArgon2(variant: Argon2Variant, inputs: Uint8Array[], costs: Argon2Costs): Work<Bytes> {
  const [password, salt, key, personalization] = inputs;
  const { time: t, memoryKiB: m, threads: p, length: dkLen } = costs;
  if (salt.length < 8 || dkLen < 4 || m < 8 * p) {
    fail('UNSUPPORTED', 'a salt under 8 bytes, a length under 4 or memory under 8 KiB a thread needs WebAssembly SIMD');
  }
  const options = { t, m, p, dkLen, key, personalization, maxmem: UINT32_MAX, asyncTick: 5 };
  return nobleWork(1024 * m, {
    now: () => (variant === 'argon2i' ? argon2i : argon2id)(password, salt, options),
    later: (onProgress) =>
      (variant === 'argon2i' ? argon2iAsync : argon2idAsync)(password, salt, { ...options, onProgress }),
  });
}

export function* argon2Work(
  variant: Argon2Variant,
  password: unknown,
  salt: unknown,
  options: Argon2Inputs,
): Work<Bytes> {
  const { secret = EMPTY, associatedData = EMPTY } = options;
  const costs = readArgon2Costs(options);
  const inputs = [
    copyData(password, 'password'),
    copyData(salt, 'salt'),
    readKeyBytes(secret, 'secret').slice(),
    copyData(associatedData, 'associatedData'),
  ];
  try {
    return (yield* kernelArgon2(variant, inputs, costs)) ?? (yield* nobleArgon2(variant, inputs, costs));
  } finally {
    wipe(...inputs);
  }
}
