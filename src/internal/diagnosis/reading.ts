// A reading is one way to understand an input. Every table of the diagnosis is a list of them.
import { constantTimeEqual, type Data } from '../../index.js';
import { unlessRefused } from './model/scope.js';
import { call, Traced } from './traced.js';

export interface Reading<T = Uint8Array> {
  traced: Traced<T>;
  /** For the summary. */
  says: string;
}

export { unlessRefused };

/** A table's row: its words, and how it changes a value. It gives nothing, or throws, where it does not apply. */
export type Row<From, To = From> = [says: string, read: (from: Traced<From>) => Traced<To> | undefined | false];

export function applyRows<From, To>(rows: Array<Row<From, To>>, from: Traced<From> | undefined): Array<Reading<To>> {
  return rows.flatMap(([says, read]) => {
    const traced = from && unlessRefused(() => read(from));
    return traced ? [{ traced, says }] : [];
  });
}

/** Of readings that give one value, keeps the first, so tables list the plainest first. */
export function distinct<Item extends Reading<Data>>(readings: Item[]): Item[] {
  const kept: Item[] = [];
  for (const reading of readings) {
    if (!kept.some(({ traced }) => isSame(traced.value, reading.traced.value))) kept.push(reading);
  }
  return kept;
}

function isSame(a: Data, b: Data): boolean {
  return a === b || unlessRefused(() => constantTimeEqual(a, b)) === true;
}

export function joinWords(...phrases: Array<string | undefined | false>): string {
  return phrases.filter(Boolean).join(', ');
}

export function bytesOf(data: Traced<Data>): Traced<Uint8Array> {
  return typeof data.value === 'string' ? call('fromUtf8', data as Traced<string>) : (data as Traced<Uint8Array>);
}

/** Cut, or padded with zeros. */
export function resized(bytes: Traced<Uint8Array>, length: number): Traced<Uint8Array> {
  if (bytes.value.length >= length) return bytes.value.length > length ? bytes.invoke('subarray', 0, length) : bytes;
  const value = Uint8Array.from({ length }, (_, i) => bytes.value[i] ?? 0);
  return new Traced(value, `Uint8Array.from({ length: ${length} }, (_, i) => ${bytes.code}[i] ?? 0)`, bytes.lines);
}

export function joined(parts: Array<Traced<Uint8Array>>): Traced<Uint8Array> {
  if (parts.length === 1) return parts[0];
  const value = new Uint8Array(parts.reduce((sum, part) => sum + part.value.length, 0));
  let offset = 0;
  for (const part of parts) {
    value.set(part.value, offset);
    offset += part.value.length;
  }
  const code = `new Uint8Array([${parts.map((part) => `...${part.code}`).join(', ')}])`;
  return new Traced(
    value,
    code,
    parts.flatMap((part) => part.lines),
  );
}
