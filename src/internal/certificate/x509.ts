// Writes a self-signed X.509 server certificate (RFC 5280) with the fields that Go's would have.
import type { Bytes } from '../base/bytes.js';
import { toInteger } from '../base/integers.js';
import { type Random, readRandom } from '../base/random.js';
import { latin1Bytes, latin1Text } from '../base/text.js';
import type { Work } from '../engine/work.js';
import { SHA256 } from '../hash/sha2.js';
import {
  BIT_STRING,
  der,
  derAlgorithm,
  derBitString,
  derInteger,
  derObjectId,
  EXPLICIT_0,
  OCTET_STRING,
  SEQUENCE,
} from '../keys/der.js';
import { encodePem } from '../keys/pem.js';
import { pkcs1Private, spki } from '../rsa/export.js';
import { newRsaKeyWork } from '../rsa/generate.js';
import type { PrivateNumbers } from '../rsa/numbers.js';
import { signWork } from '../rsa/signature.js';

/** A certificate and its private key in PEM. Node's `tls` and `https` take it as it is. */
export interface TlsCredentials {
  cert: string;
  key: string;
}

export interface CertificateFields {
  organization: Uint8Array;
  /** Encoded GeneralNames. With none, the extension is left out. */
  alternativeNames: Uint8Array[];
  notBefore: Date;
  validDays: number;
}

export const DAY_MS = 86_400_000;

const BOOLEAN = 0x01;
const UTF8_STRING = 0x0c;
const PRINTABLE_STRING = 0x13;
const UTC_TIME = 0x17;
const GENERALIZED_TIME = 0x18;
const SET = 0x31;
const EXPLICIT_3 = 0xa3;

const SHA256_WITH_RSA = '2a864886f70d01010b';
const ORGANIZATION = '55040a';
const KEY_USAGE = '551d0f';
const ALTERNATIVE_NAMES = '551d11';
const BASIC_CONSTRAINTS = '551d13';
const EXTENDED_KEY_USAGE = '551d25';
const SERVER_AUTH = '2b06010505070301';

function derTime(milliseconds: number): Bytes {
  const digits = `${new Date(milliseconds).toISOString().replace(/\D/g, '').slice(0, 14)}Z`;
  // Section 4.1.2.5: two digits of year up to 2049, and four from then on.
  return digits < '2050' ? der(UTC_TIME, latin1Bytes(digits.slice(2))) : der(GENERALIZED_TIME, latin1Bytes(digits));
}

function derName(organization: Uint8Array): Bytes {
  const tag = /[^A-Za-z\d '()+,./:=?-]/.test(latin1Text(organization)) ? UTF8_STRING : PRINTABLE_STRING;
  return der(SEQUENCE, der(SET, der(SEQUENCE, derObjectId(ORGANIZATION), der(tag, organization))));
}

function extension(objectId: string, critical: boolean, value: Uint8Array): Bytes {
  const flag = critical ? [der(BOOLEAN, Uint8Array.of(0xff))] : [];
  return der(SEQUENCE, derObjectId(objectId), ...flag, der(OCTET_STRING, value));
}

function toBeSigned(key: PrivateNumbers, serial: bigint, fields: CertificateFields): Bytes {
  const start = fields.notBefore.getTime();
  const name = derName(fields.organization);
  const extensions = [
    // digitalSignature and keyEncipherment, with five unused bits.
    extension(KEY_USAGE, true, der(BIT_STRING, Uint8Array.of(5, 0xa0))),
    extension(EXTENDED_KEY_USAGE, false, der(SEQUENCE, derObjectId(SERVER_AUTH))),
    extension(BASIC_CONSTRAINTS, true, der(SEQUENCE)),
  ];
  if (fields.alternativeNames.length) {
    extensions.push(extension(ALTERNATIVE_NAMES, false, der(SEQUENCE, ...fields.alternativeNames)));
  }
  return der(
    SEQUENCE,
    der(EXPLICIT_0, derInteger(2n)),
    derInteger(serial),
    derAlgorithm(SHA256_WITH_RSA),
    name,
    der(SEQUENCE, derTime(start), derTime(start + fields.validDays * DAY_MS)),
    name,
    spki(key),
    der(EXPLICIT_3, der(SEQUENCE, ...extensions)),
  );
}

/** Draws the key and then the serial number. Seeded certificates depend on that order. */
export function* certificateWork(fields: CertificateFields, random?: Random): Work<TlsCredentials> {
  const key = yield* newRsaKeyWork(2048, 2048, random);
  const content = toBeSigned(key, toInteger(readRandom(random)(16)) || 1n, fields);
  const signature = yield* signWork(key, content, SHA256);
  return {
    cert: encodePem('CERTIFICATE', der(SEQUENCE, content, derAlgorithm(SHA256_WITH_RSA), derBitString(signature))),
    key: encodePem('RSA PRIVATE KEY', pkcs1Private(key)),
  };
}
