import { createHash } from 'node:crypto';
import { createReadStream, openAsBlob, readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { blake2b, hashAsync, keccak256, md5, randomBytes, sha1, sha256, sha384, sha512, shake128 } from 'cryptoparity';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { engine } from '../../support/engine.js';
import { filled, utf8 } from '../../support/helpers.js';

const MIB = 1 << 20;
const data = randomBytes(MIB + 12_345);
const pieces = [data.subarray(0, 1), filled(0), data.subarray(1, 70_001), data.subarray(70_001)];
const openssl = (input, name = 'sha256') => new Uint8Array(createHash(name).update(input).digest());
const refusal = (message, code = 'INVALID_ARGUMENT') => ({ code, message: expect.stringMatching(message) });
const thisFile = new URL(import.meta.url);

async function* generate(chunks) {
  yield* chunks;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test.each([
  ['bytes', () => data],
  ['a Blob', () => new Blob(pieces)],
  ['a File', () => new File(pieces, 'name')],
  ['a web stream', () => new Blob(pieces).stream()],
  ['a Node stream', () => Readable.from(pieces)],
  ['an async generator', () => generate(pieces)],
])('hashes %s, and progress rises to 1', async (_kind, open) => {
  const seen = [];
  const options = { onProgress: (fraction) => seen.push(fraction), expectedLength: data.length - 9 };
  expect(await hashAsync(md5, open(), options)).toEqual(openssl(data, 'md5'));
  expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
  expect([seen.length > 1, seen.at(-1)]).toEqual([true, 1]);
});

test('hashes files, and sources with nothing in them', async () => {
  const files = [createReadStream(thisFile), createReadStream(thisFile, 'utf8'), await openAsBlob(thisFile)];
  for (const file of files) expect(await hashAsync(sha256, file)).toEqual(openssl(readFileSync(thisFile)));
  for (const empty of ['', filled(0), new Blob([]), generate([]), Readable.from([])]) {
    expect(await hashAsync(sha256, empty)).toEqual(openssl(''));
  }
});

test('overlapping calls each give their own digest', async () => {
  const input = data.subarray(0, 200_000);
  const hashes = [sha1, sha256, sha384, sha512, keccak256, blake2b];
  const calls = hashes.flatMap((hash) => [hashAsync(hash, input), hashAsync(hash, new Blob([input]))]);
  expect(await Promise.all(calls)).toEqual(hashes.flatMap((hash) => [hash(input), hash(input)]));
});

test('a hasher stands for a hash with options, and is left as it is', async () => {
  const hasher = blake2b.create({ length: 32 }).update('a');
  expect(await hashAsync(hasher, generate(['b', utf8('c')]))).toEqual(blake2b('abc', { length: 32 }));
  expect(hasher.digest()).toEqual(blake2b('a', { length: 32 }));
  expect(await hashAsync(shake128.create(50), 'abc')).toEqual(shake128('abc', 50));
});

test('a surrogate pair may be parted between pieces, but half of one is refused', async () => {
  const long = `a${'🔑'.repeat(600_000)}`;
  expect(await hashAsync(md5, long)).toEqual(openssl(long, 'md5'));
  expect(await hashAsync(sha256, generate(['\ud83d', '', '\udd11']))).toEqual(sha256('🔑'));
  for (const source of ['\ud83d', generate(['a\ud83d']), generate(['\ud83d', filled(1), '\udd11'])]) {
    await expect(hashAsync(sha256, source)).rejects.toMatchObject(refusal(/surrogate/, 'INVALID_ENCODING'));
  }
});

test.each([sha256, md5])('short bytes may change as soon as the call returns (%#)', async (hash) => {
  for (let call = 0; call < 2; call++) {
    const input = data.slice();
    const digest = hashAsync(hash, input);
    input.fill(1);
    expect(await digest).toEqual(hash(data));
    expect(input.every((byte) => byte === 1)).toBe(true);
  }
});

test('long bytes that are transferred meanwhile are an error', async () => {
  const input = filled(5 * MIB);
  const digest = hashAsync(md5, input);
  structuredClone(input, { transfer: [input.buffer] });
  await expect(digest).rejects.toMatchObject(refusal(/detached/));
});

test('so are long bytes that shrink meanwhile', async () => {
  const memory = new ArrayBuffer(5 * MIB, { maxByteLength: 5 * MIB });
  const digest = hashAsync(md5, new Uint8Array(memory));
  memory.resize(1.5 * MIB);
  await expect(digest).rejects.toMatchObject(refusal(/resized/));
});

test.runIf(engine === 'wasm')(
  'SHA-2 of bytes goes to WebCrypto, falls back on refusal, and wipes its copy',
  async () => {
    vi.resetModules();
    const { hashAsync, sha512 } = await import('../../../src/hashing.js');
    const digest = vi.spyOn(crypto.subtle, 'digest').mockRejectedValueOnce(new Error('refused'));
    for (let call = 0; call < 2; call++) expect(await hashAsync(sha512, data)).toEqual(openssl(data, 'sha512'));
    expect(digest.mock.calls.map(([name, copy]) => [name, copy.some(Boolean)])).toEqual(
      Array(2).fill(['SHA-512', false]),
    );
  },
);

describe('an abort rejects with its reason and cancels the source', () => {
  const reason = new Error('stop');
  const signals = {
    before: () => AbortSignal.abort(reason),
    during() {
      const controller = new AbortController();
      setTimeout(() => controller.abort(reason), 5);
      return controller.signal;
    },
  };
  const aborted = (source, when) => expect(hashAsync(sha256, source, { signal: signals[when]() })).rejects.toBe(reason);

  test.each(['before', 'during'])('%s a read that never ends', async (when) => {
    const cancel = vi.fn(() => Promise.reject(new Error('cannot cancel')));
    const iterator = { next: () => new Promise(() => {}), return: vi.fn() };
    const [web, node] = [new ReadableStream({ cancel }), new PassThrough()];
    for (const source of [web, node, { [Symbol.asyncIterator]: () => iterator }]) await aborted(source, when);
    expect([cancel.mock.calls, web.locked, node.destroyed]).toEqual([[[reason]], false, true]);
    expect(iterator.return).toHaveBeenCalledOnce();
  });

  test('of empty chunks that never wait, under a clock that stands still', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    let count = 0;
    const next = async () => ({ value: '', done: ++count > 3e6 });
    await aborted({ [Symbol.asyncIterator]: () => ({ next }) }, 'during');
    const atAbort = count;
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(count).toBe(atAbort);
  });

  test('that is a missing file', () => aborted(createReadStream(new URL('missing', thisFile)), 'before'));
});

test("a source's own error, and one from onProgress, come out unchanged", async () => {
  await expect(hashAsync(sha256, createReadStream(new URL('missing', thisFile)))).rejects.toMatchObject({
    code: 'ENOENT',
  });
  const [error, stream] = [new Error('mine'), Readable.from(pieces)];
  const onProgress = () => {
    throw error;
  };
  await expect(hashAsync(sha256, stream, { onProgress, expectedLength: 10 })).rejects.toBe(error);
  expect(stream.destroyed).toBe(true);
});

describe('a source that has been read from', () => {
  const web = () => ReadableStream.from(['head', 'rest']);
  async function afterReads(count, stream = web()) {
    const reader = stream.getReader();
    for (let i = 0; i < count; i++) await reader.read();
    reader.releaseLock();
    return stream;
  }

  test('is refused if nothing is left', async () => {
    const [cancelled, node] = [web(), new PassThrough()];
    await cancelled.cancel();
    node.write('a');
    node.read();
    node.end();
    for (const source of [node, await afterReads(2), await afterReads(3), cancelled]) {
      await expect(hashAsync(sha256, source)).rejects.toMatchObject(refusal(/already been read/));
    }
    for (const source of [web(), generate(['a']), Readable.from(['a'])]) {
      await hashAsync(sha256, source);
      await expect(hashAsync(sha256, source)).rejects.toMatchObject(refusal(/already been read/));
    }
  });

  test('gives the digest of the rest, and one that is only empty is no error', async () => {
    expect(await hashAsync(sha256, await afterReads(1))).toEqual(sha256('rest'));
    expect(await hashAsync(sha256, ReadableStream.from([]))).toEqual(sha256(''));
    const reusable = { [Symbol.asyncIterator]: () => generate([]) };
    for (let i = 0; i < 2; i++) expect(await hashAsync(sha256, reusable)).toEqual(sha256(''));
  });
});

test('what would give a wrong digest is refused', async () => {
  const [locked, ended] = [new ReadableStream(), Readable.from(['a'])];
  locked.getReader();
  await ended.toArray();
  const decoding = (encoding) => new PassThrough().setEncoding(encoding).end(Uint8Array.of(0xff));
  for (const [source, message] of [
    [locked, /locked/],
    [ended, /already been read/],
    [decoding('utf8'), /no encoding/],
    [decoding('hex'), /no encoding/],
    [generate([1]), /each chunk/],
    [generate([undefined]), /each chunk/],
    [{ body: null, arrayBuffer() {} }, /response\.body/],
    [new ArrayBuffer(1), /new Uint8Array/],
    [null, /got null/],
  ]) {
    await expect(hashAsync(sha256, source)).rejects.toMatchObject(refusal(message));
  }
  await expect(hashAsync('sha256', 'a')).rejects.toMatchObject(refusal(/sha256 itself/));
  await expect(hashAsync(sha256, 'a', { progress() {} })).rejects.toMatchObject(refusal(/onProgress/));
});
