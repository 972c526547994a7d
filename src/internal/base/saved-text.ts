// Text as editors, shells and Windows save it.
import { fail } from './errors.js';

// A byte-order mark of UTF-16 as Latin-1 shows it, or as the wrong byte order does.
const UTF16_MARK = /^(\xff\xfe|\xfe\xff|\ufffe)/;
// ASCII with a NUL beside each character, perhaps after a mark that a UTF-8 decoder has replaced.
const UTF16_ASCII = /^(\ufffd\ufffd)?\0?[^\0]\0[^\0](\0|$)/;

/** Drops a byte-order mark and white space around ASCII text, and refuses UTF-16 that was read as something else. */
export function trimSavedText(text: string, name: string): string {
  if (UTF16_MARK.test(text) || UTF16_ASCII.test(text)) {
    fail('INVALID_ENCODING', `${name} looks like UTF-16; save it as UTF-8, or decode the file as UTF-16`);
  }
  // The mark of UTF-8 may have been read as Latin-1. `trim` takes U+FEFF itself.
  return (text.startsWith('\xef\xbb\xbf') ? text.slice(3) : text).trim();
}
