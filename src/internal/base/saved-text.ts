// Text as editors, shells and Windows save it.
import { fail } from './errors.js';

/** Drops a byte-order mark and white space around ASCII text, and refuses UTF-16 that was read as something else. */
export function trimSavedText(text: string, name: string): string {
  // The mark may have been read as Latin-1. `trim` takes U+FEFF itself.
  const trimmed = (text.startsWith('\xef\xbb\xbf') ? text.slice(3) : text).trim();
  if (/^(\xff\xfe|\xfe\xff|\ufffd\ufffd)?([^\0]\0([^\0]\0|$)|\0[^\0](\0[^\0]|$))/.test(trimmed)) {
    fail('INVALID_ENCODING', `${name} looks like UTF-16; save it as UTF-8, or read the file as 'utf16le'`);
  }
  return trimmed;
}
