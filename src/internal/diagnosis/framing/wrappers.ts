// Steps around one text: how the sample is held, how it is wrapped, and its encoding.
import type { Data } from '../../../index.js';
import type { FormatStep } from '../model/format.js';
import { type Term, term } from '../model/term.js';
import { toBytes } from '../values/bytes.js';
import { BASE64_ENCODING, type Codec, type Encoding } from '../values/codecs.js';
import {
  changedText,
  fileText,
  replacedText,
  toText,
  trimmedText,
  unescapedText,
  unquotedText,
  withoutBlanks,
} from '../values/text.js';

/** A step from one slot to one other. */
export function conversion<Outer, Inner>(
  says: string | undefined,
  [outer, inner]: [Term<Outer>, Term<Inner>],
  read: (outer: Term<Outer>) => Term<Inner>,
  write: (inner: Term<Inner>) => Term<Outer>,
): FormatStep {
  return { says, reads: [[inner, read(outer)]], writes: [[outer, write(inner)]], splits: [outer, [{ term: inner }]] };
}

const itself = <T>(value: Term<T>): Term<T> => value;

export function heldAsBytes(input: Term<Data>, bytes: Term<Uint8Array>): FormatStep {
  return conversion<Data, Uint8Array>(
    'raw bytes',
    [input, bytes],
    (data) => ({ ...toBytes(data), hint: 'data' }),
    itself,
  );
}

/** What a file adds around the text is dropped, and not written again. */
export function heldAsText(input: Term<Data>, text: Term<string>, sample: Data, isTrimmed: boolean): FormatStep {
  const read = (): Term<string> => (isTrimmed ? trimmedText(fileText(input, sample)) : fileText(input, sample));
  return conversion<Data, string>(undefined, [input, text], read, itself);
}

export function encodedAs(codec: Codec, text: Term<string>, bytes: Term<Uint8Array>): FormatStep {
  return {
    ...conversion(codec.says, [text, bytes], codec.decode, codec.encode),
    doubts: codec.doubt ? [codec.doubt] : [],
  };
}

export function textWithin(bytes: Term<Uint8Array>, text: Term<string>): FormatStep {
  return conversion(undefined, [bytes, text], toText, toBytes);
}

export type Wrapper = (outer: Term<string>, inner: Term<string>) => FormatStep;

export const JSON_QUOTED: Wrapper = (outer, inner) =>
  conversion('JSON-quoted', [outer, inner], unquotedText, (text) =>
    changedText(text, 'quoted', {
      run: (value) => JSON.stringify(value),
      js: (code) => `JSON.stringify(${code})`,
      go: (code) => `strconv.Quote(${code})`,
    }),
  );

function escapedText(text: Term<string>): Term<string> {
  return changedText(text, 'URL-escaped', {
    run: encodeURIComponent,
    js: (code) => `encodeURIComponent(${code})`,
    go: (code) => `url.QueryEscape(${code})`,
  });
}

export const URL_ESCAPED: Wrapper = (outer, inner) =>
  conversion('URL-escaped', [outer, inner], unescapedText, escapedText);

/** One value of a query, where the text around it is not escaped. */
export const ESCAPED_BASE64: Encoding = (samples) => {
  const codec = BASE64_ENCODING(samples.map((sample) => sample.replace(/%2[BF]/gi, '+').replace(/%3D/gi, '=')));
  return {
    ...codec,
    says: `URL-escaped ${codec.says}`,
    decode: (text) => codec.decode(unescapedText(text)),
    encode: (bytes) => escapedText(codec.encode(bytes)),
  };
};

/** Damage on the way, which writing does not repeat. */
export const PLUS_AS_SPACE: Wrapper = (outer, inner) =>
  conversion(
    'with spaces for its plus signs',
    [outer, inner],
    (text) => replacedText(text, ' ', '+', 'mended'),
    itself,
  );

export const WITH_BLANKS: Wrapper = (outer, inner) =>
  conversion('with blanks around its lines', [outer, inner], withoutBlanks, itself);

export function inLinesOf(width: number): Wrapper {
  const wrapped = (text: Term<string>): Term<string> =>
    term({
      type: 'text',
      args: [text],
      run: (value) => value.replace(new RegExp(`.{${width}}(?=.)`, 'g'), '$&\n'),
      js: (code) => `${code}.replace(/.{${width}}(?=.)/g, '$&\\n')`,
      go: (code) => `strings.Join(regexp.MustCompile(\`.{1,${width}}\`).FindAllString(${code}, -1), "\\n")`,
    });
  return (outer, inner) => conversion(`in lines of ${width}`, [outer, inner], withoutBlanks, wrapped);
}
