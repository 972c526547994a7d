// How ids, fingerprints and checksums are written, beyond hex and base64.
import { fromHex, toHex } from '../../../../index.js';
import { MISFIT, unlessRefused } from '../../model/scope.js';
import { type Helper, slot } from '../../model/term.js';
import { type Codec, codecOf, type Decoding, type Encoding } from '../../values/codecs.js';

const call =
  (name: string) =>
  (code: string): string =>
    `${name}(${code})`;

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

const BASE32: Encoding = ([sample]) => {
  const isLower = /[a-z]/.test(sample);
  const alphabet = `${isLower ? 'abcdefghijklmnopqrstuvwxyz' : 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'}234567`;
  const padding = sample.match(/=*$/)?.[0] ?? '';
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
  return bits.replace(/.{1,5}/g, (group) => BASE32.charAt(Number.parseInt(group.padEnd(5, '0'), 2)))${padding && ` + '${padding}'`};
}`;
  return codecOf(
    'base32',
    {
      run: (text) => fromBase32(text, alphabet),
      js: call('fromBase32'),
      go: call('base32Encoding.DecodeString'),
      helpers: [shared, { js: decoder }],
    },
    {
      run: (bytes) => toBase32(bytes, alphabet) + padding,
      js: call('toBase32'),
      go: call('base32Encoding.EncodeToString'),
      helpers: [shared, { js: encoder }],
    },
  );
};

const BASE58_DIGITS = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const BASE58_ALPHABET: Helper = { js: `const BASE58 = '${BASE58_DIGITS}';`, go: `const base58 = "${BASE58_DIGITS}"` };

const FROM_BASE58: Helper = {
  js: `function fromBase58(text/*: string*/)/*: Uint8Array*/ {
  if (!/^[1-9A-HJ-NP-Za-km-z]{1,200}$/.test(text)) throw new Error('not base58');
  const digits = [...text].reduce((sum, digit) => sum * 58n + BigInt(BASE58.indexOf(digit)), 0n).toString(16);
  return fromHex('00'.repeat(text.search(/[^1]/)) + '0'.repeat(digits.length % 2) + digits);
}`,
  go: `func fromBase58(text string) ([]byte, error) {
	if len(text) > 200 || strings.Trim(text, base58) != "" {
		return nil, errors.New("not base58")
	}
	sum := new(big.Int)
	for _, digit := range text {
		sum.Mul(sum, big.NewInt(58)).Add(sum, big.NewInt(int64(strings.IndexRune(base58, digit))))
	}
	zeros := len(text) - len(strings.TrimLeft(text, "1"))
	return append(make([]byte, zeros), sum.Bytes()...), nil
}`,
};

const TO_BASE58: Helper = {
  js: `function toBase58(bytes/*: Uint8Array*/)/*: string*/ {
  let text = '';
  for (let rest = BigInt('0x' + toHex(bytes)); rest > 0n; rest /= 58n) text = BASE58.charAt(Number(rest % 58n)) + text;
  return '1'.repeat(bytes.findIndex(Boolean)) + text;
}`,
  go: `func toBase58(data []byte) string {
	text := ""
	for rest, digit := new(big.Int).SetBytes(data), new(big.Int); rest.Sign() > 0; {
		rest.DivMod(rest, big.NewInt(58), digit)
		text = string(base58[digit.Int64()]) + text
	}
	zeros := len(data) - len(bytes.TrimLeft(data, "\\x00"))
	return strings.Repeat("1", zeros) + text
}`,
};

function fromBase58(text: string): Uint8Array {
  if (!/^(?!1*$)[1-9A-HJ-NP-Za-km-z]{1,200}$/.test(text)) throw MISFIT;
  const digits = [...text].reduce((sum, digit) => sum * 58n + BigInt(BASE58_DIGITS.indexOf(digit)), 0n).toString(16);
  return fromHex('00'.repeat(text.search(/[^1]/)) + '0'.repeat(digits.length % 2) + digits);
}

function toBase58(bytes: Uint8Array): string {
  let text = '';
  for (let rest = BigInt(`0x${toHex(bytes)}`); rest > 0n; rest /= 58n) text = BASE58_DIGITS[Number(rest % 58n)] + text;
  return '1'.repeat(bytes.findIndex(Boolean)) + text;
}

const BASE58: Encoding = () =>
  codecOf(
    'base58',
    { run: fromBase58, js: call('fromBase58'), go: call('fromBase58'), helpers: [BASE58_ALPHABET, FROM_BASE58] },
    { run: toBase58, js: call('toBase58'), go: call('toBase58'), helpers: [BASE58_ALPHABET, TO_BASE58] },
  );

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

const NOTATIONS: Array<[RegExp, Encoding]> = [
  [UUID_TEXT, UUID_ENCODING],
  [/^[\da-f]{2}(:[\da-f]{2}){7,63}$/i, FINGERPRINT],
  [/^([A-Z2-7]{8,200}|[a-z2-7]{8,200})={0,6}$/, BASE32],
  [/^(?=.*[A-Z])(?=.*[a-z])[1-9A-HJ-NP-Za-km-z]{20,200}$/, BASE58],
  [/^[1-9]\d{5,9}$/, DECIMAL_ENCODING],
];

export function rareDecodingsOf(text: string): Decoding[] {
  return NOTATIONS.flatMap(([shape, encoding]) => {
    const bytes = shape.test(text) && unlessRefused(() => encoding([text]).decode(slot('text')).run(text));
    return bytes ? [{ encoding, bytes }] : [];
  });
}
