// A diagnosis's `context`, from headers as people copy them: from a request, from `curl -v`, or as `name=value` lines.
import { CryptoParityError, type Data } from '../../../index.js';
import { attempt } from '../../base/errors.js';

const CURL_MARK = /^[<>](\s|$)/;
const REQUEST_LINE = /^([A-Z]+) (\S+) HTTP\/[\d.]+$/;
const STATUS_LINE = /^HTTP\/[\d.]+ \d{3}\b/;
/** The pseudo-headers of HTTP/2 start with a colon, and a shell script says `export`. */
const FIELD_LINE = /^(?::|export )?([\p{L}\p{N}_][\p{L}\p{N}_. -]*)([:=])(.*)$/su;

function refuse(message: string): never {
  throw new CryptoParityError('INVALID_ENCODING', message);
}

/** A file in UTF-8, or in UTF-16 with a byte-order mark as PowerShell saves it. Undefined for any other bytes. */
export function savedTextOf(file: Uint8Array): string | undefined {
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[file.subarray(0, 2).join()] ?? 'utf-8';
  return attempt(() => new TextDecoder(encoding, { fatal: true }).decode(file));
}

function fieldsOf(line: string): Array<[string, string]> | undefined {
  if (!line || line.startsWith('#') || STATUS_LINE.test(line)) return [];
  const [, method, path] = REQUEST_LINE.exec(line) ?? [];
  if (method) return Object.entries({ method, path });
  const [, name, separator, rest] = FIELD_LINE.exec(line) ?? [];
  if (!name) return undefined;
  // Quotes belong to the value of a header, but not to that of a variable.
  const value = separator === '=' ? rest.trim().replace(/^(["'])(.*)\1$/s, '$2') : rest.trim();
  return [[name.trim(), value]];
}

/** `name` is for messages, which never repeat a line. */
export function readHeaderLines(data: Data, name: string): Record<string, string> {
  const values = new Map<string, string>();
  const text = typeof data === 'string' ? data : (savedTextOf(data) ?? refuse(`${name} must be text in UTF-8`));
  const lines = text.split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    const fields = fieldsOf(line.trim().replace(CURL_MARK, '').trim());
    if (!fields) refuse(`line ${index + 1} of ${name} must be "Name: value" or "name=value"`);
    // HTTP joins the values of a repeated header with commas.
    for (const [field, value] of fields)
      values.set(field, values.has(field) ? `${values.get(field)}, ${value}` : value);
  }
  return Object.fromEntries(values);
}
