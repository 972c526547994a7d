// Copies between WHATWG and Node streams. Like Go's io.Copy, it does not close the destination.
import { readBytes, wrongType } from '../base/arguments.js';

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

interface Sink {
  write(chunk: Uint8Array): Promise<unknown>;
  release(): void;
}

function openSink(destination: Destination): Sink {
  if ('getWriter' in destination) {
    const writer = destination.getWriter();
    return { write: (chunk) => writer.write(chunk), release: () => writer.releaseLock() };
  }
  // A failed write reaches the callback, and later an 'error' event that would end the process if unheard.
  const ignore = (): void => {};
  let failed = false;
  destination.on?.('error', ignore);
  return {
    write: (chunk) =>
      new Promise((resolve, reject) => {
        destination.write(chunk, (error) => {
          failed = Boolean(error);
          (failed ? reject : resolve)(error);
        });
      }),
    release: () => failed || destination.off?.('error', ignore),
  };
}

/** Safari's streams are not async iterables. */
async function* readAll(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.releaseLock();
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
  const sink = openSink(dst);
  try {
    for await (const chunk of 'getReader' in src ? readAll(src) : src) {
      await sink.write(transform(readBytes(chunk, 'each chunk of src')));
    }
  } finally {
    sink.release();
  }
}
