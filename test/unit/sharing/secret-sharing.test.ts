import * as root from 'cryptoparity';
import fc from 'fast-check';
import { combine, split } from 'shamir-secret-sharing';
import { describe, expect, test, vi } from 'vitest';
import { bytes, check, integer, samples } from '../../support/arbitraries.js';
import { expectCode, filled, flipped, recorded, utf8 } from '../../support/helpers.js';

const { combineShares, createCommitment, shamirCombine, shamirSplit, splitSecret, verifyCommitment } = root;

test.each([
  ['SecretShareDeterministic', (secret, count, seed) => splitSecret(secret, count, { seed })],
  ['ComputeBinding', root.computeBinding],
  ['VerifyCommitment', verifyCommitment],
  ['GenerateNIZKProof', root.generateShareProof],
  ['VerifyNIZKProof', root.verifyShareProof],
])("gives Go's %s", (name, compute) => {
  for (const { args, returns } of recorded(`entanglement.${name}`)) expect(compute(...args)).toEqual(returns);
});

test('XOR shares give the secret only when all are there', () => {
  check(40, bytes(100, 16), integer(3, 20), (secret, count) => {
    const shares = splitSecret(secret, count);
    expect(combineShares(shares)).toEqual(secret);
    expect(combineShares(shares.slice(1))).not.toEqual(secret);
  });
});

test('a commitment and a proof reject every changed byte', () => {
  const secret = filled(20);
  const { commitment, opening } = createCommitment(secret);
  expect(verifyCommitment(secret, commitment, opening)).toBe(true);
  for (let i = 0; i < 32; i++) {
    expect(
      verifyCommitment(secret, flipped(commitment, i), opening) ||
        verifyCommitment(secret, commitment, flipped(opening, i)),
    ).toBe(false);
  }
  const hashes = ['a', 'b', 'c'].map((name) => root.sha3_256(name));
  const proof = root.generateShareProof(secret, splitSecret(secret, 3), hashes, 'seed');
  expect(root.verifyShareProof(proof, hashes, secret)).toBe(true);
  for (let i = 0; i < proof.length; i++) expect(root.verifyShareProof(flipped(proof, i), hashes, secret)).toBe(false);
  expectCode(
    () => root.generateShareProof(secret, splitSecret(secret, 3), hashes.with(0, filled(31)), ''),
    'INVALID_ARGUMENT',
  );
});

describe('Shamir', () => {
  test('any threshold of the shares gives the secret, and fewer do not', () => {
    check(60, bytes(70, 16), integer(3, 8), integer(0, 6), fc.nat(), (secret, threshold, spare, start) => {
      const shares = shamirSplit(secret, { shares: threshold + spare, threshold });
      const chosen = [...shares, ...shares].slice(start % shares.length).slice(0, threshold);
      expect([shamirCombine(chosen), shamirCombine(shares)]).toEqual([secret, secret]);
      expect(shamirCombine(chosen.slice(1))).not.toEqual(secret);
    });
  });

  test('agrees with shamir-secret-sharing both ways', async () => {
    for (const [secret, threshold, spare] of samples(30, bytes(70, 1), integer(2, 9), integer(0, 9))) {
      const shares = threshold + spare;
      expect(await combine(shamirSplit(secret, { shares, threshold }).slice(spare))).toEqual(secret);
      expect(shamirCombine((await split(secret, shares, threshold)).slice(spare))).toEqual(secret);
    }
  });

  test('255 shares take every x but zero, even from a constant random', () => {
    const shares = shamirSplit('s', { shares: 255, threshold: 2, random: filled });
    expect(shares.map((share) => share[1]).sort((a, b) => a - b)).toEqual(Array.from({ length: 255 }, (_, i) => i + 1));
  });

  test('refuses duplicate, zero-x, uneven and too few shares', () => {
    const [a, b] = shamirSplit(utf8('secret'), { shares: 3, threshold: 2 });
    expectCode(() => shamirCombine([a, b, a]), 'INVALID_ARGUMENT', /duplicate/);
    expectCode(() => shamirCombine([a, b.with(-1, 0)]), 'INVALID_ARGUMENT', /zero x/);
    expectCode(() => shamirCombine([a, b.subarray(1)]), 'INVALID_ARGUMENT', /one length/);
    expectCode(() => shamirCombine([a]), 'INVALID_ARGUMENT', /at least 2 shares/);
    expectCode(() => shamirCombine([filled(1, 1), filled(1, 2)]), 'INVALID_ARGUMENT', /at least 2 bytes/);
    for (const [shares, threshold] of [
      [3, 4],
      [3, 1],
      [256, 2],
    ]) {
      expectCode(() => shamirSplit('s', { shares, threshold }), 'INVALID_ARGUMENT');
    }
    expectCode(() => shamirSplit('', { shares: 2, threshold: 2 }), 'INVALID_ARGUMENT', /empty/);
  });
});

test("Shamir's arithmetic takes the same steps for every secret", () => {
  const imul = vi.spyOn(Math, 'imul');
  const counts = [0, 1, 0x80, 0xff].map((byte) => {
    imul.mockClear();
    const random = (length) => filled(length, length === 9 ? byte : 1);
    shamirCombine(shamirSplit(filled(9, byte), { shares: 3, threshold: 3, random }));
    return imul.mock.calls.length;
  });
  imul.mockRestore();
  expect(counts[0]).toBeGreaterThan(0);
  expect(counts).toEqual(Array(4).fill(counts[0]));
});

test('limits are checked before the work starts', () => {
  const MIB = 2 ** 20;
  // Never written to, so it takes no memory.
  const huge = new Uint8Array(512 * MIB);
  const random = () => expect.unreachable('the work has started');
  for (const share of [
    (secret, count) => splitSecret(secret, count, { random }),
    (secret, shares) => shamirSplit(secret, { shares, threshold: 2, random }),
  ]) {
    expectCode(() => share(huge, 2), 'LIMIT_EXCEEDED', /length of secret/);
    expectCode(() => share(huge.subarray(0, 16 * MIB + 1), 128), 'LIMIT_EXCEEDED', /all shares/);
  }
  expectCode(() => createCommitment(huge.subarray(0, 100 * MIB + 1), { random }), 'LIMIT_EXCEEDED');
});
