// A changed ciphertext or signature decodes to noise, so the padded blocks are mutated, under the RSA operation.
import { constants, createPrivateKey, privateDecrypt, publicEncrypt } from 'node:crypto';
import * as root from 'cryptoparity';
import { GenerateRSAKey } from 'cryptoparity/go/doraemon';
import { expect } from 'vitest';
import { fuzz } from '../../support/fuzz.js';
import { filled, hex } from '../../support/helpers.js';

const key = root.importRsaPrivateKey(GenerateRSAKey(1024)[0]);
const raw = { key: createPrivateKey(root.exportRsaPrivateKey(key)), padding: constants.RSA_NO_PADDING };
const asBlock = (bytes) => Buffer.concat([bytes], 128).with(0, (bytes[0] ?? 0) & 0x7f);

function onlyOriginal(verify, signature) {
  return (input) => expect(verify(key, 'text', input)).toBe(hex(input) === hex(signature));
}

fuzz([
  ...['rsa', 'rsaPss'].flatMap((scheme) => {
    const signature = root[`${scheme}Sign`](key, 'text');
    const check = onlyOriginal(root[`${scheme}Verify`], signature);
    return [
      [`a signature for ${scheme}Verify`, signature, check],
      [
        `a block for ${scheme}Verify`,
        publicEncrypt(raw, signature),
        (block) => check(privateDecrypt(raw, asBlock(block))),
      ],
    ];
  }),
  ...['rsaOaep', 'rsaPkcs1'].flatMap((scheme) => {
    const [encrypt, decrypt] = [root[`${scheme}Encrypt`], root[`${scheme}Decrypt`]];
    const chunked = { chunked: true };
    return [
      [
        `joined blocks for ${scheme}Decrypt`,
        encrypt(key, filled(120), chunked),
        (input) => decrypt(key, input, chunked),
      ],
      [
        `a block for ${scheme}Decrypt`,
        privateDecrypt(raw, encrypt(key, 'text')),
        (block) => decrypt(key, publicEncrypt(raw, asBlock(block))),
      ],
    ];
  }),
]);
