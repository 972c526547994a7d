// Signatures of the kinds that people report JavaScript refusing. Each must verify with no options but its encoding.
import { ecdsaVerify, ecdsaVerifyAsync, ed25519Verify, sm2Verify } from 'cryptoparity';
import { expect, test } from 'vitest';
import { unhex } from '../../support/helpers.js';

const signed = 'parcel 81 left the depot';
const messages = [signed, `${signed}.`];

test("Go's ECDSA on P-256", async () => {
  const key = `-----BEGIN PUBLIC KEY-----
MFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEdZhroTpQfAJadz86OVvora1cu7/L
98gTvq5l+6tuDE9lAztgQ/OmJuWGu6iNNf8J5eOO1KiT5ng3wE6idM7tyg==
-----END PUBLIC KEY-----
`;
  const signature = unhex(
    '3045022100ef8999bcc4854c86acfe8bcf2053880ec851e7d75bbedd506ceea627caf297ab02200bf73f5065051b3be8edf748c388e1f34dd9189232d9e58448dfafafc3269477',
  );
  expect(messages.map((message) => ecdsaVerify(key, message, signature))).toEqual([true, false]);
  expect(await Promise.all(messages.map((message) => ecdsaVerifyAsync(key, message, signature)))).toEqual([
    true,
    false,
  ]);
});

test("Go's Ed25519", () => {
  const key = 'f9956f863e9ab190bba918ab1b9a4ff13049be7671832338aeb67e97a63b8796';
  const signature = unhex(
    'c5c0fc63a95d31c1584d8c88d62e01e7449c3f9b507a3659ff053fe1c9b0c35f4abb6e1dac0c2ad7cf9a357dd7117548c86dcb3ae341be2e7696f8a54c05ba01',
  );
  for (const form of [key, unhex(key)]) {
    expect(messages.map((message) => ed25519Verify(form, message, signature))).toEqual([true, false]);
  }
});

test.each([
  [
    'gmsm',
    undefined,
    '3046022100b4ef9c939e028852a7f6777379d29e2f654a63d83716587b1c13137b2cd70b6f022100e5277f21be80a71a6e76b35bacfc4434b8e76afd16708ddf20e45163e4a23b2e',
  ],
  [
    'sm-crypto',
    { encoding: 'raw' },
    '600eb52a76ffaae855ff8908ca43743a7573ae197ca5526d6208d7fc3995a6c5ff491f2a993d39ec3f7fe351a6f761e01b99fda27857552b161e8d3369ec8263',
  ],
])('SM2 from %s', (_, options, signature) => {
  const key =
    '047593926a01e7656bfd58f00b13e32f56244579c70e6a5c5fc6651b204c2c685eada34c4c9f85a3635a69c8cb2d8cd9e7981a027b21e0c55ba8956ccdec383cd7';
  expect(messages.map((message) => sm2Verify(key, message, unhex(signature), options))).toEqual([true, false]);
});
