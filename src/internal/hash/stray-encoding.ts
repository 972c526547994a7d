// node:crypto takes an encoding after the data and in `digest`. Ignoring one here would give a wrong result unseen.
import { fail } from '../base/errors.js';

const ENCODINGS = /^(hex|base64(url)?|utf-?8|utf-?16le|ucs-?2|latin1|binary|ascii)$/i;

/**
 * The encoding among the arguments that a function does not declare. A callback also gets an index or a name, and
 * often the collection, so only a single argument counts, and only one that Node knows as an encoding.
 */
function strayEncoding(extra: unknown[]): string | undefined {
  if (extra.length !== 1) return undefined;
  const encoding = (extra[0] as { encoding?: unknown } | undefined)?.encoding ?? extra[0];
  return typeof encoding === 'string' && ENCODINGS.test(encoding) ? encoding.toLowerCase() : undefined;
}

/** The call that converts `value` to or from the encoding. */
function conversion(direction: 'from' | 'to', encoding: string, value: string): string {
  if (encoding === 'base64url') return `${direction}Base64(${value}, { variant: 'rawUrl' })`;
  return `${direction}${encoding === 'base64' ? 'Base64' : 'Hex'}(${value})`;
}

const isUtf8 = (encoding: string): boolean => /^utf-?8$/.test(encoding);

/** For `update`. As in Node, an encoding says nothing about bytes. */
export function refuseInputEncoding(name: string, data: unknown, extra: unknown[]): void {
  const encoding = strayEncoding(extra);
  if (encoding === undefined || isUtf8(encoding) || typeof data !== 'string') return;
  const call = `${name}(${conversion('from', encoding, 'text')})`;
  fail('INVALID_ARGUMENT', `${name} takes no encoding, and reads text as UTF-8; decode it first, as in ${call}`);
}

/** For `digest` and `read`. `call` is how the right call reads. */
export function refuseOutputEncoding(call: string, extra: unknown[]): void {
  const encoding = strayEncoding(extra);
  if (encoding === undefined) return;
  fail(
    'INVALID_ARGUMENT',
    `${call} takes no encoding, and gives bytes; for text use ${conversion('to', encoding, call)}`,
  );
}

/** For a hash in one call, where the encoding may be meant for either end. */
export function refuseEncoding(extra: unknown[], call = 'hash(data)'): void {
  const encoding = strayEncoding(extra);
  if (encoding === undefined || isUtf8(encoding)) return;
  const [input, output] = [conversion('from', encoding, 'text'), conversion('to', encoding, call)];
  fail('INVALID_ARGUMENT', `${call} takes no encoding; for text out use ${output}, and for encoded text in, ${input}`);
}
