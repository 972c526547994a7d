// Bytes as text: hex, Go's four base64s, and the list of numbers that Go prints.
import { type Base64Variant, fromBase64, fromHex, toBase64, toHex } from '../../../index.js';
import { MISFIT, Scope } from '../model/scope.js';
import { type Helper, slot, type Term, term } from '../model/term.js';
import { jsCall, jsQuoted } from '../print/quote.js';
import { toBytes } from './bytes.js';
import { toText } from './text.js';

export interface Codec {
  says: string;
  decode(text: Term<string>): Term<Uint8Array>;
  encode(bytes: Term<Uint8Array>): Term<string>;
  /** What the samples leave open about writing it. */
  doubt?: string;
}

/** Makes the codec that wrote these texts. It is only as strict as they allow, since the next may show what they hide. */
export type Encoding = (samples: string[], isPaddingUsual?: boolean) => Codec;

interface Half<From, To> {
  run(value: From): To;
  js(code: string): string;
  go(code: string): string;
  helpers?: Helper[];
  notes?: string[];
}

export function codecOf(says: string, decoder: Half<string, Uint8Array>, encoder: Half<Uint8Array, string>): Codec {
  const does = `decoded from ${says}`;
  return {
    says,
    decode: (text) =>
      term({
        type: 'bytes',
        args: [text],
        ...decoder,
        fails: true,
        hint: 'decoded',
        says: `${text.says} ${does}`,
        does,
      }),
    encode: (bytes) =>
      term({
        type: 'text',
        args: [bytes],
        ...encoder,
        effort: 0.7,
        says: `the ${says} text of ${bytes.says}`,
        does: `as ${says} text`,
      }),
  };
}

export function hexCodec(upperCase = false): Codec {
  return codecOf(
    upperCase ? 'upper-case hex' : 'hex',
    { run: fromHex, js: (code) => `fromHex(${code})`, go: (code) => `hex.DecodeString(${code})` },
    {
      run: (bytes) => toHex(bytes, { upperCase }),
      js: (code) => jsCall('toHex', [code], { upperCase: upperCase && 'true' }),
      go: (code) => (upperCase ? `fmt.Sprintf("%X", ${code})` : `hex.EncodeToString(${code})`),
    },
  );
}

const VARIANTS = {
  std: ['base64', 'StdEncoding'],
  url: ['URL base64', 'URLEncoding'],
  rawStd: ['unpadded base64', 'RawStdEncoding'],
  rawUrl: ['unpadded URL base64', 'RawURLEncoding'],
};

const ANY_BASE64: Half<string, Uint8Array> = {
  run: (text) => {
    if (/=[^=\s]/.test(text)) throw MISFIT;
    return fromBase64(text.replaceAll('-', '+').replaceAll('_', '/').replaceAll('=', ''), { variant: 'rawStd' });
  },
  js: (code) => `fromAnyBase64(${code})`,
  go: (code) => `fromAnyBase64(${code})`,
  helpers: [
    {
      js: `/** The sample does not show which base64 it is, so this reads them all. */
function fromAnyBase64(text/*: string*/)/*: Uint8Array*/ {
  const digits = decodeURIComponent(text).replaceAll('-', '+').replaceAll('_', '/').replaceAll('=', '');
  return fromBase64(digits, { variant: 'rawStd' });
}`,
      go: `// fromAnyBase64 reads every base64, since the sample does not show which it is.
func fromAnyBase64(text string) ([]byte, error) {
	digits := strings.NewReplacer("-", "+", "_", "/", "=", "", "%2B", "+", "%2F", "/", "%3D", "").Replace(text)
	return base64.RawStdEncoding.DecodeString(digits)
}`,
    },
  ],
};

export function base64Codec(variant: Base64Variant, isLenient = false): Codec {
  const [says, goName] = VARIANTS[variant];
  const options = { variant: variant !== 'std' && jsQuoted(variant) };
  const strict: Half<string, Uint8Array> = {
    run: (text) => fromBase64(text, { variant }),
    js: (code) => jsCall('fromBase64', [code], options),
    go: (code) => `base64.${goName}.DecodeString(${code})`,
  };
  return codecOf(says, isLenient ? ANY_BASE64 : strict, {
    run: (bytes) => toBase64(bytes, { variant }),
    js: (code) => jsCall('toBase64', [code], options),
    go: (code) => `base64.${goName}.EncodeToString(${code})`,
  });
}

/** The variant that the texts show, and what they leave open. Where they show nothing, it is Go's most used. */
export function base64Shown(samples: string[], isPaddingUsual = true): { variant: Base64Variant; open: string[] } {
  const shows = (pattern: RegExp): boolean => samples.some((sample) => pattern.test(sample));
  const [std, url, padded] = [shows(/[+/]/), shows(/[-_]/), shows(/=/)];
  const raw = samples.some((sample) => sample.replace(/\s/g, '').length % 4);
  const variant = raw ? (std ? 'rawStd' : 'rawUrl') : !url ? 'std' : padded || isPaddingUsual ? 'url' : 'rawUrl';
  return { variant, open: [...(std === url ? ['alphabet'] : []), ...(padded === raw ? ['padding'] : [])] };
}

export const BASE64_ENCODING: Encoding = (samples, isPaddingUsual = false) => {
  const { variant, open } = base64Shown(samples, isPaddingUsual);
  const doubt =
    `The base64 does not show its ${open.join(' or ')}: the code reads any, and writes ${VARIANTS[variant][0]}. ` +
    'Further samples in `more` may settle it.';
  return { ...base64Codec(variant, open.length > 0), doubt: open.length ? doubt : undefined };
};

export const HEX_ENCODING: Encoding = (samples) => hexCodec(samples.some((sample) => /[A-F]/.test(sample)));

const FROM_LIST: Helper = {
  js: `function fromByteList(text/*: string*/)/*: Uint8Array*/ {
  const numbers = (text.match(/\\d+/g) ?? []).map(Number);
  if (!/^\\[[\\d\\s,]*\\]$/.test(text) || numbers.some((n) => n > 255)) throw new Error('not a list of bytes');
  return Uint8Array.from(numbers);
}`,
  go: `func fromByteList(text string) (data []byte, err error) {
	numbers := strings.Fields(strings.ReplaceAll(text, ",", " "))
	err = json.Unmarshal([]byte(strings.Join(numbers, ",")), &data)
	return data, err
}`,
};

/** `[4 193 7]` as `fmt.Println` writes it, or with commas. */
export const LIST_ENCODING: Encoding = ([sample]) => {
  const separator = sample.match(/, ?/)?.[0] ?? ' ';
  const run = (text: string): Uint8Array => {
    const numbers = /^\[[\d\s,]*\]$/.test(text) && (text.match(/\d+/g) ?? []).map(Number);
    if (!numbers || numbers.some((number) => number > 255)) throw MISFIT;
    return Uint8Array.from(numbers);
  };
  const read = (code: string): string => `fromByteList(${code})`;
  return codecOf(
    'a list of numbers',
    { run, js: read, go: read, helpers: [FROM_LIST] },
    {
      run: (bytes) => `[${bytes.join(separator)}]`,
      js: (code) => `\`[\${${code}.join('${separator}')}]\``,
      go: (code) =>
        separator === ' ' ? `fmt.Sprint(${code})` : `strings.ReplaceAll(fmt.Sprint(${code}), " ", "${separator}")`,
    },
  );
};

/** Text that stands for its own bytes, as an IV or a salt of letters does. */
export const PLAIN_ENCODING: Encoding = () => ({ says: 'plain text', decode: toBytes, encode: toText });

/** Base64 of this length is all hex digits once in ten million times. */
export function mustBeHex(text: string): boolean {
  return text.length >= 16 && text.length % 2 === 0 && !/[^\da-f]/i.test(text);
}

export interface Decoding {
  encoding: Encoding;
  bytes: Uint8Array;
}

export function decodedWith(encoding: Encoding, text: string): Uint8Array | undefined {
  const scope = new Scope({}, new Map());
  return scope.value(encoding([text]).decode(scope.assume(slot('text'), text)));
}

/** What a text may be the encoding of, the likeliest first. */
export function decodingsOf(text: string): Decoding[] {
  const encodings = [
    /^([\da-f]{2})*$/i.test(text.slice(0, 512)) && HEX_ENCODING,
    !/[^\w+/=\r\n-]/.test(text) && BASE64_ENCODING,
    text.startsWith('[') && LIST_ENCODING,
  ].filter((encoding) => encoding !== false);
  return encodings.flatMap((encoding) => {
    const bytes = decodedWith(encoding, text);
    return bytes ? [{ encoding, bytes }] : [];
  });
}
