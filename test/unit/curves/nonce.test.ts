import { invert } from '@noble/curves/abstract/modular.js';
import { ecdsaSign, exportEcPrivateKey, sha256, sm2Sign } from 'cryptoparity';
import { seededEcKeyPair, seededRandom, seededSm2KeyPair } from 'cryptoparity/testing';
import { expect, test, vi } from 'vitest';
import { hex } from '../../support/helpers.js';

vi.mock('@noble/curves/abstract/modular.js', async (original) => {
  const modular = await original();
  return { ...modular, invert: vi.fn(modular.invert) };
});

const integer = (bytes) => BigInt(`0x${hex(bytes)}`);
const random = seededRandom('nonce');

test("Euclid's algorithm never sees an ECDSA nonce", () => {
  const { privateKey } = seededEcKeyPair('nonce');
  const signature = ecdsaSign(privateKey, 'a', { encoding: 'raw', random });
  const [seen, order] = invert.mock.lastCall;
  const [r, s, d, e] = [
    signature.subarray(0, 32),
    signature.subarray(32),
    exportEcPrivateKey(privateKey, { format: 'raw' }),
    sha256('a'),
  ].map(integer);
  const k = (invert(s, order) * (e + r * d)) % order;
  expect([k, order - k]).not.toContain(seen);
});

test("Euclid's algorithm never sees the same value twice for one SM2 key", () => {
  const { privateKey } = seededSm2KeyPair('nonce');
  const seen = ['a', 'b'].map((message) => {
    invert.mockClear();
    sm2Sign(privateKey, message, { random });
    return invert.mock.lastCall[0];
  });
  expect(seen[0]).not.toBe(seen[1]);
});
