// ECDSA (FIPS 186-5 section 6.4), with the answers of Go's crypto/ecdsa.
import { invert } from '@noble/curves/abstract/modular.js';
import type { Bytes } from '../base/bytes.js';
import { type Draw, type Random, readRandom } from '../base/random.js';
import { withFallback } from '../engine/fallback.js';
import type { Work } from '../engine/work.js';
import { type HashAlgorithm, hashOnce } from '../hash/algorithm.js';
import { SHA256 } from '../hash/sha2.js';
import { nativeEcdsaSign, nativeEcdsaVerify, webEcdsaSign, webEcdsaVerify } from './ec-engines.js';
import type { EcPrivateParts, EcPublicParts } from './ec-import.js';
import { leadingBits, signWithNonce } from './nonce.js';
import { decodeSignature, encodeSignature, joinPair, lowerS, type SignaturePair, splitPair } from './raw-signature.js';
import type { SignatureEncoding } from './types.js';
import { type Curve, xOfSum } from './weierstrass.js';

export interface EcdsaScheme {
  /** Undefined if the message is the digest. Neither engine takes one. */
  hash: HashAlgorithm | undefined;
  encoding: SignatureEncoding;
}

function digestValue(curve: Curve, hash: HashAlgorithm | undefined, message: Uint8Array): bigint {
  return leadingBits(curve, hash ? hashOnce(hash, message) : message) % curve.order;
}

function portableSign({ curve, scalar }: EcPrivateParts, e: bigint, draw: Draw): SignaturePair {
  return signWithNonce(curve, { scalar, e, draw, hash: SHA256 }, ({ k, x, invertSecret }) => {
    const r = x % curve.order;
    const s = (invertSecret(k) * (e + r * scalar)) % curve.order;
    return r && s ? [r, s] : undefined;
  });
}

function portableVerify({ curve, point }: EcPublicParts, e: bigint, [r, s]: SignaturePair): boolean {
  const { order } = curve;
  const w = invert(s, order);
  const x = xOfSum(curve, (e * w) % order, curve.points().fromBytes(point), (r * w) % order);
  return x !== undefined && x % order === r;
}

export function ecdsaSignWork(
  key: EcPrivateParts,
  message: Uint8Array,
  { hash, encoding }: EcdsaScheme,
  random: Random | undefined,
): Work<Bytes> {
  const { curve } = key;
  const draw = readRandom(random);
  const write = (raw: Bytes): Bytes => encodeSignature(curve, lowerS(curve, raw), encoding);
  // The engines draw their own nonces, so they cannot serve a caller's `random`.
  const engineHash = random ? undefined : hash;
  return withFallback(
    [message],
    (data) =>
      write(
        (engineHash && nativeEcdsaSign(key, engineHash, data)) ??
          joinPair(curve, portableSign(key, digestValue(curve, hash, data), draw)),
      ),
    (data) => engineHash && webEcdsaSign(key, engineHash, data)?.then((raw) => raw && write(new Uint8Array(raw))),
  );
}

/** A `message` of undefined is one that nobody can have signed. */
export function* ecdsaVerifyWork(
  key: EcPublicParts,
  message: Uint8Array | undefined,
  signature: Uint8Array,
  { hash, encoding }: EcdsaScheme,
): Work<boolean> {
  const { curve } = key;
  const raw = decodeSignature(curve, signature, encoding);
  if (!raw || !message) return false;
  lowerS(curve, raw);
  // Deno answers false for any digest under half the curve's size, so for those only a yes is final.
  const final = (verdict: boolean | undefined): boolean | undefined =>
    hash && 2 * hash.portable.outputLen < curve.size ? verdict || undefined : verdict;
  return yield* withFallback(
    [message],
    (data) =>
      final(hash && nativeEcdsaVerify(key, hash, data, raw)) ??
      portableVerify(key, digestValue(curve, hash, data), splitPair(curve, raw)),
    (data) => hash && webEcdsaVerify(key, hash, data, raw)?.then(final),
  );
}
