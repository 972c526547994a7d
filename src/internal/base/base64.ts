// Base64 (RFC 4648) on the platform's atob and btoa, which skip white space and loose bits unless checked.
import { type Bytes, chunks } from './bytes.js';
import { attempt } from './errors.js';
import { checkLimit, MAX_TEXT_LENGTH } from './limits.js';
import { latin1Bytes, latin1Text } from './text.js';

/** Go's `StdEncoding`, `URLEncoding`, `RawStdEncoding` and `RawURLEncoding`. The raw ones have no `=` padding. */
export type Base64Variant = 'std' | 'url' | 'rawStd' | 'rawUrl';

// Whole groups, so that the pieces of a long input can be converted one at a time.
const GROUPS_AT_A_TIME = 8192;

export function encodeBase64(bytes: Uint8Array, variant: Base64Variant = 'std'): string {
  checkLimit(4 * Math.ceil(bytes.length / 3), MAX_TEXT_LENGTH, 'the length of base64 text');
  const pieces = chunks(bytes, 3 * GROUPS_AT_A_TIME).map((chunk) => {
    let piece = btoa(latin1Text(chunk));
    if (variant === 'url' || variant === 'rawUrl') piece = piece.replaceAll('+', '-').replaceAll('/', '_');
    return variant.startsWith('raw') ? piece.replaceAll('=', '') : piece;
  });
  return pieces.join('');
}

/** Reads either alphabet, padded or not, and skips white space: for keys, which people wrap and re-encode. */
export function decodeLooseBase64(text: string): Bytes | undefined {
  return attempt(() => latin1Bytes(atob(text.replaceAll('-', '+').replaceAll('_', '/'))));
}

/** Undefined unless `text` is exactly what `encodeBase64` writes in this variant. */
export function decodeBase64(text: string, variant: Base64Variant): Bytes | undefined {
  const padding = text.endsWith('==') ? 2 : Number(text.endsWith('='));
  const bytes = new Uint8Array(Math.floor(((text.length - padding) * 3) / 4));
  let offset = 0;
  for (let start = 0; start < text.length; start += 4 * GROUPS_AT_A_TIME) {
    const piece = text.slice(start, start + 4 * GROUPS_AT_A_TIME);
    const decoded = decodeLooseBase64(piece);
    if (!decoded || encodeBase64(decoded, variant) !== piece) return undefined;
    bytes.set(decoded, offset);
    offset += decoded.length;
  }
  return offset === bytes.length ? bytes : undefined;
}
