import * as nobleBlake2 from '@noble/hashes/blake2.js';
import * as nobleSha2 from '@noble/hashes/sha2.js';
import * as nobleSha3 from '@noble/hashes/sha3.js';
import * as root from 'cryptoparity';
import * as hashWasm from 'hash-wasm';

import { bySize, long } from './inputs.mjs';

export function hashCases(host) {
  const cases = (title, ours, noble, nativeName, wasm) => {
    const native = host && nativeName && ((data) => host.crypto.createHash(nativeName).update(data).digest());
    let hasher;
    const viaWasm = async (data) => {
      hasher ??= await wasm();
      return hasher.init().update(data).digest('binary');
    };
    const sizes = bySize(title, ours, noble, native, { 'hash-wasm': viaWasm }, { 'hash-wasm': 1 });
    if (!nativeName) sizes[`${title}, 1 MiB`].node = { 'hash-wasm': 1 };
    return sizes;
  };
  const asyncCase = (name, hash) => ({
    [`hashAsync ${name}, 1 MiB`]: {
      ours: () => root.hashAsync(hash, long),
      peers: { WebCrypto: async () => new Uint8Array(await crypto.subtle.digest(name, long)) },
      chromium: { WebCrypto: 1.5 },
    },
  });
  return {
    ...cases('SHA-256', root.sha256, nobleSha2.sha256, 'sha256', hashWasm.createSHA256),
    ...cases('SHA-512', root.sha512, nobleSha2.sha512, 'sha512', hashWasm.createSHA512),
    ...cases('SHA3-256', root.sha3_256, nobleSha3.sha3_256, 'sha3-256', () => hashWasm.createSHA3(256)),
    ...cases('Keccak-256', root.keccak256, nobleSha3.keccak_256, undefined, () => hashWasm.createKeccak(256)),
    ...cases('BLAKE2b', root.blake2b, nobleBlake2.blake2b, 'blake2b512', hashWasm.createBLAKE2b),
    ...cases('BLAKE2s', root.blake2s, nobleBlake2.blake2s, 'blake2s256', hashWasm.createBLAKE2s),
    ...asyncCase('SHA-256', root.sha256),
    ...asyncCase('SHA-512', root.sha512),
  };
}
