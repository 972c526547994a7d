// The kernel of ChaCha20, Salsa20 and Poly1305 against Go. Without node:crypto, it runs all three ciphers.
import * as root from 'cryptoparity';
import { describe, test } from 'vitest';
import { loadCipherKernel } from '../../src/internal/cipher/cipher-kernel.js';
import { carryCases, EDGE_LENGTHS, range, xorFrom } from '../support/cipher-kernel.js';
import { counting, expectBytes } from '../support/ciphers.js';
import { engine } from '../support/engine.js';
import { encodeValue } from '../support/vectors.mjs';
import { equalsGo, go, tally } from './differential.js';
import { call } from './peer.mjs';

const text = counting(33_000);
const key = text.slice(100, 132);

describe.runIf(engine === 'wasm')('the kernel', () => {
  const kernel = loadCipherKernel();

  test.each([
    ['secretboxSeal', 'secretboxOpen', 24, {}],
    ['chacha20Poly1305Encrypt', 'chacha20Poly1305Decrypt', 12, { aad: counting(777) }],
    ['xchacha20Poly1305Encrypt', 'xchacha20Poly1305Decrypt', 24, { aad: counting(777) }],
  ])('%s at every length around its sizes', async (seal, open, nonceLength, aad) => {
    const options = { nonce: counting(nonceLength), ...aad };
    for (const length of EDGE_LENGTHS) {
      const data = text.subarray(0, length);
      const sealed = await go(call(`root.${seal}`, key, data, encodeValue(options)));
      expectBytes(root[seal](key, data, options), sealed);
      expectBytes(root[open](key, sealed, options), data);
    }
    tally('same input, same outcome', `root.${seal}`, EDGE_LENGTHS.length);
  });

  test("ChaCha20 up to its counter's limit, and Salsa20 across 2^32", async () => {
    for (const blocks of range(1, 9)) {
      const first = 2 ** 32 - blocks;
      for (const [cipher, nonce, input] of [
        ['chacha', counting(12), text.subarray(0, 64 * blocks)],
        ['salsa', counting(8), text],
      ]) {
        await equalsGo(
          xorFrom(kernel, { cipher, key, nonce }, first, input),
          call(`std.${cipher}`, key, nonce, first, input),
        );
      }
    }
  });

  test('Poly1305 where its carries run furthest', async () => {
    for (const [tagKey, data] of carryCases())
      await equalsGo(kernel.tag(tagKey, [data]), call('std.poly1305', tagKey, data));
  });
});
