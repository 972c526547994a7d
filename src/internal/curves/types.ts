// The public shapes of EC and Ed25519 keys. They mention no dependency, so that users' type checkers never load one.
import type { NamedCurve, NodeKeyObject } from '../keys/types.js';

/** A curve for ECDSA and ECDH. */
export type EcCurve = NamedCurve;

/** DER, as Go and OpenSSL write, or r and s joined at full width, as WebCrypto, JWT and sm-crypto do. */
export type SignatureEncoding = 'asn1' | 'raw';

/** An imported EC public key. Importing once saves parsing on every call. */
export interface EcPublicKey {
  readonly type: 'public';
  readonly curve: EcCurve;
}

/** An imported EC private key. It shows no secret when logged or put through `JSON.stringify`. */
export interface EcPrivateKey {
  readonly type: 'private';
  readonly curve: EcCurve;
  /** Its public half. */
  readonly publicKey: EcPublicKey;
}

/** An EC private key and its public half. */
export interface EcKeyPair {
  privateKey: EcPrivateKey;
  publicKey: EcPublicKey;
}

/** An EC key as a JSON Web Key (RFC 7518). Only a private key has `d`. */
export interface EcJwk {
  kty?: string;
  crv?: string;
  x?: string;
  y?: string;
  d?: string;
}

/** An imported private key, or anything that `importEcPrivateKey` reads without being told the curve. */
export type EcPrivateKeyInput = EcPrivateKey | EcJwk | NodeKeyObject | Uint8Array | string;

/** An imported key, or anything that `importEcPublicKey` reads without being told the curve. */
export type EcPublicKeyInput = EcPublicKey | EcPrivateKeyInput;

/** An imported Ed25519 public key. Importing once saves parsing on every call. */
export interface Ed25519PublicKey {
  readonly type: 'public';
  readonly curve: 'Ed25519';
}

/** An imported Ed25519 private key. It shows no secret when logged or put through `JSON.stringify`. */
export interface Ed25519PrivateKey {
  readonly type: 'private';
  readonly curve: 'Ed25519';
  /** Its public half. */
  readonly publicKey: Ed25519PublicKey;
}

/** An Ed25519 private key and its public half. */
export interface Ed25519KeyPair {
  privateKey: Ed25519PrivateKey;
  publicKey: Ed25519PublicKey;
}

/** An Ed25519 key as a JSON Web Key (RFC 8037). Only a private key has `d`. */
export interface Ed25519Jwk {
  kty?: string;
  crv?: string;
  x?: string;
  d?: string;
}

/** An imported private key, or anything that `importEd25519PrivateKey` reads. */
export type Ed25519PrivateKeyInput = Ed25519PrivateKey | Ed25519Jwk | NodeKeyObject | Uint8Array | string;

/** An imported key, or anything that `importEd25519PublicKey` reads. */
export type Ed25519PublicKeyInput = Ed25519PublicKey | Ed25519PrivateKeyInput;

/** Options of the functions that export EC and Ed25519 keys. */
export interface CurveExportOptions<Format extends string> {
  /** The structure. The default is `'pkcs8'` for a private key and `'spki'` (Go's PKIX) for a public key. */
  format?: Format;
  /** Text (`'pem'`, the default) or bytes (`'der'`). A JWK and a bare key take none. */
  encoding?: 'pem' | 'der';
}
