// A length that takes as many bytes as it needs, seven bits in each, as in protobuf and Go's `binary.AppendUvarint`.
import { concatBytes } from '../../../index.js';
import { MISFIT } from '../model/scope.js';
import { type Helper, type Term, term } from '../model/term.js';

/** Enough for any sample. */
const MAX_VARINT_SIZE = 4;

export function varintAt(bytes: Uint8Array, at: number): { value: number; size: number } | undefined {
  const digits = at < 0 ? [] : Array.from(bytes.subarray(at, at + MAX_VARINT_SIZE));
  const size = digits.findIndex((byte) => byte < 0x80) + 1;
  const value = digits.slice(0, size).reduceRight((sum, byte) => 128 * sum + (byte & 0x7f), 0);
  return size ? { value, size } : undefined;
}

const WITH_VARINT: Helper = {
  js: `/** Puts the length in front, seven bits to a byte. */
function withVarint(data/*: Uint8Array*/)/*: Uint8Array*/ {
  const digits = [];
  let rest = data.length;
  for (; rest >= 0x80; rest >>>= 7) digits.push(0x80 | (rest & 0x7f));
  return concatBytes(Uint8Array.of(...digits, rest), data);
}`,
  go: `func withVarint(data []byte) []byte {
	return append(binary.AppendUvarint(nil, uint64(len(data))), data...)
}`,
};

const WITHOUT_VARINT: Helper = {
  js: `function withoutVarint(data/*: Uint8Array*/)/*: Uint8Array*/ {
  const size = data.findIndex((byte) => byte < 0x80) + 1;
  const length = data.subarray(0, size).reduceRight((sum, byte) => 128 * sum + (byte & 0x7f), 0);
  if (size === 0 || length !== data.length - size) throw new Error('the length does not match');
  return data.subarray(size);
}`,
  go: `func withoutVarint(data []byte) ([]byte, error) {
	length, size := binary.Uvarint(data)
	if size <= 0 || length != uint64(len(data)-size) {
		return nil, errors.New("the length does not match")
	}
	return data[size:], nil
}`,
};

export function withVarint(data: Term<Uint8Array>): Term<Uint8Array> {
  const run = (bytes: Uint8Array): Uint8Array => {
    const digits = [];
    let rest = bytes.length;
    for (; rest >= 0x80; rest >>>= 7) digits.push(0x80 | (rest & 0x7f));
    return concatBytes(Uint8Array.of(...digits, rest), bytes);
  };
  const code = (bytes: string): string => `withVarint(${bytes})`;
  return term({ type: 'bytes', args: [data], run, js: code, go: code, helpers: [WITH_VARINT] });
}

export function withoutVarint(data: Term<Uint8Array>): Term<Uint8Array> {
  const run = (bytes: Uint8Array): Uint8Array => {
    const varint = varintAt(bytes, 0);
    if (!varint || varint.value !== bytes.length - varint.size) throw MISFIT;
    return bytes.subarray(varint.size);
  };
  const code = (bytes: string): string => `withoutVarint(${bytes})`;
  return term({ type: 'bytes', args: [data], run, js: code, go: code, fails: true, helpers: [WITHOUT_VARINT] });
}
