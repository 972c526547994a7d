// Curve keys with no container: their bytes, or the hex or base64 of those, as a string or as a saved file.
import { asBytes } from '../base/arguments.js';
import { latin1Text } from '../base/text.js';
import { cleanText, decodeBare, hexDigitsOf, looksLikePath } from './clean-text.js';
import { SEQUENCE, startsLikeDer } from './der.js';
import { unwrapKey } from './unwrap.js';

/** An uncompressed point on P-521. */
const MAX_BARE_BYTES = 133;
/** Room for that in UTF-16, as hex with colons and indented lines. */
const MAX_SAVED_LENGTH = 2048;
/** Shorter text is more likely a name or a mistake. */
const MIN_DECODED_BYTES = 16;
/** A random scalar of 256 bits has fewer hex digits once in 2^36. */
const MIN_ODD_DIGITS = 56;

function isText(bytes: Uint8Array): boolean {
  // Past a byte-order mark. NULs are the other half of UTF-16.
  return bytes.every((byte, i) => i < 3 || (byte < 0x7f && (byte >= 0x20 || byte === 0 || (byte >= 9 && byte <= 13))));
}

function decodeSaved(saved: string, oddHex: boolean): Uint8Array | undefined {
  const text = cleanText(saved);
  // PEM consists of characters that URL-safe base64 has too.
  if (/-----(BEGIN|END)/.test(text)) return undefined;
  const digits = hexDigitsOf(text);
  if (digits.length % 2 === 0 || digits.length < MIN_ODD_DIGITS || /[^\da-f]/i.test(digits)) return decodeBare(text);
  // Such text is valid base64 too, but was never meant as that.
  return oddHex ? decodeBare(`0${digits}`) : undefined;
}

/** Some containers are as short as bare keys: PKCS#8 for Ed25519 has the 48 bytes of a P-384 scalar. */
function holdsContainer(bytes: Uint8Array): boolean {
  if (bytes[0] !== SEQUENCE && !isText(bytes)) return false;
  return unwrapKey(bytes, 'key').some((entry) => !('kind' in entry) || entry.kind === 'encrypted');
}

/** DER that is cut off, or PEM or a JWK in any state. */
function startsLikeContainer(bytes: Uint8Array): boolean {
  return startsLikeDer(bytes) || /^(-----|\{\s*")/.test(latin1Text(bytes));
}

/**
 * The bytes of a bare key, or undefined for an input that is for `findKey` to read or refuse. `lengths` are those
 * that the key may have. They only tell raw bytes from saved text: the result can have any length, which the caller
 * checks, and it can be a view of `input`. `oddHex` takes hex with no leading zero, as Go's `big.Int.Text(16)` writes.
 */
export function readBareKey(input: unknown, lengths: readonly number[], oddHex = false): Uint8Array | undefined {
  const saved = typeof input === 'string' ? input : asBytes(input, 'the key');
  if (!saved?.length || saved.length > MAX_SAVED_LENGTH) return undefined;
  const raw = typeof saved === 'string' ? undefined : saved;
  const text = raw ? (isText(raw) ? latin1Text(raw) : undefined) : (saved as string);
  const decoded = text === undefined ? undefined : decodeSaved(text, oddHex);
  const fitting = [decoded, raw].find((bytes) => bytes && lengths.includes(bytes.length));
  if (fitting) return holdsContainer(fitting) ? undefined : fitting;

  // No length fits. What is left is to tell a bare key of the wrong length from other mistakes.
  if (text !== undefined && (looksLikePath(text) || !decoded || decoded.length < MIN_DECODED_BYTES)) return undefined;
  const bytes = decoded ?? raw;
  return bytes && bytes.length <= MAX_BARE_BYTES && !startsLikeContainer(bytes) && !holdsContainer(bytes)
    ? bytes
    : undefined;
}
