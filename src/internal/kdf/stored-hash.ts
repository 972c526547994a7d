// Tells what kind of password hash a text is. Messages never quote it: with the arguments swapped, it is the password.
import { readString } from '../base/arguments.js';
import { fail } from '../base/errors.js';
import { trimSavedText } from '../base/saved-text.js';
import { parseBcrypt, type StoredBcrypt } from './bcrypt-format.js';
import { parsePhc, type StoredArgon2 } from './phc.js';

/** Whole hashes in formats that are not read here, each with the end of its message. */
const OTHER_FORMATS: [start: RegExp, advice: string][] = [
  [/^\$?pbkdf2[\w:-]{0,32}\$/, "a PBKDF2 hash, as Django's; take it apart, and use pbkdf2 and constantTimeEqual"],
  [/^\$?scrypt[\d:]{0,32}\$/, 'a scrypt hash; take it apart, and use scrypt and constantTimeEqual'],
  [/^(argon2|bcrypt\$|\{(argon2|bcrypt)\})\$/, "behind Django's or Spring's prefix; pass it from the $argon2 or $2 on"],
  [/^(\$[\w-]{1,32}|bcrypt_sha256|md5|sha1)\$/, 'of an unknown kind: only $argon2id$, $argon2i$ and $2a$ are read'],
];

const ARGON2_START = /^\$argon2id?\$/;

function readHashText(value: unknown): string {
  const hash = trimSavedText(readString(value, 'hash'), 'hash');
  if (ARGON2_START.test(hash) || /^\$2[a-z]?\$/.test(hash)) return hash;
  const advice = OTHER_FORMATS.find(([start]) => start.test(hash))?.[1];
  if (advice) fail('UNSUPPORTED', `hash is ${advice}`);
  const message =
    'hash is of an unknown kind: it must start with $argon2id$, $argon2i$ or $2a$ and follow the password';
  return fail('INVALID_ENCODING', message);
}

export function readStoredHash(value: unknown): StoredArgon2 | StoredBcrypt {
  const hash = readHashText(value);
  return ARGON2_START.test(hash) ? parsePhc(hash) : parseBcrypt(hash);
}

export function readStoredBcrypt(value: unknown): StoredBcrypt {
  const hash = trimSavedText(readString(value, 'hash'), 'hash');
  if (ARGON2_START.test(hash)) fail('INVALID_ENCODING', 'hash is an Argon2 hash; check it with verifyPassword');
  // Text that starts with $ has always been called a damaged bcrypt hash, and the codes are stable.
  return parseBcrypt(hash.startsWith('$') ? hash : readHashText(hash));
}
