// Everything that `hashAsync` reads, as one shape. Kinds are told by their methods, so that any realm's will do.
import { asBytes, notBytes } from '../base/arguments.js';
import type { Data } from '../base/bytes.js';
import { attempt, fail } from '../base/errors.js';
import { MIB } from '../base/limits.js';
import type { BlobSource, StreamSource } from './types.js';

export interface ChunkReader {
  /** In bytes, or for text in characters. Undefined for a stream. */
  length?: number;
  next(): Promise<{ done?: boolean; value?: unknown }>;
  /** Tells the source that no more will be read. It may throw or reject. */
  cancel?(reason: unknown): unknown;
  release?(): void;
}

interface NodeStream extends AsyncIterable<unknown> {
  readableDidRead?: boolean;
  readableEnded?: boolean;
  readableEncoding?: string | null;
  on(event: 'error', listener: () => void): unknown;
  destroy(): unknown;
}

/** The sources that can be read only once, and that an earlier call has read. */
const opened = /* @__PURE__ */ new WeakSet<object>();

function failSpent(): never {
  return fail('INVALID_ARGUMENT', 'source has already been read to its end; open it again');
}

function has<T>(value: unknown, ...methods: (keyof T)[]): value is T {
  return methods.every((method) => typeof (value as T | undefined)?.[method] === 'function');
}

function inSlices(length: number, slice: (start: number, end: number) => Data | Promise<Data>): ChunkReader {
  let position = 0;
  const next: ChunkReader['next'] = async () => {
    const start = position;
    position = Math.min(length, start + MIB);
    return start < length ? { value: await slice(start, position) } : { done: true };
  };
  return { length, next };
}

/** No standard property tells. Node has a symbol for it, and elsewhere a Response refuses such a stream. */
function wasReadFrom(stream: StreamSource): boolean {
  const isDisturbed: unknown = Reflect.get(stream, Symbol.for('nodejs.stream.disturbed'));
  if (typeof isDisturbed === 'boolean') return isDisturbed;
  const isTaken = (open: () => unknown): unknown => attempt(() => new Response(open() as BodyInit));
  const isPlatforms = attempt(() => stream instanceof ReadableStream);
  return Boolean(isPlatforms && !isTaken(() => stream) && isTaken(() => new ReadableStream()));
}

/** What is left of a used source may be hashed, but if nothing is, the digest would be of nothing. */
function unlessSpent(source: object, isUsed: boolean | undefined, next: ChunkReader['next']): ChunkReader['next'] {
  let mustGive = isUsed || opened.has(source);
  return async () => {
    opened.add(source);
    const result = await next();
    if (mustGive && result.done) failSpent();
    mustGive = false;
    return result;
  };
}

function fromWebStream(stream: StreamSource): ChunkReader {
  if (stream.locked) fail('INVALID_ARGUMENT', 'source is locked, as it has been read or is being read; tee() it first');
  const next = unlessSpent(stream, wasReadFrom(stream), () => reader.read());
  const reader = stream.getReader();
  return { next, cancel: (reason) => reader.cancel(reason), release: () => reader.releaseLock() };
}

function fromNodeStream(stream: NodeStream): ChunkReader {
  if (stream.readableEnded) failSpent();
  const iterator = stream[Symbol.asyncIterator]();
  const next: ChunkReader['next'] = async () => {
    const result = await iterator.next();
    const { readableEncoding } = stream;
    // Decoded text stands for the stream's bytes only if it is UTF-8 in which nothing was replaced.
    if (readableEncoding && !result.done && (readableEncoding !== 'utf8' || String(result.value).includes('\ufffd'))) {
      fail('INVALID_ARGUMENT', 'source decodes its bytes as text, which changes them; open it with no encoding');
    }
    return result;
  };
  const cancel = (): void => {
    // A file that then fails to open would otherwise raise an error that nobody handles.
    stream.on('error', () => {});
    stream.destroy();
  };
  return { next: unlessSpent(stream, stream.readableDidRead, next), cancel };
}

export function openSource(source: unknown): ChunkReader {
  if (typeof source === 'string') return inSlices(source.length, (start, end) => source.slice(start, end));
  const bytes = asBytes(source, 'source');
  // If its buffer is detached meanwhile, the slices come out short, and the reader's caller sees that.
  if (bytes) return inSlices(bytes.length, (start, end) => (bytes.length ? bytes.subarray(start, end) : ''));
  if (has<BlobSource>(source, 'slice', 'arrayBuffer')) {
    return inSlices(source.size, async (start, end) => new Uint8Array(await source.slice(start, end).arrayBuffer()));
  }
  if (has<StreamSource>(source, 'getReader')) return fromWebStream(source);
  if (has<NodeStream>(source, Symbol.asyncIterator, 'on', 'destroy')) return fromNodeStream(source);
  if (has<AsyncIterable<unknown>>(source, Symbol.asyncIterator)) {
    const iterator = source[Symbol.asyncIterator]();
    const next: ChunkReader['next'] = async () => iterator.next();
    // Other iterables may start afresh.
    const isGenerator = Reflect.get(source, Symbol.toStringTag) === 'AsyncGenerator';
    return { next: isGenerator ? unlessSpent(source, false, next) : next, cancel: () => iterator.return?.() };
  }
  const stream = has<Response>(source, 'arrayBuffer') ? 'a stream such as response.body' : 'a stream';
  return notBytes(source, 'source', `a Uint8Array, a string, a Blob, ${stream} or an async iterable`);
}
