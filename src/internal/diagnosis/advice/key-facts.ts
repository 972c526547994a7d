// What kind of key the user gave.
import {
  type Data,
  importEcPublicKey,
  importEd25519PublicKey,
  importRsaPrivateKey,
  importRsaPublicKey,
} from '../../../index.js';
import { unlessRefused } from '../model/scope.js';
import { jsonObjectOf, look } from './seen.js';

export interface KeyFacts {
  /** A sentence on its kind or its length. */
  description: string;
  /** The lengths that it may have as a secret. A key pair has none. */
  lengths: number[];
  rsaBytes?: number;
  isPublic: boolean;
  /** What must be done to it before anything here can read it. */
  remedy?: string;
}

const UNREADABLE_KEYS: Array<[RegExp, string]> = [
  [/BEGIN ENCRYPTED |Proc-Type: 4,ENCRYPTED/, 'The key is itself encrypted: open it with decryptPrivateKey first.'],
  [/BEGIN OPENSSH |^(ssh|ecdsa)-[\w-]+ AAAA/, "The key is in OpenSSH's format: convert it with the package sshpk."],
  [/^AGE-SECRET-KEY-1|^age1[a-z\d]{58}$/, 'The key belongs to age: use the package age-encryption.'],
  [/^-----BEGIN PGP /, 'The key belongs to OpenPGP: use the package openpgp.'],
];

/** The curve that a key names. Bare bytes name none, as they may just as well be a secret. */
function curveOf(key: Data, text: string): string | undefined {
  const ed25519 = /-----BEGIN |"crv"/.test(text) && unlessRefused(() => importEd25519PublicKey(key));
  return ed25519 ? 'Ed25519' : unlessRefused(() => importEcPublicKey(key).curve);
}

function isPublicKey(key: Data, text: string, isRsa: boolean): boolean {
  const jwk = jsonObjectOf(text);
  if (jwk) return 'kty' in jwk && !('d' in jwk || 'k' in jwk);
  if (text.includes('-----BEGIN ')) return /BEGIN [A-Z\d ]*(PUBLIC|CERT)/.test(text) && !text.includes('PRIVATE KEY-');
  return isRsa && !unlessRefused(() => importRsaPrivateKey(key));
}

export function keyFacts(key: Data): KeyFacts {
  const { text = '', length, wholes } = look(key);
  const bits = unlessRefused(() => importRsaPublicKey(key).bits);
  const facts = {
    isPublic: isPublicKey(key, text, bits !== undefined),
    remedy: UNREADABLE_KEYS.find(([pattern]) => pattern.test(text))?.[1],
  };
  if (bits) {
    const rsaBytes = Math.ceil(bits / 8);
    return { ...facts, description: `The key is RSA, with blocks of ${rsaBytes} bytes.`, lengths: [], rsaBytes };
  }
  const curve = curveOf(key, text);
  if (curve) return { ...facts, description: `The key is on the curve ${curve}.`, lengths: [] };
  const decoded = text ? wholes : [];
  const others = decoded.map(({ bytes, encoding }) => `, or ${bytes.length} from ${encoding}`).join('');
  const lengths = [length, ...decoded.map(({ bytes }) => bytes.length)];
  return { ...facts, description: `The key is ${length} bytes${others}.`, lengths };
}
