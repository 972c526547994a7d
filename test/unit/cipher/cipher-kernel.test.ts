// The kernel of ChaCha20, Salsa20 and Poly1305 against noble. test/go/cipher-kernel.test.ts holds it to Go.
// @module-tag engines
import { createCipheriv } from 'node:crypto';
import { poly1305 } from '@noble/ciphers/_poly1305.js';
import { chacha20, chacha20poly1305, xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import { hsalsa, salsa20, xsalsa20poly1305 } from '@noble/ciphers/salsa.js';
import * as root from 'cryptoparity';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { loadCipherKernel } from '../../../src/internal/cipher/cipher-kernel.js';
import { onSharedPage } from '../../../src/internal/engine/shared-page.js';
import { carryCases, EDGE_LENGTHS, range, xorFrom } from '../../support/cipher-kernel.js';
import { concat, counting, expectBytes } from '../../support/ciphers.js';
import { engine } from '../../support/engine.js';
import { expectCode, filled, flipped, hex, utf8 } from '../../support/helpers.js';

afterEach(() => vi.restoreAllMocks());

const kernel = loadCipherKernel();
const text = counting(33_000);
const key = text.slice(100, 132);
const chacha = { cipher: 'chacha', key, nonce: text.slice(200, 212) };
const salsa = { cipher: 'salsa', key, nonce: text.slice(200, 208) };

test('the kernel runs wherever there is WebAssembly', () => {
  expect(kernel !== undefined).toBe(engine !== 'portable');
});

describe.runIf(kernel)('the kernel', () => {
  test.each([
    [chacha, chacha20],
    [salsa, salsa20],
  ])('gives the key stream of $cipher from any byte on', (stream, noble) => {
    const expected = noble(key, stream.nonce, text);
    for (const position of [0, 1, 32, 63, 64, 255, 257]) {
      for (const length of [0, 1, 256, 16384 - position, 16385, 32_700]) {
        const output = new Uint8Array(length);
        kernel.xor(stream, position, text.subarray(position, position + length), output);
        expectBytes(output, expected.subarray(position, position + length));
      }
    }
  });

  test("gives ChaCha20's last blocks, and none after them", () => {
    for (const blocks of range(1, 9)) {
      const input = text.subarray(0, 64 * blocks);
      const openssl = createCipheriv('chacha20', key, Uint8Array.of(256 - blocks, 255, 255, 255, ...chacha.nonce));
      expectBytes(xorFrom(kernel, chacha, 2 ** 32 - blocks, input), openssl.update(input));
      expectCode(() => xorFrom(kernel, chacha, 2 ** 32 - blocks, filled(input.length + 1)), 'LIMIT_EXCEEDED');
    }
  });

  test("carries Salsa20's counter into its high word, in each lane", () => {
    // noble's Salsa20 stops at 2^32. But a block's first word is that of HSalsa20, plus the constant's.
    const words = (bytes) => new Uint32Array(bytes.slice().buffer);
    const constant = words(utf8('expand 32-byte k'));
    function firstWord(block) {
      const output = new Uint32Array(8);
      hsalsa(constant, words(key), Uint32Array.of(...words(salsa.nonce), block, block / 2 ** 32), output);
      return (output[0] + constant[0]) >>> 0;
    }
    for (const first of range(2 ** 32 - 5, 2 ** 32)) {
      const stream = words(xorFrom(kernel, salsa, first, filled(64 * 9, 0)));
      expect(range(0, 8).map((i) => stream[16 * i])).toEqual(range(first, first + 8).map(firstWord));
    }
  });

  test("gives Poly1305's tag where its carries run furthest", () => {
    const wrong = carryCases().filter(
      ([tagKey, data]) => hex(kernel.tag(tagKey, [data])) !== hex(poly1305(data, tagKey)),
    );
    expect(wrong).toEqual([]);
  });

  test('leaves nothing in its memory', () => {
    const emptyModule = { name: 'empty', base64: root.toBase64(utf8('\0asm\x01\0\0\0')) };
    const page = onSharedPage(emptyModule, (_, memory) => Buffer.from(memory));
    const zeros = Buffer.alloc(page.length);
    for (const length of [0, 1, 15, 193, 256, 16383, 16384, 33_000]) {
      const input = text.subarray(0, length);
      for (const run of [
        () => kernel.xor(chacha, 63, input, input.slice()),
        () => kernel.xor(salsa, 32, input, input.slice()),
        () => kernel.tag(key, [input, filled(3)]),
      ]) {
        run();
        expect(page.equals(zeros), `${length} bytes in ${run}`).toBe(true);
      }
    }
  });
});

describe.each([
  ['secretbox', root.secretboxSeal, root.secretboxOpen, xsalsa20poly1305],
  ['ChaCha20-Poly1305', root.chacha20Poly1305Encrypt, root.chacha20Poly1305Decrypt, chacha20poly1305],
  ['XChaCha20-Poly1305', root.xchacha20Poly1305Encrypt, root.xchacha20Poly1305Decrypt, xchacha20poly1305],
])('%s', (name, seal, open, noble) => {
  const nonce = text.slice(300, 300 + noble.nonceLength);
  const hasAad = name !== 'secretbox';
  const onKernel = engine === 'wasm' || (engine === 'native' && !hasAad);

  function expectNobles(length, aadLength) {
    const [data, aad] = [text.subarray(1, 1 + length), text.subarray(3, 3 + aadLength)];
    const options = hasAad ? { nonce, aad } : { nonce };
    const sealed = concat(nonce, (hasAad ? noble(key, nonce, aad) : noble(key, nonce)).encrypt(data));
    expectBytes(seal(key, data, options), sealed);
    expectBytes(open(key, sealed, options), data);
  }

  test('equals noble across a window', () => expectNobles(16385, 17));

  test.runIf(onKernel)('equals noble at every length around the sizes of the kernel', { tags: 'slow' }, () => {
    for (const length of EDGE_LENGTHS) {
      // Long associated data brings short text to the kernel too.
      expectNobles(length, 800);
      if (hasAad) expectNobles(800, length);
    }
  });

  test.runIf(onKernel)('decrypts nothing before the tag is checked', () => {
    const sealed = seal(key, text);
    const xor = vi.spyOn(kernel, 'xor');
    for (const place of [0, 30, 20_000, -1]) expectCode(() => open(key, flipped(sealed, place)), 'DECRYPTION_FAILED');
    // Only the key of Poly1305 was drawn.
    expect(xor.mock.calls.map(([, position, input]) => [position, input.length])).toEqual(Array(4).fill([0, 32]));
  });

  test.runIf(onKernel)('opens what it checked, though another thread changes shared memory', () => {
    const sealed = seal(key, text);
    const shared = new Uint8Array(new SharedArrayBuffer(sealed.length));
    shared.set(sealed);
    const { tag } = kernel;
    vi.spyOn(kernel, 'tag').mockImplementation((...args) => {
      const result = tag(...args);
      shared.fill(0);
      return result;
    });
    expectBytes(open(key, shared), text);
  });
});
