// scrypt (RFC 7914). OpenSSL's is not used: it is slower than the kernel and refuses parameters that Go takes.
import { scrypt, scryptAsync } from '@noble/hashes/scrypt.js';
import { copyData, readInteger } from '../base/arguments.js';
import { type Bytes, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { checkLimit, MAX_KDF_MEMORY, MAX_OUTPUT_BYTES } from '../base/limits.js';
import { SCRYPT_KERNEL } from '../engine/generated/scrypt.js';
import { nobleWork } from '../engine/line.js';
import { kernelWork, usableKernel } from '../engine/scheduling.js';
import type { Work } from '../engine/work.js';
import { SHA256 } from '../hash/sha2.js';
import { pbkdf2Work } from './pbkdf2.js';
import { prefersScalarSalsa } from './salsa-choice.js';

interface ScryptCosts {
  N: number;
  r: number;
  p: number;
}

export function isPowerOfTwo(value: number): boolean {
  return 2 ** Math.round(Math.log2(value)) === value;
}

function readCosts(costs: Partial<ScryptCosts>): ScryptCosts {
  const N = readInteger(costs.N, 'N', 2);
  const r = readInteger(costs.r, 'r', 1);
  const p = readInteger(costs.p, 'p', 1);
  if (!isPowerOfTwo(N)) fail('INVALID_ARGUMENT', `N must be a power of 2, such as 32768, got ${N}`);
  checkLimit(128 * r * (N + p - 1), MAX_KDF_MEMORY, 'the bytes of memory, 128 * r * (N + p - 1),');
  checkLimit(128 * r * p, MAX_OUTPUT_BYTES, '128 * r * p');
  return { N, r, p };
}

function* kernelScrypt(
  password: Bytes,
  salt: Bytes,
  { N, r, p }: ScryptCosts,
  length: number,
): Work<Bytes | undefined> {
  const kernel = usableKernel(SCRYPT_KERNEL);
  if (!kernel) return undefined;
  const input = yield* pbkdf2Work(SHA256, password, salt, 1, 128 * r * p);
  const parameters = [N, r, p, Number(prefersScalarSalsa(kernel))];
  const memoryBytes = 128 * r * (N + p + 1);
  const table = { start: 128 * r * (p + 1), rows: 1, rowBytes: 128 * r * N };
  const blocks = yield* kernelWork({ kernel, parameters, input, outputLength: input.length, memoryBytes, table });
  if (!blocks) return undefined;
  try {
    return yield* pbkdf2Work(SHA256, password, blocks, 1, length);
  } finally {
    wipe(blocks);
  }
}

function* nobleScrypt(password: Bytes, salt: Bytes, costs: ScryptCosts, length: number): Work<Bytes> {
  // noble refuses a length of 0, and the limits are already checked.
  const options = { ...costs, dkLen: length || 1, maxmem: 2 * MAX_KDF_MEMORY, asyncTick: 5 };
  const key = yield* nobleWork(128 * costs.r * costs.N, {
    now: () => scrypt(password, salt, options),
    later: (onProgress) => scryptAsync(password, salt, { ...options, onProgress }),
  });
  return length ? key : new Uint8Array(0);
}

export function* scryptWork(
  password: unknown,
  salt: unknown,
  costs: Partial<ScryptCosts>,
  length: number,
): Work<Bytes> {
  const checked = readCosts(costs);
  const secret = copyData(password, 'password');
  try {
    const inputs = [secret, copyData(salt, 'salt'), checked, length] as const;
    return (yield* kernelScrypt(...inputs)) ?? (yield* nobleScrypt(...inputs));
  } finally {
    wipe(secret);
  }
}
