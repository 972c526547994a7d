// The destination of a copy, a WHATWG or a Node stream, which may fail between writes as well as in one.
import type { Writable } from 'node:stream';
import { CryptoParityError } from '../base/errors.js';

export interface Sink {
  write(chunk: Uint8Array): Promise<unknown>;
  /** Settles once a destination that got no chunk has opened. */
  opened(): Promise<unknown>;
  release(): void;
}

type OnFailure = (error: unknown) => void;

export function webSink(stream: WritableStream<Uint8Array>, onFailure: OnFailure): Sink {
  const writer = stream.getWriter();
  writer.closed.catch(onFailure);
  return { write: (chunk) => writer.write(chunk), opened: () => writer.ready, release: () => writer.releaseLock() };
}

/** Only `write` is sure to be there. */
export function nodeSink(stream: Pick<Writable, 'write'> & Partial<Writable>, onFailure: OnFailure): Sink {
  let writing = false;
  let failed = false;
  const onError = (error: unknown): void => {
    failed = true;
    // A write to a stream that has failed gets only ERR_STREAM_DESTROYED.
    onFailure(stream.errored ?? error);
  };
  // A stream that is destroyed with no error may never call back.
  const onClose = (): void => {
    if (writing) onError(new CryptoParityError('INVALID_ARGUMENT', 'dst was destroyed before it took all of src'));
  };
  const write = (chunk: Uint8Array): Promise<void> =>
    new Promise((resolve) => {
      writing = true;
      stream.write(chunk, (error) => {
        writing = false;
        if (error) onError(error);
        resolve();
      });
    });
  stream.on?.('error', onError);
  stream.on?.('close', onClose);
  if (stream.errored) onError(stream.errored);
  return {
    write,
    opened: () => write(new Uint8Array(0)),
    release(): void {
      stream.off?.('close', onClose);
      // The 'error' event may be yet to come, and would end the process if unheard.
      if (!failed && !stream.errored) stream.off?.('error', onError);
    },
  };
}
