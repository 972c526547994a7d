// One PEM block, read as strictly as Go's `pem.Decode` does.
import { decodeGoBase64 } from '../base/base64.js';

const BEGIN = '-----BEGIN ';
const END = '-----END ';
const DASHES = '-----';

/** Go lets spaces, tabs and one CR end a line. */
function trimLine(line: string): string {
  let end = line.length;
  while (line[end - 1] === ' ' || line[end - 1] === '\t') end--;
  return line.slice(0, end);
}

/** The bytes of the first block, if it is whole. Text may stand before and after it, on lines of its own. */
export function decodeGoPem(text: string): Uint8Array | undefined {
  const lines = text.split(/\r?\n/).map(trimLine);
  const first = lines.findIndex((line) => line.startsWith(BEGIN));
  const last = lines.findIndex((line, i) => i > first && line.startsWith(END));
  if (first < 0 || last < 0 || !lines[first].endsWith(DASHES)) return undefined;
  const label = lines[first].slice(BEGIN.length, -DASHES.length);
  if (lines[last] !== END + label + DASHES) return undefined;
  const inside = lines.slice(first + 1, last);
  const headers = inside.findIndex((line) => !line.includes(':'));
  const base64 = inside
    .slice(Math.max(headers, 0))
    .join('')
    .replace(/[ \t\r]/g, '');
  return decodeGoBase64(base64, 'std');
}
