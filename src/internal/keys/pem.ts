// PEM (RFC 7468), with the headers of RFC 1421 that OpenSSL and Go also read.
import { decodeLooseBase64, encodeBase64 } from '../base/base64.js';
import { checkLimit } from '../base/limits.js';
import { isOneSequence } from './der.js';
import type { LockedKey } from './types.js';

export interface PemBlock {
  label: string;
  /** Undefined if the block has no END line or its base64 is damaged. */
  bytes?: Uint8Array;
  /** Present if the block has OpenSSL's traditional encryption. */
  dekInfo?: LockedKey['dekInfo'];
}

const DASHES = '-----';
const END = '-----END';
/** Each guess decodes the rest of the block. */
const MAX_GUESSES = 8;
/** More than a megabyte has room for, unless they are too short to be keys. */
const MAX_BLOCKS = 10_000;

/** Lines of 64 characters and a final newline, as Go's `pem.Encode` writes. */
export function encodePem(label: string, bytes: Uint8Array): string {
  return `-----BEGIN ${label}-----\n${encodeBase64(bytes).replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`;
}

function decodeBody(text: string): Uint8Array | undefined {
  return decodeLooseBase64(text.replace(/\s/g, ''));
}

/** What follows the line of the last header. Base64 has no colon. */
function afterHeaders(body: string): string {
  const colon = body.lastIndexOf(':');
  return colon < 0 ? body : body.slice(colon).replace(/^[^\r\n]*/, '');
}

function decodePlain(body: string): Uint8Array | undefined {
  const bytes = decodeBody(afterHeaders(body));
  if (!body.includes(':') || (bytes && isOneSequence(bytes))) return bytes;
  // The last header is folded, or the line breaks are gone. The base64 of a SEQUENCE starts with MA to MI.
  const rest = body.slice(body.lastIndexOf(':'));
  let guesses = 0;
  for (const { index } of rest.matchAll(/M[A-I]/g)) {
    const guess = decodeBody(rest.slice(index));
    if (guess && isOneSequence(guess)) return guess;
    if (++guesses === MAX_GUESSES) break;
  }
  return bytes?.length ? bytes : undefined;
}

function decodeEncrypted(body: string): Omit<PemBlock, 'label'> {
  // The IV's length marks where the base64 starts, should the line breaks be gone.
  const header = /DEK-Info:\s*([\w-]+),\s*([\da-f]{0,32})/i.exec(body);
  if (!header) return {};
  const [text, cipher, iv] = header;
  const rest = body.slice(header.index + text.length);
  return { bytes: decodeBody(afterHeaders(rest)), dekInfo: { cipher: cipher.toUpperCase(), iv } };
}

/** The block that follows a BEGIN, and the text after the word END. */
function parseSection(section: string): (PemBlock | string)[] {
  const [label] = section.split(DASHES, 1);
  const start = label.length + DASHES.length;
  const end = section.indexOf(END, start);
  if (end < 0) return [{ label: label.trim() }];
  const body = section.slice(start, end);
  const encrypted = /Proc-Type:\s*4,\s*ENCRYPTED|DEK-Info:/i.test(body);
  const content = encrypted ? decodeEncrypted(body) : { bytes: decodePlain(body) };
  return [{ label: label.trim(), ...content }, section.slice(end + END.length)];
}

/** The blocks, wherever their line breaks have gone, and the text around them, in order. */
export function splitPem(text: string): (PemBlock | string)[] {
  const [before, ...sections] = text.split(`${DASHES}BEGIN`);
  checkLimit(sections.length, MAX_BLOCKS, 'the number of PEM blocks in a key');
  return [before, ...sections.flatMap(parseSection)];
}
