// gmsm's verdicts on malformed and borderline signatures are in vectors/sm2-signature.json.
import { sm2Sign, sm2Verify, sm3 } from 'cryptoparity';
import { seededSm2KeyPair } from 'cryptoparity/testing';
import { sm2 as peer } from 'sm-crypto-v2';
import { expect, test } from 'vitest';
import { expectCode, filled, flipped, hex, unhex, utf8 } from '../../support/helpers.js';

const ORDER = 0xfffffffeffffffffffffffffffffffff7203df6b21c6052b53bbf40939d54123n;
const { privateKey, publicKey } = seededSm2KeyPair('signature');
const message = '你好';
const stuck = (length) => filled(length);
const integer = (bytes) => BigInt(`0x${hex(bytes)}`);

test.each([
  ['asn1', undefined],
  ['raw', undefined],
  ['asn1', 'ALICE123@YAHOO.COM'],
])('%s with the id %s agrees with sm-crypto-v2 both ways', { tags: 'slow' }, (encoding, userId) => {
  const theirs = { hash: true, der: encoding === 'asn1', userId };
  const ours = sm2Sign(privateKey, message, { encoding, userId });
  expect(peer.doVerifySignature(message, hex(ours), hex(publicKey), theirs)).toBe(true);
  const signature = unhex(peer.doSignature(message, hex(privateKey), theirs));
  expect(sm2Verify(publicKey, message, signature, { encoding, userId })).toBe(true);
  expect(sm2Verify(publicKey, message, signature, { encoding, userId: 'another' })).toBe(false);
  expect(sm2Verify(publicKey, message, flipped(signature, -1), { encoding, userId })).toBe(false);
});

test('an empty id is the default, and the longest has 8191 bytes', () => {
  const signature = sm2Sign(privateKey, message, { userId: '' });
  expect(sm2Verify(publicKey, message, signature, { userId: utf8('1234567812345678') })).toBe(true);
  expectCode(() => sm2Sign(privateKey, message, { userId: filled(8192) }), 'INVALID_ARGUMENT', /8191/);
  expectCode(() => sm2Verify(publicKey, message, signature, { userId: filled(8192) }), 'INVALID_ARGUMENT', /8191/);
});

test('a `random` that repeats still gives each key, message and id its own nonce', () => {
  const nonce = (key, data, options) => {
    const signature = sm2Sign(key, data, { encoding: 'raw', random: stuck, ...options });
    const [r, s] = [signature.subarray(0, 32), signature.subarray(32)].map(integer);
    return (s + (r + s) * integer(key)) % ORDER;
  };
  const nonces = [
    nonce(privateKey, 'a'),
    nonce(privateKey, 'b'),
    nonce(privateKey, 'a', { userId: 'b' }),
    nonce(sm3('another key'), 'a'),
    nonce(privateKey, 'a', { random: undefined }),
    nonce(privateKey, 'a', { random: undefined }),
  ];
  expect(new Set(nonces).size).toBe(6);
  expect(nonce(privateKey, 'a')).toBe(nonces[0]);
});

test('half a surrogate pair cannot be signed, and verifies as false', () => {
  expectCode(() => sm2Sign(privateKey, '\ud800'), 'INVALID_ENCODING');
  const signature = sm2Sign(privateKey, '\ufffd', { userId: '\ufffd' });
  expect(sm2Verify(publicKey, '\ud800', signature, { userId: '\ufffd' })).toBe(false);
  expect(sm2Verify(publicKey, '\ufffd', signature, { userId: '\ud800' })).toBe(false);
});

test('refuses the key n - 1, a key off the curve and unknown options', () => {
  expectCode(() => sm2Sign((ORDER - 1n).toString(16), message), 'INVALID_KEY', /cannot sign/);
  expectCode(() => sm2Verify(flipped(publicKey, 64), message, filled(70)), 'INVALID_KEY', /not a point/);
  expectCode(() => sm2Sign(privateKey, message, { uid: 'a' }), 'INVALID_ARGUMENT', /userId/);
  expectCode(() => sm2Sign(privateKey, message, { encoding: 'c1c3c2' }), 'INVALID_ARGUMENT', /'raw'/);
});
