// DARE 2.0. The packages that these tests attack with are built here, on node:crypto, from the specification.
import { createCipheriv } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { createDareDecryptStream, createDareEncryptStream, dareDecrypt, dareEncrypt } from 'cryptoparity';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { preparePackage } from '../../../src/internal/cipher/dare-format.js';
import { concat, counting, detached, drain, expectBytes, pipe, split } from '../../support/ciphers.js';
import { engine } from '../../support/engine.js';
import { errorOf, expectCode, filled, flipped } from '../../support/helpers.js';

const FULL = 65536;
const key = filled(32);
const plaintext = counting(3 * FULL + 5);

/** A package whose tag is right, whatever its header says. */
function build(
  payload,
  number,
  { cipher = 0, final = false, id = filled(12), version = 0x20, length = payload.length },
) {
  const header = Buffer.from([version, cipher, length - 1, (length - 1) >> 8, ...id]);
  header[4] = (header[4] & 0x7f) | (final ? 0x80 : 0);
  const nonce = Buffer.from(header.subarray(4));
  nonce.writeInt32LE(nonce.readInt32LE(8) ^ number, 8);
  const aead = createCipheriv(cipher ? 'chacha20-poly1305' : 'aes-256-gcm', key, nonce, { authTagLength: 16 });
  return concat(header, aead.setAAD(header.subarray(0, 4)).update(payload), aead.final(), aead.getAuthTag());
}

const packagesOf = (data, fields) =>
  split(data, FULL).map((payload, i, all) => build(payload, i, { ...fields, final: i === all.length - 1 }));

afterEach(() => vi.restoreAllMocks());

describe.each([
  ['aes-gcm', 0],
  ['chacha20-poly1305', 1],
])('%s', (name, cipher) => {
  test.each([0, 1, FULL - 1, FULL, FULL + 1, 2 * FULL, plaintext.length])('%i bytes, in any chunks', async (length) => {
    const [data, id] = [plaintext.subarray(0, length), filled(12, length % 2 ? 0xf7 : 7)];
    const expected = concat(...packagesOf(data, { cipher, id }));
    const options = { cipher: name, random: () => id };
    expectBytes(dareEncrypt(key, data, options), expected);
    expectBytes(dareDecrypt(key, expected), data);
    await Promise.all(
      [9999, FULL, FULL + 32, 100_000, 1 << 20].map(async (size) => {
        const pieces = (bytes) => split(bytes, size).flatMap((piece) => [piece, filled(0)]);
        expectBytes(await pipe(pieces(data), createDareEncryptStream(key, options)), expected);
        expectBytes(await pipe(pieces(expected), createDareDecryptStream(key)), data);
      }),
    );
  });

  const [a, b, c, last] = packagesOf(plaintext, { cipher });
  const [first, second] = split(plaintext, FULL);
  const tail = filled(5);
  const sealedAs = (payload, number, fields) => build(payload, number, { cipher, ...fields });
  const failure = errorOf(() => dareDecrypt(flipped(key, 0), sealedAs(tail, 0, { final: true })));

  // The number is how many packages are sound before the damage.
  test.each([
    ['a changed payload', 1, [a, flipped(b, 100), c, last]],
    ['a changed tag', 3, [a, b, c, flipped(last, -1)]],
    ['a cut in the first header', 0, [a.subarray(0, 1)]],
    ['a cut in a later header', 1, [a, b.subarray(0, 9)]],
    ['a cut in a payload', 1, [a, b.subarray(0, 900)]],
    ['a cut in the last tag', 3, [a, b, c, last.subarray(0, -1)]],
    ['a dropped first package', 0, [b, c, last]],
    ['a dropped middle package', 1, [a, c, last]],
    ['a dropped final package', 3, [a, b, c]],
    ['a repeated package', 2, [a, b, b, c, last]],
    ['reordered packages', 1, [a, c, b, last]],
    ['a package marked final afterwards', 1, [a, b.with(4, b[4] | 0x80)]],
    ['a package from another stream', 1, [a, sealedAs(second, 1, { id: filled(12, 8) }), c, last]],
    ['a final package from another stream', 1, [a, sealedAs(tail, 1, { id: filled(12, 8), final: true })]],
    ['a package in the other cipher', 1, [a, sealedAs(second, 1, { cipher: 1 - cipher }), c, last]],
    ['a byte after the final package', 3, [a, b, c, last, filled(1)]],
    ['a byte after a full final package', 1, [sealedAs(first, 0, { final: true }), filled(1)]],
    ['a package after the final one', 1, [sealedAs(first, 0, { final: true }), sealedAs(tail, 1, { final: true })]],
    ['a short package that is not final', 1, [a, sealedAs(tail, 1, {})]],
    ['a length that is not the payload’s', 1, [a, sealedAs(tail, 1, { final: true, length: 6 })]],
    ['an empty package', 1, [a, sealedAs(filled(0), 1, { final: true })]],
    ['an unknown version', 0, [sealedAs(tail, 0, { final: true, version: 0x21 })]],
    ['a later package of version 1.0', 1, [a, sealedAs(tail, 1, { final: true, version: 0x10 })]],
    ['an unknown cipher', 0, [sealedAs(tail, 0, { final: true, cipher: 2 })]],
  ])('%s fails like a wrong key, and no more is released', async (_, sound, packages) => {
    const expected = { code: 'DECRYPTION_FAILED', message: failure.message };
    expect(errorOf(() => dareDecrypt(key, concat(...packages)))).toMatchObject(expected);
    const { output, error } = await drain(packages, createDareDecryptStream(key));
    expect(error).toMatchObject(expected);
    expectBytes(output, plaintext.subarray(0, sound * FULL));
  });

  test('every byte of a package counts', () => {
    const data = sealedAs(tail, 0, { final: true });
    expect(dareDecrypt(key, data)).toEqual(tail);
    for (let i = 0; i < data.length; i++) expectCode(() => dareDecrypt(key, flipped(data, i)), 'DECRYPTION_FAILED');
  });
});

test('version 1.0 is unsupported', async () => {
  const old = build(filled(5), 0, { version: 0x10 });
  expectCode(() => dareDecrypt(key, old), 'UNSUPPORTED', /DARE 1\.0/);
  await expect(pipe([old], createDareDecryptStream(key))).rejects.toMatchObject({ code: 'UNSUPPORTED' });
});

test('a stream stops before its nonces would repeat', () => {
  const header = filled(16, 0);
  expect(preparePackage(key, header, 2 ** 32 - 1, filled(1)).call.nonce).toEqual(filled(12, 0).fill(255, 8));
  expectCode(() => preparePackage(key, header, 2 ** 32, filled(1)), 'LIMIT_EXCEEDED');
});

test('the default is AES-GCM under a fresh stream ID, and bad settings are refused', () => {
  expect(dareEncrypt(key, 'a').subarray(0, 4)).toEqual(Uint8Array.of(0x20, 0, 0, 0));
  expect(dareEncrypt(key, 'a')).not.toEqual(dareEncrypt(key, 'a'));
  expectCode(() => dareEncrypt(filled(16), ''), 'INVALID_KEY', /32 bytes/);
  expectCode(() => createDareEncryptStream(key, { cipher: 'aes' }), 'INVALID_ARGUMENT', /cipher/);
  expectCode(() => createDareEncryptStream(key, { aad: 'a' }), 'INVALID_ARGUMENT', /no 'aad'/);
});

describe.each([
  ['createDareEncryptStream', (anyKey) => createDareEncryptStream(anyKey, { random: filled }), false],
  ['createDareDecryptStream', createDareDecryptStream, true],
])('%s', (_, create, decrypting) => {
  const sides = [counting(12 * FULL)];
  sides.push(concat(...packagesOf(sides[0], {})));
  const [input, expected] = decrypting ? sides.toReversed() : sides;

  test('takes no more than its reader has asked for', async () => {
    const pieces = split(input, FULL);
    let pulled = 0;
    const source = new ReadableStream(
      { pull: (controller) => controller.enqueue(pieces[pulled++]) },
      { highWaterMark: 0 },
    );
    const reader = source.pipeThrough(create(key)).getReader();
    await reader.read();
    await setTimeout(50);
    expect(pulled).toBeLessThanOrEqual(4);
    await reader.cancel();
  });

  test('keeps its own key, and is done with a chunk once it is written', async () => {
    const [ownKey, reused] = [filled(32), filled(100_000)];
    const { readable, writable } = create(ownKey);
    ownKey.fill(0);
    const output = buffer(readable);
    const writer = writable.getWriter();
    for (const piece of split(input, reused.length)) {
      reused.set(piece);
      await writer.write(reused.subarray(0, piece.length));
      reused.fill(0);
    }
    await writer.close();
    expectBytes(await output, expected);
  });

  test.each([['text'], [detached(9)], [new ArrayBuffer(9)]])(
    'refuses a chunk that is not bytes (%#)',
    async (chunk) => {
      await expect(pipe([chunk], create(key))).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    },
  );

  test.runIf(engine === 'wasm')(
    'runs on WebCrypto where there is no node:crypto, and goes on if it refuses',
    async () => {
      const spy = vi.spyOn(crypto.subtle, decrypting ? 'decrypt' : 'encrypt').mockRejectedValueOnce(new Error('busy'));
      expectBytes(await pipe([input], create(key)), expected);
      expect(spy.mock.settledResults.filter(({ type }) => type === 'fulfilled').length).toBe(11);
    },
  );
});

test('a whole package is released before the next one arrives', async () => {
  const { readable, writable } = createDareDecryptStream(key);
  const [{ value }] = await Promise.all([
    readable.getReader().read(),
    writable.getWriter().write(packagesOf(plaintext, {})[0]),
  ]);
  expectBytes(value, plaintext.subarray(0, FULL));
});
