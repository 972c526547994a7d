// What may have been signed in place of the message as the user has it.
import type { Data } from '../../index.js';
import { applyRows, distinct, joined, type Reading, type Row } from './reading.js';
import { decodedReadings, textOf, trimmed } from './text-readings.js';
import { Traced } from './traced.js';

const withoutNewline = (text: Traced<string>): Traced<string> => text.invoke('replace', /\r?\n$/, '');
const withCrlf = (text: Traced<string>): Traced<string> => text.invoke('replace', /\r?\n/g, '\r\n');
const withLf = (text: Traced<string>): Traced<string> => text.invoke('replaceAll', '\r\n', '\n');

function compactJson({ value, code, lines }: Traced<string>): Traced<string> {
  const compact = new Traced(JSON.stringify(JSON.parse(value)), `JSON.stringify(JSON.parse(${code}))`, lines);
  return compact.noted('JSON is not always written back as it was: verify the bytes that were sent, if you can.');
}

const TEXT_CHANGES: Array<Row<string>> = [
  ['without its final newline', withoutNewline],
  ['with a final newline', (text) => text.invoke('concat', '\n')],
  ['with CRLF line ends', withCrlf],
  ['with CRLF line ends and a final CRLF', (text) => withCrlf(text).invoke('concat', '\r\n')],
  ['with a final CRLF', (text) => text.invoke('concat', '\r\n')],
  ['with CRLF line ends and no final one', (text) => withCrlf(withoutNewline(text))],
  ['with LF line ends', withLf],
  ['with LF line ends and no final one', (text) => withLf(withoutNewline(text))],
  ['with LF line ends and a final one', (text) => withLf(text).invoke('concat', '\n')],
  ['without its byte-order mark', (text) => text.invoke('replace', /^\ufeff/, '')],
  ['trimmed', trimmed],
  ['as compact JSON', (text) => compactJson(trimmed(text))],
];

const BINARY_CHANGES: Array<Row<Uint8Array>> = [
  ['without its final newline', (bytes) => bytes.value.at(-1) === 10 && bytes.invoke('subarray', 0, -1)],
  ['with a final newline', (bytes) => joined([bytes, new Traced(Uint8Array.of(10), '[10]')])],
];

export function messageReadings(message: Traced<Data>): Array<Reading<Data>> {
  const text = textOf(message);
  const changed = text ? applyRows(TEXT_CHANGES, text) : applyRows(BINARY_CHANGES, message as Traced<Uint8Array>);
  const decoded = decodedReadings(message).map(({ traced, says }) => ({ traced, says: `decoded from ${says}` }));
  const readings = [...changed, ...decoded].map(({ traced, says }) => ({
    traced: (traced as Traced<Data>).named('message'),
    says: `the message ${says}`,
  }));
  return distinct([{ traced: message, says: 'the message' }, ...readings]);
}
