// The text of a bcrypt hash: $2a$, two digits of cost, $, then 22 characters of salt and 31 of digest.
import { decodeLooseBase64, encodeBase64 } from '../base/base64.js';
import type { Bytes } from '../base/bytes.js';
import { fail } from '../base/errors.js';

export const MIN_COST = 4;
export const MAX_COST = 31;
export const DEFAULT_COST = 10;
export const MAX_PASSWORD_BYTES = 72;

export interface StoredBcrypt {
  cost: number;
  salt: string;
  digest: string;
}

const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const STANDARD = `${LETTERS_AND_DIGITS}+/`;
const BCRYPT = `./${LETTERS_AND_DIGITS}`;

function translate(text: string, from: string, to: string): string {
  return Array.from(text, (character) => to[from.indexOf(character)] ?? '?').join('');
}

export function encodeBcryptBase64(bytes: Uint8Array): string {
  return translate(encodeBase64(bytes, 'rawStd'), STANDARD, BCRYPT);
}

function failDamaged(): never {
  return fail('INVALID_ENCODING', 'hash is not a whole bcrypt hash: $2a$, a cost from 04 to 31, $ and 53 characters');
}

/** As in Go, the four spare bits of the last character are not read. */
export function decodeBcryptSalt(salt: string): Bytes {
  return decodeLooseBase64(`${translate(salt, BCRYPT, STANDARD)}AA`)?.slice(0, 16) ?? failDamaged();
}

export function bcryptSetting(cost: number, salt: Uint8Array): string {
  return `$2a$${String(cost).padStart(2, '0')}$${encodeBcryptBase64(salt)}`;
}

/** As in Go, any minor version or none is read, and text after the hash is not. */
export function parseBcrypt(hash: string): StoredBcrypt {
  const [, cost, salt, digest] = /^\$2[a-z]?\$(\d\d)\$([./A-Za-z\d]{22})([./A-Za-z\d]{31})/.exec(hash) ?? failDamaged();
  if (Number(cost) < MIN_COST || Number(cost) > MAX_COST) failDamaged();
  return { cost: Number(cost), salt, digest };
}
