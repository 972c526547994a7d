// Ed25519 keys: bare as Go keeps them, or in any container that the key reader knows.
import { type Bytes, EMPTY, equalBytes, join } from '../base/bytes.js';
import { derPkcs8 } from '../keys/containers/pkcs8.js';
import { derSpki } from '../keys/containers/spki.js';
import { der, OCTET_STRING } from '../keys/der.js';
import { hiddenParts, hideParts } from '../keys/imported.js';
import { derCurveAlgorithm } from '../keys/object-ids.js';
import { failKey, findKey, readBareKey } from '../keys/reader.js';
import type { FoundCurveKey, WantedRole } from '../keys/types.js';
import type { KeyFormat } from '../keys/writer.js';
import {
  type Ed25519PrivateParts,
  type Ed25519PublicParts,
  ed25519PartsOf,
  ed25519Point,
  ed25519PrivateJwk,
  ed25519PublicJwk,
} from './ed25519-engines.js';
import { ED25519_BYTES } from './edwards.js';
import type { Ed25519Jwk, Ed25519PrivateKey, Ed25519PublicKey } from './types.js';

/** A private key as it was saved, with its public half unchecked. Both can be views of the input. */
interface SavedPrivateKey {
  secret: Uint8Array;
  point: Uint8Array | undefined;
}

/** The parts of an imported key, or a saved one. */
export type Ed25519Signer = Ed25519PrivateParts | SavedPrivateKey;

function findEd25519Key(input: unknown, name: string, role: WantedRole): Partial<FoundCurveKey> {
  const bare = readBareKey(input, [ED25519_BYTES, 2 * ED25519_BYTES]);
  if (!bare) return findKey(input, name, 'Ed25519', role);
  if (bare.length === ED25519_BYTES) return role === 'private' ? { secret: bare } : { point: bare };
  if (bare.length === 2 * ED25519_BYTES) {
    return { secret: bare.subarray(0, ED25519_BYTES), point: bare.subarray(ED25519_BYTES) };
  }
  const lengths = role === 'private' ? "64 bytes, as Go's is, or a seed of 32" : '32 bytes';
  return failKey(name, `must be ${lengths}, got ${bare.length}; is it an Ed25519 key, and whole?`);
}

/** Works out the public half, which is slow on BigInt, and holds the one that was saved to it. */
export function completeEd25519Key({ secret, point }: SavedPrivateKey, name: string): Ed25519PrivateParts {
  const key = ed25519PartsOf(secret.slice());
  if (point && !equalBytes(point, key.point)) {
    failKey(name, 'is damaged: its public half does not match its private half; export it again');
  }
  return key;
}

function readEd25519Key(input: unknown, name: string): Ed25519PublicParts {
  const imported = hiddenParts<Ed25519PublicParts>('Ed25519', input);
  if (imported) return imported;
  const { secret, point } = findEd25519Key(input, name, 'public');
  return secret ? completeEd25519Key({ secret, point }, name) : { point: (point ?? EMPTY).slice() };
}

/** Leaves the point unchecked, as Go's `Verify` answers false for one that is not on the curve. */
export function readEd25519Verifier(input: unknown): Ed25519PublicParts {
  return readEd25519Key(input, 'publicKey');
}

export function readEd25519PublicKey(input: unknown, name: string): Ed25519PublicParts {
  const key = readEd25519Key(input, name);
  return ed25519Point(key) ? key : failKey(name, 'is not a point on the Ed25519 curve; is it the seed, or damaged?');
}

export function readEd25519Signer(input: unknown, name: string): Ed25519Signer {
  const imported = hiddenParts<Ed25519PublicParts>('Ed25519', input);
  if (imported && 'seed' in imported) return imported as Ed25519PrivateParts;
  const { secret, point } = imported ? {} : findEd25519Key(input, name, 'private');
  return secret ? { secret, point } : failKey(name, 'is a public key; pass the private key');
}

export function readEd25519PrivateKey(input: unknown, name: string): Ed25519PrivateParts {
  const signer = readEd25519Signer(input, name);
  return 'seed' in signer ? signer : completeEd25519Key(signer, name);
}

export function wrapEd25519PublicKey({ point }: Ed25519PublicParts): Ed25519PublicKey {
  return hideParts('Ed25519', { type: 'public', curve: 'Ed25519' }, { point });
}

export function wrapEd25519PrivateKey(key: Ed25519PrivateParts): Ed25519PrivateKey {
  return hideParts('Ed25519', { type: 'private', curve: 'Ed25519', publicKey: wrapEd25519PublicKey(key) }, key);
}

export function ed25519PublicFormats(key: Ed25519PublicParts): Record<string, KeyFormat<Ed25519Jwk | Bytes>> {
  return {
    spki: ['PUBLIC KEY', () => derSpki(derCurveAlgorithm('Ed25519'), key.point)],
    jwk: () => ed25519PublicJwk(key),
    raw: () => key.point.slice(),
  };
}

export function ed25519PrivateFormats(key: Ed25519PrivateParts): Record<string, KeyFormat<Ed25519Jwk | Bytes>> {
  return {
    pkcs8: ['PRIVATE KEY', () => derPkcs8(derCurveAlgorithm('Ed25519'), der(OCTET_STRING, key.seed))],
    jwk: () => ed25519PrivateJwk(key),
    raw: () => join([key.seed, key.point]),
  };
}
