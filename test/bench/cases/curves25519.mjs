// X25519, the anonymous box and Ed25519, with keys passed as bytes.
import { x25519 as nobleX25519 } from '@noble/curves/ed25519.js';
import * as root from 'cryptoparity';
import sodium from 'libsodium-wrappers-sumo';

import { key, short as message, pattern } from './inputs.mjs';

const ASYNC_TARGETS = { chromium: { 'libsodium.js': 1.5 } };

function x25519Cases() {
  const publicKey = sodium.crypto_scalarmult_base(key);
  const sealed = sodium.crypto_box_seal(message, publicKey);
  const libsodium = () => sodium.crypto_scalarmult(key, publicKey);
  return {
    X25519: {
      ours: () => root.x25519(key, publicKey),
      peers: { 'libsodium.js': libsodium, noble: () => nobleX25519.getSharedSecret(key, publicKey) },
      node: { 'libsodium.js': 1.2 },
    },
    'X25519 Async': {
      ours: () => root.x25519Async(key, publicKey),
      peers: { 'libsodium.js': libsodium },
      ...ASYNC_TARGETS,
    },
    boxOpenAnonymous: {
      ours: () => root.boxOpenAnonymous(key, sealed),
      peers: { 'libsodium.js': () => sodium.crypto_box_seal_open(sealed, publicKey, key) },
      node: { 'libsodium.js': 1.5 },
    },
  };
}

/** The private keys are the 64 bytes that Go and libsodium keep. */
function ed25519Cases() {
  const [pair, other] = [key, pattern(33).subarray(1)].map((seed) => sodium.crypto_sign_seed_keypair(seed));
  const signature = sodium.crypto_sign_detached(message, pair.privateKey);
  const inTurn = (sign) => {
    let calls = 0;
    return () => sign([pair, other][calls++ % 2].privateKey);
  };
  const ours = (privateKey) => root.ed25519SignAsync(privateKey, message);
  const libsodium = (privateKey) => sodium.crypto_sign_detached(message, privateKey);
  return {
    'Ed25519 sign Async': {
      ours: () => ours(pair.privateKey),
      peers: { 'libsodium.js': () => libsodium(pair.privateKey) },
      ...ASYNC_TARGETS,
    },
    'Ed25519 sign Async, keys in turn': {
      ours: inTurn(ours),
      peers: { 'libsodium.js': inTurn(libsodium) },
      normalize: (output) => [pair, other].some(({ publicKey }) => root.ed25519Verify(publicKey, message, output)),
    },
    'Ed25519 verify Async': {
      ours: () => root.ed25519VerifyAsync(pair.publicKey, message, signature),
      peers: { 'libsodium.js': () => sodium.crypto_sign_verify_detached(signature, message, pair.publicKey) },
      ...ASYNC_TARGETS,
    },
  };
}

export const curve25519Cases = () => ({ ...x25519Cases(), ...ed25519Cases() });
