// The bytes that a ciphertext or a signature may stand for: whole, or as parts such as `iv:data`.
import type { Data } from '../../index.js';
import { applyRows, bytesOf, distinct, joined, joinWords, type Reading, type Row } from './reading.js';
import { decodings, isSurelyHex, textOf, trimmed, unwrappings } from './text-readings.js';
import { call, Traced } from './traced.js';

export interface DataReading extends Reading {
  /** What was joined to make the bytes. */
  parts: Array<Traced<Uint8Array>>;
}

const SEPARATORS = ['::', '--', '||', '$$', ...':.|$;,#*~@!&-_ \t', '\n'];

function jsonFields({ value, code, lines }: Traced<string>): Traced<string[]> | false {
  const fields: unknown[] = /^[{[]/.test(value) ? Object.values(JSON.parse(value)) : [];
  const areText = fields.every((field) => typeof field === 'string');
  return areText && new Traced(fields, `Object.values(JSON.parse(${code}))`, lines);
}

/** URL base64 holds - and _ by chance. */
function isSeparator(mark: string, text: string): boolean {
  const mayBeChance = /^[\w-]+=*$/.test(text) && !isSurelyHex(text.split(mark, 1)[0]);
  return text.includes(mark) && !mayBeChance;
}

function splittings(text: Traced<string>): Array<Reading<string[]>> {
  const rows = SEPARATORS.map((mark): Row<string, string[]> => {
    const split = (): Traced<string[]> => text.invoke('split', mark === '\n' ? /\r?\n/ : mark);
    return [`in parts joined by ${JSON.stringify(mark)}`, () => isSeparator(mark, text.value) && split()];
  });
  rows.push(['in the fields of JSON', jsonFields]);
  return applyRows(rows, text).filter(({ traced }) => [1, 2, 3].includes(traced.value.length));
}

/** Each part may have its own encoding, and an IV may have none. Choices with fewer encodings come first. */
function partReadings(pieces: Array<Traced<string>>, says: string): DataReading[] {
  const samples = pieces.map(({ value }) => value).filter((piece) => !isSurelyHex(piece));
  let choices: Reading[][] = [[]];
  for (const piece of pieces) {
    const readings = decodings(piece, samples).slice(0, isSurelyHex(piece.value) ? 1 : 2);
    const isIvSized = pieces.length > 1 && [12, 16].includes(piece.value.length);
    if (isIvSized) readings.push({ traced: call('fromUtf8', piece), says: 'plain text' });
    choices = choices.flatMap((choice) => readings.map((reading) => [...choice, reading]));
  }
  const encodings = (choice: Reading[]): string[] => [...new Set(choice.map((reading) => reading.says))];
  return choices
    .sort((a, b) => encodings(a).length - encodings(b).length)
    .map((choice) => {
      const parts = choice.map((reading) => reading.traced);
      return { traced: joined(parts), parts, says: joinWords(encodings(choice).join(' and '), says) };
    });
}

function encodedReadings(outer: Traced<string> | undefined): DataReading[] {
  const texts = unwrappings(outer);
  const whole = texts.flatMap(({ traced, says }) => partReadings([traced], says));
  const inParts = texts.flatMap((text) =>
    splittings(text.traced).flatMap(({ traced, says }) => {
      const list = traced.named('parts');
      const pieces = list.value.map((_, i) => list.get(i));
      return partReadings(pieces, joinWords(says, text.says));
    }),
  );
  return [...whole, ...inParts];
}

/** Where decoding gives text again, as in the base64 of hex. */
function innerReadings(outer: DataReading): DataReading[] {
  const inner = outer.parts.length === 1 && outer.traced.value.length >= 16 ? textOf(outer.traced) : undefined;
  return encodedReadings(inner).map((reading) => ({ ...reading, says: `${reading.says}, all in ${outer.says}` }));
}

/** The input's own bytes, and the text within its wrappings. */
export function unencodedReadings(data: Traced<Data>): DataReading[] {
  const text = textOf(data);
  const texts = [{ traced: data, says: '' }, ...unwrappings(text && trimmed(text))];
  return texts.flatMap(({ traced, says }) =>
    applyRows([[says, bytesOf]], traced).map((reading) => ({ ...reading, parts: [reading.traced] })),
  );
}

export function dataReadings(data: Traced<Data>): DataReading[] {
  const text = textOf(data);
  const encoded = encodedReadings(text);
  // A few random bytes can pass for text, and binary data can start as UTF-16 does.
  const mayBeRaw = typeof data.value !== 'string' && (!encoded.length || data.value.length < 16);
  const raw = mayBeRaw ? [{ ...unencodedReadings(data)[0], says: 'raw bytes' }] : [];
  const readings = [...raw, ...encoded.flatMap(innerReadings), ...encoded];
  return distinct(readings.filter(({ traced }) => traced.value.length));
}
