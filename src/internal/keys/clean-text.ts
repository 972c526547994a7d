// Undoes what editors, shells, environment variables and JSON do to the text of a key.
import { decodeLooseBase64 } from '../base/base64.js';
import { attempt } from '../base/errors.js';
import { decodeHex } from '../base/hex.js';
import { decodeUtf8, latin1Text } from '../base/text.js';

/**
 * Keys are ASCII, so dropping NULs and a byte-order mark reads UTF-16 of either order, even after it was
 * mistaken for UTF-8.
 */
function dropEncodingMarks(text: string): string {
  return text
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|\ufffd+)/, '')
    .trim();
}

/** In UTF-16, half of a character can look like a quote or a backslash, so JSON has such characters blanked out. */
export function savedText(bytes: Uint8Array): string {
  const start = latin1Text(bytes.subarray(0, 4));
  // Which byte of each pair is the low one.
  const low = ['\xff\xfe{\0', '\xfe\xff\0{'].indexOf(start);
  if (low < 0 || bytes.length % 2) return decodeUtf8(bytes) ?? latin1Text(bytes);
  const units = Uint8Array.from({ length: bytes.length / 2 }, (_, i) =>
    bytes[2 * i + 1 - low] ? 0xff : bytes[2 * i + low],
  );
  return latin1Text(units.subarray(1));
}

/** Escapes and quotes come from environment variables and JSON. */
export function cleanText(text: string): string {
  return dropEncodingMarks(text)
    .replace(/\\{1,4}[nrt]/g, '\n')
    .replace(/\\(["/])/g, '$1')
    .trim()
    .replace(/^["'`]|["'`]$/g, '')
    .trim();
}

/** Without the white space, colons and 0x that tools print with hex. */
export function hexDigitsOf(text: string): string {
  return text.replace(/\s/g, '').replace(/^0x|:/gi, '');
}

/** The bytes of text that is all hex or all base64. */
export function decodeBare(text: string): Uint8Array | undefined {
  const digits = hexDigitsOf(text);
  const isHex = digits.length % 2 === 0 && !/[^\da-f]/i.test(digits);
  return isHex ? decodeHex(digits, 'key') : decodeLooseBase64(text.replace(/\s/g, ''));
}

function parseBraces(text: string, prepare = (json: string): string => json): unknown {
  return attempt(() => JSON.parse(prepare(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1))));
}

/** The JSON object in `text`: as it stands, or escaped once or twice as a string is. Undefined if none parses. */
export function findJson(text: string): unknown {
  const plain = dropEncodingMarks(text);
  const unescaped = (json: string): string => JSON.parse(`"${json}"`);
  return (
    parseBraces(plain) ??
    parseBraces(plain, unescaped) ??
    parseBraces(plain, (json) => unescaped(unescaped(json))) ??
    parseBraces(cleanText(text))
  );
}
