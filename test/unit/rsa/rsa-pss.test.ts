import * as node from 'node:crypto';
import * as root from 'cryptoparity';
import { seededRandom } from 'cryptoparity/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { engine } from '../../support/engine.js';
import { expectCode, filled, flipped, hex, utf8 } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';

const { rsaPssSign, rsaPssSignAsync, rsaPssVerify, rsaPssVerifyAsync, sha256 } = root;
const key = root.importRsaPrivateKey(alice.pem);
const message = utf8('héllo');

const pss = (keyObject, saltLength) => ({ key: keyObject, padding: node.constants.RSA_PKCS1_PSS_PADDING, saltLength });
const opensslSign = (saltLength, hash = 'sha256') => node.sign(hash, message, pss(alice.privateKey, saltLength));

describe.each(['', 'Async'])('rsaPssSign%s and its verifier', (twin) => {
  const [sign, verify] = [root[`rsaPssSign${twin}`], root[`rsaPssVerify${twin}`]];

  test.each([
    ['sha256', undefined, 32],
    ['sha256', 'max', 222],
    ['sha256', 0, 0],
    ['sha1', 7, 7],
    ['sha512', 'hash', 64],
    ['sha3_256', 'max', 222],
  ])('agree with OpenSSL on %s and saltLength %s', async (name, saltLength, length) => {
    const [hash, opensslName] = [root[name], name.replace('_', '-')];
    const ours = await sign(key, message, { hash, saltLength });
    expect(node.verify(opensslName, message, pss(alice.publicKey, length), ours)).toBe(true);
    const theirs = opensslSign(length, opensslName);
    for (const [given, valid] of [
      [undefined, true],
      [saltLength, true],
      [length + 1, false],
      [2 ** 32 - 2, false],
    ]) {
      expect(await verify(key, message, theirs, { hash, saltLength: given }), `${given}`).toBe(valid);
    }
  });

  test('refuse another key, message, hash or scheme', async () => {
    const signature = opensslSign(32);
    const answers = await Promise.all([
      verify(bob.publicPem, message, signature),
      verify(key, 'other', signature),
      verify(key, message, signature, { hash: root.sha384 }),
      verify(key, message, flipped(signature, 200)),
      verify(key, message, node.sign('sha256', message, alice.privateKey)),
      root[`rsaVerify${twin}`](key, message, signature),
    ]);
    expect(answers).toEqual(Array(6).fill(false));
  });

  test('take the salt from random', async () => {
    const signature = await sign(key, message, { random: seededRandom(1) });
    expect(signature).toEqual(rsaPssSign(key, message, { random: seededRandom(1) }));
    expect(await sign(key, message)).not.toEqual(await sign(key, message));
  });

  test.each(['rsa', 'rsaPss'])('%s takes a digest with prehashed', async (scheme) => {
    const [signs, verifies] = [root[`${scheme}Sign${twin}`], root[`${scheme}Verify${twin}`]];
    const [digest, prehashed] = [sha256(message), true];
    const signature = await signs(key, digest, { prehashed });
    expect(await verifies(key, message, signature)).toBe(true);
    expect(await verifies(key, digest, signature, { prehashed })).toBe(true);
    expect(await verifies(key, digest, signature, { prehashed: false })).toBe(false);
  });

  test.each(['rsa', 'rsaPss'])('%s finds no signature of half a surrogate pair', async (scheme) => {
    for (const lookalike of ['\ufffd', '']) {
      const signature = root[`${scheme}Sign`](key, lookalike);
      expect(await root[`${scheme}Verify${twin}`](key, '\ud83d', signature)).toBe(false);
    }
    expectCode(() => root[`${scheme}Sign`](key, '\ud83d'), 'INVALID_ENCODING');
  });
});

test('a digest of the wrong length or type, and a salt that cannot be, are named', () => {
  const verifiers = [root.rsaVerify, rsaPssVerify].map(
    (verify) => (publicKey, digest, options) => verify(publicKey, digest, filled(256), options),
  );
  for (const action of [root.rsaSign, rsaPssSign, ...verifiers]) {
    expectCode(() => action(key, filled(64), { prehashed: true }), 'INVALID_ARGUMENT', /32 bytes of a sha256 digest/);
    expectCode(() => action(key, 'a'.repeat(32), { prehashed: true }), 'INVALID_ARGUMENT', /fromHex/);
    expectCode(() => action(key, filled(32), { prehashed: 'false' }), 'INVALID_ARGUMENT', /prehashed/);
  }
  expectCode(() => rsaPssSign(key, message, { saltLength: 223 }), 'INVALID_ARGUMENT', /at most 222/);
  expectCode(() => rsaPssSign(key, message, { saltLength: -1 }), 'INVALID_ARGUMENT', /EqualsHash is 'hash'/);
  for (const saltLength of ['auto', null, 1.5, -2]) {
    expectCode(() => rsaPssVerify(key, message, filled(256), { saltLength }), 'INVALID_ARGUMENT', /saltLength/);
  }
});

test('overlapping calls with different salts, on arguments that change meanwhile, keep apart', async () => {
  const lengths = [32, 222, 0, 222, 32, 5];
  const data = message.slice();
  const signing = Promise.all(lengths.map((saltLength) => rsaPssSignAsync(key, data, { saltLength })));
  data.fill(0);
  const signatures = await signing;
  const verifying = Promise.all(
    signatures.flatMap((signature) => [
      rsaPssVerifyAsync(key, message, signature),
      rsaPssVerifyAsync(key, message, signature, { saltLength: 'max' }),
    ]),
  );
  for (const signature of signatures) signature.fill(0);
  expect(await verifying).toEqual(lengths.flatMap((length) => [true, length === 222]));
});

test.runIf(engine !== 'portable')("WebCrypto is asked for the salt length of the key's last signature", async () => {
  const spy = vi.spyOn(crypto.subtle, 'verify');
  onTestFinished(() => spy.mockRestore());
  const publicKey = root.importRsaPublicKey(alice.publicPem);
  for (const length of [222, 222, 32]) {
    const signature = opensslSign(length);
    expect(await rsaPssVerifyAsync(publicKey, message, signature), hex(signature)).toBe(true);
  }
  expect(spy.mock.calls.map(([{ saltLength }]) => saltLength)).toEqual([32, 222, 222]);
});

test.runIf(engine === 'native')('a node:crypto that ignores the salt length is not relied on', () => {
  const builtin = process.getBuiltinModule('crypto');
  const { verify } = builtin;
  const spy = vi.spyOn(builtin, 'verify');
  onTestFinished(() => spy.mockRestore());
  spy.mockImplementation((name, data, options, claimed) => verify(name, data, pss(options.key), claimed));
  // No other test here uses this hash, so the engine is yet to be tried on it.
  const [hash, signature] = [root.sha3_384, opensslSign(48, 'sha3-384')];
  const answers = [48, 47, 48].map((saltLength) => rsaPssVerify(key, message, signature, { hash, saltLength }));
  expect(answers).toEqual([true, false, true]);
  expect(spy).toHaveBeenCalledTimes(2);
});
