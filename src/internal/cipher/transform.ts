// WHATWG streams of bytes.
import type { Bytes } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { nodeModule } from '../base/platform.js';

/** Only some runtimes call `cancel`. */
type ByteTransformer = Transformer<Uint8Array, Bytes> & { cancel?(): void };

export function createTransform(transformer: ByteTransformer): TransformStream<Uint8Array, Bytes> {
  // jsdom hides the global.
  const Stream = globalThis.TransformStream ?? nodeModule('stream/web')?.TransformStream;
  if (!Stream) fail('UNSUPPORTED', 'this runtime has no TransformStream; install a polyfill for it');
  return new Stream(transformer);
}
