// X25519 (RFC 7748) on 32-byte strings. node:crypto comes first, since BigInt arithmetic leaks through timing.
import type * as NodeCrypto from 'node:crypto';
import { x25519 } from '@noble/curves/ed25519.js';
import { type Bytes, equalBytes, join, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { decodeHex } from '../base/hex.js';
import { fromNative, native } from '../engine/accelerators.js';

export const X25519_LENGTH = 32;

// What comes before the key in PKCS#8 and in SubjectPublicKeyInfo (RFC 8410).
const PRIVATE_PREFIX = '302e020100300506032b656e04220420';
const PUBLIC_PREFIX = '302a300506032b656e032100';

function nativePrivateKey(node: typeof NodeCrypto, privateKey: Uint8Array): NodeCrypto.KeyObject {
  const der = join([decodeHex(PRIVATE_PREFIX, 'prefix'), privateKey]);
  try {
    return node.createPrivateKey({ key: der as Buffer, format: 'der', type: 'pkcs8' });
  } finally {
    wipe(der);
  }
}

function nativePublicKey(node: typeof NodeCrypto, publicKey: Uint8Array): NodeCrypto.KeyObject {
  const der = join([decodeHex(PUBLIC_PREFIX, 'prefix'), publicKey]);
  return node.createPublicKey({ key: der as Buffer, format: 'der', type: 'spki' });
}

function nativeMultiply(scalar: Uint8Array, point: Uint8Array): Bytes | undefined {
  return native((node) =>
    fromNative(
      node.diffieHellman({ privateKey: nativePrivateKey(node, scalar), publicKey: nativePublicKey(node, point) }),
    ),
  );
}

export function x25519PublicKeyOf(privateKey: Uint8Array): Bytes {
  return nativeMultiply(privateKey, x25519.GuBytes) ?? x25519.getPublicKey(privateKey);
}

/** Undefined for a public key of low order, with which every private key gives zeros. */
export function x25519Secret(privateKey: Uint8Array, publicKey: Uint8Array): Bytes | undefined {
  const secret = nativeMultiply(privateKey, publicKey) ?? attempt(() => x25519.getSharedSecret(privateKey, publicKey));
  // OpenSSL and noble refuse it themselves, but not every runtime's node:crypto is OpenSSL.
  return secret && !equalBytes(secret, new Uint8Array(X25519_LENGTH)) ? secret : undefined;
}
