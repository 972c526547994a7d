// Numbers in binary headers, and the time.

import { MISFIT } from '../model/scope.js';
import { type Helper, type Term, term } from '../model/term.js';
import { compared } from './bytes.js';

/** How a header writes an unsigned integer. */
export interface Integer {
  size: 1 | 2 | 4 | 8;
  isLittleEndian: boolean;
}

/** The widest first, and big-endian before little-endian. */
export const INTEGER_FORMS: Integer[] = [
  ...([8, 4, 2] as const).flatMap((size) => [false, true].map((isLittleEndian) => ({ size, isLittleEndian }))),
  { size: 1, isLittleEndian: false },
];

export function integerAt(bytes: Uint8Array, at: number, { size, isLittleEndian }: Integer): number | undefined {
  if (at < 0 || at + size > bytes.length) return undefined;
  let value = 0;
  for (let i = 0; i < size; i++) value = 256 * value + bytes[at + (isLittleEndian ? size - 1 - i : i)];
  return value;
}

function helpersFor({ isLittleEndian }: Integer): Record<'read' | 'write', Helper & { name: string }> {
  const order = isLittleEndian ? 'LittleEndian' : 'BigEndian';
  const read = `function from${order}(bytes/*: Uint8Array*/)/*: number*/ {
  return bytes.${isLittleEndian ? 'reduceRight' : 'reduce'}((sum, byte) => 256 * sum + byte, 0);
}`;
  const write = `function to${order}(value/*: number*/, length/*: number*/)/*: Uint8Array*/ {
  if (value >= 256 ** length) throw new Error('a number is too large for its field');
  return Uint8Array.from({ length }, (_, i) => (value / 256 ** ${isLittleEndian ? 'i' : '(length - 1 - i)'}) % 256);
}`;
  const goWrite = `func to${order}(value, length int) ([]byte, error) {
	if value>>(8*length) != 0 {
		return nil, errors.New("a number is too large for its field")
	}
	return binary.${order}.AppendUint64(nil, uint64(value))[${isLittleEndian ? ':length' : '8-length:'}], nil
}`;
  return { read: { name: `from${order}`, js: read }, write: { name: `to${order}`, js: write, go: goWrite } };
}

/** The bytes must be of the integer's size. */
export function integerIn(bytes: Term<Uint8Array>, form: Integer): Term<number> {
  const { read } = helpersFor(form);
  const order = form.isLittleEndian ? 'LittleEndian' : 'BigEndian';
  return term({
    type: 'number',
    args: [bytes],
    run: (value) => Number(integerAt(value, 0, form)),
    js: (code) => `${read.name}(${code})`,
    go: (code) => (form.size > 1 ? `int(binary.${order}.Uint${8 * form.size}(${code}))` : `int(${code}[0])`),
    helpers: [read],
    hint: 'number',
  });
}

/** The bytes of `value + offset`. */
export function bytesOfInteger(value: Term<number>, form: Integer, offset = 0): Term<Uint8Array> {
  const { size: length, isLittleEndian } = form;
  const { write } = helpersFor(form);
  const sum = (code: string, space: string): string =>
    offset ? [code, offset > 0 ? '+' : '-', Math.abs(offset)].join(space) : code;
  return term({
    type: 'bytes',
    args: [value],
    run: (number) => {
      if (number + offset >= 256 ** length) throw MISFIT;
      return Uint8Array.from(
        { length },
        (_, i) => ((number + offset) / 256 ** (isLittleEndian ? i : length - 1 - i)) % 256,
      );
    },
    js: (code) => `${write.name}(${sum(code, ' ')}, ${length})`,
    go: (code) => `${write.name}(${sum(code, '')}, ${length})`,
    fails: true,
    hint: 'number',
    helpers: [write],
  });
}

/** scrypt's N is often stored as its logarithm. */
export function powerOfTwo(exponent: Term<number>): Term<number> {
  return term({
    type: 'number',
    args: [exponent],
    run: (n) => 2 ** n,
    js: (code) => `2 ** ${code}`,
    go: (code) => `1 << ${code}`,
    name: 'N',
    // Go panics on a negative shift.
    guards: [{ failsIf: compared(exponent, '<', 1), message: 'a cost is out of range' }],
    says: `2 to ${exponent.says}`,
  });
}

const CLOCKS = [
  { perSecond: 1, js: 'Math.floor(Date.now() / 1000)', go: 'Unix' },
  { perSecond: 1e3, js: 'Date.now()', go: 'UnixMilli' },
  { perSecond: 1e6, js: '(Date.now() * 1e3)', go: 'UnixMicro' },
  { perSecond: 1e9, js: '(Date.now() * 1e6)', go: 'UnixNano' },
];

/** The years 2017 to 2036, in seconds. */
const [EARLIEST, LATEST] = [1.5e9, 2.1e9];

/** The present, in the unit in which the number would be a recent time. */
export function clockLike(value: number): Term<number> | undefined {
  const clock = CLOCKS.find(({ perSecond }) => value >= EARLIEST * perSecond && value < LATEST * perSecond);
  if (!clock) return undefined;
  return term({
    type: 'number',
    args: [],
    run: () => Math.floor((Date.now() / 1000) * clock.perSecond),
    js: () => clock.js,
    go: () => `int(time.Now().${clock.go}())`,
    isFresh: true,
    hint: 'now',
  });
}

export const DATE_NOW: Term<string> = term({
  type: 'text',
  args: [],
  run: () => new Date().toISOString(),
  js: () => 'new Date().toISOString()',
  go: () => 'time.Now().UTC().Format(time.RFC3339Nano)',
  isFresh: true,
  hint: 'now',
});
