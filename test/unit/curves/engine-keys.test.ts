// Runtimes differ in what their node:crypto does with a JWK that has no public half.
// @module-tag native
// @module-tag isolated
import nodeCrypto from 'node:crypto';
import { ed25519, x25519 } from '@noble/curves/ed25519.js';
import * as root from 'cryptoparity';
import { afterEach, expect, test, vi } from 'vitest';
import { filled, utf8 } from '../../support/helpers.js';

afterEach(() => vi.restoreAllMocks());

const secret = filled(32, 200);
const publicKey = x25519.getPublicKey(secret);
const sealed = root.boxSealAnonymous(publicKey, 'a');
const { createPrivateKey } = nodeCrypto;

/** The formats of the private keys that one box and one signature hand to `standIn`. */
function formatsImported(standIn) {
  const spy = vi.spyOn(nodeCrypto, 'createPrivateKey').mockImplementation(standIn);
  expect(root.boxOpenAnonymous(secret, sealed)).toEqual(utf8('a'));
  expect(root.ed25519Sign(secret, 'a')).toEqual(ed25519.sign(utf8('a'), secret));
  return spy.mock.calls.map(([{ format }]) => format);
}

test('a call imports its private key once', () => {
  expect(formatsImported(createPrivateKey)).toHaveLength(2);
});

test('an engine that gives the empty public half back changes no result', () => {
  const forgetful = (input) => Object.assign(createPrivateKey(input), { export: () => ({ x: '' }) });
  expect(formatsImported(forgetful)).toHaveLength(3);
});

test('an engine that refuses such a JWK gets DER from then on', () => {
  const strict = (input) => createPrivateKey(input.format === 'jwk' ? {} : input);
  formatsImported(strict);
  vi.restoreAllMocks();
  expect(formatsImported(strict)).toEqual(['der', 'der']);
});
