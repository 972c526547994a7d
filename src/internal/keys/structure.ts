// Tells from its shape, never from a label, what a piece of DER is: PKCS#1, PKCS#8, SEC 1, SPKI or a certificate.
import {
  BIT_STRING,
  type DerNode,
  EXPLICIT_0,
  fieldsOf,
  hasTags,
  INTEGER,
  isWellFormed,
  OBJECT_ID,
  OCTET_STRING,
  readNode,
  readObjectId,
  SEQUENCE,
} from './der.js';
import { CUT_OFF, ENCRYPTED, NOT_A_KEY } from './unwrap.js';

export const RSA_OBJECT_ID = '2a864886f70d010101';
const EC_OBJECT_ID = '2a8648ce3d0201';
const SM2_OBJECT_ID = '2a811ccf5501822d';

export type KeyFamily = 'RSA' | 'SM2' | 'EC' | 'Ed25519' | 'other';

export interface KeyStructure {
  family: KeyFamily;
  role: 'private' | 'public' | 'certificate';
  /** RSAPrivateKey, RSAPublicKey, ECPrivateKey or a curve point, without its container. */
  body: Uint8Array;
}

function familyOf(algorithm: DerNode): KeyFamily {
  const [id, parameter] = fieldsOf(algorithm).map(readObjectId);
  if (id === RSA_OBJECT_ID) return 'RSA';
  if (id === SM2_OBJECT_ID || parameter === SM2_OBJECT_ID) return 'SM2';
  return id === EC_OBJECT_ID ? 'EC' : id === '2b6570' ? 'Ed25519' : 'other';
}

function readSpki(fields: DerNode[], role: KeyStructure['role']): KeyStructure | undefined {
  if (!hasTags(fields, SEQUENCE, BIT_STRING)) return undefined;
  return { family: familyOf(fields[0]), role, body: fields[1].content.subarray(1) };
}

export function readStructure(bytes: Uint8Array): KeyStructure | { problem: string } {
  const root = readNode(bytes);
  // A final newline or NUL after binary DER is no damage.
  const whole = root && bytes.subarray(root.size).every((byte) => byte <= 0x20);
  if (!whole || !isWellFormed(bytes.subarray(0, root.size))) return { problem: CUT_OFF };
  const fields = fieldsOf(root);
  if (hasTags(fields, INTEGER, INTEGER)) {
    if (fields.length === 2 || fields.length >= 9) {
      return { family: 'RSA', role: fields.length === 2 ? 'public' : 'private', body: bytes };
    }
    return { family: 'other', role: 'private', body: bytes };
  }
  if (hasTags(fields, INTEGER, SEQUENCE, OCTET_STRING)) {
    return { family: familyOf(fields[1]), role: 'private', body: fields[2].content };
  }
  if (hasTags(fields, INTEGER, OCTET_STRING)) {
    const curve = fields[2]?.tag === EXPLICIT_0 ? readObjectId(readNode(fields[2].content)) : undefined;
    return { family: curve === SM2_OBJECT_ID ? 'SM2' : 'EC', role: 'private', body: bytes };
  }
  if (hasTags(fields, SEQUENCE, OCTET_STRING)) return { problem: ENCRYPTED };
  if (hasTags(fields, INTEGER, SEQUENCE) && hasTags(fieldsOf(fields[1]), OBJECT_ID, EXPLICIT_0)) {
    return { problem: 'is a PKCS#12 file; convert it with: openssl pkcs12 -in key.p12 -nodes' };
  }
  if (hasTags(fields, SEQUENCE, SEQUENCE, BIT_STRING)) {
    // The key follows the serial, algorithm, issuer, validity and subject, and an optional version before them.
    const signed = fieldsOf(fields[0]);
    return readSpki(fieldsOf(signed[signed[0]?.tag === EXPLICIT_0 ? 6 : 5]), 'certificate') ?? { problem: NOT_A_KEY };
  }
  return readSpki(fields, 'public') ?? { problem: NOT_A_KEY };
}
