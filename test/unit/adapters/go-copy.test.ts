import { createReadStream, createWriteStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { aesCtrEncrypt } from 'cryptoparity';
import { Copy, NewCTR } from 'cryptoparity/go/aileron';
import { afterAll, describe, expect, test } from 'vitest';
import { filled, hex } from '../../support/helpers.js';

const [key, iv] = [filled(16), filled(16, 9)];
const pieces = [filled(5), filled(0), filled(3000, 1)];
const encrypted = (data) => hex(aesCtrEncrypt(key, data, { iv, ivPosition: 'none' }));
const copy = (dst, src) => Copy(NewCTR(key, iv), dst, src);
const error = new Error('disk full');

const folder = mkdtempSync(join(tmpdir(), 'cryptoparity-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function* slowly(chunks) {
  for (const chunk of chunks) yield sleep(20, chunk);
  await sleep(20);
}

test.each([
  ['WHATWG', () => ReadableStream.from(pieces)],
  ['Node', () => Readable.from(pieces)],
])('reads a %s stream into either kind, and leaves that open', async (_kind, source) => {
  const expected = encrypted(Buffer.concat(pieces));
  const written = [];
  const web = new WritableStream({ write: (chunk) => void written.push(chunk) });
  await copy(web, source());
  expect([hex(Buffer.concat(written)), web.locked]).toEqual([expected, false]);

  const node = new PassThrough({ highWaterMark: 16 });
  const received = buffer(node);
  await copy(node, source());
  expect(node.writableEnded).toBe(false);
  node.end();
  expect(hex(await received)).toBe(expected);
  expect(pieces[0]).toEqual(filled(5));
});

test('copies a file, and takes its listeners away', async () => {
  const [from, to] = [join(folder, 'from'), join(folder, 'to')];
  writeFileSync(from, filled(150_000));
  const dst = createWriteStream(to);
  await copy(dst, createReadStream(from));
  expect([dst.listenerCount('error'), dst.listenerCount('close')]).toEqual([0, 0]);
  await finished(dst.end());
  expect(hex(readFileSync(to))).toBe(encrypted(filled(150_000)));
});

test.each([
  ['quick', () => Readable.from(pieces)],
  ['slow', () => slowly(pieces)],
  ['empty', () => Readable.from([])],
  ['stalled', () => new ReadableStream()],
])('a file that cannot be made is ENOENT with a %s source', async (_kind, source) => {
  const dst = createWriteStream(join(folder, 'missing', 'to'));
  await expect(copy(dst, source())).rejects.toMatchObject({ code: 'ENOENT' });
  await expect(copy(dst, source())).rejects.toBe(dst.errored);
});

// Each takes a write well, and then has `later` make it fail.
const FAILING = {
  Node(later) {
    return new Writable({
      write(_chunk, _encoding, done) {
        done();
        later(() => this.destroy(error));
      },
    });
  },
  WHATWG: (later) => new WritableStream({ write: (_chunk, controller) => void later(() => controller.error(error)) }),
};

describe.each(Object.entries(FAILING))('a %s destination that fails', (_kind, failing) => {
  test('just after the last write', () =>
    expect(copy(failing(process.nextTick), ReadableStream.from([key]))).rejects.toBe(error));

  test('after the last write, before the source ends', () =>
    expect(copy(failing(setImmediate), slowly([key]))).rejects.toBe(error));

  test('between writes, and the source is ended', async () => {
    const src = Readable.from(slowly(pieces));
    await expect(copy(failing(setImmediate), src)).rejects.toBe(error);
    await expect.poll(() => src.destroyed).toBe(true);
  });

  test('while the source is stalled, and both are unlocked', async () => {
    const [dst, src] = [failing(setImmediate), new ReadableStream({ start: (source) => source.enqueue(key) })];
    await expect(copy(dst, src)).rejects.toBe(error);
    expect(dst.locked || src.locked).toBe(false);
  });
});

test('a failed write, a failed start and a failed source come out unchanged', async () => {
  const full = new Writable({ write: (_chunk, _encoding, done) => done(error) });
  await expect(copy(full, Readable.from(pieces))).rejects.toBe(error);
  await expect(copy({ write: (_chunk, done) => done(error) }, Readable.from(pieces))).rejects.toBe(error);
  const reject = () => Promise.reject(error);
  await expect(copy(new WritableStream({ write: reject }), Readable.from(pieces))).rejects.toBe(error);
  await expect(copy(new WritableStream({ start: reject }), Readable.from([]))).rejects.toBe(error);
  await expect(copy(new WritableStream(), new ReadableStream({ pull: reject }))).rejects.toBe(error);
  const missing = createReadStream(join(folder, 'missing'));
  await expect(copy(new PassThrough(), missing)).rejects.toMatchObject({ code: 'ENOENT' });
});

test('a destination that is destroyed in a write is an error, not a hang', async () => {
  const dst = new Writable({ write: () => dst.destroy() });
  await expect(copy(dst, Readable.from(pieces))).rejects.toThrow(/destroyed/);
});

test('refuses what is no stream', async () => {
  const good = () => [NewCTR(key, iv), new WritableStream(), Readable.from(pieces)];
  for (const at of [0, 1, 2]) {
    await expect(Copy(...good().with(at, null))).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  }
});
