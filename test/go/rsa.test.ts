import * as root from 'cryptoparity';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, integer, samples } from '../support/arbitraries.js';
import { flipped } from '../support/helpers.js';
import { encodeValue } from '../support/vectors.mjs';
import { equalsGo, func, go, goReads, weRead } from './differential.js';
import { call } from './peer.mjs';

const HASHES = ['sha256', 'sha1', 'sha384', 'sha512', 'md5', 'sha3_224', 'sha3_256', 'sha3_384', 'sha3_512'];

/** The same options for this side and for the peer. Hashes are given by name. */
function bothOptions(given) {
  const convert = (toHash, toValue) =>
    Object.fromEntries(
      Object.entries(given)
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => [name, /^(hash|mgfHash)$/.test(name) ? toHash(value) : toValue(value)]),
    );
  const ours = convert(
    (name) => root[name],
    (value) => value,
  );
  return [ours, { fields: convert((name) => func(`root.${name}`), encodeValue) }];
}

// With 8n + 1 bits the PSS encoding is a byte shorter than the modulus.
describe.each([1537, 1538, 1543, 2048])('a key of %i bits from Go', async (bits) => {
  const [generated] = await go(call('doraemon.GenerateRSAKey', bits));
  const [pkcs8, spki] = [root.exportRsaPrivateKey(generated), root.exportRsaPublicKey(generated)];
  const key = root.importRsaPrivateKey(generated);

  test.each(['', 'Async'])('signatures %s', async (twin) => {
    expect(key.bits).toBe(bits);
    const salt = fc.oneof(fc.constantFrom(undefined, 'hash', 'max'), integer(1, 100));
    for (const [i, [text, saltLength, otherSalt]] of samples(18, bytes(300, 1), salt, salt).entries()) {
      const [hash, prehashed] = [HASHES[i % 9], i >= 9];
      const message = prehashed ? root[hash](text) : text;
      const [plain, goPlain] = bothOptions({ hash, prehashed });
      const [salted, goSalted] = bothOptions({ hash, prehashed, saltLength });
      const [other, goOther] = bothOptions({ hash, prehashed, saltLength: otherSalt });

      const pkcs1 = await root[`rsaSign${twin}`](key, message, plain);
      await equalsGo(pkcs1, call('root.rsaSign', pkcs8, message, goPlain));
      const verifyPkcs1 = (signature) => root[`rsaVerify${twin}`](key, message, signature, plain);
      await weRead(true, verifyPkcs1, call('root.rsaSign', pkcs8, message, goPlain));

      const ours = await root[`rsaPssSign${twin}`](key, message, salted);
      await goReads(true, call('root.rsaPssVerify', spki, message, ours, goSalted));
      const verify = (signature, options = plain) => root[`rsaPssVerify${twin}`](key, message, signature, options);
      await weRead(true, verify, call('root.rsaPssSign', pkcs8, message, goSalted));
      for (const signature of [ours, flipped(ours, i), ours.subarray(1), pkcs1]) {
        await equalsGo(await verify(signature, other), call('root.rsaPssVerify', spki, message, signature, goOther));
      }
    }
  });

  test.each(['', 'Async'])('encryption %s', async (twin) => {
    const mgf = fc.option(fc.constantFrom(...HASHES), { nil: undefined, freq: 2 });
    for (const [i, [long, label, mgfHash]] of samples(9, bytes(600), bytes(9), mgf).entries()) {
      const chunked = i % 2 === 0;
      const data = chunked ? long : long.slice(0, 60);
      for (const [scheme, given] of [
        ['rsaOaep', { hash: HASHES[i], mgfHash, label, chunked }],
        ['rsaPkcs1', { chunked }],
      ]) {
        const [options, goOptions] = bothOptions(given);
        const ours = await root[`${scheme}Encrypt${twin}`](key, data, options);
        await goReads(data, call(`root.${scheme}Decrypt`, pkcs8, ours, goOptions));
        const decrypt = (theirs) => {
          expect(theirs.length).toBe(ours.length);
          return root[`${scheme}Decrypt${twin}`](key, theirs, options);
        };
        await weRead(data, decrypt, call(`root.${scheme}Encrypt`, spki, data, goOptions));
      }
    }
  });
});
