import * as nobleAes from '@noble/ciphers/aes.js';
import * as nobleChacha from '@noble/ciphers/chacha.js';
import { xsalsa20poly1305 } from '@noble/ciphers/salsa.js';
import CryptoJS from 'crypto-js';
import * as root from 'cryptoparity';
import sodium from 'libsodium-wrappers-sumo';

import { bySize, key, long, pattern, short } from './inputs.mjs';

/** libsodium.js and WebCrypto are timed without putting the IV in front, so outputs are compared from their end. */
const afterIv = (output) => output.subarray(-long.length);

/** noble and node:crypto give, and take apart, the layout that Go has. */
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
function symmetricCases(host, title, { encrypt, decrypt, noble, nodeName, libsodium, target = 1.1 }) {
  const { nonceLength, tagLength = 0 } = noble;
  const iv = pattern(nonceLength);
  const options = tagLength ? { nonce: iv } : { iv };
  const native = host && nodeName && onNode(host, nodeName, iv, tagLength);
  const sealed = new Map([short, long].map((data) => [data, encrypt(key, data, options)]));
  const opening = (open) => (data) => open(sealed.get(data));
  const body = (input) => input.subarray(nonceLength);
  const cases = {
    ...bySize(
      `${title} encrypt`,
      (data) => encrypt(key, data, options),
      (data) => joined(iv, noble(key, iv).encrypt(data)),
      native?.encrypt,
      { 'libsodium.js': libsodium && ((data) => libsodium.encrypt(data, iv)) },
    ),
    ...bySize(
      `${title} decrypt`,
      opening((input) => decrypt(key, input)),
      opening((input) => noble(key, input.subarray(0, nonceLength)).decrypt(body(input))),
      native && opening(native.decrypt),
      { 'libsodium.js': libsodium && opening((input) => libsodium.decrypt(body(input), iv)) },
    ),
  };
  const kernel = { 'libsodium.js': 0.7 };
  for (const direction of ['encrypt', 'decrypt']) {
    const node = nodeName ? { 'node:crypto': target } : kernel;
    Object.assign(cases[`${title} ${direction}, 1 MiB`], { node, chromium: kernel, normalize: afterIv });
  }
  return cases;
}

/** An Async twin against WebCrypto's bare call, with the key imported each time on both sides. */
function webCryptoCases(mode, iv, settings, target) {
  const name = `AES-${mode.toUpperCase()}`;
  const options = mode === 'Gcm' ? { nonce: iv } : { iv };
  const sealed = root[`aes${mode}Encrypt`](key, long, options);
  const onWebCrypto = async (direction, input) => {
    const webKey = await crypto.subtle.importKey('raw', key, name, false, [direction]);
    return new Uint8Array(await crypto.subtle[direction]({ name, ...settings }, webKey, input));
  };
  const common = { chromium: { WebCrypto: target }, normalize: afterIv };
  return {
    [`${name} encrypt Async, 1 MiB`]: {
      ours: () => root[`aes${mode}EncryptAsync`](key, long, options),
      peers: { WebCrypto: () => onWebCrypto('encrypt', long) },
      ...common,
    },
    [`${name} decrypt Async, 1 MiB`]: {
      ours: () => root[`aes${mode}DecryptAsync`](key, sealed),
      peers: { WebCrypto: () => onWebCrypto('decrypt', sealed.subarray(iv.length)) },
      ...common,
    },
  };
}

const sodiumAead = (name) => ({
  encrypt: (data, nonce) => sodium[`crypto_aead_${name}_ietf_encrypt`](data, null, null, nonce, key),
  decrypt: (body, nonce) => sodium[`crypto_aead_${name}_ietf_decrypt`](null, body, null, nonce, key),
});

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
  const [nonce, iv] = [pattern(12), pattern(16)];
  const pair = (name) => ({ encrypt: root[`${name}Encrypt`], decrypt: root[`${name}Decrypt`] });
  const aes = (name, mode = name.toLowerCase()) =>
    symmetricCases(host, `AES-${name.toUpperCase()}`, {
      ...pair(`aes${name}`),
      noble: nobleAes[mode],
      nodeName: `aes-256-${mode}`,
    });
  return {
    ...aes('Gcm'),
    ...aes('Cbc'),
    ...aes('Ctr'),
    ...webCryptoCases('Gcm', nonce, { iv: nonce }, 1.5),
    ...webCryptoCases('Cbc', iv, { iv }, 1.3),
    ...webCryptoCases('Ctr', iv, { counter: iv, length: 128 }, 1.3),
    ...symmetricCases(host, 'ChaCha20-Poly1305', {
      ...pair('chacha20Poly1305'),
      noble: nobleChacha.chacha20poly1305,
      nodeName: 'chacha20-poly1305',
      libsodium: sodiumAead('chacha20poly1305'),
      target: 1.15,
    }),
    ...symmetricCases(host, 'XChaCha20-Poly1305', {
      ...pair('xchacha20Poly1305'),
      noble: nobleChacha.xchacha20poly1305,
      libsodium: sodiumAead('xchacha20poly1305'),
    }),
    ...symmetricCases(host, 'secretbox', {
      encrypt: root.secretboxSeal,
      decrypt: root.secretboxOpen,
      noble: xsalsa20poly1305,
      libsodium: {
        encrypt: (data, boxNonce) => sodium.crypto_secretbox_easy(data, boxNonce, key),
        decrypt: (body, boxNonce) => sodium.crypto_secretbox_open_easy(body, boxNonce, key),
      },
    }),
    'cryptoJsDecrypt, 1 MiB': cryptoJsCase(),
  };
}
