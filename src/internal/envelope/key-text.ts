// The forms of key text that aldelo's Go code can read.
import { asBytes } from '../base/arguments.js';
import { encodeHex } from '../base/hex.js';
import { latin1Bytes, latin1Text } from '../base/text.js';
import { encodePem } from '../keys/pem.js';
import { pkcs1Public, spki } from '../rsa/export.js';
import type { PublicNumbers } from '../rsa/numbers.js';
import { RSA_HEX_LENGTH } from './format.js';
import { readAsGo, senderPem, unbrokenPem } from './sender.js';

export function hexOfPem(label: string, key: Uint8Array): string {
  return encodeHex(latin1Bytes(encodePem(label, key)), true);
}

/** Whether Go reads `text`, and it holds the key and nothing else: no header or comment goes to the recipient. */
function isFitToEmbed(text: string, key: PublicNumbers): boolean {
  const [pem, wasHex] = senderPem(text);
  const canonical = wasHex ? encodePem('RSA PUBLIC KEY', pkcs1Public(key)) : encodePem('PUBLIC KEY', spki(key));
  const isKeyAlone = unbrokenPem(pem).trimEnd() === unbrokenPem(canonical).trimEnd();
  return text.length >= RSA_HEX_LENGTH && isKeyAlone && readAsGo(pem, wasHex) !== undefined;
}

/** The key as it was given if Go can read that inside an envelope, else as the hex of PKCS#1 PEM. */
export function embeddedKeyText(key: PublicNumbers, given?: unknown): string {
  const bytes = asBytes(given);
  const text = bytes ? latin1Text(bytes) : given;
  return typeof text === 'string' && isFitToEmbed(text, key) ? text : hexOfPem('RSA PUBLIC KEY', pkcs1Public(key));
}
