// Private JWKs that leave out the numbers after d.
import { getDiffieHellman } from 'node:crypto';
import { invert } from '@noble/curves/abstract/modular.js';
import { exportRsaPrivateKey, importRsaPrivateKey, rsaOaepDecrypt } from 'cryptoparity';
import { expect, test } from 'vitest';
import { expectCode, utf8 } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';

const numberOf = (member) => BigInt(`0x${Buffer.from(member, 'base64url').toString('hex')}`);
const memberOf = (number) => Buffer.from(number.toString(16).replace(/^.(..)*$/, '0$&'), 'hex').toString('base64url');
const jwkOf = (n, e, d) => ({ kty: 'RSA', n: memberOf(n), e: memberOf(e), d: memberOf(d) });

function primesOf(key) {
  const { p, q } = exportRsaPrivateKey(key, { format: 'jwk' });
  return [p, q].map(numberOf);
}

const whole = alice.privateKey.export({ format: 'jwk' });
const { kty, n, e, d, p, q } = whole;

test("opens Go's ciphertext with the n, e and d that Go wrote", () => {
  const key = {
    d: 'BdI1kJrlHOudt8Ty6_NPM4fmvG5ZmDBAGR8yQiZ0mZ99-5s4aOuIiyA7g-T7-MaAVJ6KZzR98WVhj4O36LhVwz5rglRlDYpohAQnNstauPdJNkt3MOW9L51LEXt2X-X2JUYa9IaRNdK_T-455PatDZR2ok_v_Ca2ksZoxxNqWXjE4YKMiKnyyatit8zyJs9LghHQmQZCu-miNktC2GvUN1JyIN7VrW94wFrLxWoAEu17JNDQB5kSh-K9KZYMmhrQXyjuqmKJkkbck0NxZlu96L85hG-6yoMM6S6huzXIL4MAmy80dBbBL63wyynO1Io-uhSRT9jWvmJnFcVn_EovTQ',
    e: 'AQAB',
    kty: 'RSA',
    n: 'qSROoniebO34GUXTCt2R4vSfnoNSofKGp1U5pAhB1s9SA-HPjSGXioBxD4yrIZfRl5CoofP8WvNW_HTXBPcIEUXU12mnzYtxCaqsg7mTMIW5PeC6osBkfOeeQDAbnxvei0sbQUPmZKuDrjo0r4lH0Wj0kVhkzGE9D9TRsK9oAqFc4LmG8WqpxzzjOpGDxq-zyoZdb17iCAtmbkKMlEf-W1t6lzwaieLAVE_00fjUVny_v3jkVMf2TAARuXP9ycX-igeVxc5lWb32qNenJGVeXsbm3aUEJg09YdBTlmXKv9pVM4QX0POfNJKezBtwPQSBNGxQdDervA5zY8bUVWn5Hw',
  };
  const ciphertext = Buffer.from(
    'gfeJF+nFifZvFanIFyakUKFaGjvkbU+TUVXZy4//VtnT8XN1hRnbHWTKCJe8I9nSy8OxyMUMTFqWy1ve9eVa3nFdS6RngXZOY/4+0+al//WoER++5wmyn1KjdRK4IjEU/Ufi4Bu2j/R6IZuW6BTGLqPFUKFxLnss+mBrqmwOeZy5qeg4MPOiuStvs6446mRjF+DFjEYHMgYlLxrTkk9AhO9V91W6tnR8RwjmJ8F4P/hR9MrDEOozO5lLUpyV+4ThCHxHem3eBXRONTbC+HLzsacWnchfIGZhu7XTq96EukdWfVUND7zq5CrnITPdccyG2xkhVW8fTJygjXy22cWKiQ==',
    'base64',
  );
  for (const form of [key, JSON.stringify(key)])
    expect(rsaOaepDecrypt(form, ciphertext)).toEqual(utf8('crate 52 is waiting at the north gate since noon'));
  expect(primesOf(key)).toEqual([
    0xdb02cc901fb8617cd33ab7897c71b783e4ff09c73fb76d0de4c70494bde3fd59fa07886120fee5b80a4094c69678df016f45cfcc77c59fa4022f94a33323fb38c5f9eb5f2f7b3590c2bf631201cfeef4eb3b62c7e5fdfb671360ede434715dfae937a2ad0a3f1da236f74a59f44e2b65860908b56a4158d9eb772260c7a8d435n,
    0xc5b55b73a534d031a664c9aaae1775578609c6c3a961680b2b49aa012e3858f3755fd73009afa1d04bed6c9e81af4b7e7bf80c4f60089f87375da6eb715cb518bccfc560c0a11174e520e5f36b6f5352cd6542fe58faa17b0695a81c990b25b23c3c5ec3376326e4760bd450d5f4bdd6773ffe6f0d22be545084391b91981a83n,
  ]);
});

test('a JWK may end after d or after q, and the rest may be empty', () => {
  expect(exportRsaPrivateKey({ kty, n, e, d, p, q }, { format: 'jwk' })).toEqual(whole);
  for (const rest of [{}, { p: '', q: '', dp: '', dq: '', qi: '' }, { p: null, q: null }])
    expect(new Set(primesOf({ kty, n, e, d, ...rest }))).toEqual(new Set([p, q].map(numberOf)));
});

const [small, large] = ['modp1', 'modp5'].map((group) => BigInt(`0x${getDiffieHellman(group).getPrime('hex')}`));

test.each([3n, 17n, 65537n, 2n ** 31n - 1n])(
  'finds primes of unlike sizes for e = %s, from either kind of d',
  (exponent) => {
    const phi = (small - 1n) * (large - 1n);
    for (const order of [phi, phi / 2n])
      expect(primesOf(jwkOf(small * large, exponent, invert(exponent, order)))).toEqual([large, small]);
  },
);

test('refuses numbers that make no key of two primes', () => {
  const third = 2n ** 521n - 1n;
  const modulus = numberOf(n);
  for (const key of [
    { kty, n, e, d: bob.privateKey.export({ format: 'jwk' }).d },
    { kty, n, e, d: '!' },
    ...[0n, 1n, modulus - 1n, modulus, modulus ** 9n].map((value) => jwkOf(modulus, 65537n, value)),
    jwkOf(small * large * third, 65537n, invert(65537n, (small - 1n) * (large - 1n) * (third - 1n))),
    jwkOf(large, 65537n, invert(65537n, large - 1n)),
    jwkOf(large * large, 65537n, invert(65537n, large - 1n)),
    ...['AQ', 'AA', q, n].map((wrong) => ({ kty, n, e, d, p: wrong, q })),
  ]) {
    expectCode(() => importRsaPrivateKey(key), 'INVALID_KEY', /damaged/);
  }
  expectCode(() => importRsaPrivateKey({ kty, n, e, d, p }), 'INVALID_KEY', /no "q"/);
});
