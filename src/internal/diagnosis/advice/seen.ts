// What can be seen of an input without a key: its text, and the bytes that all or part of it decodes to.
import { type Data, fromUtf8, toUtf8 } from '../../../index.js';
import { unlessRefused } from '../model/scope.js';
import { decodingsOf } from '../values/codecs.js';

export interface Piece {
  encoding: string;
  bytes: Uint8Array;
}

export interface Seen {
  /** Trimmed and unquoted. Binary data has none. */
  text?: string;
  /** How many bytes it has as it stands. */
  length: number;
  /** The ways to read all of it. */
  wholes: Piece[];
}

/** The text in its likeliest encoding, if it has one. */
export function piecesOf(text: string): Piece[] {
  const plain = text.replace(/[\r\n]/g, '').replace(/^0x(?=[\da-f]+$)/i, '');
  const [first] = decodingsOf(plain).filter(({ bytes }) => bytes.length);
  return first ? [{ encoding: first.encoding([plain]).says, bytes: first.bytes }] : [];
}

export function jsonObjectOf(data: Data): Record<string, unknown> | undefined {
  const value = unlessRefused(() => JSON.parse(typeof data === 'string' ? data : toUtf8(data)));
  return typeof value === 'object' && value !== null ? value : undefined;
}

export function look(data: Data): Seen {
  const saved = typeof data === 'string' ? data : unlessRefused(() => toUtf8(data));
  if (saved === undefined)
    return { length: data.length, wholes: [{ encoding: 'raw bytes', bytes: data as Uint8Array }] };
  const text = saved.trim().replace(/^"(.*)"$/s, '$1');
  return {
    text,
    length: fromUtf8(text).length,
    wholes: piecesOf(unlessRefused(() => decodeURIComponent(text)) ?? text),
  };
}
