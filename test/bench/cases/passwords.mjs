import { argon2id as nobleArgon2id } from '@noble/hashes/argon2.js';
import { pbkdf2 as noblePbkdf2 } from '@noble/hashes/pbkdf2.js';
import { scrypt as nobleScrypt } from '@noble/hashes/scrypt.js';
import * as nobleSha2 from '@noble/hashes/sha2.js';
import bcryptjs from 'bcryptjs';
import * as root from 'cryptoparity';
import * as hashWasm from 'hash-wasm';
import sodium from 'libsodium-wrappers-sumo';

import { password, salt } from './inputs.mjs';

function argon2(threads, host) {
  const options = { password, salt, iterations: 3, memorySize: 65536, parallelism: threads, hashLength: 32 };
  const ours = () => root.argon2id(password, salt, { time: 3, memoryKiB: 65536, threads });
  if (threads === 1) {
    const libsodium = () => sodium.crypto_pwhash(32, password, salt, 3, 64 << 20, sodium.crypto_pwhash_ALG_ARGON2ID13);
    return { ours, peers: { 'libsodium.js': libsodium }, node: { 'libsodium.js': 1 } };
  }
  const peers = {
    noble: () => nobleArgon2id(password, salt, { t: 3, m: 65536, p: threads }),
    'hash-wasm': () => hashWasm.argon2id({ ...options, outputType: 'binary' }),
    Go: host?.go('argon2.IDKey', password, salt, 3, 65536, threads, 32),
  };
  return {
    ours,
    peers,
    node: { noble: 0.25, 'hash-wasm': 0.5 },
    chromium: { 'hash-wasm': 0.5 },
    firstCall: { 'hash-wasm': 1 },
  };
}

export function passwordCases(host) {
  const scryptOptions = { password, salt, costFactor: 32768, blockSize: 8, parallelism: 1, hashLength: 32 };
  const hash = bcryptjs.hashSync('password', `$2a$10$${'a'.repeat(21)}.`);
  const pbkdf2Options = { iterations: 100_000 };
  const webPbkdf2 = async () => {
    const material = await crypto.subtle.importKey('raw', password, 'PBKDF2', false, ['deriveBits']);
    return new Uint8Array(
      await crypto.subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-256', salt, ...pbkdf2Options }, material, 256),
    );
  };
  return {
    'Argon2id t=3, 64 MiB, p=4': argon2(4, host),
    'Argon2id t=3, 64 MiB, p=1': argon2(1, host),
    'Argon2id t=3, 64 MiB, p=4, async': {
      ours: () => root.argon2idAsync(password, salt, { time: 3, memoryKiB: 65536, threads: 4 }),
      peers: { Go: host?.go('argon2.IDKey', password, salt, 3, 65536, 4, 32) },
      node: { Go: 1.2 },
    },
    'scrypt N=32768, r=8': {
      ours: () => root.scrypt(password, salt, { N: 32768, r: 8, p: 1 }),
      peers: {
        'node:crypto': host && (() => host.crypto.scryptSync(password, salt, 32, { N: 32768, maxmem: 2 ** 30 })),
        'hash-wasm': () => hashWasm.scrypt({ ...scryptOptions, outputType: 'binary' }),
        noble: () => nobleScrypt(password, salt, { N: 32768, r: 8, p: 1 }),
        Go: host?.go('scrypt.Key', password, salt, 32768, 8, 1, 32),
      },
      node: { 'node:crypto': 0.85 },
      chromium: { 'hash-wasm': 0.9 },
      firstCall: {},
    },
    'bcrypt cost 10': {
      ours: () => root.bcryptVerify('password', hash),
      peers: {
        bcryptjs: () => bcryptjs.compareSync('password', hash),
        'hash-wasm': () => hashWasm.bcryptVerify({ password: 'password', hash }),
        Go: host?.go('doraemon.BcryptMatch', hash, 'password'),
      },
      node: { bcryptjs: 0.95 },
      chromium: { bcryptjs: 0.95 },
      firstCall: {},
    },
    'PBKDF2-SHA256, 100,000': {
      ours: () => root.pbkdf2(password, salt, pbkdf2Options),
      peers: {
        'node:crypto': host && (() => host.crypto.pbkdf2Sync(password, salt, 100_000, 32, 'sha256')),
        noble: () => noblePbkdf2(nobleSha2.sha256, password, salt, { c: 100_000 }),
      },
      node: { 'node:crypto': 1.1 },
    },
    'PBKDF2-SHA256, 100,000, async': {
      ours: () => root.pbkdf2Async(password, salt, pbkdf2Options),
      peers: { WebCrypto: webPbkdf2 },
      chromium: { WebCrypto: 1.1 },
    },
  };
}
