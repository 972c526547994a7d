// The forms of key text that aldelo's Go code can read.
import { asBytes } from '../base/arguments.js';
import { attempt } from '../base/errors.js';
import { decodeHex, encodeHex } from '../base/hex.js';
import { latin1Bytes, latin1Text } from '../base/text.js';
import { encodePem } from '../keys/pem.js';
import { pkcs1Public, spki } from '../rsa/export.js';
import type { PublicNumbers } from '../rsa/numbers.js';
import { RSA_HEX_LENGTH } from './format.js';

export function hexOfPem(label: string, key: Uint8Array): string {
  return encodeHex(latin1Bytes(encodePem(label, key)), true);
}

/** Whether two PEM texts differ only in how their base64 is broken into lines, and in newlines at the end. */
function samePem(text: string, canonical: string): boolean {
  const unbroken = (pem: string): string =>
    pem
      .replaceAll('\r\n', '\n')
      .replace(/(?<!-)\n(?!-)/g, '')
      .trimEnd();
  return unbroken(text) === unbroken(canonical);
}

/** The key as it was given if Go can read that inside an envelope, else as the hex of PKCS#1 PEM. */
export function embeddedKeyText(key: PublicNumbers, given?: unknown): string {
  const bytes = asBytes(given);
  const text = bytes ? latin1Text(bytes) : typeof given === 'string' ? given : '';
  const pkcs1 = pkcs1Public(key);
  const decoded = attempt(() => latin1Text(decodeHex(text, 'key')));
  const readable = decoded
    ? samePem(decoded, encodePem('RSA PUBLIC KEY', pkcs1)) && /-(\r?\n)*$/.test(decoded.slice(-8))
    : text.length >= RSA_HEX_LENGTH && text.endsWith('-') && samePem(text, encodePem('PUBLIC KEY', spki(key)));
  return readable ? text : hexOfPem('RSA PUBLIC KEY', pkcs1);
}
