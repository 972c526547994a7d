import * as nobleAes from '@noble/ciphers/aes.js';
import * as nobleChacha from '@noble/ciphers/chacha.js';
import { xsalsa20poly1305 } from '@noble/ciphers/salsa.js';
import { x25519 as nobleX25519 } from '@noble/curves/ed25519.js';
import CryptoJS from 'crypto-js';
import * as root from 'cryptoparity';
import sodium from 'libsodium-wrappers-sumo';

import { dareCases } from './dare.mjs';
import { bySize, key, long, pattern, short } from './inputs.mjs';

/** The peers too must give, and take apart, the layout that Go has. */
function joined(iv, body) {
  const output = new Uint8Array(iv.length + body.length);
  output.set(iv);
  output.set(body, iv.length);
  return output;
}

function onNode({ crypto }, name, iv, tagLength) {
  const options = tagLength ? { authTagLength: tagLength } : undefined;
  return {
    encrypt(data) {
      const cipher = crypto.createCipheriv(name, key, iv, options);
      return Buffer.concat([iv, cipher.update(data), cipher.final(), ...(tagLength ? [cipher.getAuthTag()] : [])]);
    },
    decrypt(input) {
      const cipher = crypto.createDecipheriv(name, key, input.subarray(0, iv.length), options);
      if (tagLength) cipher.setAuthTag(input.subarray(-tagLength));
      return Buffer.concat([cipher.update(input.subarray(iv.length, input.length - tagLength)), cipher.final()]);
    },
  };
}

/** Both directions at both sizes. `target` is our time over node:crypto's at 1 MiB. */
function symmetricCases(host, title, { encrypt, decrypt, noble, nodeName, target = 1.1 }) {
  const { nonceLength, tagLength = 0 } = noble;
  const iv = pattern(nonceLength);
  const options = tagLength ? { nonce: iv } : { iv };
  const native = host && nodeName && onNode(host, nodeName, iv, tagLength);
  const sealed = new Map([short, long].map((data) => [data, encrypt(key, data, options)]));
  const opening = (open) => (data) => open(sealed.get(data));
  const cases = {
    ...bySize(
      `${title} encrypt`,
      (data) => encrypt(key, data, options),
      (data) => joined(iv, noble(key, iv).encrypt(data)),
      native?.encrypt,
    ),
    ...bySize(
      `${title} decrypt`,
      opening((input) => decrypt(key, input)),
      opening((input) => noble(key, input.subarray(0, nonceLength)).decrypt(input.subarray(nonceLength))),
      native && opening(native.decrypt),
    ),
  };
  for (const direction of ['encrypt', 'decrypt'])
    cases[`${title} ${direction}, 1 MiB`].node = { 'node:crypto': target };
  return cases;
}

function webCryptoCases() {
  const iv = pattern(12);
  const sealed = root.aesGcmEncrypt(key, long, { nonce: iv });
  const onWebCrypto = async (direction, input) => {
    const webKey = await crypto.subtle.importKey('raw', key, 'AES-GCM', false, [direction]);
    return new Uint8Array(await crypto.subtle[direction]({ name: 'AES-GCM', iv }, webKey, input));
  };
  return {
    'AES-GCM encrypt, async, 1 MiB': {
      ours: () => root.aesGcmEncryptAsync(key, long, { nonce: iv }),
      peers: { WebCrypto: async () => joined(iv, await onWebCrypto('encrypt', long)) },
      chromium: { WebCrypto: 1.5 },
    },
    'AES-GCM decrypt, async, 1 MiB': {
      ours: () => root.aesGcmDecryptAsync(key, sealed),
      peers: { WebCrypto: () => onWebCrypto('decrypt', sealed.subarray(12)) },
      chromium: { WebCrypto: 1.5 },
    },
  };
}

function naclCases() {
  const nonce = pattern(24);
  const { publicKey } = root.generateX25519KeyPair({ random: pattern });
  const peers = (data) => ({
    noble: () => joined(nonce, xsalsa20poly1305(key, nonce).encrypt(data)),
    'libsodium.js': () => joined(nonce, sodium.crypto_secretbox_easy(data, nonce, key)),
  });
  return {
    'secretbox, 64 B': { ours: () => root.secretboxSeal(key, short, { nonce }), peers: peers(short) },
    'secretbox, 1 MiB': { ours: () => root.secretboxSeal(key, long, { nonce }), peers: peers(long) },
    X25519: {
      ours: () => root.x25519(key, publicKey),
      peers: {
        noble: () => nobleX25519.getSharedSecret(key, publicKey),
        'libsodium.js': () => sodium.crypto_scalarmult(key, publicKey),
      },
    },
  };
}

function cryptoJsCase() {
  const text = root.cryptoJsEncrypt('passphrase', long);
  return {
    ours: () => root.cryptoJsDecrypt('passphrase', text),
    peers: { 'crypto-js': () => CryptoJS.AES.decrypt(text, 'passphrase') },
    normalize: (output) => (output.words ? root.fromHex(output.toString()) : output),
    node: { 'crypto-js': 0.1 },
  };
}

export function cipherCases(host) {
  const pair = (name) => ({ encrypt: root[`${name}Encrypt`], decrypt: root[`${name}Decrypt`] });
  const aes = (name, mode = name.toLowerCase()) =>
    symmetricCases(host, `AES-${name.toUpperCase()}`, {
      ...pair(`aes${name}`),
      noble: nobleAes[mode],
      nodeName: `aes-256-${mode}`,
    });
  return {
    ...aes('Gcm'),
    ...webCryptoCases(),
    ...aes('Cbc'),
    ...aes('Ctr'),
    ...symmetricCases(host, 'ChaCha20-Poly1305', {
      ...pair('chacha20Poly1305'),
      noble: nobleChacha.chacha20poly1305,
      nodeName: 'chacha20-poly1305',
      target: 1.15,
    }),
    ...symmetricCases(host, 'XChaCha20-Poly1305', {
      ...pair('xchacha20Poly1305'),
      noble: nobleChacha.xchacha20poly1305,
    }),
    ...naclCases(),
    'cryptoJsDecrypt, 1 MiB': cryptoJsCase(),
    ...dareCases(host),
  };
}
