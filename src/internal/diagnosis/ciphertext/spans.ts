// Stretches of a sample's bytes, and the uses that a format has for them.
import type { FrameField } from '../framing/frames.js';
import { randomStep } from '../framing/layout.js';
import type { FormatStep } from '../model/format.js';
import type { Term } from '../model/term.js';
import { drawnLike, printableText } from '../values/bytes.js';
import { type Encoding, PLAIN_ENCODING } from '../values/codecs.js';

/** One way to take a field as bytes. */
export interface View {
  field: FrameField;
  bytes: Uint8Array;
  encoding?: Encoding;
}

export interface ByteSpan {
  view: View;
  start: number;
  end: number;
}

/** A span that has a use. */
export interface SpanClaim {
  span: ByteSpan;
  slot: Term<Uint8Array>;
  /** How it is read and written, if the cipher does not see to that. */
  steps: FormatStep[];
}

export function bytesIn({ view, start, end }: ByteSpan): Uint8Array {
  return view.bytes.subarray(start, end);
}

export function wholeOf(view: View): ByteSpan {
  return { view, start: 0, end: view.bytes.length };
}

/** Writing draws a nonce or a salt anew: as text if the sample's is text, since its reader may take it so. */
export function drawingStep({ span, slot }: Pick<SpanClaim, 'span' | 'slot'>): FormatStep {
  const text = printableText(bytesIn(span)) ?? '';
  // Eight random bytes are all letters and digits once in 85,000.
  const isText = (span.view.encoding === PLAIN_ENCODING && text !== '') || /^[A-Za-z\d]{8,}$/.test(text);
  return isText ? { writes: [[slot, drawnLike(text)]] } : randomStep(slot, span.end - span.start);
}

export function overlap(a: ByteSpan, b: ByteSpan): boolean {
  return a.view.field === b.view.field && (a.view !== b.view || (a.start < b.end && b.start < a.end));
}

export function contains(outer: ByteSpan, inner: ByteSpan): boolean {
  return outer.view === inner.view && outer.start <= inner.start && inner.end <= outer.end;
}
