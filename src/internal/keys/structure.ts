// Tells from its shape which container a piece of DER is, and hands it to that container's parser.
import { parsePkcs1Private, parsePkcs1Public } from './containers/pkcs1.js';
import { parsePkcs8 } from './containers/pkcs8.js';
import { parseSec1 } from './containers/sec1.js';
import { parseCertificate, parseSpki } from './containers/spki.js';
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
  SEQUENCE,
} from './der.js';
import { CUT_OFF, encryptedKey, MALFORMED, parameterBlock, unreadable } from './problems.js';
import type { Parsed } from './types.js';

/** RSA, DSA and DH all use a SEQUENCE of integers, and differ in how many. */
function parseIntegers(fields: DerNode[], label: string): Parsed {
  if (fields.length === 2) {
    const unlabelled = !/RSA/i.test(label);
    // The usual generator of DH is 2, and no RSA exponent is even.
    const isGenerator = fields[1].content.length === 1 && fields[1].content[0] % 2 === 0;
    if (unlabelled && isGenerator) return parameterBlock('DH parameters');
    return { ...parsePkcs1Public(fields, 'public'), unlabelled };
  }
  if (fields.length >= 9) return parsePkcs1Private(fields);
  // A private key starts with its version, and parameters with their prime.
  if (fields[0].content.length > 1) return parameterBlock('DSA or DH parameters');
  return fields.length === 6 ? { family: 'other', role: 'private', description: 'a DSA key' } : MALFORMED;
}

/** Go programs label PEM as they please, so `label` counts only where the shape leaves a doubt. */
export function parseDer(bytes: Uint8Array, label = ''): Parsed {
  const root = readNode(bytes);
  // A final newline or NUL after binary DER is no damage.
  const whole = root && bytes.subarray(root.size).every((byte) => byte <= 0x20);
  if (!whole || !isWellFormed(bytes.subarray(0, root.size))) return CUT_OFF;
  const fields = fieldsOf(root);
  if (hasTags(fields, INTEGER, INTEGER)) return parseIntegers(fields, label);
  if (hasTags(fields, INTEGER, SEQUENCE, OCTET_STRING)) return parsePkcs8(fields);
  if (hasTags(fields, INTEGER, OCTET_STRING)) return parseSec1(fields);
  if (hasTags(fields, SEQUENCE, OCTET_STRING)) return encryptedKey({ bytes });
  if (hasTags(fields, SEQUENCE, SEQUENCE, BIT_STRING)) return parseCertificate(fields);
  if (hasTags(fields, INTEGER, SEQUENCE) && hasTags(fieldsOf(fields[1]), OBJECT_ID, EXPLICIT_0)) {
    return unreadable('is a PKCS#12 file; convert it with: openssl pkcs12 -in key.p12 -nodes');
  }
  return parseSpki(fields);
}
