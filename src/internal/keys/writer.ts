// The `{ format, encoding }` options that every export function takes.
import { readChoice, readOptions } from '../base/arguments.js';
import { type Bytes, wipe } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { encodePem } from './pem.js';

/** A PEM label with a writer of fresh DER, or a writer of something that has no encoding, such as a JWK. */
export type KeyFormat<Other> = [label: string, der: () => Bytes] | (() => Other);

/** The first of `formats` is the default. */
export function writeKey<Other>(
  options: { format?: string; encoding?: string } | undefined,
  formats: Record<string, KeyFormat<Other>>,
): string | Bytes | Other {
  const names = Object.keys(formats);
  const { format = names[0], encoding } = readOptions(options, ['format', 'encoding']);
  const chosen = formats[readChoice(format, 'format', names)];
  if (typeof chosen === 'function') {
    if (encoding !== undefined) fail('INVALID_ARGUMENT', `encoding must be left out for the format '${format}'`);
    return chosen();
  }
  const [label, write] = chosen;
  if (readChoice(encoding ?? 'pem', 'encoding', ['pem', 'der']) === 'der') return write();
  const der = write();
  const pem = encodePem(label, der);
  wipe(der);
  return pem;
}
