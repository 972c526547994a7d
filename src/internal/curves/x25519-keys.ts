// X25519 keys: 32 raw bytes, or any saved form that the key reader knows.

import { asBytes } from '../base/arguments.js';
import { equalBytes } from '../base/bytes.js';
import { keyLengthAdvice } from '../cipher/key-length.js';
import { failKey, findKey, readBareKey } from '../keys/reader.js';
import type { FoundCurveKey, NodeKeyObject, WantedRole } from '../keys/types.js';
import type { Ed25519Jwk } from './types.js';
import { X25519_LENGTH, x25519PublicKeyOf } from './x25519.js';

/** An X25519 key as a JSON Web Key, which has the fields of an Ed25519 one (RFC 8037). */
type X25519Jwk = Ed25519Jwk;

/** 32 bytes, their hex or base64, PEM, DER, a JWK or a Node `KeyObject`. */
export type X25519KeyInput = Uint8Array | string | X25519Jwk | NodeKeyObject;

/** A bare key does not say which half it is, so it is taken for the one that is wanted. */
function findX25519Key(input: unknown, name: string, wanted: WantedRole): Pick<FoundCurveKey, 'secret' | 'point'> {
  const bare = readBareKey(asBytes(input, name) ?? input, [X25519_LENGTH]);
  if (bare) return wanted === 'private' ? { secret: bare } : { point: bare };
  const { secret, point } = findKey(input, name, 'X25519', wanted);
  if (secret && point && !equalBytes(x25519PublicKeyOf(checkLength(secret, name)), point)) {
    failKey(name, 'is damaged: its public half does not match its private half; export it again');
  }
  return { secret, point };
}

function checkLength(key: Uint8Array | undefined, name: string): Uint8Array {
  if (key?.length === X25519_LENGTH) return key;
  const length = key?.length ?? 0;
  return failKey(name, `must be an X25519 key of 32 bytes, got ${length}; ${keyLengthAdvice(length, [X25519_LENGTH])}`);
}

/** It can be a view of `input`. */
export function readX25519PrivateKey(input: unknown, name: string): Uint8Array {
  return checkLength(findX25519Key(input, name, 'private').secret, name);
}

/** A private key in a container serves too. */
export function readX25519PublicKey(input: unknown, name: string): Uint8Array {
  const { secret, point } = findX25519Key(input, name, 'public');
  return secret ? x25519PublicKeyOf(checkLength(secret, name)) : checkLength(point, name);
}
