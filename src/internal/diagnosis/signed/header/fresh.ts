// What `sign` makes anew for each message: the time, and nonces of the sample's shape.
import { type Helper, type Term, term } from '../../model/term.js';
import { drawn } from '../../values/bytes.js';
import { HEX_ENCODING, hexCodec } from '../../values/codecs.js';
import { UUID_ENCODING, UUID_TEXT } from '../../values/notations.js';
import { bytesOfInteger, clockLike, DATE_NOW, INTEGER_FORMS, integerAt } from '../../values/numbers.js';
import { changedText, decimalText } from '../../values/text.js';
import type { HeaderField } from './placement.js';

/** RFC 3339 with no fraction, which is what Go's layout of that name writes. */
const WHOLE_SECONDS_NOW: Term<string> = term({
  type: 'text',
  args: [],
  run: () => new Date().toISOString().replace(/\.\d+/, ''),
  js: () => "new Date().toISOString().replace(/\\.\\d+/, '')",
  go: () => 'time.Now().UTC().Format(time.RFC3339)',
  isFresh: true,
});

/** The present, written as the sample writes its time. */
export function currentTime(sample: string): Term<string> | undefined {
  if (/^\d{4}-/.test(sample)) return sample.includes('.') ? DATE_NOW : WHOLE_SECONDS_NOW;
  const clock = clockLike(Number(sample));
  return clock && decimalText(clock);
}

/** The present, if the bytes are a recent time in seconds or milliseconds. */
export function binaryClock(bytes: Uint8Array | undefined): Term<Uint8Array> | undefined {
  for (const form of INTEGER_FORMS.filter(({ size }) => size >= 4 && size === bytes?.length)) {
    const value = (bytes && integerAt(bytes, 0, form)) ?? Infinity;
    const clock = value < 2 ** 42 && (form.size === 8 || !form.isLittleEndian) && clockLike(value);
    if (clock) return bytesOfInteger(clock, form);
  }
  return undefined;
}

export function textStart(text: Term<string>, length: number): Term<string> {
  return changedText(text, `cut to ${length} characters`, {
    run: (value) => value.slice(0, length),
    js: (code) => `${code}.slice(0, ${length})`,
    go: (code) => `fmt.Sprintf("%.${length}s", ${code})`,
  });
}

const STAMP_UUID: Helper = {
  js: `/** The first 16 bytes, with the version and the variant of RFC 9562. */
function stampUuid(bytes/*: Uint8Array*/, version/*: number*/)/*: Uint8Array*/ {
  const stamp = (byte/*: number*/, i/*: number*/) => (i === 6 ? (byte & 0x0f) | (version << 4) : i === 8 ? (byte & 0x3f) | 0x80 : byte);
  return bytes.subarray(0, 16).map(stamp);
}`,
  go: `// stampUUID gives the first 16 bytes, with the version and the variant of RFC 9562.
func stampUUID(data []byte, version byte) []byte {
	id := slices.Clone(data[:16])
	id[6] = id[6]&0x0f | version<<4
	id[8] = id[8]&0x3f | 0x80
	return id
}`,
};

export function stampedUuid(bytes: Term<Uint8Array>, version: number): Term<Uint8Array> {
  return term({
    type: 'bytes',
    args: [bytes],
    run: (value) => {
      const id = value.slice(0, 16);
      id[6] = (id[6] & 0x0f) | (version << 4);
      id[8] = (id[8] & 0x3f) | 0x80;
      return id;
    },
    js: (code) => `stampUuid(${code}, ${version})`,
    go: (code) => `stampUUID(${code}, ${version})`,
    helpers: [STAMP_UUID],
  });
}

/** Random text that passes wherever the sample does: in its encoding if it shows one, or else as many hex digits. */
export function randomLike({ value, decodings: [first] }: HeaderField): Term<string> {
  if (UUID_TEXT.test(value)) return UUID_ENCODING([]).encode(stampedUuid(drawn(16), 4));
  if (first && (first.encoding === HEX_ENCODING || /[=+/]/.test(value)))
    return first.encoding([value]).encode(drawn(first.bytes.length));
  const digits = hexCodec().encode(drawn(Math.ceil(value.length / 2)));
  return value.length % 2 ? textStart(digits, value.length) : digits;
}
