// Says why text is not base64, from its form alone.
import { BASE64_VARIANTS, type Base64Variant, decodeGoBase64 } from './base64.js';
import { wipe } from './bytes.js';

/** For text that `decodeGoBase64` has refused. `offset` is where it began in the caller's text. */
export function base64Fault(text: string, offset: number): string {
  const stray = text.search(/[^\w+/=\r\n-]/);
  if (stray >= 0) {
    const space = text.includes('\n') ? 'which may not start or end a line' : 'which a URL may have made of a +';
    const cause = text[stray] === ' ' ? `: a space, ${space}` : '';
    return `no variant has the character at index ${offset + stray}${cause}`;
  }
  const fitting = BASE64_VARIANTS.find((variant) => reads(text, variant));
  if (fitting) return `it reads with { variant: '${fitting}' }`;
  if (/[+/]/.test(text) && /[-_]/.test(text)) return 'it mixes + or / with - or _';
  const early = text.search(/=[\r\n]*[^=\r\n]/);
  if (early >= 0) return `it goes on after the = at index ${offset + early}; decode joined values one by one`;
  return 'its length or its padding is wrong; is it cut off?';
}

function reads(text: string, variant: Base64Variant): boolean {
  const bytes = decodeGoBase64(text, variant);
  if (bytes) wipe(bytes);
  return bytes !== undefined;
}
