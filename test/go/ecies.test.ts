// The format 'geth' against the real go-ethereum. 'eciesgo' is checked against eciesjs, in test/unit/curves.
import * as root from 'cryptoparity';
import { seededEcKeyPair } from 'cryptoparity/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, exactly, message, samples } from '../support/arbitraries.js';
import { flipped, utf8 } from '../support/helpers.js';
import { encodeValue } from '../support/vectors.mjs';
import { agree, bothWays, go, goReads, weRead } from './differential.js';
import { call } from './peer.mjs';

const GETH = { format: 'geth' };
const info = fc.oneof(fc.constant(new Uint8Array(0)), bytes(150));

describe.each(['secp256k1', 'P-256', 'P-384'])('%s', (curve) => {
  function keysOf(seed, format = 'uncompressed') {
    const { privateKey } = seededEcKeyPair(seed, { curve });
    const forms = curve === 'secp256k1' ? [{ format: 'raw' }, { format }] : [{ encoding: 'der' }, { encoding: 'der' }];
    return [root.exportEcPrivateKey(privateKey, forms[0]), root.exportEcPublicKey(privateKey, forms[1])];
  }
  const [privateKey, publicKey] = keysOf('fixed');
  const decrypt = (sealed) => call('root.eciesDecrypt', privateKey, sealed, encodeValue(GETH));

  test('each side reads what the other writes', async () => {
    const pointForm = fc.constantFrom('compressed', 'uncompressed');
    const filledMessage = message.filter(({ length }) => length > 0);
    for (const [seed, form, text, ...infos] of samples(25, exactly(8), pointForm, filledMessage, info, info)) {
      const keys = keysOf(seed, form);
      const options = encodeValue({ ...GETH, sharedInfo1: infos[0], sharedInfo2: infos[1] });
      const read = (sealed) => call('root.eciesDecrypt', keys[0], sealed, options);
      await bothWays(text, call('root.eciesEncrypt', keys[1], text, options), read);
    }
  });

  test.each(['x', 'y', 'shared'])('a leading zero in %s is read', async (part) => {
    const read = (sealed) => root.eciesDecrypt(privateKey, sealed, GETH);
    await weRead(utf8('zero'), read, call('geth.encryptWithZero', privateKey, 'zero', part));
  });

  test('Go reads an empty plaintext, though it writes none', async () => {
    await goReads(utf8(''), decrypt(root.eciesEncrypt(publicKey, '', GETH)));
    await expect(go(call('root.eciesEncrypt', publicKey, '', encodeValue(GETH)))).rejects.toThrow('invalid message');
  });

  test('both sides refuse what was changed or cut', async () => {
    const sealed = root.eciesEncrypt(publicKey, 'abc', GETH);
    for (let i = 0; i < sealed.length; i += 5) await agree(decrypt(flipped(sealed, i)), decrypt(sealed.slice(0, i)));
  });
});
