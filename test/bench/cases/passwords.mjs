import { argon2id as nobleArgon2id } from '@noble/hashes/argon2.js';
import { pbkdf2 as noblePbkdf2 } from '@noble/hashes/pbkdf2.js';
import { scrypt as nobleScrypt } from '@noble/hashes/scrypt.js';
import * as nobleSha2 from '@noble/hashes/sha2.js';
import bcryptjs from 'bcryptjs';
import * as root from 'cryptoparity';
import * as hashWasm from 'hash-wasm';
import sodium from 'libsodium-wrappers-sumo';

import { password, salt } from './inputs.mjs';

/** `twin` is '' or 'Async'. The `argon2` add-on has no synchronous function. */
function argon2AddOns(host, threads, twin) {
  const { '@node-rs/argon2': rust, argon2: reference } = host?.addOns ?? {};
  const costs = { salt: host && Buffer.from(salt), timeCost: 3, memoryCost: 65536, parallelism: threads };
  return {
    '@node-rs/argon2 (native)': rust && (() => (twin ? rust.hashRaw : rust.hashRawSync)(password, costs)),
    'argon2 (native)': reference && (() => reference.hash(Buffer.from(password), { ...costs, raw: true })),
  };
}

function argon2Cases(host) {
  const ours = (twin, threads) => () => root[`argon2id${twin}`](password, salt, { time: 3, memoryKiB: 65536, threads });
  const options = { password, salt, iterations: 3, memorySize: 65536, parallelism: 4, hashLength: 32 };
  const libsodium = () => sodium.crypto_pwhash(32, password, salt, 3, 64 << 20, sodium.crypto_pwhash_ALG_ARGON2ID13);
  const go = host?.go('argon2.IDKey', password, salt, 3, 65536, 4, 32);
  return {
    'Argon2id, 64 MiB, 1 lane': {
      ours: ours('', 1),
      peers: { 'libsodium.js': libsodium, ...argon2AddOns(host, 1, '') },
      node: { 'libsodium.js': 1 },
    },
    'Argon2id, 64 MiB, 4 lanes': {
      ours: ours('', 4),
      peers: {
        noble: () => nobleArgon2id(password, salt, { t: 3, m: 65536, p: 4 }),
        'hash-wasm': () => hashWasm.argon2id({ ...options, outputType: 'binary' }),
        Go: go,
        ...argon2AddOns(host, 4, ''),
      },
      node: { noble: 0.25, 'hash-wasm': 0.5 },
      chromium: { 'hash-wasm': 0.5 },
      firstCall: { 'hash-wasm': 1 },
    },
    'Argon2id Async, 64 MiB, 4 lanes': {
      ours: ours('Async', 4),
      peers: { Go: go, ...argon2AddOns(host, 4, 'Async') },
      node: { Go: 1.2 },
    },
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
    ...argon2Cases(host),
    'scrypt, 32 MiB': {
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
    'bcrypt, cost 10': {
      ours: () => root.bcryptVerify('password', hash),
      peers: {
        bcryptjs: () => bcryptjs.compareSync('password', hash),
        'bcrypt (native)': host?.addOns.bcrypt && (() => host.addOns.bcrypt.compareSync('password', hash)),
        'hash-wasm': () => hashWasm.bcryptVerify({ password: 'password', hash }),
        Go: host?.go('doraemon.BcryptMatch', hash, 'password'),
      },
      node: { bcryptjs: 0.95 },
      chromium: { bcryptjs: 0.95 },
      firstCall: {},
    },
    'PBKDF2-SHA256, 100,000 iterations': {
      ours: () => root.pbkdf2(password, salt, pbkdf2Options),
      peers: {
        'node:crypto': host && (() => host.crypto.pbkdf2Sync(password, salt, 100_000, 32, 'sha256')),
        noble: () => noblePbkdf2(nobleSha2.sha256, password, salt, { c: 100_000 }),
      },
      node: { 'node:crypto': 1.1 },
    },
    'PBKDF2-SHA256 Async, 100,000 iterations': {
      ours: () => root.pbkdf2Async(password, salt, pbkdf2Options),
      peers: { WebCrypto: webPbkdf2 },
      chromium: { WebCrypto: 1.1 },
    },
  };
}
