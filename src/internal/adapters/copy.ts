// Copies between WHATWG and Node streams. Like Go's io.Copy, it does not close the destination.
import type { Writable } from 'node:stream';
import { readBytes, wrongType } from '../base/arguments.js';
import { pause } from '../engine/pause.js';
import { nodeSink, webSink } from './copy-sink.js';

/** What `Copy` needs of a Node `Writable`. */
export interface NodeWritable {
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown;
  on?(event: 'error', listener: () => void): unknown;
  off?(event: 'error', listener: () => void): unknown;
}

/** Go's `io.Writer`: a WHATWG or Node stream. */
export type Destination = WritableStream<Uint8Array> | NodeWritable;

/** Go's `io.Reader`: a WHATWG or Node stream, or any async iterable of bytes. */
export type Source = ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

interface ChunkReader {
  read(): Promise<{ done?: boolean; value?: unknown }>;
  release(): void;
}

/** Safari's streams are not async iterables. */
function openSource(src: Source): ChunkReader {
  if ('getReader' in src) {
    const reader = src.getReader();
    return { read: () => reader.read(), release: () => reader.releaseLock() };
  }
  const iterator = src[Symbol.asyncIterator]();
  const end = async (): Promise<unknown> => iterator.return?.();
  // Not awaited: it queues behind a read, which may never end.
  return { read: async () => iterator.next(), release: () => void end().catch(() => {}) };
}

/** Cuts each wait short at the first failure. `Promise.race` would keep every chunk until the copy ends. */
class FailureWatch {
  #failure: [error: unknown] | undefined;
  #interrupt: ((error: unknown) => void) | undefined;

  readonly report = (error: unknown): void => {
    this.#failure ??= [error];
    this.#interrupt?.(this.#failure[0]);
  };

  wait<T>(step: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      step.then(resolve, this.report);
      if (this.#failure) reject(this.#failure[0]);
    });
  }
}

function isUsable(stream: unknown, ...methods: PropertyKey[]): boolean {
  const members: Record<PropertyKey, unknown> = Object(stream);
  return !members.locked && methods.some((method) => typeof members[method] === 'function');
}

export async function copyThrough(
  transform: (chunk: Uint8Array) => Uint8Array,
  dst: Destination,
  src: Source,
): Promise<void> {
  if (!isUsable(dst, 'getWriter', 'write'))
    wrongType(dst, 'dst', 'a WHATWG or Node writable stream that is not locked');
  if (!isUsable(src, 'getReader', Symbol.asyncIterator)) {
    wrongType(src, 'src', 'a WHATWG or Node readable stream that is not locked');
  }
  const source = openSource(src);
  const watch = new FailureWatch();
  const sink = 'getWriter' in dst ? webSink(dst, watch.report) : nodeSink(dst as Writable, watch.report);
  try {
    let next = await watch.wait(source.read());
    if (next.done) await watch.wait(sink.opened());
    for (; !next.done; next = await watch.wait(source.read())) {
      await watch.wait(sink.write(transform(readBytes(next.value, 'each chunk of src'))));
    }
    // A destination may take the last chunk and report its failure a moment later.
    await watch.wait(pause());
  } finally {
    sink.release();
    source.release();
  }
}
