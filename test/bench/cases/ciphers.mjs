import * as nobleAes from '@noble/ciphers/aes.js';
import * as root from 'cryptoparity';

import { bySize, key, long, pattern, short } from './inputs.mjs';

export function cipherCases(host) {
  const cases = (name) => {
    const mode = name.toLowerCase();
    const iv = pattern(mode === 'gcm' ? 12 : 16);
    const options = mode === 'gcm' ? { nonce: iv } : { iv };
    const [encrypt, decrypt] = [root[`aes${name}Encrypt`], root[`aes${name}Decrypt`]];
    const tagLength = mode === 'gcm' ? 16 : 0;
    const sealed = new Map([short, long].map((data) => [data, encrypt(key, data, options)]));
    // The peers too must give, and take apart, the layout that Go has.
    const nobleEncrypt = (data) => {
      const body = nobleAes[mode](key, iv).encrypt(data);
      const output = new Uint8Array(iv.length + body.length);
      output.set(iv);
      output.set(body, iv.length);
      return output;
    };
    const nobleDecrypt = (input) =>
      nobleAes[mode](key, input.subarray(0, iv.length)).decrypt(input.subarray(iv.length));
    const nativeEncrypt = (data) => {
      const cipher = host.crypto.createCipheriv(`aes-256-${mode}`, key, iv);
      return Buffer.concat([iv, cipher.update(data), cipher.final(), ...(tagLength ? [cipher.getAuthTag()] : [])]);
    };
    const nativeDecrypt = (input) => {
      const cipher = host.crypto.createDecipheriv(`aes-256-${mode}`, key, input.subarray(0, iv.length));
      if (tagLength) cipher.setAuthTag(input.subarray(-tagLength));
      return Buffer.concat([cipher.update(input.subarray(iv.length, input.length - tagLength)), cipher.final()]);
    };
    const opening = (open) => (data) => open(sealed.get(data));
    const title = `AES-${name.toUpperCase()}`;
    return {
      ...bySize(`${title} encrypt`, (data) => encrypt(key, data, options), nobleEncrypt, host && nativeEncrypt),
      ...bySize(
        `${title} decrypt`,
        opening((input) => decrypt(key, input)),
        opening(nobleDecrypt),
        host && opening(nativeDecrypt),
      ),
    };
  };
  return { ...cases('Gcm'), ...cases('Cbc'), ...cases('Ctr') };
}
