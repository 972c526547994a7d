// How ids, fingerprints, checksums and tokens are written, beyond hex and base64.

import { fromHex, fromUtf8, goQueryEscape, toHex, toUtf8 } from '../../../index.js';
import { MISFIT } from '../model/scope.js';
import type { Helper, Term } from '../model/term.js';
import { base64Codec, type Codec, codecOf, type Decoding, decodedWith, type Encoding } from './codecs.js';
import { replacedText } from './text.js';

const call =
  (name: string) =>
  (code: string): string =>
    `${name}(${code})`;

const MAX_DIGITS = 16_384;
const [DIGITS, UPPER] = ['0123456789', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const LOWER = UPPER.toLowerCase();

export const UUID_TEXT = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

const TO_UUID: Helper = {
  go: `func toUUID(id []byte) string {
	return fmt.Sprintf("%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:])
}`,
};

function fromHexWith(separator: string): Parameters<typeof codecOf>[1] {
  return {
    run: (text) => fromHex(text.replaceAll(separator, '')),
    js: (code) => `fromHex(${code}.replaceAll('${separator}', ''))`,
    go: (code) => `hex.DecodeString(strings.ReplaceAll(${code}, "${separator}", ""))`,
  };
}

export const UUID_ENCODING: Encoding = () =>
  codecOf('a UUID', fromHexWith('-'), {
    run: (bytes) => toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    js: (code) => `toHex(${code}).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')`,
    go: call('toUUID'),
    helpers: [TO_UUID],
  });

const FINGERPRINT: Encoding = ([sample]) => {
  const upperCase = /[A-F]/.test(sample);
  return codecOf('hex with colons', fromHexWith(':'), {
    run: (bytes) => toHex(bytes, { upperCase }).replace(/..\B/g, '$&:'),
    js: (code) => `toHex(${code}${upperCase ? ', { upperCase: true }' : ''}).replace(/..\\B/g, '$&:')`,
    go: (code) => `strings.ReplaceAll(fmt.Sprintf("% ${upperCase ? 'X' : 'x'}", ${code}), " ", ":")`,
  });
};

function toBase32(bytes: Uint8Array, alphabet: string): string {
  const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
  return bits.replace(/.{1,5}/g, (group) => alphabet[Number.parseInt(group.padEnd(5, '0'), 2)]);
}

function fromBase32(text: string, alphabet: string): Uint8Array {
  const digits = Array.from(text.replace(/=+$/, ''), (digit) => alphabet.indexOf(digit));
  if (digits.includes(-1)) throw MISFIT;
  const bits = digits.map((digit) => digit.toString(2).padStart(5, '0')).join('');
  return Uint8Array.from(bits.match(/.{8}/g) ?? [], (byte) => Number.parseInt(byte, 2));
}

export const BASE32: Encoding = (samples) => {
  const isLower = /[a-z]/.test(samples[0]);
  const alphabet = `${isLower ? LOWER : UPPER}234567`;
  const padding = samples.every(({ length }) => length % 8 === 0);
  const goEncoding = isLower ? `base32.NewEncoding("${alphabet}")` : 'base32.StdEncoding';
  const shared: Helper = {
    js: `const BASE32 = '${alphabet}';`,
    go: `var base32Encoding = ${goEncoding}${padding ? '' : '.WithPadding(base32.NoPadding)'}`,
  };
  const decoder = `function fromBase32(text/*: string*/)/*: Uint8Array*/ {
  const digits = Array.from(text.replace(/=+$/, ''), (digit) => BASE32.indexOf(digit));
  if (digits.includes(-1)) throw new Error('not base32');
  const bits = digits.map((digit) => digit.toString(2).padStart(5, '0')).join('');
  return Uint8Array.from(bits.match(/.{8}/g) ?? [], (byte) => Number.parseInt(byte, 2));
}`;
  const encoder = `function toBase32(bytes/*: Uint8Array*/)/*: string*/ {
  const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
  const digits = bits.replace(/.{1,5}/g, (group) => BASE32.charAt(Number.parseInt(group.padEnd(5, '0'), 2)));
  return digits${padding ? " + '='.repeat(-digits.length & 7)" : ''};
}`;
  return codecOf(
    'base32',
    {
      run: (text) => fromBase32(text, alphabet),
      js: call('fromBase32'),
      go: (code) => `base32Encoding.WithPadding(base32.NoPadding).DecodeString(strings.TrimRight(${code}, "="))`,
      helpers: [shared, { js: decoder }],
    },
    {
      run: (bytes) => toBase32(bytes, alphabet).padEnd(padding ? 8 * Math.ceil(bytes.length / 5) : 0, '='),
      js: call('toBase32'),
      go: call('base32Encoding.EncodeToString'),
      helpers: [shared, { js: encoder }],
    },
  );
};

/** For a field whose length varies: the next message may need the padding that these do not show. */
export function ofAnyLength(encoding: Encoding): Encoding {
  if (encoding !== BASE32) return encoding;
  const doubt =
    'The base32 does not show its padding: the code reads either, and writes it. A sample of another length in `more` settles it.';
  return (samples) => {
    const isOpen = samples.every((text) => text.length % 8 === 0 && !text.endsWith('='));
    return isOpen ? { ...BASE32(samples), doubt } : BASE32(samples);
  };
}

/** Bytes as one number in some base, with a zero digit for each zero byte in front. It takes quadratic time. */
function inBase(digits: string): Encoding {
  const base = digits.length;
  const [name, radix] = [`base${base}`, BigInt(base)];
  const [constant, from, to] = [name.toUpperCase(), `fromBase${base}`, `toBase${base}`];
  const alphabet: Helper = { js: `const ${constant} = '${digits}';`, go: `const ${name} = "${digits}"` };
  const decoder: Helper = {
    js: `function ${from}(text/*: string*/)/*: Uint8Array*/ {
  const values = Array.from(text, (digit) => ${constant}.indexOf(digit));
  if (text.length > ${MAX_DIGITS} || values.includes(-1) || !values.some(Boolean)) throw new Error('not ${name}');
  const hex = values.reduce((sum, value) => sum * ${base}n + BigInt(value), 0n).toString(16);
  return fromHex('00'.repeat(values.findIndex(Boolean)) + '0'.repeat(hex.length % 2) + hex);
}`,
    go: `func ${from}(text string) ([]byte, error) {
	if len(text) > ${MAX_DIGITS} || strings.Trim(text, ${name}) != "" {
		return nil, errors.New("not ${name}")
	}
	sum := new(big.Int)
	for _, digit := range text {
		sum.Mul(sum, big.NewInt(${base})).Add(sum, big.NewInt(int64(strings.IndexRune(${name}, digit))))
	}
	zeros := len(text) - len(strings.TrimLeft(text, ${name}[:1]))
	return append(make([]byte, zeros), sum.Bytes()...), nil
}`,
  };
  const encoder: Helper = {
    js: `function ${to}(bytes/*: Uint8Array*/)/*: string*/ {
  let text = '';
  for (let rest = BigInt('0x' + toHex(bytes)); rest > 0n; rest /= ${base}n) text = ${constant}.charAt(Number(rest % ${base}n)) + text;
  return '${digits[0]}'.repeat(bytes.findIndex(Boolean)) + text;
}`,
    go: `func ${to}(data []byte) string {
	text := ""
	for rest, digit := new(big.Int).SetBytes(data), new(big.Int); rest.Sign() > 0; {
		rest.DivMod(rest, big.NewInt(${base}), digit)
		text = string(${name}[digit.Int64()]) + text
	}
	zeros := len(data) - len(bytes.TrimLeft(data, "\\x00"))
	return strings.Repeat(${name}[:1], zeros) + text
}`,
  };
  const decode = (text: string): Uint8Array => {
    const values = Array.from(text, (digit) => digits.indexOf(digit));
    if (text.length > MAX_DIGITS || values.includes(-1) || !values.some(Boolean)) throw MISFIT;
    const hex = values.reduce((sum, value) => sum * radix + BigInt(value), 0n).toString(16);
    return fromHex('00'.repeat(values.findIndex(Boolean)) + '0'.repeat(hex.length % 2) + hex);
  };
  const encode = (bytes: Uint8Array): string => {
    let text = '';
    for (let rest = BigInt(`0x${toHex(bytes)}`); rest > 0n; rest /= radix) text = digits[Number(rest % radix)] + text;
    return digits[0].repeat(bytes.findIndex(Boolean)) + text;
  };
  return () =>
    codecOf(
      name,
      {
        run: decode,
        js: call(from),
        go: call(from),
        helpers: [alphabet, decoder],
        notes: [`This reads at most ${MAX_DIGITS} digits, as its time grows with their square.`],
      },
      { run: encode, js: call(to), go: call(to), helpers: [alphabet, encoder] },
    );
}

const FROM_DECIMAL: Helper = {
  go: `func fromDecimal(text string) ([]byte, error) {
	number, err := strconv.ParseUint(text, 10, 32)
	return binary.BigEndian.AppendUint32(nil, uint32(number)), err
}`,
};

/** A checksum of 32 bits. */
export const DECIMAL_ENCODING: Encoding = (): Codec =>
  codecOf(
    'a decimal number',
    {
      run: (text) => fromHex(BigInt(text).toString(16).padStart(8, '0')),
      js: (code) => `fromHex(BigInt(${code}).toString(16).padStart(8, '0'))`,
      go: call('fromDecimal'),
      helpers: [FROM_DECIMAL],
    },
    {
      run: (bytes) => String(Number.parseInt(toHex(bytes), 16)),
      js: (code) => `String(Number.parseInt(toHex(${code}), 16))`,
      go: (code) => `fmt.Sprint(binary.BigEndian.Uint32(${code}))`,
    },
  );

/** CloudFront's base64 for URLs, with `-`, `~` and `_` in place of `+`, `/` and `=`. */
const TILDE_BASE64: Encoding = () => {
  const swaps = ['+-', '/~', '=_'];
  const swapped = (text: Term<string>, from: 0 | 1): Term<string> =>
    swaps.reduce((inner, pair) => replacedText(inner, pair[from], pair[1 - from], 'swapped'), text);
  const { decode, encode } = base64Codec('std');
  return {
    says: 'base64 with - ~ _ for + / =',
    decode: (text) => decode(swapped(text, 1)),
    encode: (bytes) => swapped(encode(bytes), 0),
  };
};

const ESCAPED: Encoding = () =>
  codecOf(
    'URL-escaped text',
    {
      run: (text) => fromUtf8(decodeURIComponent(text.replaceAll('+', ' '))),
      js: (code) => `fromUtf8(decodeURIComponent(${code}.replaceAll('+', ' ')))`,
      go: call('queryUnescape'),
      helpers: [
        {
          go: 'func queryUnescape(text string) ([]byte, error) {\n\tplain, err := url.QueryUnescape(text)\n\treturn []byte(plain), err\n}',
        },
      ],
    },
    {
      run: (bytes) => goQueryEscape(toUtf8(bytes)),
      js: (code) => `goQueryEscape(toUtf8(${code}))`,
      go: (code) => `url.QueryEscape(string(${code}))`,
    },
  );

/** A value of a query. */
export function escapedDecodingsOf(text: string): Decoding[] {
  const bytes = /%[\dA-F]{2}/.test(text) ? decodedWith(ESCAPED, text) : undefined;
  return bytes ? [{ encoding: ESCAPED, bytes }] : [];
}

const BASE62_TEXT = /^(?=.*[A-Z])(?=.*[a-z])[\dA-Za-z]{20,2000}$/;

const NOTATIONS: Array<[RegExp, Encoding]> = [
  [UUID_TEXT, UUID_ENCODING],
  [/^[\da-f]{2}(:[\da-f]{2}){7,63}$/i, FINGERPRINT],
  [/^([A-Z2-7]{8,2000}|[a-z2-7]{8,2000})={0,6}$/, BASE32],
  [/^(?=.*[A-Z])(?=.*[a-z])[1-9A-HJ-NP-Za-km-z]{20,2000}$/, inBase((DIGITS + UPPER + LOWER).replace(/[0IOl]/g, ''))],
  // Branca's order, and that of Go's big.Int.
  ...[UPPER + LOWER, LOWER + UPPER].map((letters): [RegExp, Encoding] => [BASE62_TEXT, inBase(DIGITS + letters)]),
  [/^(?=.*(~|_$))[A-Za-z\d~-]{20,}_{0,2}$/, TILDE_BASE64],
  [/^[1-9]\d{5,9}$/, DECIMAL_ENCODING],
];

/** The likeliest first. `rarity` is 0 if the text shows the notation, and more if it may just as well be base64. */
export function rareDecodingsOf(text: string): Array<Decoding & { rarity: number }> {
  return NOTATIONS.flatMap(([shape, encoding]) => {
    const fits = text.length <= MAX_DIGITS && shape.test(text);
    const bytes = fits && decodedWith(encoding, text);
    const rarity = shape !== BASE62_TEXT ? 0 : text.length > 120 || text.length % 4 === 1 ? 1 : 3;
    return bytes ? [{ encoding, bytes, rarity }] : [];
  });
}
