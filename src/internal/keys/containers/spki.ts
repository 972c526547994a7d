// SubjectPublicKeyInfo, alone and in a certificate (RFC 5280 section 4.1).
import type { Bytes } from '../../base/bytes.js';
import {
  BIT_STRING,
  bitStringBytes,
  type DerNode,
  der,
  derBitString,
  EXPLICIT_0,
  fieldsOf,
  hasTags,
  readNode,
  SEQUENCE,
} from '../der.js';
import { parseAlgorithm } from '../object-ids.js';
import { MALFORMED, NOT_A_KEY } from '../problems.js';
import type { KeyRole, Parsed } from '../types.js';
import { parsePkcs1Public } from './pkcs1.js';

/** The length of every Ed25519 and X25519 key, private or public (RFC 8410). */
export const OKP_KEY_BYTES = 32;

export function parseSpki(fields: DerNode[], role: KeyRole = 'public'): Parsed {
  if (!hasTags(fields, SEQUENCE, BIT_STRING)) return NOT_A_KEY;
  const algorithm = parseAlgorithm(fields[0]);
  if (algorithm.family === 'other') return { ...algorithm, role };
  const key = bitStringBytes(fields[1]);
  if (!key) return MALFORMED;
  if (algorithm.family === 'RSA') return parsePkcs1Public(fieldsOf(readNode(key)), role);
  const whole =
    algorithm.family === 'EC' ? algorithm.curve : algorithm.family === 'SM2' || key.length === OKP_KEY_BYTES;
  return whole ? { ...algorithm, role, point: key } : MALFORMED;
}

/** Only the key is read: not the signature, the names or the dates. */
export function parseCertificate([toBeSigned]: DerNode[]): Parsed {
  // The key follows the serial, algorithm, issuer, validity and subject, and an optional version before them.
  const fields = fieldsOf(toBeSigned);
  return parseSpki(fieldsOf(fields[fields[0]?.tag === EXPLICIT_0 ? 6 : 5]), 'certificate');
}

export function derSpki(algorithm: Uint8Array, key: Uint8Array): Bytes {
  return der(SEQUENCE, algorithm, derBitString(key));
}
