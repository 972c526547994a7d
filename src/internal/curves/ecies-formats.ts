// The two kinds of ECIES that Go programs write. Both put the sender's one-time point, uncompressed, before a body.
import { type Bytes, EMPTY, equalBytes, join, uint32BE, wipe } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { integerBytes } from '../base/integers.js';
import type { Draw } from '../base/random.js';
import { TAG_LENGTH } from '../cipher/aead.js';
import { BLOCK } from '../cipher/aes-inputs.js';
import { crypt } from '../cipher/aes-modes.js';
import { createGcm } from '../cipher/gcm.js';
import { joinOutput } from '../cipher/layout.js';
import { hashParts } from '../hash/algorithm.js';
import { computeHmac } from '../hash/hmac.js';
import { SHA256, SHA384 } from '../hash/sha2.js';
import { createExpander } from '../kdf/hkdf.js';
import { nativeEcdh } from './ec-engines.js';
import { type EcPrivateParts, type EcPublicParts, ecPartsOf } from './ec-import.js';
import type { EcCurve } from './types.js';
import { type Curve, drawScalar, type Point } from './weierstrass.js';

export interface EciesScheme {
  /** The secret of one message. `sender` is the one-time point, which belongs to `own` or is `peer`. */
  derive(own: EcPrivateParts, peer: EcPublicParts, sender: Uint8Array): Bytes;
  seal(secret: Bytes, plaintext: Uint8Array, draw: Draw): Uint8Array[];
  /** Undefined if the body is too short or does not authenticate. */
  open(secret: Bytes, body: Uint8Array): Bytes | undefined;
}

function multiplyPeer({ curve, scalar }: EcPrivateParts, peer: EcPublicParts): Point {
  return curve.points().fromBytes(peer.point).multiply(scalar);
}

/**
 * go-ethereum's `iv ‖ AES-CTR ‖ HMAC`, after SEC 1 section 5.1. One block of SP 800-56A's concatenation KDF is the
 * secret: its first half is the AES key, and the hash of its second half is the MAC key.
 */
export function gethScheme(curve: Curve<EcCurve>, sharedInfo1: Uint8Array, sharedInfo2: Uint8Array): EciesScheme {
  const hash = curve.name === 'P-384' ? SHA384 : SHA256;
  const tagLength = hash.portable.outputLen;
  const keyLength = tagLength / 2;
  const applyCtr = (secret: Bytes, iv: Uint8Array, input: Uint8Array): Bytes =>
    crypt({ mode: 'ctr', key: secret.subarray(0, keyLength), iv, encrypting: true }, input);

  function tagOf(secret: Bytes, iv: Uint8Array, encrypted: Uint8Array): Bytes {
    const macKey = hashParts(hash, [secret.subarray(keyLength)]);
    const tag = computeHmac(hash, macKey, [iv, encrypted, sharedInfo2]);
    wipe(macKey);
    return tag;
  }

  return {
    derive(own: EcPrivateParts, peer: EcPublicParts): Bytes {
      const x = nativeEcdh(own, peer) ?? integerBytes(multiplyPeer(own, peer).x, curve.size);
      const secret = hashParts(hash, [uint32BE(1), x, sharedInfo1]);
      wipe(x);
      return secret;
    },
    seal(secret: Bytes, plaintext: Uint8Array, draw: Draw): Uint8Array[] {
      const iv = draw(BLOCK);
      const encrypted = applyCtr(secret, iv, plaintext);
      return [iv, encrypted, tagOf(secret, iv, encrypted)];
    },
    open(secret: Bytes, body: Uint8Array): Bytes | undefined {
      if (body.length < BLOCK + tagLength) return undefined;
      const [iv, encrypted] = [body.subarray(0, BLOCK), body.subarray(BLOCK, -tagLength)];
      const isAuthentic = equalBytes(tagOf(secret, iv, encrypted), body.subarray(-tagLength));
      return isAuthentic ? applyCtr(secret, iv, encrypted) : undefined;
    },
  };
}

/** ecies/go's `nonce(16) ‖ tag ‖ AES-256-GCM`. The key is HKDF-SHA256 of the one-time point and the shared point. */
export function eciesgoScheme(): EciesScheme {
  const gcm = createGcm(BLOCK);
  return {
    derive(own: EcPrivateParts, peer: EcPublicParts, sender: Uint8Array): Bytes {
      // node:crypto's ECDH gives no y.
      const shared = multiplyPeer(own, peer).toBytes(false);
      const extracted = computeHmac(SHA256, EMPTY, [sender, shared]);
      const key = createExpander(SHA256, extracted, EMPTY)(32);
      wipe(shared, extracted);
      return key;
    },
    seal(key: Bytes, input: Uint8Array, draw: Draw): Uint8Array[] {
      const nonce = draw(gcm.nonceLength);
      const sealed = joinOutput(gcm.seal({ key, nonce, input, aad: EMPTY }));
      return [nonce, sealed.subarray(-TAG_LENGTH), sealed.subarray(0, -TAG_LENGTH)];
    },
    open(key: Bytes, body: Uint8Array): Bytes | undefined {
      const start = gcm.nonceLength + TAG_LENGTH;
      if (body.length < start) return undefined;
      const input = join([body.subarray(start), body.subarray(gcm.nonceLength, start)]);
      return gcm.open({ key, nonce: body.subarray(0, gcm.nonceLength), input, aad: EMPTY });
    },
  };
}

export function sealEcies(scheme: EciesScheme, recipient: EcPublicParts, plaintext: Uint8Array, draw: Draw): Bytes {
  const sender = ecPartsOf(recipient.curve, drawScalar(recipient.curve, draw));
  const secret = scheme.derive(sender, recipient, sender.point);
  try {
    return joinOutput([sender.point, ...scheme.seal(secret, plaintext, draw)]);
  } finally {
    wipe(secret);
  }
}

/** Undefined for every kind of failure. */
export function openEcies(scheme: EciesScheme, recipient: EcPrivateParts, ciphertext: Uint8Array): Bytes | undefined {
  const { curve } = recipient;
  const point = ciphertext.slice(0, 1 + 2 * curve.size);
  // A product with a point of another curve would leak the private key, a few bits at a time.
  const isOnCurve = point.length === 1 + 2 * curve.size && attempt(() => curve.points().fromBytes(point));
  if (!isOnCurve) return undefined;
  const secret = scheme.derive(recipient, { curve, point }, point);
  try {
    return scheme.open(secret, ciphertext.subarray(point.length));
  } finally {
    wipe(secret);
  }
}
