// RSA keys as PKCS#1 (RFC 8017), PKCS#8 (RFC 5208), SPKI (RFC 5280) and JWK (RFC 7518).
import { encodeBase64 } from '../base/base64.js';
import type { Bytes } from '../base/bytes.js';
import { integerBytes } from '../base/integers.js';
import { der, derAlgorithm, derBitString, derInteger, OCTET_STRING, SEQUENCE } from '../keys/der.js';
import { RSA_OBJECT_ID } from '../keys/object-ids.js';
import { PRIVATE_FIELDS, type PrivateNumbers, PUBLIC_FIELDS, type PublicNumbers, type RsaJwk } from './numbers.js';

export function pkcs1Public({ n, e }: PublicNumbers): Bytes {
  return der(SEQUENCE, derInteger(n), derInteger(e));
}

export function spki(key: PublicNumbers): Bytes {
  return der(SEQUENCE, derAlgorithm(RSA_OBJECT_ID), derBitString(pkcs1Public(key)));
}

export function pkcs1Private(key: PrivateNumbers): Bytes {
  return der(SEQUENCE, derInteger(0n), ...PRIVATE_FIELDS.map((field) => derInteger(key[field])));
}

export function pkcs8(key: PrivateNumbers): Bytes {
  return der(SEQUENCE, derInteger(0n), derAlgorithm(RSA_OBJECT_ID), der(OCTET_STRING, pkcs1Private(key)));
}

function jwk<Field extends string>(key: Record<Field, bigint>, fields: readonly Field[]): RsaJwk {
  const entries = fields.map((field) => [field, encodeBase64(integerBytes(key[field]), 'rawUrl')]);
  return { kty: 'RSA', ...Object.fromEntries(entries) };
}

export function publicJwk(key: PublicNumbers): RsaJwk {
  return jwk(key, PUBLIC_FIELDS);
}

export function privateJwk(key: PrivateNumbers): RsaJwk {
  return jwk(key, PRIVATE_FIELDS);
}
