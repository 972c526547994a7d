// What key text can make the reader compute. `npm run bench:scaling` times the worst of it.
import { getDiffieHellman } from 'node:crypto';
import { pow } from '@noble/curves/abstract/modular.js';
import * as root from 'cryptoparity';
import { beforeEach, expect, test, vi } from 'vitest';
import { expectCode } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';
import { pemOf, tlv } from '../../support/saved-forms.js';

vi.mock('@noble/curves/abstract/modular.js', { spy: true });

beforeEach(() => {
  pow.mockClear();
});

/** The size of the modulus of each exponentiation so far. */
const exponentiations = () => pow.mock.calls.map(([, , modulus]) => modulus.toString(2).length);

const pair = (n, e) => tlv(0x30, tlv(2, '00', n.toString(16)), tlv(2, e));
const blocks = (...pairs) => pairs.map((der) => pemOf('PUBLIC KEY', der)).join('');
const primeOf = (group) => BigInt(`0x${getDiffieHellman(group).getPrime('hex')}`);
/** An odd number of that size, with this remainder modulo 3. */
const odd = (bits, remainder) => 2n ** BigInt(bits) - 3n + (remainder === 1 ? 0n : -2n);

const jwk = alice.privateKey.export({ format: 'jwk' });
const modulus = BigInt(`0x${Buffer.from(jwk.n, 'base64').toString('hex')}`);

test('the largest blocks cost no exponentiation, in any family', { tags: 'slow' }, () => {
  for (const n of [odd(16384, 1), odd(16384, 2)]) {
    for (const e of ['03', '05']) {
      const text = blocks(...Array(4).fill(pair(n, e)));
      expect(root.importRsaPublicKey(text).bits).toBe(16384);
      for (const read of [root.importEd25519PublicKey, root.importEcPublicKey, root.importRsaPrivateKey])
        expectCode(() => read(text), 'INVALID_KEY');
    }
  }
  expect(exponentiations()).toEqual([]);
});

test('keys with a small exponent cost one each, the first time only', () => {
  const keys = [pair(primeOf('modp1') * primeOf('modp2'), '03'), pair(modulus, '11')];
  for (let i = 0; i < 3; i++) expect(keys.map((key) => root.importRsaPublicKey(key).bits)).toEqual([1792, 2048]);
  expect(exponentiations()).toEqual([1792, 2048]);
});

test('only the 64 keys that were last used are remembered', { tags: 'slow' }, () => {
  const read = (i) => root.importRsaPublicKey(pair(3n * (2n ** 1022n + BigInt(2 * i + 1)), '03'));
  for (let i = 0; i < 64; i++) read(i);
  pow.mockClear();
  const costs = [0, 64, 0, 1].map((i) => read(i) && exponentiations().length);
  expect(costs).toEqual([0, 1, 1, 2]);
});

test('only a block that would be chosen is tested', () => {
  const dh = blocks(pair(primeOf('modp2'), '05')).repeat(9);
  for (const text of [dh + alice.pem, alice.publicPem + dh])
    expect(root.exportRsaPublicKey(text)).toBe(alice.publicPem);
  expect(exponentiations()).toEqual([]);
});

test('DH parameters of every size are refused', () => {
  for (const group of ['modp2', 'modp17', 'modp18']) {
    for (const generator of ['02', '03', '05', '13'])
      expectCode(() => root.importRsaPublicKey(pair(primeOf(group), generator)), 'INVALID_KEY', /DH parameters/);
  }
  expect(exponentiations()).toEqual([1024, 1024, 1024]);
});

test('a prime that is not safe is refused too', () => {
  // It is 1 mod 3, as the modulus of a key with e = 3 is.
  const mersenne = 2n ** 1279n - 1n;
  for (const generator of ['03', '05'])
    expectCode(() => root.importRsaPublicKey(pair(mersenne, generator)), 'INVALID_KEY', /DH parameters/);
});

test('one text buys no more than one exponentiation of 4096 bits', { tags: 'slow' }, () => {
  const dh = pair(primeOf('modp16'), '05');
  expectCode(() => root.importRsaPublicKey(blocks(dh, dh, dh)), 'INVALID_KEY', /may be DH parameters.*RSA PUBLIC KEY/);
  expect(exponentiations()).toEqual([4096]);
});

test('the primes of a JWK are found, or not, with none', () => {
  const { kty, n, e, d } = jwk;
  expect(root.importRsaPrivateKey({ kty, n, e, d }).bits).toBe(2048);
  expectCode(() => root.importRsaPrivateKey({ kty, n, e, d: jwk.p }), 'INVALID_KEY');
  expect(exponentiations()).toEqual([]);
});
