// JSON and query text as Go writes it, for a signature or a hash that both sides compute from the same values.
import { readOptions, readString, readSwitch, typeName, wrongType } from './internal/base/arguments.js';
import { writeGoJson } from './internal/base/go-json.js';
import { checkUtf8, sortByUtf8 } from './internal/base/text.js';

/** Options of `toGoJson`. */
export interface GoJsonOptions {
  /** The text of one level, such as `'  '`, as in `json.MarshalIndent(v, "", indent)`. The default is one line. */
  indent?: string;
  /** The default is true, as for a Go map. False keeps the given order, as for a struct. */
  sortKeys?: boolean;
  /** The default is true: `<`, `>` and `&` are escaped. False is Go's `SetEscapeHTML(false)`. */
  escapeHtml?: boolean;
}

/** An object of strings or lists of strings. It is generic so that an interface fits. */
export type GoQueryValues<Values> = object & { [Key in keyof Values]: string | readonly string[] | undefined };

/**
 * Writes JSON as Go's `json.Marshal` does. An object or a `Map` is a Go map, bytes are base64, a `bigint` is an integer
 * and a `Date` is a `time.Time` in UTC. `toJSON` is called, and a field that is `undefined` is left out. Anything else
 * that JSON cannot hold is an error, as is nesting deeper than 1000. To verify a body that you received, use its bytes
 * as they arrived.
 *
 * @example
 * ```ts
 * import { toGoJson } from 'cryptoparity';
 *
 * console.log(toGoJson({ b: 'R&D', a: 1 })); // {"a":1,"b":"R\u0026D"}
 * ```
 */
export function toGoJson(value: unknown, options?: GoJsonOptions): string {
  const { indent, sortKeys = true, escapeHtml = true } = readOptions(options, ['indent', 'sortKeys', 'escapeHtml']);
  if (indent !== undefined && typeof indent !== 'string') wrongType(indent, 'indent', "a string such as '  '");
  return writeGoJson(value, {
    indent,
    sortKeys: readSwitch(sortKeys, 'sortKeys'),
    escapeHtml: readSwitch(escapeHtml, 'escapeHtml'),
  });
}

function escapeQueryText(text: unknown, name: string): string {
  return encodeURIComponent(checkUtf8(readString(text, name), name))
    .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+');
}

/** Escapes text as Go's `url.QueryEscape` does. Only ASCII letters, digits and `-_.~` stay, and a space becomes `+`. */
export function goQueryEscape(text: string): string {
  return escapeQueryText(text, 'text');
}

function readQueryEntries(values: unknown): Iterable<[string, unknown]> {
  const type = typeName(values);
  // A polyfill of URLSearchParams may pass for a plain object, but it is iterable.
  if (type === 'Object' && !(Symbol.iterator in (values as object))) return Object.entries(values as object);
  if (type === 'Object' || type === 'URLSearchParams') return values as URLSearchParams;
  return wrongType(values, 'values', 'an object or a URLSearchParams');
}

/**
 * Writes a query string as Go's `url.Values.Encode` does. It has no `?`. Keys are sorted, and the values of one key
 * keep their order. A key whose value is `undefined` or an empty list is left out.
 *
 * @example
 * ```ts
 * import { toGoQuery } from 'cryptoparity';
 *
 * console.log(toGoQuery({ q: 'a* b~', id: ['2', '1'] })); // id=2&id=1&q=a%2A+b~
 * ```
 */
export function toGoQuery<Values extends GoQueryValues<Values>>(values: Values | URLSearchParams): string {
  const pairs = new Map<string, string[]>();
  for (const [key, value] of readQueryEntries(values)) {
    if (value === undefined) continue;
    const name = escapeQueryText(key, 'a key of values');
    const written = pairs.get(key) ?? [];
    for (const item of Array.isArray(value) ? value : [value]) {
      written.push(`${name}=${escapeQueryText(item, 'each of values')}`);
    }
    pairs.set(key, written);
  }
  return sortByUtf8([...pairs.keys()])
    .flatMap((key) => pairs.get(key))
    .join('&');
}
