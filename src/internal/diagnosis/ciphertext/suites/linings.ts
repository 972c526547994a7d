// What may lie between the cipher and the plaintext: padding, a length in front, or another encoding.
import * as root from '../../../../index.js';
import { conversion } from '../../framing/wrappers.js';
import type { FormatStep } from '../../model/format.js';
import { type Check, type Helper, INPUT, type Term, term } from '../../model/term.js';
import type { Inquiry } from '../../search/inquiry.js';
import {
  bytesConstant,
  compared,
  concatenated,
  differs,
  drawn,
  lengthOf,
  printableText,
  sliced,
  toBytes,
} from '../../values/bytes.js';
import { decodingsOf } from '../../values/codecs.js';
import { bytesOfInteger, integerAt, integerIn } from '../../values/numbers.js';
import { toText } from '../../values/text.js';

type BytesTerm = Term<Uint8Array>;

export interface Lining {
  says: string;
  read(outer: BytesTerm): BytesTerm;
  write(inner: BytesTerm): BytesTerm;
  /** How many bits had to be right for it to fit this sample. */
  bits: number;
  /** In bits, how much less it is expected than the usual. */
  handicap?: number;
  /** The option with which the root's CBC and ECB do the same. */
  option?: 'pkcs7' | 'zero';
  /** It pads to two blocks. */
  isWide?: boolean;
  /** It shows where the plaintext starts. */
  isFramed?: boolean;
  notes?: string[];
  doubt?: string;
}

const PADDING_ORACLE = 'Never let a sender learn whether this failed: that is a padding oracle.';
const SETTLED_BY_LENGTH = 'A sample of another length in `more` settles it.';

interface Half {
  run(data: Uint8Array): Uint8Array;
  js(code: string): string;
  go(code: string): string;
  helper: Helper;
  fails?: boolean;
}

function half(hint: string, { helper, ...rest }: Half): (data: BytesTerm) => BytesTerm {
  return (data) => term({ type: 'bytes', args: [data], helpers: [helper], hint, ...rest });
}

function goUnpad(name: string, count: string, isWrong: string): Helper {
  return {
    go: `func ${name}(data []byte, size int) ([]byte, error) {
	if len(data) == 0 || len(data)%size != 0 {
		return nil, errors.New("the data is not whole blocks")
	}
	count := ${count}
	if count == 0 || count > ${isWrong} {
		return nil, errors.New("the padding is not valid")
	}
	return data[:len(data)-count], nil
}`,
  };
}

function goPad(name: string, padding: string): Helper {
  return {
    go: `func ${name}(data []byte, size int) []byte {\n\tcount := size - len(data)%size\n\treturn slices.Concat(data, ${padding})\n}`,
  };
}

const LAST_BYTE = 'int(data[len(data)-1])';

/** By the root's name for each: the root's two functions, and Go's. */
const COUNTED = {
  Pkcs7: {
    pad: root.padPkcs7,
    unpad: root.unpadPkcs7,
    goPad: goPad('padPKCS7', 'bytes.Repeat([]byte{byte(count)}, count)'),
    goUnpad: goUnpad(
      'unpadPKCS7',
      LAST_BYTE,
      'size || !bytes.HasSuffix(data, bytes.Repeat([]byte{byte(count)}, count))',
    ),
  },
  Iso10126: {
    pad: root.padIso10126,
    unpad: root.unpadIso10126,
    goPad: goPad('padISO10126', 'make([]byte, count-1), []byte{byte(count)}'),
    goUnpad: goUnpad('unpadISO10126', LAST_BYTE, 'size'),
  },
  Iso7816: {
    pad: root.padIso7816,
    unpad: root.unpadIso7816,
    goPad: goPad('padISO7816', '[]byte{0x80}, make([]byte, count-1)'),
    goUnpad: goUnpad(
      'unpadISO7816',
      'len(data) - len(bytes.TrimRight(data, "\\x00")) + 1',
      'size || data[len(data)-count] != 0x80',
    ),
  },
};

function counted(scheme: keyof typeof COUNTED, size = 16): Pick<Lining, 'read' | 'write' | 'notes'> {
  const { pad, unpad, goPad, goUnpad } = COUNTED[scheme];
  const calls = (verb: string): Pick<Half, 'js' | 'go'> => ({
    js: (code) => `${verb}${scheme}(${code}, ${size})`,
    go: (code) => `${verb}${scheme.toUpperCase()}(${code}, ${size})`,
  });
  return {
    read: half('unpadded', { run: (data) => unpad(data, size), ...calls('unpad'), helper: goUnpad, fails: true }),
    write: half('padded', { run: (data) => pad(data, size), ...calls('pad'), helper: goPad }),
    notes: [PADDING_ORACLE],
  };
}

export const PKCS7: Lining = { ...counted('Pkcs7'), says: 'PKCS#7 padding', bits: 8, option: 'pkcs7' };

const UNFILL: Helper = {
  js: `function unfill(data/*: Uint8Array*/, filler/*: number*/)/*: Uint8Array*/ {
  let end = data.length;
  while (end > 0 && data[end - 1] === filler) end--;
  return data.slice(0, end);
}`,
};

const FILL_BLOCK: Helper = {
  js: `function fillBlock(data/*: Data*/, filler/*: number*/)/*: Uint8Array*/ {
  const bytes = concatBytes(data);
  return concatBytes(bytes, new Uint8Array(-bytes.length & 15).fill(filler));
}`,
  go: `func fillBlock(data []byte, filler byte) []byte {
	return slices.Concat(data, bytes.Repeat([]byte{filler}, -len(data)&15))
}`,
};

function trailing(data: Uint8Array, byte: number): number {
  let count = 0;
  while (count < data.length && data[data.length - 1 - count] === byte) count++;
  return count;
}

function filledWith(filler: 0 | 32, padded: Uint8Array): Lining {
  const [count, name] = [trailing(padded, filler), filler ? 'spaces' : 'zero bytes'];
  const fill = (code: string): string => `fillBlock(${code}, ${filler})`;
  return {
    says: filler ? 'padded with spaces' : 'zero padding',
    read: half('unpadded', {
      run: (data) => data.slice(0, data.length - trailing(data, filler)),
      js: (code) => `unfill(${code}, ${filler})`,
      go: (code) => `bytes.TrimRight(${code}, ${filler ? '" "' : '"\\x00"'})`,
      helper: UNFILL,
    }),
    write: half('padded', {
      run: (data) => root.concatBytes(data, new Uint8Array(-root.concatBytes(data).length & 15).fill(filler)),
      js: fill,
      go: fill,
      helper: FILL_BLOCK,
    }),
    bits: 8 * count,
    option: filler ? undefined : 'zero',
    notes: [`This padding loses any ${name} at the end of the plaintext.`],
    doubt: count ? undefined : `The plaintext fills its blocks, so its padding does not show. ${SETTLED_BY_LENGTH}`,
  };
}

/** The paddings that whole blocks may end in. One that does not fit them fails when it is read. */
export function paddingsOf(padded: Uint8Array): Lining[] {
  const count = padded[padded.length - 1];
  const isRepeated = count > 0 && trailing(padded, count) >= count;
  const pkcs7 = { ...PKCS7, bits: 8 * count };
  const iso = { ...counted('Iso10126'), bits: 4 };
  const either = {
    ...iso,
    says: 'PKCS#7 or ISO 10126 padding',
    write: pkcs7.write,
    bits: 8,
    doubt: `One byte of padding does not show whether it is PKCS#7 or ISO 10126: the code reads both. ${SETTLED_BY_LENGTH}`,
  };
  const zeros = trailing(padded, 0);
  return [
    ...(count === 1 ? [either] : []),
    ...(isRepeated && count <= 16 ? [{ ...pkcs7, handicap: count === 1 ? 8 : 0 }] : []),
    ...(isRepeated
      ? [{ ...counted('Pkcs7', 32), says: 'PKCS#7 padding to 32 bytes', bits: 8 * count, handicap: 9, isWide: true }]
      : []),
    ...(count > 1 && !isRepeated ? [{ ...iso, says: 'ISO 10126 or ANSI X9.23 padding', bits: 8 }] : []),
    ...(padded[padded.length - 1 - zeros] === 0x80
      ? [{ ...counted('Iso7816'), says: 'ISO 7816 padding', bits: 8 + 8 * zeros }]
      : []),
    filledWith(0, padded),
    ...(count === 32 ? [filledWith(32, padded)] : []),
  ];
}

function between(data: BytesTerm, start: number, length: Term<number>, guards: Check[]): BytesTerm {
  return term({
    type: 'bytes',
    args: [data, length],
    run: (bytes, count) => bytes.subarray(start, start + count),
    js: (code, count) => `${code}.subarray(${start}, ${start} + ${count})`,
    go: (code, count) => `${code}[${start}:][:${count}]`,
    guards,
  });
}

/** Perhaps a random block, then the length, the message, and a trailer such as the id of an app. */
function lengthLining(inquiry: Inquiry, data: Uint8Array, skipped: 0 | 16): Lining[] {
  const form = { size: 4, isLittleEndian: false } as const;
  const start = skipped + form.size;
  const length = integerAt(data, skipped, form) ?? Infinity;
  const rest = data.subarray(start + length);
  if (!length || start + length > data.length || rest.length > 64 || printableText(rest) === undefined) return [];
  const hint = inquiry.context.find(({ value }) => root.constantTimeEqual(value, rest));
  if (!hint && inquiry.isPrivate(rest)) return [];
  const trailers = rest.length ? [hint?.term ?? bytesConstant(rest)] : [];
  const read = (outer: BytesTerm): BytesTerm => {
    const isShort = { failsIf: compared(lengthOf(outer), '<', start), message: 'the data is too short' };
    const count = { ...integerIn(sliced(outer, skipped, start, [isShort]), form), name: 'length' };
    const behind = sliced(outer, start, undefined, [isShort]);
    const isCut = { failsIf: compared(lengthOf(behind), '<', count), message: 'the length is too great' };
    const checks = trailers.map((trailer) => ({
      failsIf: differs(restOf(behind, count, [isCut]), trailer),
      message: 'the trailer does not match',
    }));
    return between(outer, start, count, [isCut, ...checks]);
  };
  const write = (inner: BytesTerm): BytesTerm =>
    concatenated([
      ...(skipped ? [drawn(skipped)] : []),
      bytesOfInteger(lengthOf(toBytes(inner)), form),
      inner,
      ...trailers,
    ]);
  const says = `${skipped ? 'random bytes and ' : ''}a length before the plaintext${rest.length ? ' and an id behind it' : ''}`;
  return [{ says, read, write, bits: 28 + 1.4 * rest.length + (skipped ? 16 : 0), isFramed: true }];
}

function restOf(data: BytesTerm, start: Term<number>, guards: Check[]): BytesTerm {
  return term({
    type: 'bytes',
    args: [data, start],
    run: (bytes, at) => bytes.subarray(at),
    js: (code, at) => `${code}.subarray(${at})`,
    go: (code, at) => `${code}[${at}:]`,
    guards,
  });
}

/** What may lie within the padding. */
export function contentsOf(inquiry: Inquiry, data: Uint8Array): Lining[] {
  const isGiven = inquiry.samples[0].value(INPUT.plaintext) !== undefined;
  const text = data.length >= 8 ? printableText(data) : undefined;
  const encoded = (text ? decodingsOf(text).slice(0, 1) : []).map(({ encoding, bytes }): Lining => {
    const codec = encoding([text ?? '']);
    return {
      says: `the plaintext in ${codec.says}`,
      read: (outer) => codec.decode(toText(outer)),
      write: (inner) => toBytes(codec.encode(toBytes(inner))),
      bits: 8 * (data.length - bytes.length),
      doubt: isGiven
        ? undefined
        : `The code takes the ${codec.says} within the cipher for part of the format. If it is part of the message, pass \`plaintext\`.`,
    };
  });
  return [...encoded, ...lengthLining(inquiry, data, 0), ...lengthLining(inquiry, data, 16)];
}

export function liningStep(
  { says, read, write, notes, doubt }: Lining,
  outer: BytesTerm,
  inner: BytesTerm,
): FormatStep {
  const step = conversion(says, [outer, inner], (data) => ({ ...read(data), notes }), write);
  return { ...step, splits: undefined, doubts: doubt ? [doubt] : [] };
}
