// Peels off whatever a saved key has been wrapped in, down to DER or a JWK.
import { asBytes, typeName, wrongType } from '../base/arguments.js';
import { decodeLooseBase64 } from '../base/base64.js';
import { attempt } from '../base/errors.js';
import { decodeHex } from '../base/hex.js';
import { checkLimit, MIB } from '../base/limits.js';
import { latin1Text } from '../base/text.js';
import { isOneSequence, SEQUENCE } from './der.js';
import { findPemBlocks } from './pem.js';

/** `problem` ends a sentence that starts with the argument's name. */
export type KeyContent = { der: Uint8Array } | { jwk: Record<string, unknown> } | { problem: string };

export const CUT_OFF = 'is cut off or damaged; copy all of it again, from the BEGIN line to the END line';
export const ENCRYPTED = 'is encrypted; decrypt it first with: openssl pkey -in key.pem -out plain.pem';
export const NOT_A_KEY = 'is not a key; pass PEM, DER or a JWK, or the base64 or hex of one';
const OPENSSH =
  'is an OpenSSH key; convert it with ssh-keygen -p -m PKCS8 (private) or ssh-keygen -e -m PKCS8 (public)';

// Enough for the base64 of the hex of PEM.
const MAX_LAYERS = 3;

export function checkKeySize(length: number, name: string): void {
  checkLimit(length, MIB, `the length of ${name}`);
}

/**
 * Keys are ASCII, so dropping NULs and a byte-order mark reads UTF-16 of either order, even after it was
 * mistaken for UTF-8. Escapes and quotes come from environment variables and JSON.
 */
export function cleanText(text: string): string {
  return text
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|\ufffd+)/, '')
    .replace(/\\{1,4}[nrt]/g, '\n')
    .replace(/\\(["/])/g, '$1')
    .trim()
    .replace(/^["'`]|["'`]$/g, '')
    .trim();
}

/** The bytes of text that is all hex or all base64. */
export function decodeBare(text: string): Uint8Array | undefined {
  const compact = text.replace(/\s/g, '');
  return attempt(() => decodeHex(compact.replace(/^0x|:/gi, ''), 'key')) ?? decodeLooseBase64(compact);
}

function unwrapJson(value: unknown): KeyContent {
  const { kty, keys } = Object(value);
  if (kty === 'RSA' || kty === 'EC') return { jwk: value as Record<string, unknown> };
  return { problem: keys ? 'is a JWK set; pass one of its keys' : 'is an object but no key; a JWK needs "kty": "RSA"' };
}

function unwrapText(saved: string, layer: number): KeyContent[] {
  const text = cleanText(saved);
  if (/^(ssh-|ecdsa-sha2-|---- BEGIN SSH2|PuTTY-)/.test(text)) return [{ problem: OPENSSH }];
  const blocks = findPemBlocks(text).map(({ label, bytes, encrypted }): KeyContent => {
    if (encrypted) return { problem: ENCRYPTED };
    if (label.includes('OPENSSH')) return { problem: OPENSSH };
    return bytes ? { der: bytes } : { problem: CUT_OFF };
  });
  if (blocks.length) return blocks;
  if (text.includes('-----END')) return [{ problem: CUT_OFF }];
  if (/\{\s*"/.test(text)) {
    const json = attempt(() => JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1)));
    return [json ? unwrapJson(json) : { problem: 'is not valid JSON; copy all of the JWK again' }];
  }
  const bytes = layer < MAX_LAYERS && text ? decodeBare(text) : undefined;
  if (bytes) return unwrapBytes(bytes, layer + 1);
  // How DER and PEM begin in base64 and in hex.
  return [{ problem: /^(MI|308|LS0t|2d2d)/i.test(text) ? CUT_OFF : NOT_A_KEY }];
}

function unwrapBytes(bytes: Uint8Array, layer: number): KeyContent[] {
  const isDer = isOneSequence(bytes) || (bytes[0] === SEQUENCE && bytes[1] > 0x80);
  return isDer ? [{ der: bytes }] : unwrapText(latin1Text(bytes), layer);
}

function looksLikePath(text: string): boolean {
  return text.length < 260 && /^([.~]*[\\/]|\w:[\\/]|file:)|\.\w{2,4}$|^[\w.-]{1,24}[\\/]/.test(text.trim());
}

/** One entry for each PEM block, or else a single entry. */
export function unwrapKey(input: unknown, name: string): KeyContent[] {
  const saved = typeof input === 'string' ? input : asBytes(input);
  if (saved === undefined) {
    if (typeName(input) === 'Object') return [unwrapJson(input)];
    wrongType(input, name, 'a key as text, bytes or a JWK', 'INVALID_KEY');
  }
  checkKeySize(saved.length, name);
  if (!saved.length) return [{ problem: 'is empty; check the file or variable that it comes from' }];
  const contents = typeof saved === 'string' ? unwrapText(saved, 0) : unwrapBytes(saved, 0);
  const unread = 'problem' in contents[0] && contents[0].problem === NOT_A_KEY;
  if (unread && looksLikePath(typeof saved === 'string' ? saved : latin1Text(saved))) {
    return [{ problem: "looks like a file path; pass the file's content, as from readFileSync(path)" }];
  }
  return contents;
}
