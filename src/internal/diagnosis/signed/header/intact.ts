// The runs of a header that are one field each, whatever marks they hold: the message, a value of the context, a date.
import { concatBytes, type Data, goQueryEscape, toBase64, toHex, toUtf8 } from '../../../../index.js';
import { placeOf, type Span } from '../../framing/tokens.js';
import { unlessRefused } from '../../model/scope.js';
import { printableText } from '../../values/bytes.js';
import { decodingsOf } from '../../values/codecs.js';
import { jwtHeaderOf } from './jwt.js';

export type SpanFinder = (text: string) => Span[];

const ANY_TEXT = '[\\s\\S]*';
/** A shorter value may stand in a header by chance. */
export const MIN_GIVEN_LENGTH = 4;

/** A date, a UUID, or a quoted list of words. */
const SHAPES =
  /\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)|\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b|(?<=headers=")[^"]{1,200}/gi;

/** A key's id may be one, and then holds the host. */
const QUOTED_URL = /(?<=\w=")https?:[^"]{1,300}/g;

export function givenSpans(values: Data[]): SpanFinder {
  const texts = values.filter((value) => typeof value === 'string').filter(({ length }) => length >= MIN_GIVEN_LENGTH);
  return (text) => [
    ...Array.from(text.matchAll(QUOTED_URL), ({ index, 0: run }) => ({ start: index, end: index + run.length })),
    // A context may hold the whole header too.
    ...texts.flatMap((value) =>
      value.length < text.length - 8 ? placeOf(text, value, /\W/.test(value) ? '.*' : undefined) : [],
    ),
    ...(jwtHeaderOf(text) ? [{ start: 0, end: text.indexOf('.') }] : []),
    ...Array.from(text.matchAll(SHAPES), ({ index, 0: run }) => ({
      start: index,
      end: index + run.length,
      pattern: run.includes(':') ? '.*' : undefined,
    })),
  ];
}

/** The message within the text: as it is, or encoded. */
export function carriedSpans(message: Data): SpanFinder {
  const bytes = concatBytes(message);
  const plain = unlessRefused(() => toUtf8(bytes)) ?? '';
  return (text) => {
    if (bytes.length >= text.length) return [];
    const variants = ['std', 'url', 'rawStd', 'rawUrl'] as const;
    const encoded = [...variants.map((variant) => toBase64(bytes, { variant })), toHex(bytes), goQueryEscape(plain)];
    const edges = [0, text.length - plain.length].filter(
      (start) => plain.length >= MIN_GIVEN_LENGTH && text.startsWith(plain, start),
    );
    return [
      ...placeOf(text, plain, ANY_TEXT),
      ...encoded.flatMap((form) =>
        placeOf(
          text,
          form,
          /[+/_-]/.test(text.replace(form, '')) ? (form.includes('%') ? '[\\w%+.~-]*' : '[\\w+/=-]*') : undefined,
        ),
      ),
      ...edges.map((start) => ({ start, end: start + plain.length, pattern: ANY_TEXT })),
    ].slice(0, 1);
  };
}

function beforeSignature(text: string, start: number): Span[] {
  const tail = text.slice(-1500).match(/([?&,;| ][\w-]{1,20}=|--|::|[^\w+/%=-])[\w+/%-]{8,}={0,2}$/)?.[0];
  return tail && start < text.length - tail.length
    ? [{ start, end: text.length - tail.length, pattern: ANY_TEXT }]
    : [];
}

/**
 * In a whole token the message is a JWT's claims, what stands before the signature and behind any label, the rest, or a
 * field of JSON that decodes to text.
 */
export const IMPLIED_SPANS: SpanFinder[] = [
  (text) =>
    jwtHeaderOf(text) ? [{ start: text.indexOf('.') + 1, end: text.lastIndexOf('.') }] : beforeSignature(text, 0),
  (text) => beforeSignature(text, text.match(/^[a-z][a-z\d]{0,7}[:._]|^[A-Z]{2,8}[:._-]/)?.[0].length ?? text.length),
  (text) => {
    const start = text.match(/^[\w+/-]{16,700}={0,2}[^\w+/=-]/)?.[0].length;
    return start && start < text.length && !jwtHeaderOf(text) ? [{ start, end: text.length, pattern: ANY_TEXT }] : [];
  },
  (text) => (decodingsOf(text).some(({ bytes }) => printableText(bytes)) ? [{ start: 0, end: text.length }] : []),
];

/** An id at the end that is no whole hex or base64: it is cut short, in another notation, or touches its label. */
export const ODD_SPANS: SpanFinder[] = [
  /(?:[\da-f]{2}:){7,63}[\da-f]{2}$|[\w+/-]{6,200}={0,6}$/i,
  /(?<=md5|sha1|sha256|sha512)[\da-f]{32,128}$/i,
  /[A-Za-z\d]{6,200}$/,
  /(?<![\w~-])(?=[\w-]*~)[\w~-]{20,700}$/,
].map((pattern) => (text) => {
  const run = text.slice(-800).match(pattern)?.[0];
  return run ? [{ start: text.length - run.length, end: text.length }] : [];
});
