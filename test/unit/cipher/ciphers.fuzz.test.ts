import * as root from 'cryptoparity';
import { expect } from 'vitest';
import { fuzz } from '../../support/fuzz.js';
import { filled, hex, unhex, utf8 } from '../../support/helpers.js';

const [key, data, random] = [filled(32), filled(150, 65), filled];
const { privateKey, publicKey } = root.generateX25519KeyPair({ random });
const pkcs8 = root.toBase64(unhex(`302e020100300506032b656e04220420${hex(privateKey)}`));
const pem = `-----BEGIN PRIVATE KEY-----\n${pkcs8}\n-----END PRIVATE KEY-----\n`;

/** What is authenticated may open only if the edits have left it as it was. */
function authenticated(name, original, open) {
  const parse = (input) => {
    const plaintext = open(input);
    // Empty data is DARE for an empty plaintext.
    expect(hex(input)).toBe(plaintext.length ? hex(original) : '');
  };
  return [name, original, parse];
}

const shortSizes = { nonceLength: 3, tagLength: 12 };
const oneRound = { iterations: 1, random };

fuzz([
  ...['aes-gcm', 'chacha20-poly1305'].map((cipher) =>
    authenticated(`dareDecrypt, ${cipher}`, root.dareEncrypt(key, data, { cipher, random }), (input) =>
      root.dareDecrypt(key, input),
    ),
  ),
  authenticated('aesGcmDecrypt', root.aesGcmEncrypt(key, data, { ...shortSizes, random }), (input) =>
    root.aesGcmDecrypt(key, input, shortSizes),
  ),
  authenticated('xchacha20Poly1305Decrypt', root.xchacha20Poly1305Encrypt(key, data, { random }), (input) =>
    root.xchacha20Poly1305Decrypt(key, input),
  ),
  authenticated('secretboxOpen', root.secretboxSeal(key, data, { random }), (input) => root.secretboxOpen(key, input)),
  authenticated('boxOpenAnonymous', root.boxSealAnonymous(publicKey, data, { random }), (input) =>
    root.boxOpenAnonymous(privateKey, input),
  ),
  ['aesEcbDecrypt', root.aesEcbEncrypt(key, data), (input) => root.aesEcbDecrypt(key, input)],
  ['opensslDecrypt', root.opensslEncrypt('p', data, oneRound), (input) => root.opensslDecrypt('p', input, oneRound)],
  ...['cbc', 'ctr'].map((mode) => [
    `cryptoJsDecrypt, ${mode}`,
    utf8(root.cryptoJsEncrypt('p', data, { mode, random })),
    (input) => root.cryptoJsDecrypt('p', input.toString('latin1'), { mode }),
  ]),
  ['an X25519 key', utf8(pem), (input) => root.x25519(input, publicKey)],
]);
