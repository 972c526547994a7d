// Curve keys with no container: their bytes, or the hex or base64 of those, as a string or as a saved file.
import { asBytes } from '../base/arguments.js';
import { decodeUtf8, latin1Text } from '../base/text.js';
import { cleanText, decodeBare, hexDigitsOf } from './clean-text.js';
import { SEQUENCE, startsLikeDer } from './der.js';
import { hasShapeOfPath, isName } from './names.js';
import { parseDer } from './structure.js';

/** An uncompressed point on P-521. */
const MAX_BARE_BYTES = 133;
/** Room for that in UTF-16, as hex with colons and indented lines. */
const MAX_SAVED_LENGTH = 2048;
/** Shorter text is more likely a name or a mistake. */
const MIN_DECODED_BYTES = 16;
/** A random scalar of 256 bits has fewer hex digits once in 2^36. */
const MIN_ODD_DIGITS = 56;
/** SEC 1 around 32 bytes and nothing else. */
const MIN_CONTAINER_BYTES = 39;
/** The whole lengths at which ASCII can be a valid key, as in Go's `[]byte("…")`. */
const ASCII_KEY_LENGTHS = [32, 48];

/** A byte-order mark, and then ASCII, or Latin-1 with a NUL beside each character. */
const UTF16_TEXT = /^(\xff\xfe|\xfe\xff)([^\x80-\xff]*|(.\0)*|(\0.)*)$/s;

/** The text of a file in UTF-8 or UTF-16. Undefined for binary data, as 32 random bytes are but for one in 2^34. */
export function textOfFile(bytes: Uint8Array): string | undefined {
  // NULs are the other half of UTF-16, but two at the start are the leading zeros of a number.
  const isControl = (byte: number): boolean => byte > 0 && byte < 0x20 && (byte < 9 || byte > 13);
  if (bytes.some(isControl) || (bytes[0] === 0 && bytes[1] === 0)) return undefined;
  const text = latin1Text(bytes);
  return UTF16_TEXT.test(text) ? `\ufeff${text.slice(2)}` : decodeUtf8(bytes);
}

function isOneByteRepeated(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === bytes[0]);
}

/** Whether the bytes can be a key as they are. Text can only if it has a key's whole length and is no file or path. */
function isRaw(bytes: Uint8Array, lengths: readonly number[]): boolean {
  const text = textOfFile(bytes);
  if (text === undefined) return true;
  if (!ASCII_KEY_LENGTHS.includes(bytes.length) || !lengths.includes(bytes.length)) return false;
  const isFileOrPath = /^\ufeff|\n\0?$/.test(text) || (hasShapeOfPath(text) && isName(text));
  return !isFileOrPath || isOneByteRepeated(bytes);
}

/** Whether what hex or base64 gave is more text, as when a file of hex is kept in base64, and not an ASCII key. */
function isMoreText(decoded: Uint8Array, lengths: readonly number[]): boolean {
  const mayBeKey = ASCII_KEY_LENGTHS.includes(decoded.length) || isOneByteRepeated(decoded);
  return !(mayBeKey && lengths.includes(decoded.length)) && textOfFile(decoded) !== undefined;
}

function decodeText(saved: string, oddHex: boolean): Uint8Array | undefined {
  const text = cleanText(saved);
  // PEM and OpenSSH keys consist of characters that URL-safe base64 has too.
  if (/-----(BEGIN|END)|^(ssh|ecdsa)-[\w-]+\sAAAA/.test(text)) return undefined;
  const digits = hexDigitsOf(text);
  const isHex = !/[^\da-f]/i.test(digits);
  if (isHex && digits.length % 2 === 0) return decodeBare(text);
  if (isHex && digits.length >= MIN_ODD_DIGITS) return oddHex ? decodeBare(`0${digits}`) : undefined;
  return isName(text) ? undefined : decodeBare(text);
}

/** Some containers are as short as bare keys: PKCS#8 for Ed25519 has the 48 bytes of a P-384 scalar. */
function isContainer(bytes: Uint8Array): boolean {
  const parsed = bytes[0] === SEQUENCE && parseDer(bytes);
  return parsed && (!('kind' in parsed) || parsed.kind === 'encrypted');
}

/**
 * The bytes of a bare key, or undefined for an input that is for `findKey` to read or refuse. `lengths` are those
 * that the key may have. The result can have another, which the caller reports, and it can be a view of `input`.
 * `oddHex` takes hex with no leading zero, as Go's `big.Int.Text(16)` writes.
 */
export function readBareKey(input: unknown, lengths: readonly number[], oddHex = false): Uint8Array | undefined {
  const saved = typeof input === 'string' ? input : asBytes(input, 'the key');
  if (!saved?.length || saved.length > MAX_SAVED_LENGTH) return undefined;
  const text = typeof saved === 'string' ? saved : isRaw(saved, lengths) ? undefined : textOfFile(saved);
  const bytes = text === undefined ? (saved as Uint8Array) : decodeText(text, oddHex);
  if (!bytes || (text !== undefined && isMoreText(bytes, lengths))) return undefined;
  if (lengths.includes(bytes.length)) {
    return bytes.length >= MIN_CONTAINER_BYTES && isContainer(bytes) ? undefined : bytes;
  }
  // What is left is to tell a bare key of the wrong length from other mistakes.
  if (text !== undefined && (bytes.length < MIN_DECODED_BYTES || text.startsWith('/'))) return undefined;
  return bytes.length > MAX_BARE_BYTES || startsLikeDer(bytes) || isContainer(bytes) ? undefined : bytes;
}
