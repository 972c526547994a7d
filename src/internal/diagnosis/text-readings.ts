// Bytes written as text: how the text was saved, what was wrapped around it, and its encoding.
import type { Data } from '../../index.js';
import { applyRows, distinct, joinWords, type Reading, type Row, unlessRefused } from './reading.js';
import { call, Traced } from './traced.js';

/** Text as it is, or the text of a file in UTF-8 or, as PowerShell saves it, UTF-16. Undefined for binary data. */
export function textOf(data: Traced<Data>): Traced<string> | undefined {
  const { value, code, lines } = data;
  if (typeof value === 'string') return data as Traced<string>;
  const order = { '255,254': 'le', '254,255': 'be' }[value.subarray(0, 2).join()];
  if (!order || typeof TextDecoder !== 'function')
    return unlessRefused(() => call('toUtf8', data as Traced<Uint8Array>));
  const text = new TextDecoder(`utf-16${order}`).decode(value);
  return new Traced(text, `new TextDecoder('utf-16${order}').decode(${code})`, lines);
}

export function trimmed(text: Traced<string>): Traced<string> {
  return text.value === text.value.trim() ? text : text.invoke('trim');
}

export function unquoted({ value, code, lines }: Traced<string>): Traced<string> | false {
  return value.startsWith('"') && new Traced(JSON.parse(value), `JSON.parse(${code})`, lines);
}

const LABEL = /^(0x|([\w-]{1,10}[:=])+(?!=|$))/;

/** From the outside in. */
const WRAPPINGS: Array<Row<string>> = [
  ['JSON-quoted', unquoted],
  [
    'URL-escaped',
    ({ value, code, lines }) => new Traced(decodeURIComponent(value), `decodeURIComponent(${code})`, lines),
  ],
  [
    'with blanks around its lines',
    (text) => /[ \t]\r?\n|\n[ \t]/.test(text.value) && text.invoke('replace', /\s/g, ''),
  ],
  ['with spaces for its plus signs', (text) => text.invoke('replaceAll', ' ', '+')],
  ['behind a label', (text) => text.invoke('replace', LABEL, '')],
];

/** The text, and what is left of it after each choice of wrappings is taken off. */
export function unwrappings(text: Traced<string> | undefined): Array<Reading<string>> {
  let readings = text ? [{ traced: trimmed(text), says: '' }] : [];
  for (const row of WRAPPINGS) {
    const inner = readings.flatMap((outer) =>
      applyRows([row], outer.traced).map(({ traced, says }) => ({ traced, says: joinWords(says, outer.says) })),
    );
    readings = distinct([...readings, ...inner]);
  }
  return readings;
}

const ANY_BASE64 = [
  '// The sample does not show which base64 this is, so this reads them all.',
  "const toRawStd = (text) => decodeURIComponent(text).replaceAll('-', '+').replaceAll('_', '/').replaceAll('=', '');",
];

function toRawStd({ value, code, lines }: Traced<string>): Traced<string> {
  const text = value.replaceAll('-', '+').replaceAll('_', '/').replaceAll('=', '');
  return new Traced(text, `toRawStd(${code})`, [...ANY_BASE64, ...lines]);
}

/** The next message may show what `samples` hide, so the code is only as strict as they allow. */
function base64Row(samples: string[]): Row<string, Uint8Array> {
  const shows = (pattern: RegExp): boolean => samples.some((sample) => pattern.test(sample));
  const [std, url, padded] = [shows(/[+/]/), shows(/[-_]/), shows(/=/)];
  const raw = samples.some((sample) => sample.replace(/[\r\n]/g, '').length % 4);
  const says = `${raw ? 'unpadded ' : ''}${url ? 'URL ' : ''}base64`;
  if (std !== url && padded !== raw) {
    const variant = raw ? (url ? 'rawUrl' : 'rawStd') : url ? 'url' : undefined;
    return [says, (text) => call('fromBase64', text, { variant })];
  }
  const rewrite = (text: Traced<string>): Traced<string> =>
    std && !url ? text.invoke('replaceAll', '=', '') : toRawStd(text);
  return [says, (text) => !/=[^=\s]/.test(text.value) && call('fromBase64', rewrite(text), { variant: 'rawStd' })];
}

/** Base64 of this length is all hex digits once in ten million times. */
export function isSurelyHex(text: string): boolean {
  return text.length >= 16 && text.length % 2 === 0 && !/[^\da-f]/i.test(text);
}

/** `samples` are all the pieces that the same encoder wrote. */
export function decodings(text: Traced<string>, samples = [text.value]): Reading[] {
  const spaced = /\s/.test(text.value);
  const hex: Row<string, Uint8Array> = [
    'hex',
    () => call('fromHex', spaced ? text.invoke('replace', /\s/g, '') : text),
  ];
  return applyRows([hex, base64Row(samples)], text);
}

/** What a short input, such as a key or an IV, may be the hex or base64 of. */
export function decodedReadings(data: Traced<Data>): Reading[] {
  return unwrappings(textOf(data)).flatMap((text) =>
    decodings(text.traced).map(({ traced, says }) => ({ traced, says: joinWords(says, text.says) })),
  );
}
