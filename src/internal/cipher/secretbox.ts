// NaCl's XSalsa20-Poly1305, whose tag comes before the ciphertext and which has no associated data.
import { xsalsa20poly1305 } from '@noble/ciphers/salsa.js';
import { extract } from '../base/bytes.js';
import { attempt } from '../base/errors.js';
import { type Aead, TAG_LENGTH } from './aead.js';

export const SECRETBOX: Aead = {
  nonceLength: 24,
  tagLength: TAG_LENGTH,
  seal: ({ key, nonce, input }) => [xsalsa20poly1305(key, nonce).encrypt(input)],
  // noble gives a view of its working memory.
  open: ({ key, nonce, input }) => attempt(() => extract(xsalsa20poly1305(key, nonce).decrypt(input), 0)),
};
