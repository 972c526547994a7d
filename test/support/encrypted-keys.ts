// Builds PBES2 by hand, so that a test can choose each field.
import { createCipheriv, pbkdf2Sync } from 'node:crypto';
import { filled } from './helpers.js';
import { tlv } from './saved-forms.js';

export const SALT = filled(8, 1);
export const IV = filled(16, 2);

export function integer(value) {
  const digits = value.toString(16);
  return tlv(2, digits.length % 2 ? `0${digits}` : digits[0] > '7' ? `00${digits}` : digits);
}

export const identifier = (id, ...parameters) => tlv(0x30, tlv(6, id), ...parameters);
export const pbkdf2Of = (iterations, salt = SALT, ...rest) =>
  identifier('2a864886f70d01050c', tlv(0x30, tlv(4, salt), integer(iterations), ...rest));
export const scryptOf = (...costs) => identifier('2b06010401da47040b', tlv(0x30, tlv(4, SALT), ...costs.map(integer)));

export function pbes2(kdf, ciphertext = filled(32), cipher = identifier('608648016503040102', tlv(4, IV))) {
  return tlv(0x30, identifier('2a864886f70d01050d', tlv(0x30, kdf, cipher)), tlv(4, ciphertext));
}

/** Any bytes under AES-128-CBC, with the password 'p' unless a key is given. */
export function lock(plaintext, kdf = pbkdf2Of(1), key = pbkdf2Sync('p', SALT, 1, 16, 'sha1')) {
  const cipher = createCipheriv('aes-128-cbc', key, IV);
  return pbes2(kdf, Buffer.concat([cipher.update(plaintext), cipher.final()]));
}
