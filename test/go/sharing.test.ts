import { shamirCombine, shamirSplit } from 'cryptoparity';
import fc from 'fast-check';
import { test } from 'vitest';
import { bytes, exactly, integer, samples } from '../support/arbitraries.js';
import { agree, bothWays, goReads, weRead } from './differential.js';
import { call } from './peer.mjs';

const three = (item) => fc.tuple(item, item, item);

test('XOR shares, commitments and bindings', async () => {
  for (const [secret, count, seed, parts] of samples(
    30,
    bytes(400, 1),
    integer(2, 20),
    bytes(40, 14),
    three(bytes(300)),
  )) {
    await bothWays(secret, call('entanglement.SecretShare', secret, count), (shares) =>
      call('entanglement.SecretReconstruct', shares),
    );
    await agree(
      call('entanglement.SecretShareDeterministic', secret, count, seed),
      call('entanglement.ComputeBinding', ...parts),
    );
    const verify = ({ Commitment, Opening }) => call('entanglement.VerifyCommitment', secret, Commitment, Opening);
    await bothWays(true, call('entanglement.CreateCommitment', secret), verify);
  }
});

test('proofs', async () => {
  for (const [secret, shares, hashes, seed] of samples(
    30,
    bytes(60),
    three(bytes(32)),
    three(exactly(32)),
    bytes(40),
  )) {
    const proof = { result: 0 };
    await agree(
      call('entanglement.GenerateNIZKProof', secret, shares, hashes, seed),
      call('entanglement.VerifyNIZKProof', proof, hashes, secret),
      call('entanglement.VerifyNIZKProof', proof, hashes, seed),
      call('entanglement.SerializeNIZKProof', proof),
      call('entanglement.DeserializeNIZKProof', proof),
    );
  }
});

test("Shamir shares against HashiCorp Vault's", async () => {
  const shapes = samples(40, bytes(90, 1), integer(2, 12), integer(0, 9));
  for (const [secret, threshold, spare] of [...shapes, [Uint8Array.of(1, 2), 255, 0]]) {
    const shares = threshold + spare;
    await goReads(secret, call('shamir.Combine', shamirSplit(secret, { shares, threshold }).slice(spare)));
    await weRead(secret, (all) => shamirCombine(all.slice(spare)), call('shamir.Split', secret, shares, threshold));
  }
});
