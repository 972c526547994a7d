// What was decrypted, as PKCS#8. Proc-Type PEM usually holds PKCS#1 or SEC 1.
import { type Bytes, wipe } from '../../base/bytes.js';
import { attempt, fail } from '../../base/errors.js';
import { derPkcs8 } from '../containers/pkcs8.js';
import {
  type DerNode,
  der,
  derAlgorithm,
  derObjectId,
  EXPLICIT_0,
  fieldsOf,
  isOneSequence,
  OCTET_STRING,
  readNode,
  SEQUENCE,
} from '../der.js';
import { EC_OBJECT_ID, RSA_OBJECT_ID } from '../object-ids.js';
import { failKey } from '../problems.js';
import { parseDer } from '../structure.js';

/** The curve moves out into the AlgorithmIdentifier, as Go and OpenSSL have it. */
function wrapSec1(fields: DerNode[]): Bytes {
  const curve = fields.find(({ tag }) => tag === EXPLICIT_0);
  if (!curve) failKey('key', 'holds an EC key that names no curve, which PKCS#8 needs');
  const rest = fields.filter((field) => field !== curve).map(({ tag, content }) => der(tag, content));
  const inner = der(SEQUENCE, ...rest);
  const wrapped = derPkcs8(der(SEQUENCE, derObjectId(EC_OBJECT_ID), curve.content), inner);
  wipe(inner, ...rest);
  return wrapped;
}

/** Undefined unless `plaintext` is a private key: one wrong password in 256 leaves valid padding. */
export function toPkcs8(plaintext: Uint8Array): Bytes | undefined {
  const key = isOneSequence(plaintext) ? attempt(() => parseDer(plaintext)) : undefined;
  if (!key || 'kind' in key || key.role !== 'private') return undefined;
  const fields = fieldsOf(readNode(plaintext));
  if (fields[1].tag === SEQUENCE) return plaintext.slice();
  if (fields[1].tag === OCTET_STRING) return wrapSec1(fields);
  if (key.family === 'RSA') return derPkcs8(derAlgorithm(RSA_OBJECT_ID), plaintext);
  return fail('UNSUPPORTED', 'key is a DSA key; decrypt it with: openssl pkey -in key.pem -out plain.pem');
}
