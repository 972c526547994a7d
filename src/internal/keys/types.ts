// What the parsers of the key reader give. Their bytes may be views of the caller's input: copy what is kept.

export type CurveFamily = 'EC' | 'SM2' | 'Ed25519' | 'X25519';
export type KeyFamily = 'RSA' | CurveFamily;
export type KeyRole = 'private' | 'public' | 'certificate';
export type WantedRole = 'private' | 'public';
export type NamedCurve = 'P-256' | 'P-384' | 'P-521' | 'secp256k1';

/** A `KeyObject` of `node:crypto`, described by its shape so that no Node types are needed. */
export interface NodeKeyObject {
  readonly type: 'private' | 'public' | 'secret';
  export(...options: never[]): unknown;
}

export interface FoundRsaKey {
  family: 'RSA';
  role: KeyRole;
  /**
   * Big-endian n and e, and for a private key d, p, q, dp, dq and qi, though a JWK may end after d or after q.
   * Undefined where one is missing or malformed.
   */
  integers: (Uint8Array | undefined)[];
  /** Why only the public half can be used. */
  privateFlaw?: string;
  /** Two bare integers under no RSA label, which is also the shape of DH parameters. */
  unlabelled?: boolean;
}

/** Nothing here has been checked against the curve. A private key has `secret`, and any other has `point`. */
export interface FoundCurveKey {
  family: CurveFamily;
  role: KeyRole;
  /** For the family EC, unless the key is SEC 1 that names no curve. */
  curve?: NamedCurve;
  /** EC and SM2: the big-endian scalar, which may be short or have extra leading zeros. Otherwise 32 bytes. */
  secret?: Uint8Array;
  /** EC and SM2: a SEC 1 point, compressed or not. Otherwise 32 bytes. A private key has it if its container does. */
  point?: Uint8Array;
}

export interface ForeignKey {
  family: 'other';
  role: KeyRole;
  /** Such as "a DSA key". */
  description: string;
  advice?: string;
}

export type FoundKey = FoundRsaKey | FoundCurveKey | ForeignKey;

/** What an AlgorithmIdentifier or the name of a curve says about a key. */
export type KeyAlgorithm = { family: 'RSA' } | Pick<FoundCurveKey, 'family' | 'curve'> | Omit<ForeignKey, 'role'>;

/** A private key under a password: EncryptedPrivateKeyInfo, or the body of PEM with a DEK-Info header. */
export interface LockedKey {
  bytes: Uint8Array;
  dekInfo?: { cipher: string; iv: string };
}

/** Something that gives no key. */
export interface Unread {
  /** `unreadable` may have been the key, as a damaged block may. `parameters` and `unknown` never were. */
  kind: 'encrypted' | 'unreadable' | 'parameters' | 'unknown';
  /** Ends a sentence that starts with the argument's name. */
  problem: string;
  locked?: LockedKey;
  /** The curve that EC parameters name. */
  algorithm?: KeyAlgorithm;
}

export type Parsed = FoundKey | Unread;
