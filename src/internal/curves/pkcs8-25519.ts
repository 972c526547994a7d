// A key of X25519 or Ed25519 as PKCS#8 (RFC 8410 section 7): the one form of bytes in which engines take it.
import { type Bytes, join, wipe } from '../base/bytes.js';
import { decodeHex } from '../base/hex.js';

type Curve25519 = 'X25519' | 'Ed25519';

const PREFIXES = { X25519: '302e020100300506032b656e04220420', Ed25519: '302e020100300506032b657004220420' };

/** Lends `use` the DER until it returns. Even WebCrypto has copied it by then. */
export function underPkcs8<T>(curve: Curve25519, secret: Uint8Array, use: (der: Bytes) => T): T {
  const der = join([decodeHex(PREFIXES[curve], 'prefix'), secret]);
  try {
    return use(der);
  } finally {
    wipe(der);
  }
}
