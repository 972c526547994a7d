// The forms of key text that aldelo's Go code can read.
import { asBytes } from '../base/arguments.js';
import { attempt } from '../base/errors.js';
import { decodeHex, encodeHex } from '../base/hex.js';
import { latin1Bytes, latin1Text } from '../base/text.js';
import { encodePem } from '../keys/pem.js';
import { pkcs1Public, spki } from '../rsa/export.js';
import type { PublicNumbers } from '../rsa/numbers.js';
import { RSA_HEX_LENGTH } from './format.js';
import { decodeGoPem } from './go-pem.js';

export function hexOfPem(label: string, key: Uint8Array): string {
  return encodeHex(latin1Bytes(encodePem(label, key)), true);
}

/** Without the line breaks that fall within a line of PEM, as opposed to those beside its dashes. */
function unbroken(pem: string): string {
  return pem
    .replaceAll('\r\n', '\n')
    .replace(/(?<!-)\n(?!-)/g, '')
    .trimEnd();
}

/**
 * Whether Go reads `text`, and it holds the key and nothing else: no header or comment goes to the recipient. Go
 * takes the hex of PEM for PKCS#1, and plain PEM, with nothing around it, for SPKI.
 */
function isFitToEmbed(text: string, key: PublicNumbers): boolean {
  const decoded = attempt(() => decodeHex(text, 'key'));
  const pem = decoded ? latin1Text(decoded) : text;
  const canonical = decoded ? encodePem('RSA PUBLIC KEY', pkcs1Public(key)) : encodePem('PUBLIC KEY', spki(key));
  const isFramed = decoded || (text.startsWith('-') && text.endsWith('-'));
  return Boolean(
    text.length >= RSA_HEX_LENGTH && isFramed && unbroken(pem) === unbroken(canonical) && decodeGoPem(pem),
  );
}

/** The key as it was given if Go can read that inside an envelope, else as the hex of PKCS#1 PEM. */
export function embeddedKeyText(key: PublicNumbers, given?: unknown): string {
  const bytes = asBytes(given);
  const text = bytes ? latin1Text(bytes) : given;
  return typeof text === 'string' && isFitToEmbed(text, key) ? text : hexOfPem('RSA PUBLIC KEY', pkcs1Public(key));
}
