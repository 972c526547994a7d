// Feeds a source to a hash in short turns, so that the event loop stays free.
import { readData } from '../base/arguments.js';
import { fail } from '../base/errors.js';
import { encodeUtf8 } from '../base/text.js';
import { pause } from '../engine/pause.js';
import type { Report } from '../engine/work.js';
import type { HashState } from './algorithm.js';
import type { ChunkReader } from './source.js';

// Small enough for the slowest engine, before its JIT compiler has run.
const PIECE = 16384;
const TURN_MS = 4;
// For clocks that stand still while code runs, as on Cloudflare Workers.
const PIECES_IN_A_TURN = 512;
// Only the end of the source may report 1.
const ALMOST_DONE = 0.999;

/** Encodes text that comes in pieces, which may part the halves of a surrogate pair. */
class TextJoiner {
  private held = '';

  encode(piece: string): Uint8Array {
    const text = this.held + piece;
    const last = text.charCodeAt(text.length - 1);
    const end = last >= 0xd800 && last < 0xdc00 ? text.length - 1 : text.length;
    this.held = text.slice(end);
    return encodeUtf8(text.slice(0, end), 'source');
  }

  /** Throws if half of a pair is still held. */
  end(): void {
    encodeUtf8(this.held, 'source');
  }
}

/** At least one piece, so that a run of empty chunks cannot hold the event loop either. */
function* piecesOf(chunk: unknown, text: TextJoiner): Generator<[bytes: Uint8Array, consumed: number]> {
  const whole = typeof chunk === 'string' ? chunk : readData(chunk, 'each chunk of source');
  if (typeof whole !== 'string') text.end();
  const { length } = whole;
  for (let start = 0; start === 0 || start < length; start += PIECE) {
    if (whole.length !== length) failResized();
    const end = Math.min(length, start + PIECE);
    yield [typeof whole === 'string' ? text.encode(whole.slice(start, end)) : whole.subarray(start, end), end - start];
  }
}

function failResized(): never {
  return fail('INVALID_ARGUMENT', 'source was detached or resized while it was being read');
}

export async function feed(
  state: HashState,
  reader: ChunkReader,
  report: Report,
  expectedLength?: number,
): Promise<void> {
  const total = reader.length ?? expectedLength;
  const text = new TextJoiner();
  let [consumed, pieces, turnStart] = [0, 0, Date.now()];
  const reportProgress = (): void => report(total ? Math.min(consumed / total, ALMOST_DONE) : 0);
  for (let chunk = await reader.next(); !chunk.done; chunk = await reader.next()) {
    for (const [bytes, count] of piecesOf(chunk.value, text)) {
      state.update(bytes);
      consumed += count;
      if (++pieces < PIECES_IN_A_TURN && Date.now() - turnStart < TURN_MS) continue;
      await pause();
      reportProgress();
      [pieces, turnStart] = [0, Date.now()];
    }
    reportProgress();
  }
  text.end();
  if (reader.length !== undefined && consumed !== reader.length) failResized();
}
