// The sender's key inside an envelope. Anyone can have written this text, and callers pass it on to other tools, so
// it is read only in the two forms that aldelo's Go code reads, and only if it can stand for no second key.
import { equalBytes } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { decodeHex } from '../base/hex.js';
import { toInteger } from '../base/integers.js';
import { latin1Text } from '../base/text.js';
import { cleanText } from '../keys/clean-text.js';
import {
  BIT_STRING,
  bitStringBytes,
  derAlgorithm,
  fieldsOf,
  hasTags,
  isOneSequence,
  readNode,
  SEQUENCE,
  unsignedBytes,
} from '../keys/der.js';
import { RSA_OBJECT_ID } from '../keys/object-ids.js';
import { findPemBlocks } from '../keys/pem.js';
import { MAX_KEY_LENGTH } from '../keys/unwrap.js';
import { checkPublic } from '../rsa/import.js';
import type { PublicNumbers } from '../rsa/numbers.js';
import { decodeGoPem } from './go-pem.js';

/** As `x509.ParsePKCS1PublicKey`: no leading zeros, and nothing after the SEQUENCE. */
function strictPkcs1(der: Uint8Array): PublicNumbers | undefined {
  const [n, e] = isOneSequence(der) ? fieldsOf(readNode(der)).map(unsignedBytes) : [];
  return n && e && attempt(() => checkPublic({ n: toInteger(n), e: toInteger(e) }, 'the sender'));
}

/** As `x509.ParsePKIXPublicKey`. */
function strictSpki(der: Uint8Array): PublicNumbers | undefined {
  const root = readNode(der);
  const fields = fieldsOf(root);
  if (!root || root.size !== der.length || !hasTags(fields, SEQUENCE, BIT_STRING)) return undefined;
  const key = bitStringBytes(fields[1]);
  return key && equalBytes(root.content.subarray(0, fields[0].size), derAlgorithm(RSA_OBJECT_ID))
    ? strictPkcs1(key)
    : undefined;
}

/** The DER of the block, provided that the forgiving key reader finds the same block and no other. */
function onlyBlock(pem: string): Uint8Array | undefined {
  const block = decodeGoPem(pem);
  if (!block || /PARAMETERS$/i.test(block.label)) return undefined;
  const [forgiven, another] = findPemBlocks(cleanText(pem));
  return !another && forgiven?.bytes && equalBytes(forgiven.bytes, block.bytes) ? block.bytes : undefined;
}

/** The PEM in key text, and whether it was in hex. */
export function senderPem(text: string): [pem: string, wasHex: boolean] {
  const decoded = attempt(() => decodeHex(text, 'key'));
  return decoded ? [latin1Text(decoded), true] : [text, false];
}

/** Go takes the hex of PEM for PKCS#1, and plain PEM, with nothing around it, for SPKI. */
export function readAsGo(pem: string, wasHex: boolean): PublicNumbers | undefined {
  const isFramed = (label: string): boolean =>
    pem.startsWith(`-----BEGIN ${label}-----`) && pem.endsWith(`-----END ${label}-----`);
  const der = (wasHex || isFramed('PUBLIC KEY') || isFramed('RSA PUBLIC KEY')) && onlyBlock(pem);
  return der ? (wasHex ? strictPkcs1 : strictSpki)(der) : undefined;
}

/** Without the line breaks that fall within a line of PEM, as opposed to those beside its dashes. */
export function unbrokenPem(pem: string): string {
  return pem.replaceAll('\r\n', '\n').replace(/(?<!-)\n(?!-)/g, '');
}

/** Version 0.1.0 embedded PEM as given even if a line break fell inside its label, and those envelopes still open. */
function readBrokenLabel(pem: string, wasHex: boolean): PublicNumbers | undefined {
  const mended = unbrokenPem(pem);
  const label = wasHex ? 'RSA PUBLIC KEY' : 'PUBLIC KEY';
  const isPlain = new RegExp(`^-----BEGIN ${label}-----\n[A-Za-z\\d+/=]+\n-----END ${label}-----\n?$`).test(mended);
  return isPlain && /-----BEGIN[^-]+-----[^-]+-----END/.test(pem) ? readAsGo(mended, wasHex) : undefined;
}

/** Undefined for anything but one public key. It takes time in proportion to the text. */
export function readSender(text: Uint8Array): PublicNumbers | undefined {
  if (text.length > MAX_KEY_LENGTH) return undefined;
  const found = senderPem(latin1Text(text));
  return readAsGo(...found) ?? readBrokenLabel(...found);
}
