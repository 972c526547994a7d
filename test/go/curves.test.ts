import * as root from 'cryptoparity';
import { seededEcKeyPair, seededEd25519KeyPair, seededSm2KeyPair } from 'cryptoparity/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, exactly, integer, message, samples } from '../support/arbitraries.js';
import { flipped, utf8 } from '../support/helpers.js';
import { encodeValue } from '../support/vectors.mjs';
import { agree, equalsGo, func, go, goReads, weRead } from './differential.js';
import { call } from './peer.mjs';

const DER = { encoding: 'der' };
const HASHES = ['sha1', 'sha256', 'sha384', 'sha512', 'sha3_256'];
const encoding = fc.constantFrom('asn1', 'raw');

describe.each(['P-256', 'P-384', 'P-521', 'secp256k1'])('%s', (curve) => {
  const pairOf = (seed) => {
    const { privateKey, publicKey } = seededEcKeyPair(seed, { curve });
    return {
      privateKey,
      publicKey,
      pkcs8: root.exportEcPrivateKey(privateKey, DER),
      spki: root.exportEcPublicKey(publicKey, DER),
    };
  };

  test.each([
    ['ecdsaSign', 'ecdsaVerify'],
    ['ecdsaSignAsync', 'ecdsaVerifyAsync'],
  ])('%s and %s', async (sign, verify) => {
    const inputs = samples(10, exactly(8), message, bytes(80, 1), encoding);
    for (const [i, [seed, text, digest, encoding]] of inputs.entries()) {
      const { privateKey, publicKey, pkcs8, spki } = pairOf(seed);
      const hash = HASHES[i % HASHES.length];
      for (const [data, options, goOptions] of [
        [text, { hash: root[hash], encoding }, { fields: { hash: func(`root.${hash}`), encoding } }],
        [digest, { prehashed: true, encoding }, { fields: { prehashed: true, encoding } }],
      ]) {
        await goReads(
          true,
          call('root.ecdsaVerify', spki, data, await root[sign](privateKey, data, options), goOptions),
        );
        await weRead(
          true,
          (signature) => root[verify](publicKey, data, signature, options),
          call('root.ecdsaSign', pkcs8, data, goOptions),
        );
      }
    }
  });

  test('a changed signature gets the same verdict', async () => {
    const { privateKey, spki } = pairOf('changed');
    const signature = root.ecdsaSign(privateKey, 'a');
    for (const [at, byte] of samples(40, fc.oneof(integer(0, 5), integer(0, 60)), integer(0, 255))) {
      await agree(call('root.ecdsaVerify', spki, utf8('a'), signature.with(at, byte)));
    }
  });

  test('ecdh', async () => {
    for (const seeds of samples(10, exactly(8), exactly(8))) {
      const [own, peer] = seeds.map(pairOf);
      await agree(call('root.ecdh', own.pkcs8, peer.spki));
    }
  });

  test('keys', async () => {
    for (let i = 0; i < 6; i++) {
      const [raw, uncompressed, compressed] = await go(call('curves.newKey', curve));
      const key = root.importEcPrivateKey(raw, { curve });
      expect(root.exportEcPublicKey(key, { format: 'compressed' })).toEqual(compressed);
      expect(root.exportEcPublicKey(root.importEcPublicKey(compressed, { curve }), { format: 'uncompressed' })).toEqual(
        uncompressed,
      );
      for (const [format, write, bare] of [
        ['pkcs8', root.exportEcPrivateKey, raw],
        ['sec1', root.exportEcPrivateKey, raw],
        ['spki', root.exportEcPublicKey, uncompressed],
      ]) {
        const pem = write(key, { format });
        await goReads(bare, call('curves.readKey', utf8(pem)));
        if (curve === 'secp256k1') continue;
        await equalsGo(pem, call('curves.writeKey', curve, format, raw));
        await weRead(pem, (written) => write(written, { format }), call('curves.writeKey', curve, format, raw));
      }
    }
  });
});

describe('Ed25519', () => {
  test('signatures', async () => {
    for (const [seed, data, at] of samples(40, exactly(8), message, integer(0, 63))) {
      const raw = root.exportEd25519PrivateKey(seededEd25519KeyPair(seed).privateKey, { format: 'raw' });
      const [point, signature] = [raw.slice(32), root.ed25519Sign(raw, data)];
      await agree(call('root.ed25519Sign', raw, data));
      await goReads(true, call('root.ed25519Verify', point, data, signature));
      await weRead(true, (written) => root.ed25519Verify(point, data, written), call('root.ed25519Sign', raw, data));
      await agree(call('root.ed25519Verify', point, data, flipped(signature, at)));
      await agree(call('root.ed25519Verify', flipped(point, at >> 1), data, signature));
    }
  });

  test('keys', async () => {
    for (let i = 0; i < 10; i++) {
      const [raw, point] = await go(call('curves.newKey', 'Ed25519'));
      for (const [format, write, bare] of [
        ['pkcs8', root.exportEd25519PrivateKey, raw],
        ['spki', root.exportEd25519PublicKey, point],
      ]) {
        await goReads(bare, call('curves.readKey', utf8(write(bare))));
        await equalsGo(write(bare), call('curves.writeKey', 'Ed25519', format, raw));
        await weRead(bare, (pem) => write(pem, { format: 'raw' }), call('curves.writeKey', 'Ed25519', format, raw));
      }
    }
  });
});

test('SM2 signatures', async () => {
  for (const [seed, data, options] of samples(
    30,
    exactly(8),
    message,
    fc.record({ encoding, userId: bytes(40) }, { requiredKeys: [] }),
  )) {
    const { privateKey, publicKey } = seededSm2KeyPair(seed);
    const signature = root.sm2Sign(privateKey, data, options);
    await goReads(true, call('root.sm2Verify', publicKey, data, signature, encodeValue(options)));
    await weRead(
      true,
      (written) => root.sm2Verify(publicKey, data, written, options),
      call('root.sm2Sign', privateKey, data, encodeValue(options)),
    );
    await agree(call('root.sm2Verify', publicKey, data, flipped(signature, -1), encodeValue(options)));
  }
});
