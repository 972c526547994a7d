// What can be seen of an input without a key: its text, and the bytes that all or part of it decodes to.
import { type Data, fromBase64, fromHex, fromUtf8, toUtf8 } from '../../../index.js';
import { unlessRefused } from '../model/scope.js';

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

/** The text as hex, or else as any base64. */
export function piecesOf(text: string): Piece[] {
  const plain = text.replace(/[\r\n]/g, '');
  const hex = unlessRefused(() => fromHex(plain.replace(/^0x/, '')));
  if (hex?.length) return [{ encoding: 'hex', bytes: hex }];
  const rawStd = plain.replaceAll('-', '+').replaceAll('_', '/').replace(/==?$/, '');
  const bytes = unlessRefused(() => fromBase64(rawStd, { variant: 'rawStd' }));
  return bytes?.length ? [{ encoding: 'base64', bytes }] : [];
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
